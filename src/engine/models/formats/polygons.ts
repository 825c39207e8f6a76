import type Earcut from 'earcut';
import { packColor } from '../../images/color';
import type { Geometry } from '../geometry';
import { along, cross, dot, minus, type Vector, vectorAt } from '../maths';
import type { Budget } from '../model-data';
import { system } from '../../../base/system';

export const MAX_CORNERS = 1024;

type Vertex = { [Name in Exclude<keyof Geometry, 'indices'>]?: readonly number[] };

/** From channels that run from 0 to 1. */
export const colorOfShares = ([r, g, b, a = 1]: readonly number[]): number =>
  packColor(r * 255 + 0.5, g * 255 + 0.5, b * 255 + 0.5, a * 255 + 0.5);

export function areaNormal(points: Vector[]): Vector {
  const offsets = points.map((point) => minus(point, points[0]));
  return offsets.reduce(
    (sum, offset, at) => along(sum, cross(offset, offsets[(at + 1) % offsets.length]), 1),
    [0, 0, 0],
  );
}

/** The corners of triangles that fill a polygon, and keep its winding. */
function triangulate(points: Vector[]): number[] {
  const normal = areaNormal(points);
  const point = (at: number) => points[at % points.length];
  const turnsBack = (corners: number[]) => dot(areaNormal(corners.map(point)), normal) < 0;
  if (!points.some((_, at) => turnsBack([at, at + 1, at + 2])))
    return points.slice(2).flatMap((_, at) => [0, at + 1, at + 2]);
  const sizes = normal.map(Math.abs);
  const flattest = sizes.indexOf(Math.max(...sizes));
  const earcut = system.packages.load<typeof Earcut>('earcut');
  const corners = earcut(points.flatMap((each) => each.filter((_, axis) => axis !== flattest)));
  return turnsBack(corners.slice(0, 3)) ? corners.reverse() : corners;
}

/** Gathers faces whose corners pick their attributes from separate lists into vertices and triangles. */
export class Polygons {
  readonly geometry: { [Name in keyof Geometry]: number[] } = { positions: [], indices: [] };
  private readonly known = new Map<string, number>();

  constructor(private readonly budget: Budget) {
    budget.spend('meshes');
  }

  /** Corners with one key share a vertex. Every vertex must give the same attributes. */
  vertex(key: string, make: () => Vertex): number {
    if (!this.known.has(key)) {
      this.budget.spend('vertices');
      this.known.set(key, this.known.size);
      for (const [name, values] of Object.entries(make()))
        if (values) (this.geometry[name as keyof Vertex] ??= []).push(...values);
    }
    return this.known.get(key)!;
  }

  face(vertices: number[]): void {
    const { positions, indices } = this.geometry;
    this.budget.spend('triangles', vertices.length - 2);
    if (vertices.length === 3) indices.push(...vertices);
    else
      for (const corner of triangulate(vertices.map((at) => vectorAt(positions, at))))
        indices.push(vertices[corner]);
  }
}
