import type { Point } from '../../../base/geometry';
import { countPoints } from '../../../engine/canvas/path';
import { MIN_SIZE } from '../../../engine/physics2d/geometry';
import type { Joint } from '../../../engine/physics2d/joint';
import { objectType, t } from '../../../lua';
import { bounded } from '../bounded';
import type { Body2D, Shape2D } from './body2d';
import type { World2D } from './world2d';

export const worldType = objectType<World2D>('Physics2D', { identity: true });
export const bodyType = objectType<Body2D>('Physics2DBody', { identity: true });
export const shapeType = objectType<Shape2D>('Physics2DShape', { identity: true });
export const jointType = objectType<Joint>('Physics2DJoint', { identity: true });

export const MAX_DISTANCE = 1e7;
const MAX_EFFORT = 1e15;

export const real = bounded(-MAX_DISTANCE, MAX_DISTANCE);
export const amount = bounded(0, MAX_DISTANCE);
export const size = bounded(MIN_SIZE, MAX_DISTANCE);
export const effort = bounded(-MAX_EFFORT, MAX_EFFORT);
export const strength = bounded(0, MAX_EFFORT);

/** Two slots, as `x, y` or `axisX, axisY`. */
export const xy = (word = '', type = real) =>
  [type(word ? `${word}X` : 'x'), type(word ? `${word}Y` : 'y')] as const;

export const points = t.list(real)('points');

export function toPoints(coordinates: number[]): Point[] {
  return Array.from({ length: countPoints(coordinates) }, (_, at) => ({
    x: coordinates[2 * at],
    y: coordinates[2 * at + 1],
  }));
}

export const collisionType = t.record({
  body: bodyType,
  shape: shapeType,
  ownShape: shapeType,
  x: t.number,
  y: t.number,
  normalX: t.number,
  normalY: t.number,
  impulse: t.number,
});
