// Polygons as lists of corners. With y pointing down, a positive area means that they go clockwise.
import type { Point, Rectangle } from './geometry';
import { system } from './system';

/** Above 0 if the way from `a` through `b` to `c` turns clockwise. */
export const turnAt = (a: Point, b: Point, c: Point): number =>
  (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);

export const distanceBetween = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Each side's two ends. An open line has no side back to its start. */
export const sidesOf = (points: readonly Point[], isClosed = true): [Point, Point][] =>
  points.slice(isClosed ? 0 : 1).map((_, at) => [points[at], points[(at + 1) % points.length]]);

export const areaOf = (points: readonly Point[]): number =>
  sidesOf(points).reduce((sum, [a, b]) => sum + turnAt(points[0], a, b) / 2, 0);

export const clockwise = (points: Point[]): Point[] => (areaOf(points) < 0 ? points.toReversed() : points);

export function centroidOf(points: readonly Point[]): Point {
  const [first, area] = [points[0], areaOf(points)];
  const centroid = { x: 0, y: 0 };
  for (const [a, b] of sidesOf(points)) {
    const share = turnAt(first, a, b) / (6 * area);
    centroid.x += (first.x + a.x + b.x) * share;
    centroid.y += (first.y + a.y + b.y) * share;
  }
  return centroid;
}

export const cornersOf = ({ x, y, width, height }: Rectangle): Point[] => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

export function boundsOf(points: readonly Point[]): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Leaves out each point that is within `gap` of the one before, and in a loop a last one that is on the first. */
export function withoutRepeats(points: readonly Point[], gap: number, isClosed: boolean): Point[] {
  const kept: Point[] = [];
  for (const point of points) if (!kept[0] || distanceBetween(point, kept.at(-1)!) > gap) kept.push(point);
  while (isClosed && kept.length > 1 && distanceBetween(kept[0], kept.at(-1)!) <= gap) kept.pop();
  return kept;
}

/** Clockwise from the rightmost corner. */
export function convexHull(points: readonly Point[]): Point[] {
  const half = (sorted: Point[]): Point[] => {
    const hull: Point[] = [];
    for (const point of sorted) {
      while (hull.length > 1 && turnAt(hull.at(-2)!, hull.at(-1)!, point) <= 0) hull.pop();
      hull.push(point);
    }
    return hull.slice(0, -1);
  };
  const rightward = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const hull = [...half(rightward), ...half(rightward.toReversed())];
  const start = hull.findIndex(({ x }) => x === rightward.at(-1)!.x);
  return [...hull.slice(start), ...hull.slice(0, start)];
}

export function crossesItself(points: readonly Point[]): boolean {
  const sides = sidesOf(points);
  const parts = (a: Point, b: Point, c: Point, d: Point) => turnAt(a, b, c) * turnAt(a, b, d) < 0;
  return sides.some(([a, b], at) =>
    sides.slice(at + 2).some(([c, d]) => parts(a, b, c, d) && parts(c, d, a, b)),
  );
}

const isConvex = (points: readonly Point[]): boolean =>
  sidesOf(points).every(([a, b], at) => turnAt(a, b, points[(at + 2) % points.length]) >= 0);

/** Cuts a polygon into triangles, and joins neighbours for as long as they stay convex (Hertel and Mehlhorn). */
export function convexParts(outline: Point[], maxCorners: number): Point[][] {
  const points = clockwise(outline);
  if (points.length <= maxCorners && isConvex(points)) return [points];
  const corners = system.packages.load<typeof import('earcut')>('earcut')(
    points.flatMap(({ x, y }) => [x, y]),
  );
  const numbers = new Map(points.map((point, at) => [point, at]));
  const keyOf = (a: Point, b: Point) => numbers.get(a)! * points.length + numbers.get(b)!;
  const owners = new Map<number, Point[]>();
  const own = (part: Point[]) => sidesOf(part).forEach(([a, b]) => owners.set(keyOf(a, b), part));
  const triangles = Array.from({ length: corners.length / 3 }, (_, at) =>
    clockwise(corners.slice(3 * at, 3 * at + 3).map((corner) => points[corner])),
  );
  triangles.forEach(own);
  const from = (part: Point[], start: Point) => {
    const at = part.indexOf(start);
    return [...part.slice(at), ...part.slice(0, at)].slice(0, -1);
  };
  for (const [a, b] of triangles.flatMap((triangle) => sidesOf(triangle))) {
    const [one, other] = [owners.get(keyOf(a, b)), owners.get(keyOf(b, a))];
    if (!one || !other) continue;
    const joined = [...from(one, b), ...from(other, a)];
    if (joined.length > maxCorners || !isConvex(joined)) continue;
    owners.delete(keyOf(a, b));
    owners.delete(keyOf(b, a));
    own(joined);
  }
  return [...new Set(owners.values())];
}
