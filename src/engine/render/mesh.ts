import type { ReadonlyMat4, ReadonlyVec3 } from 'gl-matrix';
import { BLACK, WHITE } from '../images/color';
import type { Surface } from '../images/surface';
import { ALPHA_BLEND, type Blend } from './blend';
import { NO_STENCIL, type Stencil } from './stencil';
import { ALL_CHANNELS, type DrawState, type Filter, type MeshWrap } from './state';

export const MAX_LIGHTS = 4;

/** Triangles that share vertices. After any change, `touch` it. */
export class Mesh {
  /** Three for each vertex. */
  positions: Float32Array = new Float32Array(0);
  normals: Float32Array = new Float32Array(0);
  /** Two for each vertex, from 0, 0 at the texture's top left to 1, 1. Beyond that it repeats. */
  uvs: Float32Array = new Float32Array(0);
  colors: Uint32Array | undefined = undefined;
  /** Three for each triangle, whose front is counter-clockwise. One that names a missing vertex is left out. */
  indices: Uint32Array = new Uint32Array(0);
  /** Four for each vertex: the bones that move it, and their shares. */
  joints: Uint8Array | Uint16Array | Uint32Array | Float32Array | undefined = undefined;
  weights: Float32Array | undefined = undefined;
  /** For each vertex, four numbers for each of a shader's own attributes. Such a mesh has no bones. */
  extras: Float32Array = new Float32Array(0);
  version = 0;

  constructor(parts: Partial<Omit<Mesh, 'version' | 'touch' | 'vertexCount' | 'extraCount'>> = {}) {
    Object.assign(this, parts);
  }

  get vertexCount(): number {
    return Math.floor(this.positions.length / 3);
  }

  get extraCount(): number {
    return this.extras.length && this.extras.length / (4 * this.vertexCount);
  }

  touch(): void {
    this.version++;
  }
}

/** In world space. */
export interface MeshLight {
  kind: 'directional' | 'point' | 'spot';
  color: number;
  /** Of a point or spot light. */
  position: ReadonlyVec3;
  /** The way that a directional or spot light shines. */
  direction: ReadonlyVec3;
  /** A point or spot light fades evenly to nothing at this distance, which may be Infinity. */
  range: number;
  /** From a spot's axis to its edge. */
  angle: number;
}

/** How a mesh is drawn. Space is right-handed, with y up. */
export interface MeshDrawing {
  model: ReadonlyMat4;
  view: ReadonlyMat4;
  projection: ReadonlyMat4;
  texture: Surface | undefined;
  filter: Filter;
  wrap: MeshWrap;
  tint: number;
  /** Which faces are left out. A model matrix that mirrors does not turn a mesh inside out. */
  cull: 'none' | 'back' | 'front';
  stencil: Readonly<Stencil>;
  blend: Blend | undefined;
  colorMask: number;
  /** Pixels whose alpha is 0 never count. */
  depth: DrawState['depth'];
  ambient: number;
  /** Up to MAX_LIGHTS. With none the mesh is unlit, and `ambient` does not count. */
  lights: readonly MeshLight[];
  /** Sixteen numbers for each bone, applied before `model`. */
  bones: Float32Array | undefined;
}

// Spelt out, so that a game without meshes does not load gl-matrix.
const identity = () => Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

/** Unlit, untextured and without back faces, with the given changes. */
export function meshDrawing(changes: Partial<MeshDrawing> = {}): MeshDrawing {
  return {
    model: identity(),
    view: identity(),
    projection: identity(),
    texture: undefined,
    filter: 'nearest',
    wrap: 'repeat',
    tint: WHITE,
    cull: 'back',
    stencil: NO_STENCIL,
    blend: ALPHA_BLEND,
    colorMask: ALL_CHANNELS,
    depth: 'update',
    ambient: BLACK,
    lights: [],
    bones: undefined,
    ...changes,
  };
}

/** A white light that shines down, with the given changes. */
export function meshLight(changes: Partial<MeshLight> = {}): MeshLight {
  return {
    kind: 'directional',
    color: WHITE,
    position: [0, 0, 0],
    direction: [0, -1, 0],
    range: Infinity,
    angle: Math.PI / 4,
    ...changes,
  };
}
