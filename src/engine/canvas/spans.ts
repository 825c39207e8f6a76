import { type Over, overPixel, tintPixel } from '../images/color';
import type { Gradient } from './gradient';
import type { Output } from './output';
import type { Settings } from './settings';

export const FULL_COVERAGE = 256;
const SPANS_AT_ONCE = 512;

/** Paints stretches of rows: in software straight into the pixels where it can, and else as lines for the output. */
export class Spans {
  private settings!: Settings;
  private output!: Output;
  private color = 0;
  private gradient: Gradient | undefined = undefined;
  private pixels: Uint32Array | undefined = undefined;
  private over: Over | undefined = undefined;
  private isPremultiplied = false;
  private staysOpaque = false;

  /** The colour is signed, and counts only without a gradient. */
  begin(settings: Settings, output: Output, color: number, gradient?: Gradient): void {
    const { surface, over } = settings;
    this.settings = settings;
    this.output = output;
    this.color = color;
    this.gradient = gradient;
    this.over = over;
    this.isPremultiplied = over === undefined && settings.blend?.takesPremultiplied === true;
    this.staysOpaque = over !== undefined && surface.isOpaque;
    const isDirect =
      !output.isGl && !output.shader && !gradient && (over !== undefined || settings.overwrites);
    this.pixels = isDirect ? surface.write() : undefined;
    output.batch.begin('lines');
  }

  add(row: number, left: number, right: number, coverage: number): void {
    const { pixels, gradient, over } = this;
    if (gradient) return this.addShaded(gradient, row, left, right, coverage);
    const color = this.faded(this.color, coverage);
    if (!pixels) return this.addLine(row, left, right, color, color);
    const start = (row * this.settings.surface.width + left) | 0;
    const end = (start + right - left) | 0;
    if (over === undefined || color >> 24 === -1) for (let at = start; at < end; at++) pixels[at] = color;
    else for (let at = start; at < end; at++) pixels[at] = overPixel(pixels[at] | 0, color, over);
  }

  end(): void {
    if (!this.pixels) this.output.submit(this.settings);
    else if (this.staysOpaque) this.settings.surface.noteOpaque();
    this.pixels = undefined;
  }

  private addShaded(gradient: Gradient, row: number, left: number, right: number, coverage: number): void {
    for (let start = left; start < right; start = gradient.end) {
      gradient.follow(row, start, right);
      const { end, startColor, endColor } = gradient;
      this.addLine(row, start, end, this.faded(startColor, coverage), this.faded(endColor, coverage));
    }
  }

  private faded(color: number, coverage: number): number {
    if (coverage === FULL_COVERAGE) return color;
    return tintPixel(
      color,
      this.isPremultiplied ? Math.imul(coverage, 0x1010101) : (coverage << 24) | 0xffffff,
    );
  }

  private addLine(row: number, left: number, right: number, leftColor: number, rightColor: number): void {
    const { batch } = this.output;
    batch.add(left, row + 0.5, 0, 0, 0, leftColor);
    batch.add(right, row + 0.5, 0, 0, 0, rightColor);
    if (batch.count < 2 * SPANS_AT_ONCE) return;
    this.output.submit(this.settings);
    batch.begin('lines');
  }
}
