import type { Glyph } from '../../base/system';
import { mixPixel } from '../images/color';
import type { Palette } from '../images/pixel-formats/palette';
import type { Surface } from '../images/surface';
import { bitmapGlyph } from './bitmap-glyph';
import { BitmapFace, type Face, type Letter } from './face';
import { outlineFace } from './outline-face';
import { styledFace } from './styled-face';
import { EmSize, type Typeface } from './typeface';

const DEFAULT_SIZE = new EmSize(12, 12);

export const FONT_STYLES = ['bold', 'italic', 'underline', 'strikethrough'] as const;
export type FontStyle = (typeof FONT_STYLES)[number];

/** A typeface or a bitmap face at a size. */
export class Font {
  smooth = true;
  styles: ReadonlySet<FontStyle> = new Set();
  chosenLineHeight: number | undefined = undefined;
  /** Turns on colour codes. */
  palette: Palette | undefined = undefined;
  /** Inline images, by their codes. */
  readonly glyphs = new Map<number, Surface>();
  private size: EmSize | undefined = undefined;

  constructor(
    readonly name: string,
    public source: Typeface | BitmapFace,
  ) {}

  face(): Face {
    const { source, styles, smooth, size = DEFAULT_SIZE } = this;
    const plain =
      source instanceof BitmapFace ? source : outlineFace(source, size, smooth ? 'normal' : 'mono');
    return styledFace(plain, styles.has('bold'), styles.has('italic'), smooth && plain !== source);
  }

  /** A character's box, from the pen at the top of the line, and how far it moves the pen. */
  metricsOf(code: number): Omit<Letter, 'image' | 'x' | 'y'> | undefined {
    const face = this.face();
    if (!face.has(code)) return undefined;
    const { left, top, width, height, advance } = face.letter(code);
    const [x, y] = this.scale;
    return { left: left * x, top: top * y, width: width * x, height: height * y, advance: advance * x };
  }

  kerning(before: number, code: number): number {
    return this.face().kerning(before, code) * this.scale[0];
  }

  /** The lines that go along the text, from the top of its line. */
  get rules(): { top: number; height: number }[] {
    const { styles } = this;
    if (!styles.has('underline') && !styles.has('strikethrough')) return [];
    const { lineHeight, baseline } = this.face();
    const thickness = Math.max(Math.round(lineHeight / 18), 1);
    const tops = [
      styles.has('underline') && Math.min(baseline + thickness, lineHeight - thickness),
      styles.has('strikethrough') && Math.round(baseline * 0.68 - thickness / 2 - 0.5),
    ];
    const [, scale] = this.scale;
    return tops
      .filter((top) => top !== false)
      .map((top) => ({ top: top * scale, height: thickness * scale }));
  }

  /** By how much the letters of `face` are stretched. */
  get scale(): [x: number, y: number] {
    const { source, size } = this;
    if (!(source instanceof BitmapFace && size)) return [1, 1];
    return [size.width / 72 / source.size, size.height / 72 / source.size];
  }

  get lineHeight(): number {
    return this.chosenLineHeight ?? this.face().lineHeight * this.scale[1];
  }

  get baseline(): number {
    return this.face().baseline * this.scale[1];
  }

  setGlyph(code: number, image: Surface | undefined): void {
    if (code < 0 || code > 255) throw new Error(`a glyph's code is from 0 to 255, not ${code}`);
    if (image) this.glyphs.set(code, image);
    else this.glyphs.delete(code);
  }

  /** A side of 0 equals the other. */
  setPixelSizes(width: number, height: number): void {
    this.size = new EmSize(width || height, height || width);
  }

  /** Takes 1/64 points. A side or resolution of 0 equals the other, and no resolution is 72. */
  setCharSize(width: number, height: number, dpiX: number, dpiY: number): void {
    const toPixels = (size: number, dpi: number) => (Math.max(size / 64, 1) * (dpi || 72)) / 72;
    this.size = new EmSize(toPixels(width || height, dpiX || dpiY), toPixels(height || width, dpiY || dpiX));
  }

  /** As in Lua Player, the height is that of the tallest single glyph. */
  measure(text: string): { width: number; height: number } {
    const extent = { width: 0, height: 0 };
    for (const character of text) {
      const glyph = this.glyphOf(character);
      extent.width += glyph.advance;
      extent.height = Math.max(extent.height, glyph.height);
    }
    return extent;
  }

  /** As in Lua Player: one line, without kerning, and the pen moves by whole pixels. */
  draw(surface: Surface, x: number, baseline: number, text: string, color: number): void {
    let pen = Math.trunc(x);
    for (const character of text) {
      const glyph = this.glyphOf(character);
      drawGlyph(surface, pen + glyph.left, Math.trunc(baseline) - glyph.top, glyph, color);
      pen += glyph.advance;
    }
  }

  private glyphOf(character: string): Glyph {
    const { source, size = DEFAULT_SIZE } = this;
    const code = character.codePointAt(0)!;
    if (source instanceof BitmapFace) return bitmapGlyph(source.letter(code), source.baseline, this.scale);
    return source.glyph(code, size);
  }
}

/** Coverage moves all four channels towards the colour, so the colour's own alpha is written, not blended. */
function drawGlyph(surface: Surface, x: number, y: number, glyph: Glyph, color: number): void {
  const { clip } = surface;
  const left = Math.max(x, clip.left);
  const top = Math.max(y, clip.top);
  const count = Math.min(x + glyph.width, clip.right) - left;
  const bottom = Math.min(y + glyph.height, clip.bottom);
  if (!(count > 0 && top < bottom)) return;
  const pixels = surface.write();
  for (let row = top; row < bottom; row++) {
    const read = ((row - y) * glyph.width + left - x) | 0;
    const write = (row * surface.width + left) | 0;
    for (let column = 0; column < count; column++) {
      const amount = glyph.coverage[read + column];
      if (amount !== 0) pixels[write + column] = mixPixel(pixels[write + column] | 0, color | 0, amount);
    }
  }
}
