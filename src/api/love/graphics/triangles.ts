// Between the renderer's two forms of geometry, for the less usual ways to draw.
import type { Surface } from '../../../engine/images/surface';
import { type Batch, type Primitive, Vertex, VERTEX_WORDS } from '../../../engine/render/batch';
import { Mesh } from '../../../engine/render/mesh';
import { SUBPIXELS } from '../../../engine/render/state';

/** Three for each triangle that a run of vertices makes. */
export function triangleIndices(primitive: Primitive, run: ArrayLike<number>): Uint32Array {
  if (primitive === 'triangles') return Uint32Array.from(run).subarray(0, run.length - (run.length % 3));
  const indices = new Uint32Array(3 * Math.max(run.length - 2, 0));
  for (let first = 0; first + 2 < run.length; first++) {
    const odd = primitive === 'triangleStrip' ? first & 1 : 0;
    indices[3 * first] = run[primitive === 'triangleFan' ? 0 : first + odd];
    indices[3 * first + 1] = run[first + 1 - odd];
    indices[3 * first + 2] = run[first + 2];
  }
  return indices;
}

export const countUp = (first: number, length: number): Uint32Array =>
  new Uint32Array(length).map((_, at) => first + at);

const indicesOf = ({ primitive, count }: Batch): Uint32Array => triangleIndices(primitive, countUp(0, count));

/** Makes `lines` the outlines of a batch's triangles. */
export function addEdges(lines: Batch, batch: Batch, indices = indicesOf(batch)): void {
  lines.begin('lines');
  indices.forEach((vertex, at) => {
    lines.appendCopy(batch, vertex * VERTEX_WORDS);
    lines.appendCopy(batch, indices[at % 3 === 2 ? at - 2 : at + 1] * VERTEX_WORDS);
  });
  // In GL a line that lies between two pixels covers the first, and in the renderer the second.
  for (let at = 0; at < lines.count * VERTEX_WORDS; at += VERTEX_WORDS)
    for (let axis = 0; axis < 2; axis++) lines.floats[at + axis] -= 1 / SUBPIXELS;
}

/** By their counts of vertices, so that GL can keep its buffers from frame to frame. */
const meshes = new Map<number, Mesh>();
const MAX_MESHES = 32;

export function meshOfBatch(batch: Batch, texture: Surface | undefined): Mesh {
  const { floats, words, count, primitive } = batch;
  const key = 3 * count + ['triangles', 'triangleStrip', 'triangleFan'].indexOf(primitive);
  let mesh = meshes.get(key);
  if (!mesh) {
    if (meshes.size === MAX_MESHES) meshes.clear();
    const [positions, uvs, colors] = [
      new Float32Array(3 * count),
      new Float32Array(2 * count),
      new Uint32Array(count),
    ];
    meshes.set(key, (mesh = new Mesh({ positions, uvs, colors, indices: indicesOf(batch) })));
  }
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += VERTEX_WORDS) {
    for (let axis = 0; axis < 3; axis++) mesh.positions[3 * vertex + axis] = floats[at + axis];
    mesh.uvs[2 * vertex] = floats[at + Vertex.U] / (texture?.width ?? 1);
    mesh.uvs[2 * vertex + 1] = floats[at + Vertex.V] / (texture?.height ?? 1);
    mesh.colors![vertex] = words[at + Vertex.Color];
  }
  mesh.touch();
  return mesh;
}
