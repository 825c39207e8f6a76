// Box2D's own shapes, in metres, for a dialect whose scripts hold them and change them.
import type { Point } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import { box2d, type Planck } from './box2d';
import type { Geometry } from './geometry';
import type { Scale } from './scale';

const BYTES_PER_POINT = 64;

export type Line = Planck.EdgeShape | Planck.ChainShape;
export type LineEnd = 'before' | 'after';

/** Where planck keeps the point beyond each end of a line, and whether there is one. */
const NEIGHBOURS = {
  edge: { before: ['m_vertex0', 'm_hasVertex0'], after: ['m_vertex3', 'm_hasVertex3'] },
  chain: { before: ['m_prevVertex', 'm_hasPrevVertex'], after: ['m_nextVertex', 'm_hasNextVertex'] },
};

export function neighbourOf(line: Line, end: LineEnd): Point | undefined {
  const [point, exists] = NEIGHBOURS[line.getType()][end];
  return Reflect.get(line, exists) ? (Reflect.get(line, point) as Point) : undefined;
}

export function setNeighbour(line: Line, end: LineEnd, neighbour: Point | undefined): void {
  const [point, exists] = NEIGHBOURS[line.getType()][end];
  Object.assign(line, { [point]: new (box2d().Vec2)(neighbour ?? { x: 0, y: 0 }), [exists]: !!neighbour });
}

/** A loop has its first point again at its end. */
export function verticesOf(shape: Planck.Shape): Point[] {
  const { m_vertices, m_vertex1, m_vertex2 } = shape as Planck.Shape &
    Record<'m_vertex1' | 'm_vertex2', Point> & { m_vertices?: Point[] };
  return m_vertices ?? [m_vertex1, m_vertex2];
}

/** Its corners start at the top left. It may have no area, and then has no mass. */
export function boxShape(half: Point, center: Point, angle: number): Planck.PolygonShape {
  const shape = new (box2d().BoxShape)(half.x, half.y, center, angle);
  for (const list of [shape.m_vertices, shape.m_normals]) list.unshift(list.pop()!);
  return shape;
}

export function childEdge(chain: Planck.ChainShape, index: number): Planck.EdgeShape {
  const points = verticesOf(chain);
  const edge = new (box2d().EdgeShape)(points[index], points[index + 1]);
  setNeighbour(edge, 'before', points[index - 1] ?? neighbourOf(chain, 'before'));
  setNeighbour(edge, 'after', points[index + 2] ?? neighbourOf(chain, 'after'));
  return edge;
}

export function copyShape(shape: Planck.Shape): Planck.Shape {
  reserveMemory(BYTES_PER_POINT * shape.getChildCount());
  return (shape as Planck.Shape & { _clone(): Planck.Shape })._clone();
}

export function geometryOf(shape: Planck.Shape, scale: Scale): Geometry {
  const toPoint = (point: Point): Point => {
    const [x, y] = scale.toPixels(point);
    return { x, y };
  };
  const kind = shape.getType();
  if (kind !== 'circle') return { kind, points: verticesOf(shape).map(toPoint) };
  return {
    kind,
    ...toPoint((shape as Planck.CircleShape).getCenter()),
    radius: shape.getRadius() * scale.meter,
  };
}

/** `child` picks one of a chain's edges. */
export function hitOf(
  shape: Planck.Shape,
  place: Planck.Transform,
  ray: Planck.RayCastInput,
  child: number,
): Planck.RayCastOutput | undefined {
  const hit = {} as Planck.RayCastOutput;
  return shape.rayCast(hit, ray, place, child) ? hit : undefined;
}
