// Each test takes and gives places in the world, and sees a model as it is placed and posed now.
import { clamp } from '../../base/numbers';
import {
  along,
  cross,
  dot,
  identity,
  lengthOf,
  maths,
  minus,
  transformed,
  unit,
  type Vector,
  vectorAt,
} from './maths';
import type { Model, Triangles } from './model';

type Triangle = [Vector, Vector, Vector];

/** Lets a segment that passes just between two triangles meet one of them. */
const EDGE_SLACK = 1e-9;

/** Visits, in the world, the triangles that may reach into the box between two points, widened by a margin. */
function visitNear(
  model: Model,
  from: Vector,
  to: Vector,
  margin: number,
  visit: (triangle: Triangle) => void,
): void {
  const { positions, indices } = model.triangles();
  const m = model.matrix;
  const low = from.map((value, axis) => Math.min(value, to[axis]) - margin);
  const high = from.map((value, axis) => Math.max(value, to[axis]) + margin);
  const bounds = model.bounds();
  if (low.some((value, axis) => value > bounds[axis + 3] || high[axis] < bounds[axis])) return;
  const sidesOf = (vertex: number): number => {
    const at = vertex * 3;
    let sides = 0;
    for (let axis = 0; axis < 3; axis++) {
      const value =
        m[axis] * positions[at] +
        m[axis + 4] * positions[at + 1] +
        m[axis + 8] * positions[at + 2] +
        m[axis + 12];
      sides |= (value < low[axis] ? 1 : value > high[axis] ? 8 : 0) << axis;
    }
    return sides;
  };
  for (let at = 0; at < indices.length; at += 3) {
    if (sidesOf(indices[at]) & sidesOf(indices[at + 1]) & sidesOf(indices[at + 2])) continue;
    visit([0, 1, 2].map((corner) => transformed(m, vectorAt(positions, indices[at + corner]))) as Triangle);
  }
}

/** How many steps from `from` a line meets the triangle, if it does. */
function crossing([a, b, c]: Triangle, from: Vector, step: Vector): number | undefined {
  const [ab, ac, offset] = [minus(b, a), minus(c, a), minus(from, a)];
  const [p, q] = [cross(step, ac), cross(offset, ab)];
  const volume = dot(ab, p);
  const [u, v] = [dot(offset, p) / volume, dot(step, q) / volume];
  return u >= -EDGE_SLACK && v >= -EDGE_SLACK && u + v <= 1 + EDGE_SLACK ? dot(ac, q) / volume : undefined;
}

const normalOf = ([a, b, c]: Triangle): Vector => unit(cross(minus(b, a), minus(c, a)));

/** The first point of the surface on the way, and its normal on the side that was met. */
export function hitSegment(model: Model, from: Vector, to: Vector): [...Vector, ...Vector] | undefined {
  const step = minus(to, from);
  let nearest: { share: number; triangle: Triangle } | undefined;
  visitNear(model, from, to, 0, (triangle) => {
    const share = crossing(triangle, from, step);
    if (share !== undefined && share >= 0 && share <= (nearest?.share ?? 1)) nearest = { share, triangle };
  });
  if (!nearest) return undefined;
  const normal = normalOf(nearest.triangle);
  return [...along(from, step, nearest.share), ...along([0, 0, 0], normal, dot(normal, step) > 0 ? -1 : 1)];
}

/** The solid angle that the surface fills. Unlike a count of crossings, it minds neither edges nor overlapping parts. */
function solidAngle({ positions, indices }: Triangles, point: Vector): number {
  let sum = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) =>
      unit(minus(vectorAt(positions, indices[at + corner]), point)),
    );
    sum += 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return sum;
}

export function containsPoint(model: Model, point: Vector): boolean {
  const inverse = identity();
  if (!maths().mat4.invert(inverse, model.matrix)) return false;
  const own = transformed(inverse, point);
  const triangles = model.triangles();
  const isInBox = own.every((value, axis) => value > triangles.min[axis] && value < triangles.max[axis]);
  return isInBox && Math.abs(solidAngle(triangles, own)) > 2 * Math.PI;
}

/** The nearest point of each edge, and of the face if the point lies over it. */
function nearPoints(triangle: Triangle, point: Vector): Vector[] {
  const normal = normalOf(triangle);
  const share = crossing(triangle, point, normal);
  if (share !== undefined) return [along(point, normal, share)];
  return triangle.map((start, corner) => {
    const edge = minus(triangle[(corner + 1) % 3], start);
    return along(start, edge, clamp(dot(minus(point, start), edge) / dot(edge, edge) || 0, 0, 1));
  });
}

/** The surface's nearest point, if it is within the sphere. */
export function hitSphere(model: Model, centre: Vector, radius: number): Vector | undefined {
  let nearest: Vector | undefined;
  let reach = radius;
  visitNear(model, centre, centre, radius, (triangle) => {
    for (const point of nearPoints(triangle, centre)) {
      const distance = lengthOf(minus(point, centre));
      if (distance <= reach) [nearest, reach] = [point, distance];
    }
  });
  return nearest;
}
