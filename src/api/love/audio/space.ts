// How a source sounds from where it is, by OpenAL's rules.
import { clamp } from '../../../base/numbers';
import { type Point, rightOf } from '../../../engine/audio/positional';

// prettier-ignore
export const DISTANCE_MODELS = ['none', 'inverse', 'inverseclamped', 'linear', 'linearclamped', 'exponent', 'exponentclamped'] as const;

const SPEED_OF_SOUND = 343.3;
const MAX_FLOAT = 3.4028234663852886e38;
// As measured on OpenAL Soft in stereo: each side's share of a mono sound in the middle, and how soon it moves aside.
const [MIDDLE_LEVEL, SIDE_LEVEL, WIDENING] = [0.595, 0.5, 1.22];

const ORIGIN: Point = [0, 0, 0];

export class Listener {
  position = ORIGIN;
  velocity = ORIGIN;
  orientation: readonly number[] = [0, 0, -1, 0, 1, 0];
  model: (typeof DISTANCE_MODELS)[number] = 'inverseclamped';
  dopplerScale = 1;
}

export class Placement {
  position = ORIGIN;
  velocity = ORIGIN;
  direction = ORIGIN;
  isRelative = false;
  distances: readonly number[] = [1, MAX_FLOAT];
  /** The inner and outer angle, and the volume and treble outside. */
  cone: readonly number[] = [2 * Math.PI, 2 * Math.PI, 0, 1];
  rolloff = 1;
  airAbsorption = 0;
}

const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function attenuation(
  { model }: Listener,
  { distances: [near, far], rolloff }: Placement,
  distance: number,
): number {
  if (model.endsWith('clamped')) distance = clamp(distance, near, Math.max(near, far));
  if (model.startsWith('linear'))
    return far === near ? 1 : Math.max(1 - (rolloff * (distance - near)) / (far - near), 0);
  if (model === 'none' || near <= 0 || distance <= 0) return 1;
  const reach = near + rolloff * (distance - near);
  return model.startsWith('exponent') ? (distance / near) ** -rolloff : reach > 0 ? near / reach : 1;
}

function coneGain({ direction, cone: [inner, outer, outside] }: Placement, toListener: Point): number {
  const length = Math.hypot(...direction);
  const angle = length && 2 * Math.acos(clamp(dot(direction, toListener) / length, -1, 1));
  return angle <= inner
    ? 1
    : angle >= outer
      ? outside
      : 1 + ((outside - 1) * (angle - inner)) / (outer - inner);
}

function rightEar([x, y, z, ...up]: readonly number[]): Point {
  const isFacingUp = x * up[1] === y * up[0] && y * up[2] === z * up[1] && z * up[0] === x * up[2];
  return isFacingUp ? ORIGIN : rightOf([x, y, z], [up[0], up[1], up[2]]);
}

/** `gain` goes before the source's limits, and `level` after them. */
export function locate(
  listener: Listener,
  source: Placement,
): Record<'gain' | 'level' | 'pan' | 'pitch', number> {
  const ears = source.isRelative ? { ...new Listener(), dopplerScale: listener.dopplerScale } : listener;
  const [x, y, z] = ears.position.map((coordinate, axis) => coordinate - source.position[axis]);
  const distance = Math.hypot(x, y, z);
  const toListener: Point = distance > 0 ? [x / distance, y / distance, z / distance] : ORIGIN;
  const pan = clamp(-dot(toListener, rightEar(ears.orientation)) * WIDENING, -1, 1) || 0;
  const closing = (velocity: Point) =>
    Math.max(SPEED_OF_SOUND - ears.dopplerScale * dot(velocity, toListener), 1);
  return {
    gain: attenuation(listener, source, distance) * (distance > 0 ? coneGain(source, toListener) : 1),
    level: MIDDLE_LEVEL + (SIDE_LEVEL - MIDDLE_LEVEL) * pan ** 2,
    pan,
    pitch: closing(ears.velocity) / closing(source.velocity),
  };
}
