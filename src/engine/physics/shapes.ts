import type { ColliderDesc } from '@dimforge/rapier3d-deterministic-compat';
import { reserveMemory } from '../../base/memory';
import { cross, dot, lengthOf, minus, unit, type Vector, vectorAt } from '../models/maths';
import { Model } from '../models/model';
import { boxMesh, capsuleMesh, planeMesh, sphereMesh } from '../models/primitives';
import type { Mesh } from '../render/mesh';
import type { Rapier } from './rapier';

export const MIN_SIZE = 0.001;
export const MAX_DISTANCE = 1e6;
const DRAWN_PLANE_SIDE = 200;
const BYTES_PER_MODEL_NUMBER = 64;

/** What a body and its clones have in common. */
export interface Shape {
  /** Why it cannot move, if so. */
  alwaysStatic?: string;
  /** The shape reaches `margin` beyond these points. */
  points: ArrayLike<number>;
  margin: number;
  describe(rapier: Rapier): ColliderDesc;
  /** A new model of it, over which a texture repeats this often. */
  model(repeats: number): Model;
}

function modelsOf(build: () => Mesh): Shape['model'] {
  let last: { repeats: number; model: Model } | undefined;
  return (repeats) => {
    if (last?.repeats !== repeats) {
      const mesh = build();
      mesh.uvs = mesh.uvs.map((value) => value * repeats);
      last = { repeats, model: Model.ofMesh(mesh) };
    }
    return last.model.clone();
  };
}

export function box(width: number, height: number, depth: number): Shape {
  const half: Vector = [width / 2, height / 2, depth / 2];
  return {
    points: [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
      half.map((side, axis) => ((bits >> axis) & 1 ? side : -side)),
    ),
    margin: 0,
    describe: (rapier) => rapier.ColliderDesc.cuboid(...half),
    model: modelsOf(() => boxMesh(width, height, depth)),
  };
}

export function sphere(radius: number): Shape {
  return {
    points: [0, 0, 0],
    margin: radius,
    describe: (rapier) => rapier.ColliderDesc.ball(radius),
    model: modelsOf(() => sphereMesh(radius)),
  };
}

export function capsule(radius: number, length: number): Shape {
  return {
    points: [0, -length / 2, 0, 0, length / 2, 0],
    margin: radius,
    describe: (rapier) => rapier.ColliderDesc.capsule(length / 2, radius),
    model: modelsOf(() => capsuleMesh(radius, length)),
  };
}

/** Everything below y = 0. A texture covers one unit of it. */
export function plane(): Shape {
  return {
    alwaysStatic: 'a plane',
    points: [0, 0, 0],
    margin: Infinity,
    describe: (rapier) => new rapier.ColliderDesc(new rapier.HalfSpace({ x: 0, y: 1, z: 0 })),
    model: modelsOf(() => planeMesh(DRAWN_PLANE_SIDE, DRAWN_PLANE_SIDE, DRAWN_PLANE_SIDE, 20)),
  };
}

/** The model's triangles, or the least convex shape around them, in its present pose and scale. */
export function modelShape(source: Model, kind: 'hull' | 'mesh'): Shape {
  const model = source.clone();
  const { positions, indices } = model.triangles();
  reserveMemory((positions.length + indices.length) * BYTES_PER_MODEL_NUMBER);
  const points = positions.map((value, at) => value * model.placement.scale[at % 3]);
  if (!points.every((value) => Math.abs(value) <= MAX_DISTANCE)) {
    throw new Error(`the model reaches further than ${MAX_DISTANCE} units`);
  }
  if (indices.length < 3) throw new Error('the model has no triangles');
  if (indices.some((index) => index * 3 >= points.length))
    throw new Error('the model names a missing vertex');
  if (kind === 'hull' && isFlat(points)) throw new Error('a flat model has no hull: add it as a "mesh"');
  return {
    alwaysStatic: kind === 'mesh' ? 'a "mesh" body' : undefined,
    points,
    margin: 0,
    describe: ({ ColliderDesc, TriMeshFlags }) =>
      kind === 'hull'
        ? ColliderDesc.convexHull(points)!
        : ColliderDesc.trimesh(points, indices, TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED),
    model: () => model.clone(),
  };
}

function isFlat(points: Float32Array): boolean {
  const furthest = (distance: (offset: Vector) => number) => {
    let best: Vector = [0, 0, 0];
    for (let index = 1; index * 3 < points.length; index++) {
      const offset = minus(vectorAt(points, index), vectorAt(points, 0));
      if (distance(offset) > distance(best)) best = offset;
    }
    return best;
  };
  const first = furthest(lengthOf);
  const second = furthest((offset) => lengthOf(cross(first, offset)));
  const normal = unit(cross(first, second));
  const height = (offset: Vector) => Math.abs(dot(normal, offset));
  return height(furthest(height)) < Math.max(MIN_SIZE / 2, lengthOf(first) * 1e-5);
}
