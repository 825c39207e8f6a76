// The pixels inside any number of outlines, by the non-zero winding rule. Outlines that turn the same way
// unite, so a translucent shape is blended once however its pieces overlap.
import { blendPixel } from '../images/color';
import { MAX_SIDE, type Surface } from '../images/surface';
import { reserveMemory } from '../../base/memory';
import { snap } from '../render/points';
import type { Output } from './output';
import type { Path } from './path';
import type { Settings } from './settings';

/** A crossing is a column, a change of winding, and the offset of the row's next crossing or 0. */
const [COLUMN, WINDING, NEXT, CROSSING_WORDS] = [0, 1, 2, 3];
const RECTANGLES_AT_ONCE = 512;

/** x and y of an edge's two ends. As arguments, V8 would allocate each. */
const ends = new Float64Array(4);

export class Coverage {
  /** The first MAX_SIDE crossings only head the rows' lists. */
  private crossings = new Int32Array(2 * MAX_SIDE * CROSSING_WORDS);
  private used = 0;
  private top = 0;
  private bottom = 0;
  private isBroken = false;
  private settings!: Settings;

  begin(settings: Settings): void {
    for (let row = this.top; row < this.bottom; row++) this.crossings[row * CROSSING_WORDS + NEXT] = 0;
    this.settings = settings;
    this.used = MAX_SIDE * CROSSING_WORDS;
    this.top = MAX_SIDE;
    this.bottom = 0;
    this.isBroken = false;
  }

  /** `winding` is 1, or -1 to take the path backwards. */
  add(path: Path, winding: number): void {
    const { transform } = this.settings;
    const last = path.count - 1;
    if (last < 2) return;
    for (let step = -1; step <= last; step++) {
      const x = path.x(step < 0 ? last : step);
      const y = path.y(step < 0 ? last : step);
      const to = (step & 1) * 2;
      const from = 2 - to;
      ends[to] = snap(transform.toX(x, y));
      ends[to + 1] = snap(transform.toY(x, y));
      if (!Number.isFinite(ends[to] + ends[to + 1])) this.isBroken = true;
      if (step < 0 || this.isBroken) continue;
      if (ends[to + 1] > ends[from + 1]) this.addEdge(from, to, winding);
      else this.addEdge(to, from, -winding);
    }
  }

  /** The colour is signed. */
  fill(output: Output, color: number): void {
    const { crossings, settings } = this;
    if (this.isBroken || this.top >= this.bottom) return;
    const { surface: target, mode } = settings;
    const overwrites = mode === 'none' || (mode === 'alpha' && color >>> 24 === 255);
    const staysOpaque = mode === 'alpha' && target.isOpaque;
    const pixels = !output.isGl && (overwrites || mode === 'alpha') ? target.write() : undefined;
    output.batch.begin('rectangles');
    for (let row = this.top; row < this.bottom; row++) {
      let winding = 0;
      let left = 0;
      for (let at = crossings[row * CROSSING_WORDS + NEXT]; at !== 0; at = crossings[at + NEXT]) {
        const column = crossings[at + COLUMN];
        if (winding === 0) left = column;
        winding += crossings[at + WINDING];
        if (winding !== 0 || left === column) continue;
        if (pixels) fillSpan(pixels, row * target.width + left, column - left, color, overwrites);
        else this.addSpan(output, target, row, left, column, color);
      }
    }
    if (!pixels) output.submit(target, settings.blend);
    else if (staysOpaque) target.noteOpaque();
  }

  private addSpan(
    output: Output,
    target: Surface,
    row: number,
    left: number,
    right: number,
    color: number,
  ): void {
    output.addRectangle(left, row, right, row + 1, color);
    if (output.batch.count < 2 * RECTANGLES_AT_ONCE) return;
    output.submit(target, this.settings.blend);
    output.batch.begin('rectangles');
  }

  /** By the rasteriser's rule: a pixel is inside if its centre is, or lies on a top or left edge. */
  private addEdge(upper: number, lower: number, winding: number): void {
    const topX = ends[upper];
    const topY = ends[upper + 1];
    const bottomX = ends[lower];
    const bottomY = ends[lower + 1];
    const { left, top, right, bottom } = this.settings.surface.clip;
    const first = Math.max(Math.ceil(topY - 0.5), top);
    const end = Math.min(Math.ceil(bottomY - 0.5), bottom);
    if (!(first < end)) return;
    this.top = Math.min(this.top, first) | 0;
    this.bottom = Math.max(this.bottom, end) | 0;
    for (let row = first | 0; row < end; row++) {
      const column = Math.ceil(topX - 0.5 + ((row + 0.5 - topY) * (bottomX - topX)) / (bottomY - topY));
      this.cross(row, column > right ? right : column > left ? column | 0 : left, winding);
    }
  }

  private cross(row: number, column: number, winding: number): void {
    if (this.used === this.crossings.length) this.grow();
    const { crossings, used } = this;
    let before = row * CROSSING_WORDS;
    let after = crossings[before + NEXT];
    for (; after !== 0 && crossings[after + COLUMN] < column; after = crossings[after + NEXT]) before = after;
    if (after !== 0 && crossings[after + COLUMN] === column) {
      crossings[after + WINDING] += winding;
      return;
    }
    crossings[used + COLUMN] = column;
    crossings[used + WINDING] = winding;
    crossings[used + NEXT] = after;
    crossings[before + NEXT] = used;
    this.used += CROSSING_WORDS;
  }

  private grow(): void {
    reserveMemory(2 * this.crossings.byteLength);
    const crossings = new Int32Array(2 * this.crossings.length);
    crossings.set(this.crossings);
    this.crossings = crossings;
  }
}

function fillSpan(
  pixels: Uint32Array,
  start: number,
  count: number,
  color: number,
  overwrites: boolean,
): void {
  const end = (start + count) | 0;
  if (overwrites) for (let at = start | 0; at < end; at++) pixels[at] = color;
  else for (let at = start | 0; at < end; at++) pixels[at] = blendPixel(pixels[at] | 0, color);
}
