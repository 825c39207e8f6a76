import { reserveMemory } from '../../../base/memory';
import { TURN } from '../../../engine/canvas/path';

const MAX_SEGMENTS = 2 ** 20;

/** A class, since V8 shares a literal's layout with all like it, and may then allocate each number that is stored. */
export class Vector {
  x = 0.5;
  y = 0.5;
}

/** The shape being drawn. Its numbers are here and not in arguments, each of which V8 would allocate. */
export class Outline {
  /** x and y of each point. */
  points = new Float32Array(64);
  count = 0;
  /** How far from the points what is drawn may lie. */
  reach = 0.5;
  /** Of the arc that `addArc` adds. */
  readonly arc = { x: 0.5, y: 0.5, radiusX: 0.5, radiusY: 0.5, start: 0.5, step: 0.5 };

  /** Gives where the new point's x goes. */
  add(): number {
    const at = 2 * this.count++;
    if (at === this.points.length) {
      reserveMemory(2 * this.points.byteLength);
      const points = new Float32Array(2 * at);
      points.set(this.points);
      this.points = points;
    }
    return at;
  }

  addCopy(index: number): void {
    const at = this.add();
    this.points[at] = this.points[2 * index];
    this.points[at + 1] = this.points[2 * index + 1];
  }

  addCentre(): void {
    const at = this.add();
    this.points[at] = this.arc.x;
    this.points[at + 1] = this.arc.y;
  }

  addArc(count: number): void {
    if (count > MAX_SEGMENTS) throw new Error(`a curve has at most ${MAX_SEGMENTS} segments`);
    const { x, y, radiusX, radiusY, start, step } = this.arc;
    for (let index = 0; index < count; index++) {
      const at = this.add();
      this.points[at] = x + radiusX * Math.cos(start + index * step);
      this.points[at + 1] = y + radiusY * Math.sin(start + index * step);
    }
  }

  addEllipse(segments: number): void {
    this.arc.start = 0;
    this.arc.step = TURN / segments;
    this.addArc(segments);
  }

  get isClosed(): boolean {
    const { points, count } = this;
    return points[0] === points[2 * count - 2] && points[1] === points[2 * count - 1];
  }
}
