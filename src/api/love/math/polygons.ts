// Ears are clipped here and not by earcut, so that a game gets the triangles that LÖVE gives it, in the same order.
import type { Point } from './points';

/** Positive where the way from a over b to c bends towards the y axis. */
const turn = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

const turnAt = (ring: Point[], at: number): number =>
  turn(ring.at(at - 1)!, ring[at], ring[(at + 1) % ring.length]);

export function isConvex(polygon: Point[]): boolean {
  const turns = polygon.map((_, at) => turnAt(polygon, at));
  // As in LÖVE, each turn is held against the last.
  return polygon.length >= 3 && turns.every((each) => each * turns.at(-1)! >= 0);
}

function covers([a, b, c]: Point[], point: Point): boolean {
  const isInside = (from: Point, to: Point, third: Point) =>
    turn(from, to, point) * turn(from, to, third) >= 0;
  return (
    point !== a && point !== b && point !== c && isInside(b, c, a) && isInside(a, c, b) && isInside(a, b, c)
  );
}

export function triangulate(polygon: Point[]): Point[][] {
  if (polygon.length < 3) throw new Error('Need at least 3 vertices to triangulate');
  if (polygon.length === 3) return [polygon];
  const leftmost = polygon.reduce(
    (best, [x, y], at) => ((x - polygon[best][0] || y - polygon[best][1]) < 0 ? at : best),
    0,
  );
  const ring = turnAt(polygon, leftmost) >= 0 ? [...polygon] : [...polygon].reverse();
  const reflex = ring.filter((_, at) => turnAt(ring, at) < 0);
  const clipped = new Set<Point>();
  const triangles: Point[][] = [];
  for (let at = ring.indexOf(polygon[1]), misses = 0; ; at %= ring.length) {
    const ear = [ring.at(at - 1)!, ring[at], ring[(at + 1) % ring.length]];
    if (ring.length === 3) return [...triangles, ear];
    if (turnAt(ring, at) >= 0 && !reflex.some((point) => !clipped.has(point) && covers(ear, point))) {
      triangles.push(ear);
      clipped.add(ring.splice(at, 1)[0]);
      misses = 0;
    } else if (++misses > ring.length) throw new Error('Cannot triangulate polygon.');
    else at++;
  }
}
