// LÖVE's Box2D has single precision and ours has double. Numbers are rounded on their way in and out, so that a game
// that floors or compares what it has set sees what it sees in LÖVE.
import type { Point } from '../../../base/geometry';
import { clamp } from '../../../base/numbers';
import { type Pair, Scale } from '../../../engine/physics2d/scale';
import { luaType, MISMATCH, t } from '../../../lua';

const { fround } = Math;
const DEFAULT_METER = 30;
const MAX_SINGLE = 3.4028234663852886e38;
/** In metres. Less is what rounding has left of nothing, as of a resting body's speed, which games compare with 0. */
const NOISE = 1e-12;

/** Games give `math.huge` for "no limit", and the solver cannot work with infinity. */
export const toSingle = (value: number): number => fround(clamp(value, -MAX_SINGLE, MAX_SINGLE));

class SingleScale extends Scale {
  shrink(pixels: number): number {
    return fround(toSingle(pixels) / this.meter);
  }

  grow(meters: number): number {
    return Math.abs(meters) < NOISE ? 0 : fround(fround(meters) * this.meter);
  }

  override toMeters(x: number, y: number): Point {
    return { x: this.shrink(x), y: this.shrink(y) };
  }

  override toPixels({ x, y }: Point): Pair {
    return [this.grow(x), this.grow(y)];
  }
}

/** All worlds share it. What has been made keeps its size in metres when it changes. */
export const scale = new SingleScale(DEFAULT_METER);

function singleFrom(min: number, max: number, wanted: string) {
  return luaType<number>({
    notation: 'number',
    read(value) {
      const number = t.number.read(value);
      return number !== MISMATCH && number >= min && number <= max ? toSingle(number) : MISMATCH;
    },
    write: fround,
    explain: (value) =>
      t.number.read(value) === MISMATCH ? undefined : `${wanted} expected, got ${value as number}`,
  });
}

export const real = singleFrom(-Infinity, Infinity, 'a number');
export const amount = singleFrom(0, Infinity, 'a number of 0 or more');
export const share = singleFrom(0, 1, 'a number from 0 to 1');

/** Two slots, as `x, y` or `x1, y1`. */
export const xy = (suffix = '', type = real) => [type(`x${suffix}`), type(`y${suffix}`)] as const;
/** For what only asks, where NaN does no harm. */
export const anyXy = (suffix = '') => xy(suffix, t.number);

/** As in LÖVE, anything but a boolean stands for the default. */
export const flag = (name: string, fallback: boolean) =>
  luaType<boolean>({
    notation: 'boolean',
    read: (value) => (typeof value === 'boolean' ? value : fallback),
    write: (value) => value,
  })(name).or(fallback);

/** Turns Lua's index of one of `count` things into ours. */
export function indexIn(count: number, index: number): number {
  if (index < 1 || index > count) throw new Error(`the index must be from 1 to ${count}, not ${index}`);
  return index - 1;
}
