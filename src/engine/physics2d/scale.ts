import type { Point } from '../../base/geometry';

export type Pair = [x: number, y: number];

/**
 * Box2D is tuned for metres, and everything in this folder takes and gives pixels. Lengths, speeds, forces and
 * impulses scale once; torques, angular impulses and inertia twice; masses and angles not at all.
 */
export class Scale {
  constructor(
    /** Pixels in a metre. */
    public meter: number,
  ) {}

  toMeters(x: number, y: number): Point {
    return { x: x / this.meter, y: y / this.meter };
  }

  toPixels({ x, y }: Point): Pair {
    return [x * this.meter, y * this.meter];
  }

  get squareMeter(): number {
    return this.meter * this.meter;
  }
}
