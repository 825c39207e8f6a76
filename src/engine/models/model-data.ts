import { WHITE } from '../images/color';
import type { Surface } from '../images/surface';
import { reserveMemory } from '../../base/memory';
import type { Mesh } from '../render/mesh';
import type { Filter, MeshWrap } from '../render/state';
import { decompose, identity, type Matrix, type Placement } from './maths';

export const CULLINGS = ['back', 'front', 'none'] as const;
export type Culling = (typeof CULLINGS)[number];

export interface Material {
  color: number;
  texture: Surface | undefined;
  filter: Filter;
  wrap: MeshWrap;
  culling: Culling;
  lit: boolean;
  /** Whether alpha lets what is behind show through. */
  blends: boolean;
  /** The texture lies over the vertex colours, where otherwise it multiplies them. */
  isDecal: boolean;
  /** Light of its own, which is added to whatever light falls on it. */
  glow?: Pick<Material, 'color' | 'texture'> & Partial<Material>;
}

export function material(changes: Partial<Material> = {}): Material {
  return {
    color: WHITE,
    texture: undefined,
    filter: 'bilinear',
    wrap: 'repeat',
    culling: 'back',
    lit: true,
    blends: true,
    isDecal: false,
    ...changes,
  };
}

/** A joint, or anything else that is placed within another. A parent comes before its children, and a root's is -1. */
export interface ModelNode {
  name: string;
  parent: number;
  matrix: Matrix;
  rest: Placement;
}

export function modelNode(name = '', parent = -1, matrix = identity()): ModelNode {
  return { name, parent, matrix, rest: decompose(matrix) };
}

/** What a mesh's joint number stands for. `inverseBind` goes from the mesh's space to the node's. */
export interface Bone {
  node: number;
  inverseBind: Matrix;
}

/** A mesh of one material. It follows its bones if it has any, and else its node. */
export interface Part {
  mesh: Mesh;
  material: Material;
  node: number;
  bones?: Bone[];
}

/** A cubic key holds three values: the tangent in, the value, and the tangent out. */
export interface Channel {
  node: number;
  property: keyof Placement;
  interpolation: 'step' | 'linear' | 'cubic';
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface AnimationClip {
  channels: Channel[];
  length: number;
}

/** What clones share, and a reload renews. */
export interface ModelData {
  nodes: ModelNode[];
  parts: Part[];
  clips: Map<string, AnimationClip>;
  /** Counts edits and reloads. */
  version: number;
}

export function modelData(
  parts: Part[],
  nodes = [modelNode()],
  clips = new Map<string, AnimationClip>(),
): ModelData {
  if (parts.length === 0) throw new Error('it has no triangles');
  return { nodes, parts, clips, version: 0 };
}

export function renew(kept: ModelData, fresh: ModelData): void {
  Object.assign(kept, fresh, { version: kept.version + 1 });
}

/** A clip without a name, or with one that is taken, goes by its number. */
export function addClip(clips: Map<string, AnimationClip>, name: string, channels: Channel[]): void {
  const length = channels.reduce((max, { times }) => Math.max(max, times[times.length - 1]), 0);
  clips.set(name && !clips.has(name) ? name : `${name || 'animation'}${clips.size + 1}`, {
    channels,
    length,
  });
}

export const LIMITS = {
  vertices: 1_048_576,
  triangles: 1_048_576,
  meshes: 4096,
  nodes: 16_384,
  bones: 65_536,
  animations: 4096,
  numbers: 33_554_432,
};

/** Counts what a model holds before it is allocated, as a small file can name the same data again and again. */
export class Budget {
  private readonly left = { ...LIMITS };

  spend(what: keyof typeof LIMITS, count = 1): void {
    if ((this.left[what] -= count) < 0) throw new Error(`a model has at most ${LIMITS[what]} ${what}`);
    reserveMemory(count * (what === 'numbers' ? 8 : 128));
  }
}
