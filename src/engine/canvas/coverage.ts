// The pixels inside any number of outlines, by the non-zero winding rule. Outlines that turn the same way
// unite, so a translucent shape is blended once however its pieces overlap. Smooth edges come from the same
// work on a finer grid, whose cells are then counted for each pixel.
import { MAX_SIDE } from '../images/surface';
import { reserveMemory } from '../../base/memory';
import { snap } from '../render/points';
import type { Path } from './path';
import type { Settings } from './settings';
import { FULL_COVERAGE, type Spans } from './spans';

/** A crossing is a column, a change of winding, and the offsets of the row's crossings beside it or 0. */
const enum Crossing {
  Column,
  Winding,
  Previous,
  Next,
  Words,
}
/** For smooth edges, a pixel has this many cells a side. */
const enum Fine {
  Bits = 4,
  Cells = 16,
}

/** x and y of an edge's two ends. As arguments, V8 would allocate each. */
const ends = new Float64Array(4);

export class Coverage {
  /** For each row of the grid, the offset of its first crossing or 0. */
  private firsts = new Int32Array(0);
  /** And of the last that was added. The next is likely to lie near it, which spares a long search. */
  private latest = new Int32Array(0);
  private crossings = new Int32Array(4096 * Crossing.Words);
  /** For each pixel of a row, how many more of its cells are covered than of the pixel before. */
  private readonly steps = new Int32Array(MAX_SIDE + 2);
  /** The cells along a pixel's side. */
  private cells = 1;
  private used = 0;
  private top = 0;
  private bottom = 0;
  private isBroken = false;
  private settings!: Settings;

  begin(settings: Settings): void {
    this.firsts.fill(0, this.top, this.bottom);
    this.settings = settings;
    this.cells = settings.drawsSmooth ? Fine.Cells : 1;
    const rows = settings.surface.height * this.cells;
    if (this.firsts.length < rows) [this.firsts, this.latest] = [new Int32Array(rows), new Int32Array(rows)];
    this.used = Crossing.Words;
    this.top = rows;
    this.bottom = 0;
    this.isBroken = false;
  }

  /** `winding` is 1, or -1 to take the path backwards. */
  add(path: Path, winding: number): void {
    const { cells } = this;
    const { transform } = this.settings;
    const last = path.count - 1;
    if (last < 2) return;
    for (let step = -1; step <= last; step++) {
      const x = path.x(step < 0 ? last : step);
      const y = path.y(step < 0 ? last : step);
      const to = (step & 1) * 2;
      const from = 2 - to;
      ends[to] = snap(transform.toX(x, y) * cells);
      ends[to + 1] = snap(transform.toY(x, y) * cells);
      if (!Number.isFinite(ends[to] + ends[to + 1])) this.isBroken = true;
      if (step < 0 || this.isBroken) continue;
      if (ends[to + 1] > ends[from + 1]) this.addEdge(from, to, winding);
      else this.addEdge(to, from, -winding);
    }
  }

  get isEmpty(): boolean {
    return this.isBroken || this.top >= this.bottom;
  }

  /** Gives the covered pixels from the top down, each of them once. */
  sweep(spans: Spans): void {
    const { crossings, firsts, steps } = this;
    const isFine = this.cells > 1;
    let first = MAX_SIDE;
    let last = -1;
    for (let row = this.top; row < this.bottom; row++) {
      let winding = 0;
      let left = 0;
      for (let at = firsts[row]; at !== 0; at = crossings[at + Crossing.Next]) {
        const right = crossings[at + Crossing.Column];
        if (winding === 0) left = right;
        winding += crossings[at + Crossing.Winding];
        if (winding !== 0 || left === right) continue;
        if (!isFine) {
          spans.add(row, left, right, FULL_COVERAGE);
          continue;
        }
        steps[left >> Fine.Bits] += Fine.Cells - (left % Fine.Cells);
        steps[(left >> Fine.Bits) + 1] += left % Fine.Cells;
        steps[right >> Fine.Bits] -= Fine.Cells - (right % Fine.Cells);
        steps[(right >> Fine.Bits) + 1] -= right % Fine.Cells;
        first = Math.min(first, left >> Fine.Bits);
        last = Math.max(last, (right >> Fine.Bits) + 1);
      }
      if (last < 0 || ((row + 1) % Fine.Cells !== 0 && row + 1 < this.bottom)) continue;
      this.sweepSteps(spans, row >> Fine.Bits, first, last);
      first = MAX_SIDE;
      last = -1;
    }
  }

  private sweepSteps(spans: Spans, row: number, first: number, last: number): void {
    const { steps } = this;
    for (let column = first, start = first, covered = 0; column <= last; column++) {
      if (steps[column] === 0) continue;
      if (covered > 0) spans.add(row, start, column, covered);
      covered += steps[column];
      steps[column] = 0;
      start = column;
    }
  }

  /** By the rasteriser's rule: a cell is inside if its centre is, or lies on a top or left edge. */
  private addEdge(upper: number, lower: number, winding: number): void {
    const topX = ends[upper];
    const topY = ends[upper + 1];
    const bottomX = ends[lower];
    const bottomY = ends[lower + 1];
    const { cells } = this;
    const { clip } = this.settings.surface;
    const left = clip.left * cells;
    const right = clip.right * cells;
    const first = Math.max(Math.ceil(topY - 0.5), clip.top * cells);
    const end = Math.min(Math.ceil(bottomY - 0.5), clip.bottom * cells);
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
    let before = this.firsts[row] === 0 ? 0 : this.latest[row];
    while (before !== 0 && crossings[before + Crossing.Column] >= column)
      before = crossings[before + Crossing.Previous];
    let after = before === 0 ? this.firsts[row] : crossings[before + Crossing.Next];
    while (after !== 0 && crossings[after + Crossing.Column] < column) {
      before = after;
      after = crossings[after + Crossing.Next];
    }
    if (after !== 0 && crossings[after + Crossing.Column] === column) {
      crossings[after + Crossing.Winding] += winding;
      return;
    }
    crossings[used + Crossing.Column] = column;
    crossings[used + Crossing.Winding] = winding;
    crossings[used + Crossing.Previous] = before;
    crossings[used + Crossing.Next] = after;
    if (after !== 0) crossings[after + Crossing.Previous] = used;
    this.latest[row] = used;
    if (before === 0) this.firsts[row] = used;
    else crossings[before + Crossing.Next] = used;
    this.used += Crossing.Words;
  }

  private grow(): void {
    reserveMemory(2 * this.crossings.byteLength);
    const crossings = new Int32Array(2 * this.crossings.length);
    crossings.set(this.crossings);
    this.crossings = crossings;
  }
}
