import { reserveMemory } from '../../base/memory';

export const TURN = 2 * Math.PI;
const MAX_SEGMENTS = 1024;
/** How far, in pixels, a curve's straight pieces may stray from it. */
const FLATNESS = 0.1;

/** A list of points. It is meant to be refilled, and keeps its memory. */
export class Path {
  count = 0;
  /** x, y, x, y... */
  data = new Float64Array(256);

  x(index: number): number {
    return this.data[2 * index];
  }

  y(index: number): number {
    return this.data[2 * index + 1];
  }

  begin(): this {
    this.count = 0;
    return this;
  }

  /** A point that repeats the last is left out, since the step to it has no direction. */
  add(x: number, y: number): this {
    const at = 2 * this.count;
    if (at > 0 && this.data[at - 2] === x && this.data[at - 1] === y) return this;
    if (at === this.data.length) {
      reserveMemory(at * 16);
      const data = new Float64Array(2 * at);
      data.set(this.data);
      this.data = data;
    }
    this.data[at] = x;
    this.data[at + 1] = y;
    this.count++;
    return this;
  }

  /** Takes x, y, x, y... */
  addAll(coordinates: readonly number[]): this {
    for (let at = 0, end = 2 * countPoints(coordinates); at < end; at += 2) {
      this.add(coordinates[at], coordinates[at + 1]);
    }
    return this;
  }

  /** `segments` counts the pieces of a whole turn, which is left open. Clockwise from the x axis. */
  addArc(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    start: number,
    sweep: number,
    segments: number,
  ): this {
    const isWhole = isWholeTurn(sweep);
    const pieces = Math.min(
      isWhole ? segments : Math.ceil((segments * Math.abs(sweep)) / TURN),
      MAX_SEGMENTS,
    );
    const step = (isWhole ? TURN : sweep) / pieces;
    for (let piece = 0; piece < (isWhole ? pieces : pieces + 1); piece++) {
      const angle = start + piece * step;
      this.add(x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle));
    }
    return this;
  }

  addRectangle(x: number, y: number, width: number, height: number): this {
    return this.add(x, y)
      .add(x + width, y)
      .add(x + width, y + height)
      .add(x, y + height);
  }

  /** Its sides are positive, and the radius is at most half of either. `segments` counts as for an arc. */
  addRoundedRectangle(
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
    segments: number,
  ): this {
    if (!(radius > 0)) return this.addRectangle(x, y, width, height);
    for (let corner = 0; corner < 4; corner++) {
      const centreX = corner === 1 || corner === 2 ? x + width - radius : x + radius;
      const centreY = corner >= 2 ? y + height - radius : y + radius;
      this.addArc(centreX, centreY, radius, radius, ((corner + 2) * TURN) / 4, TURN / 4, segments);
    }
    return this;
  }

  /**
   * Takes x, y, x, y...: the three points of a quadratic curve, or a start and then three points for each
   * cubic one. `zoom` is how much larger it is drawn.
   */
  addBezier(coordinates: readonly number[], zoom: number): this {
    const count = countPoints(coordinates);
    if (count !== 3 && (count < 4 || count % 3 !== 1))
      throw new Error(`a Bézier curve has 3 points, or 4, 7, 10 and so on, but this one has ${count}`);
    const degree = count === 3 ? 2 : 3;
    this.add(coordinates[0], coordinates[1]);
    for (let first = 0; first + 2 < coordinates.length; first += 2 * degree) {
      let bend = 0;
      for (let at = first; at < first + 2 * (degree - 1); at += 2) {
        const x = coordinates[at] - 2 * coordinates[at + 2] + coordinates[at + 4];
        const y = coordinates[at + 1] - 2 * coordinates[at + 3] + coordinates[at + 5];
        bend = Math.max(bend, Math.sqrt(x * x + y * y));
      }
      // Wang's formula.
      const needed = Math.ceil(Math.sqrt((degree * (degree - 1) * bend * zoom) / (8 * FLATNESS)));
      const pieces = Math.min(needed || 1, MAX_SEGMENTS);
      for (let piece = 1; piece <= pieces; piece++) {
        const share = piece / pieces;
        this.add(
          bezierAt(coordinates, first, degree, share),
          bezierAt(coordinates, first + 1, degree, share),
        );
      }
    }
    return this;
  }

  /** Drops a last point that repeats the first. */
  close(): void {
    const last = this.count - 1;
    if (last > 0 && this.x(0) === this.x(last) && this.y(0) === this.y(last)) this.count--;
  }
}

function bezierAt(values: readonly number[], at: number, degree: number, t: number): number {
  const s = 1 - t;
  if (degree === 2) return s * s * values[at] + 2 * s * t * values[at + 2] + t * t * values[at + 4];
  return (
    s * s * (s * values[at] + 3 * t * values[at + 2]) + t * t * (3 * s * values[at + 4] + t * values[at + 6])
  );
}

export function isWholeTurn(sweep: number): boolean {
  return Math.abs(sweep) >= TURN - 1e-9;
}

export function countPoints(coordinates: readonly number[]): number {
  if (coordinates.length % 2 === 0) return coordinates.length / 2;
  throw new Error(`points are a list of x, y, x, y..., but this one has ${coordinates.length} numbers`);
}

/** Enough for a circle of this many pixels to look round. A multiple of four keeps it symmetric. */
export function segmentsFor(radius: number): number {
  return 4 * Math.max(Math.ceil((Math.PI / 4) * Math.sqrt(radius / (2 * FLATNESS))), 2);
}
