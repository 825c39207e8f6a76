// The shapes that a fixture can have, as checked plain data in a body's own pixels.
import type { Point } from '../../base/geometry';
import {
  areaOf,
  boundsOf,
  centroidOf,
  convexHull,
  convexParts,
  cornersOf,
  crossesItself,
  sidesOf,
  withoutRepeats,
} from '../../base/polygons';
import { rotate } from '../tilemaps/placement';
import { box2d, type Planck } from './box2d';
import type { Scale } from './scale';

export const MAX_CONVEX_CORNERS = 8;
const MAX_POLYGON_CORNERS = 1024;
const MAX_CHAIN_POINTS = 16_384;
/** In pixels. Points closer than this count as one. */
export const MIN_SIZE = 0.01;

export type Geometry =
  | { kind: 'circle'; x: number; y: number; radius: number }
  /** Convex and clockwise. */
  | { kind: 'polygon'; points: Point[] }
  /** `before` and `after` say how the line goes on, so that nothing catches on its ends. */
  | { kind: 'edge' | 'chain'; points: Point[]; isLoop?: boolean; before?: Point; after?: Point };

export const circle = (radius: number, x = 0, y = 0): Geometry => ({ kind: 'circle', x, y, radius });

/** Centred on x, y. */
export function box(width: number, height: number, x = 0, y = 0, angle = 0): Geometry {
  const corners = cornersOf({ x: -width / 2, y: -height / 2, width, height });
  const points = corners.map((corner) => rotate(corner.x, corner.y, angle));
  return { kind: 'polygon', points: points.map((point) => ({ x: x + point.x, y: y + point.y })) };
}

/** Stands along y. `length` is that of the straight part. */
export const capsule = (radius: number, length: number, x = 0, y = 0): Geometry[] => [
  // A little narrower than the ends, so that its corners catch on nothing.
  box(1.98 * radius, length, x, y),
  circle(radius, x, y - length / 2),
  circle(radius, x, y + length / 2),
];

function hullOf(points: readonly Point[]): Geometry | undefined {
  const hull = withoutRepeats(convexHull(points), MIN_SIZE, true);
  const { width, height } = boundsOf(hull);
  const isThick = hull.length >= 3 && areaOf(hull) > (MIN_SIZE / 4) * Math.max(width, height);
  return isThick ? { kind: 'polygon', points: hull } : undefined;
}

function checkCount(what: string, count: number, min: number, max: number): void {
  if (count < min || count > max)
    throw new Error(`${what} has ${min} to ${max} different points, not ${count}`);
}

const NO_AREA = 'the polygon has no area: its points lie on one line';

/** The least convex polygon around some points. */
export function convexPolygon(points: readonly Point[]): Geometry {
  checkCount('a convex polygon', points.length, 3, MAX_CONVEX_CORNERS);
  const polygon = hullOf(points);
  if (!polygon) throw new Error(NO_AREA);
  return polygon;
}

/** Leaves out slivers, and so may give nothing. */
export const convexPieces = (outline: Point[]): Geometry[] =>
  convexParts(outline, MAX_CONVEX_CORNERS).flatMap((part) => hullOf(part) ?? []);

/** Any polygon that does not cross itself. */
export function polygon(points: readonly Point[]): Geometry[] {
  const outline = withoutRepeats(points, MIN_SIZE, true);
  checkCount('a polygon', outline.length, 3, MAX_POLYGON_CORNERS);
  if (crossesItself(outline)) throw new Error("the polygon's sides cross each other");
  const pieces = convexPieces(outline);
  if (pieces.length === 0) throw new Error(NO_AREA);
  return pieces;
}

export function edge(from: Point, to: Point, before?: Point, after?: Point): Geometry {
  const points = withoutRepeats([from, to], MIN_SIZE, false);
  if (points.length < 2) throw new Error("the edge's two ends are at the same point");
  return { kind: 'edge', points, before, after };
}

export function chain(given: readonly Point[], isLoop: boolean): Geometry {
  const points = withoutRepeats(given, MIN_SIZE, isLoop);
  checkCount(isLoop ? 'a loop' : 'a chain', points.length, isLoop ? 3 : 2, MAX_CHAIN_POINTS);
  return { kind: 'chain', points, isLoop };
}

export function toShape(geometry: Geometry, scale: Scale): Planck.Shape {
  const { CircleShape, PolygonShape, EdgeShape, ChainShape, Vec2 } = box2d();
  const toMeters = ({ x, y }: Point) => new Vec2(scale.toMeters(x, y));
  if (geometry.kind === 'circle') return new CircleShape(toMeters(geometry), geometry.radius / scale.meter);
  const points = geometry.points.map(toMeters);
  if (geometry.kind === 'polygon') {
    // Its constructor would reorder the corners, and turn a very small polygon into a square of two metres.
    return Object.assign(new PolygonShape(), {
      m_count: points.length,
      m_vertices: points,
      m_normals: sidesOf(points).map(([a, b]) => Vec2.normalize({ x: b.y - a.y, y: a.x - b.x })),
      m_centroid: new Vec2(centroidOf(points)),
    });
  }
  const { kind, isLoop, before, after } = geometry;
  const line = kind === 'edge' ? new EdgeShape(points[0], points[1]) : new ChainShape(points, isLoop);
  if (before) line.setPrevVertex(toMeters(before));
  if (after) line.setNextVertex(toMeters(after));
  return line;
}
