// How loud a sound is, and on which side, from where it and the listener are.
import { clamp } from '../../base/numbers';

export type Point = readonly [x: number, y: number, z: number];

/** Within `near` a sound has its full volume. */
export interface HearingRange {
  near: number;
  far: number;
  /** The gain at a distance. */
  falloff: (distance: number, range: HearingRange) => number;
}

export const FALLOFFS = {
  linear: (distance, { near, far }) => (distance <= near ? 1 : Math.max((far - distance) / (far - near), 0)),
  inverse: (distance, { near, far }) => near / clamp(distance, near, far),
} satisfies Record<string, HearingRange['falloff']>;

export interface Listener {
  location: Point;
  /** Toward the right ear, and of length 1. */
  right: Point;
  /** For the emitters that have none. */
  range: HearingRange;
}

/** Where a voice sounds from. */
export interface Emitter {
  readonly listener: Listener;
  location?: Point;
  range?: HearingRange;
}

export function rightOf([x, y, z]: Point, [upX, upY, upZ]: Point): Point {
  const right = [y * upZ - z * upY, z * upX - x * upZ, x * upY - y * upX] as const;
  const length = Math.hypot(...right);
  if (length === 0) throw new Error('forward and up must point different ways');
  return [right[0] / length, right[1] / length, right[2] / length];
}

export function hear({ listener, location, range = listener.range }: Emitter) {
  if (!location) return undefined;
  const [x, y, z] = location.map((coordinate, axis) => coordinate - listener.location[axis]);
  const distance = Math.hypot(x, y, z);
  const aside = x * listener.right[0] + y * listener.right[1] + z * listener.right[2];
  // A sound that passes close by must not jump from one ear to the other.
  return { gain: range.falloff(distance, range), pan: aside / Math.max(distance, range.near) || 0 };
}
