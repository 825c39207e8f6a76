// The colours of shaded triangles, at any pixel. A smooth edge or a line's cap reaches pixels that lie in none
// of them, and those take after the nearest.
import { reserveMemory } from '../../base/memory';
import { type Batch, Vertex, VERTEX_WORDS } from '../render/batch';

/** A corner's weight at x, y is PerX * x + PerY * y + Base. Height is its distance from the opposite side. */
const enum Corner {
  PerX,
  PerY,
  Base,
  Height,
  Color,
  Size,
}
/** Three corners, then the box around them. */
const enum Triangle {
  Left = 3 * Corner.Size,
  Top,
  Right,
  Bottom,
  Size,
}
/** A pixel's centre this near to a triangle may take its colours. */
const NEAR = 0.5;

export class Gradient {
  /** The results of `follow`: the first column beyond, and the signed colours at the stretch's two edges. */
  end = 0;
  startColor = 0;
  endColor = 0;
  private data = new Float64Array(64 * Triangle.Size);
  private count = 0;
  private current = 0;

  /** Takes the batch's triangles or fan. False if none has any area. */
  load(batch: Batch): boolean {
    if (this.data.length < batch.count * Triangle.Size) {
      reserveMemory(16 * batch.count * Triangle.Size);
      this.data = new Float64Array(2 * batch.count * Triangle.Size);
    }
    this.count = this.current = 0;
    const isFan = batch.primitive === 'triangleFan';
    for (let last = 2; last < batch.count; last += isFan ? 1 : 3)
      this.add(batch, isFan ? 0 : last - 2, last - 1, last);
    return this.count > 0;
  }

  /** Goes along a row for as long as one triangle gives its colours. */
  follow(row: number, left: number, right: number): void {
    const { data } = this;
    const at = this.find(left, row) * Triangle.Size;
    let end = right;
    for (let corner = at; corner < at + Triangle.Left; corner += Corner.Size) {
      const perX = data[corner + Corner.PerX];
      const rest = data[corner + Corner.PerY] * (row + 0.5) + data[corner + Corner.Base];
      if (perX < 0) end = Math.min(end, Math.ceil(-rest / perX - 0.5));
    }
    this.end = Math.max(end, left + 1) | 0;
    const isSingle = this.end === left + 1;
    this.startColor = this.colorAt(at, 2 * left + (isSingle ? 1 : 0), row);
    this.endColor = isSingle ? this.startColor : this.colorAt(at, 2 * this.end, row);
  }

  private add({ floats, words }: Batch, first: number, second: number, third: number): void {
    const { data } = this;
    const at = this.count * Triangle.Size;
    data[at + Triangle.Left] = data[at + Triangle.Top] = Infinity;
    data[at + Triangle.Right] = data[at + Triangle.Bottom] = -Infinity;
    for (let corner = 0; corner < 3; corner++) {
      const own = VERTEX_WORDS * (corner === 0 ? first : corner === 1 ? second : third);
      const from = VERTEX_WORDS * (corner === 0 ? second : corner === 1 ? third : first);
      const to = VERTEX_WORDS * (first + second + third) - own - from;
      const acrossX = floats[from + Vertex.Y] - floats[to + Vertex.Y];
      const acrossY = floats[to] - floats[from];
      const area =
        acrossX * (floats[own] - floats[from]) + acrossY * (floats[own + Vertex.Y] - floats[from + Vertex.Y]);
      if (area === 0 || !Number.isFinite(area)) return;
      const place = at + corner * Corner.Size;
      data[place + Corner.PerX] = acrossX / area;
      data[place + Corner.PerY] = acrossY / area;
      data[place + Corner.Base] = -(acrossX * floats[from] + acrossY * floats[from + Vertex.Y]) / area;
      data[place + Corner.Height] = Math.abs(area) / Math.sqrt(acrossX * acrossX + acrossY * acrossY);
      data[place + Corner.Color] = words[own + Vertex.Color];
      data[at + Triangle.Left] = Math.min(data[at + Triangle.Left], floats[own]);
      data[at + Triangle.Top] = Math.min(data[at + Triangle.Top], floats[own + Vertex.Y]);
      data[at + Triangle.Right] = Math.max(data[at + Triangle.Right], floats[own]);
      data[at + Triangle.Bottom] = Math.max(data[at + Triangle.Bottom], floats[own + Vertex.Y]);
    }
    this.count++;
  }

  /** The triangle that has the pixel, or else a near one. It looks outwards from the last that it found. */
  private find(column: number, row: number): number {
    const { data, count, current } = this;
    const x = column + 0.5;
    const y = row + 0.5;
    let least = Infinity;
    for (let tried = 0; tried < count && least > (tried < 3 ? 0 : NEAR); tried++) {
      const index = (current + count + (tried & 1 ? (tried + 1) >> 1 : -(tried >> 1))) % count;
      const at = index * Triangle.Size;
      let distance = Math.max(
        data[at + Triangle.Left] - x,
        data[at + Triangle.Top] - y,
        x - data[at + Triangle.Right],
        y - data[at + Triangle.Bottom],
      );
      for (let corner = at; corner < at + Triangle.Left; corner += Corner.Size) {
        const weight =
          data[corner + Corner.PerX] * x + data[corner + Corner.PerY] * y + data[corner + Corner.Base];
        distance = Math.max(distance, -weight * data[corner + Corner.Height]);
      }
      if (distance >= least) continue;
      least = distance;
      this.current = index;
    }
    return this.current;
  }

  /** `halfColumns` is twice x, which keeps it whole. No channel goes beyond what the corners have. */
  private colorAt(at: number, halfColumns: number, row: number): number {
    const { data } = this;
    let color = 0;
    for (let shift = 0; shift < 32; shift += 8) {
      let sum = 0.5;
      let low = 255;
      let high = 0;
      for (let corner = at; corner < at + Triangle.Left; corner += Corner.Size) {
        const level = (data[corner + Corner.Color] >> shift) & 255;
        const weight =
          (data[corner + Corner.PerX] * halfColumns) / 2 + data[corner + Corner.PerY] * (row + 0.5);
        sum += level * (weight + data[corner + Corner.Base]);
        low = Math.min(low, level);
        high = Math.max(high, level);
      }
      color |= Math.min(Math.max(sum, low), high) << shift;
    }
    return color;
  }
}
