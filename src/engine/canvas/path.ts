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

  /** Drops a last point that repeats the first. */
  close(): void {
    const last = this.count - 1;
    if (last > 0 && this.x(0) === this.x(last) && this.y(0) === this.y(last)) this.count--;
  }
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
