import { reserveMemory } from '../../base/memory';
import { Mesh } from '../render/mesh';
import { cross, minus, unit, vectorAt } from './maths';
import { LIMITS } from './model-data';

/** A mesh's arrays, before they are checked. Indices count from 0, and colours are packed. */
export interface Geometry {
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
  normals?: ArrayLike<number>;
  uvs?: ArrayLike<number>;
  colors?: ArrayLike<number>;
  joints?: ArrayLike<number>;
  weights?: ArrayLike<number>;
}

const WIDTHS = { normals: 3, uvs: 2, colors: 1, joints: 4, weights: 4 };

export function checkFinite(what: string, values: ArrayLike<number>): void {
  for (let at = 0; at < values.length; at++)
    if (!Number.isFinite(Math.fround(values[at]))) throw new Error(`${what} cannot hold ${values[at]}`);
}

/** Normals that are missing, or are 0, 0, 0, are worked out. */
export function meshOf(geometry: Geometry): Mesh {
  const { positions, indices, normals, uvs, colors, joints, weights } = geometry;
  const count = positions.length / 3;
  if (count % 1 !== 0) throw new Error('positions need three numbers for each vertex');
  if (indices.length % 3 !== 0) throw new Error(`${indices.length} corners do not make whole triangles`);
  for (const [what, amount] of [
    ['vertices', count],
    ['triangles', indices.length / 3],
  ] as const)
    if (amount > LIMITS[what]) throw new Error(`a model has at most ${LIMITS[what]} ${what}`);
  checkFinite('positions', positions);
  for (const [name, width] of Object.entries(WIDTHS)) {
    const values = geometry[name as keyof Geometry];
    if (values && values.length !== count * width)
      throw new Error(`${count} vertices need ${count * width} values in ${name}, not ${values.length}`);
    if (values) checkFinite(name, values);
  }
  for (let at = 0; at < indices.length; at++) {
    if (!(Number.isInteger(indices[at]) && indices[at] >= 0 && indices[at] < count))
      throw new Error(`triangle ${Math.floor(at / 3) + 1} names vertex ${indices[at] + 1} of ${count}`);
  }
  reserveMemory(count * 80 + indices.length * 4);
  const mesh = new Mesh({
    positions: new Float32Array(positions),
    indices: new Uint32Array(indices),
    normals: normals ? new Float32Array(normals) : new Float32Array(count * 3),
    uvs: uvs ? new Float32Array(uvs) : new Float32Array(count * 2),
    colors: colors && new Uint32Array(colors),
    joints: joints && new Uint16Array(joints),
    weights: weights && new Float32Array(weights),
  });
  fillNormals(mesh);
  return mesh;
}

/** Gives each vertex that has no normal the mean of its triangles', weighted by area. */
export function fillNormals({ positions, normals, indices, vertexCount }: Mesh): void {
  const lacks = Uint8Array.from({ length: vertexCount }, (_, at) => +!vectorAt(normals, at).some(Boolean));
  if (!lacks.includes(1)) return;
  for (let at = 0; at < indices.length; at += 3) {
    const first = vectorAt(positions, indices[at]);
    const edge = (corner: number) => minus(vectorAt(positions, indices[at + corner]), first);
    const normal = cross(edge(1), edge(2));
    for (let corner = at; corner < at + 3; corner++)
      for (let axis = 0; axis < 3; axis++)
        normals[indices[corner] * 3 + axis] += normal[axis] * lacks[indices[corner]];
  }
  lacks.forEach((isNew, at) => isNew && normals.set(unit(vectorAt(normals, at)), at * 3));
}

/** From a script's lists, whose indices count from 1. */
export function meshOfLists(
  lists: Omit<Geometry, 'positions' | 'indices'> & { vertices: number[]; indices?: number[] },
): Mesh {
  const { vertices, indices } = lists;
  const corners =
    indices?.map((index) => index - 1) ?? Array.from({ length: vertices.length / 3 }, (_, at) => at);
  if (corners.length === 0) throw new Error('a model needs at least one triangle');
  return meshOf({ ...lists, positions: vertices, indices: corners });
}
