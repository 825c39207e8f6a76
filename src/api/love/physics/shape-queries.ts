// What can be asked of a shape, whether on its own or as a fixture's.
import type { Point } from '../../../base/geometry';
import { distanceBetween, sidesOf } from '../../../base/polygons';
import type { Planck } from '../../../engine/physics2d/box2d';
import { hitOf } from '../../../engine/physics2d/shapes';
import { t } from '../../../lua';
import { anyXy, indexIn, real, scale, xy } from './numbers';

/** In metres: what Box2D lets shapes overlap by, and so the least that it can tell apart. */
export const SLOP = 0.005;

export const child = t.integer('child').or(1);
export const ray = [...anyXy('1'), ...anyXy('2'), t.number('maxFraction')] as const;
export const hitResults = [real('normalAndFraction').rest()] as const;
export const boxResults = [...xy('1'), ...xy('2')] as const;
export const massData = [...xy(), real('mass'), real('inertia')] as const;

/** Only a chain has more than one child, and the others take any index. */
export const childIn = (shape: Planck.Shape, index: number): number =>
  shape.getType() === 'chain' ? indexIn(shape.getChildCount(), index) : 0;

export function castAt(
  shape: Planck.Shape,
  place: Planck.Transform,
  [x1, y1, x2, y2, maxFraction]: number[],
  index: number,
): number[] {
  const input = { p1: scale.toMeters(x1, y1), p2: scale.toMeters(x2, y2), maxFraction };
  const hit = hitOf(shape, place, input, childIn(shape, index));
  return hit ? [hit.normal.x, hit.normal.y, hit.fraction] : [];
}

export const boxOf = ({ lowerBound, upperBound }: Planck.AABBValue) =>
  [...scale.toPixels(lowerBound), ...scale.toPixels(upperBound)] as const;

export function massOf(shape: Planck.Shape, density: number, inertiaUnit: number) {
  const data = { mass: 0, center: { x: 0, y: 0 }, I: 0 };
  shape.computeMass(data, density);
  return [...scale.toPixels(data.center), data.mass, data.I * inertiaUnit] as const;
}

export function checkSpacing(points: Point[]): void {
  const at = sidesOf(points, false).findIndex(([a, b]) => distanceBetween(a, b) <= SLOP);
  if (at >= 0) throw new Error(`the chain's point ${at + 1} is too close to the next`);
}
