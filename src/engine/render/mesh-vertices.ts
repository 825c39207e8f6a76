// Skins and lights a mesh's vertices on the processor. src/engine/render/gl/runner/mesh-source.ts says the same in GLSL.
import { packColor } from '../images/color';
import type { Batch } from './batch';
import type { Mesh } from './mesh';
import {
  AMBIENT,
  LIGHT_AXIS,
  LIGHT_COLOR,
  LIGHT_COUNT,
  LIGHT_CUTOFF,
  LIGHT_FLOATS,
  LIGHT_INVERSE_RANGE,
  LIGHT_W,
  LIGHTS,
  MODEL,
  NORMAL_MATRIX,
  SPOT_EDGE,
  TINT,
} from './mesh-setup';
import type { MeshSetup } from './mesh-setup';

/** The position, then the normal, that `pose` has found. */
export const posed = new Float64Array(6);
const brightness = new Float64Array(3);

/** What a vertex's bones do not claim of it stays where it is. */
export function pose(mesh: Mesh, vertex: number, bones: Float32Array | undefined): void {
  const { positions, normals, joints, weights } = mesh;
  const hasNormal = 3 * vertex + 2 < normals.length;
  const x = (posed[0] = positions[3 * vertex]);
  const y = (posed[1] = positions[3 * vertex + 1]);
  const z = (posed[2] = positions[3 * vertex + 2]);
  const nx = (posed[3] = hasNormal ? normals[3 * vertex] : 0);
  const ny = (posed[4] = hasNormal ? normals[3 * vertex + 1] : 0);
  const nz = (posed[5] = hasNormal ? normals[3 * vertex + 2] : 0);
  if (!bones || !joints || !weights) return;
  for (let slot = 4 * vertex; slot < 4 * vertex + 4; slot++) {
    const weight = weights[slot];
    const bone = joints[slot] * 16;
    if (!(weight > 0 && bone < bones.length)) continue;
    for (let axis = 0, at = bone; axis < 3; axis++, at++) {
      const moved = bones[at] * x + bones[at + 4] * y + bones[at + 8] * z + bones[at + 12];
      const rotated = bones[at] * nx + bones[at + 4] * ny + bones[at + 8] * nz;
      posed[axis] += weight * (moved - (axis === 0 ? x : axis === 1 ? y : z));
      posed[3 + axis] += weight * (rotated - (axis === 0 ? nx : axis === 1 ? ny : nz));
    }
  }
}

export function loadVertices(
  batch: Batch,
  mesh: Mesh,
  { numbers, state }: Pick<MeshSetup, 'numbers' | 'state'>,
  bones: Float32Array | undefined,
): void {
  const { uvs, colors, vertexCount } = mesh;
  const width = state.texture?.width ?? 0;
  const height = state.texture?.height ?? 0;
  const isLit = numbers[LIGHT_COUNT] > 0;
  brightness.fill(1);
  batch.begin('triangles');
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    pose(mesh, vertex, bones);
    if (isLit) gatherLight(numbers);
    const own = colors && vertex < colors.length ? colors[vertex] : -1;
    const color = packColor(
      (own & 255) * numbers[TINT] * brightness[0] + 0.5,
      ((own >> 8) & 255) * numbers[TINT + 1] * brightness[1] + 0.5,
      ((own >> 16) & 255) * numbers[TINT + 2] * brightness[2] + 0.5,
      (own >>> 24) * numbers[TINT + 3] + 0.5,
    );
    const hasUv = 2 * vertex + 1 < uvs.length;
    const u = hasUv ? uvs[2 * vertex] * width : 0;
    const v = hasUv ? uvs[2 * vertex + 1] * height : 0;
    batch.add(posed[0], posed[1], posed[2], u, v, color);
  }
}

function row(numbers: Float32Array, at: number, stride: number, first: number): number {
  return (
    numbers[at] * posed[first] +
    numbers[at + stride] * posed[first + 1] +
    numbers[at + 2 * stride] * posed[first + 2]
  );
}

function gatherLight(n: Float32Array): void {
  const x = row(n, MODEL, 4, 0) + n[MODEL + 12];
  const y = row(n, MODEL + 1, 4, 0) + n[MODEL + 13];
  const z = row(n, MODEL + 2, 4, 0) + n[MODEL + 14];
  const nx = row(n, NORMAL_MATRIX, 3, 3);
  const ny = row(n, NORMAL_MATRIX + 1, 3, 3);
  const nz = row(n, NORMAL_MATRIX + 2, 3, 3);
  const normalLength = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
  for (let channel = 0; channel < 3; channel++) brightness[channel] = n[AMBIENT + channel];
  for (let at = LIGHTS; at < LIGHTS + n[LIGHT_COUNT] * LIGHT_FLOATS; at += LIGHT_FLOATS) {
    const toX = n[at] - x * n[at + LIGHT_W];
    const toY = n[at + 1] - y * n[at + LIGHT_W];
    const toZ = n[at + 2] - z * n[at + LIGHT_W];
    const distance = Math.sqrt(toX * toX + toY * toY + toZ * toZ) || 1;
    const facing = (nx * toX + ny * toY + nz * toZ) / (normalLength * distance);
    const axis = at + LIGHT_AXIS;
    const cosine = -(n[axis] * toX + n[axis + 1] * toY + n[axis + 2] * toZ) / distance;
    const spot = Math.min((cosine - n[at + LIGHT_CUTOFF]) / ((1 - n[at + LIGHT_CUTOFF]) * SPOT_EDGE), 1);
    const reach = 1 - distance * n[at + LIGHT_INVERSE_RANGE];
    if (!(facing > 0 && spot > 0 && reach > 0)) continue;
    for (let channel = 0; channel < 3; channel++) {
      brightness[channel] += n[at + LIGHT_COLOR + channel] * facing * spot * reach;
    }
  }
}
