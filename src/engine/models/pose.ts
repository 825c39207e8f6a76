import { compose, identity, maths, type Matrix, type Placement, product } from './maths';
import type { Channel, AnimationClip, ModelNode, Part } from './model-data';

/** The last key that is not after the time, or the first. */
function keyAt(times: ArrayLike<number>, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function sample({ property, interpolation, times, values }: Channel, time: number): number[] {
  const width = property === 'rotation' ? 4 : 3;
  const read = (index: number): number[] => {
    const value = [];
    for (let at = 0; at < width; at++) value.push(values[index * width + at]);
    return value;
  };
  const key = keyAt(times, time);
  const next = Math.min(key + 1, times.length - 1);
  const span = times[next] - times[key];
  const t = span > 0 && interpolation !== 'step' ? Math.max((time - times[key]) / span, 0) : 0;
  const { quat, vec3 } = maths();
  let result: number[] = [];
  if (interpolation === 'cubic') {
    const [from, leaving, arriving, to] = [key * 3 + 1, key * 3 + 2, next * 3, next * 3 + 1].map(read);
    const eased = t * t * (3 - 2 * t);
    const bend = (at: number) => span * t * (1 - t) * ((1 - t) * leaving[at] - t * arriving[at]);
    result = from.map((start, at) => start + (to[at] - start) * eased + bend(at));
  } else if (width === 4) quat.slerp(result, read(key), read(next), t);
  else vec3.lerp(result, read(key), read(next), t);
  if (width === 4) quat.normalize(result, result);
  return result;
}

/** The placement, within its parent, of each node that a clip moves. */
export function movedNodes(
  nodes: readonly ModelNode[],
  clip: AnimationClip | undefined,
  time: number,
): (Placement | undefined)[] {
  const moved: (Placement | undefined)[] = [];
  for (const channel of clip?.channels ?? []) {
    const placement: Record<keyof Placement, number[]> = (moved[channel.node] ??= {
      ...nodes[channel.node].rest,
    });
    placement[channel.property] = sample(channel, time);
  }
  return moved;
}

/** Where each node is in the model's space at one time of a clip, or at rest. */
export class Pose {
  readonly matrices: Matrix[] = [];
  private readonly palettes = new Map<Part['bones'], Float32Array>();

  constructor(nodes: readonly ModelNode[], clip?: AnimationClip, time = 0) {
    const moved = movedNodes(nodes, clip, time);
    nodes.forEach(({ parent, matrix }, index) => {
      const placement = moved[index];
      const local = placement ? compose(placement) : matrix;
      this.matrices.push(parent < 0 ? local : product(this.matrices[parent], local));
    });
  }

  /** A matrix for each bone, from the mesh's space to the model's. */
  bonesOf({ bones }: Part): Float32Array | undefined {
    if (!bones) return undefined;
    let palette = this.palettes.get(bones);
    if (!palette) {
      this.palettes.set(bones, (palette = new Float32Array(bones.length * 16)));
      const scratch = identity();
      for (const [index, { node, inverseBind }] of bones.entries())
        palette.set(product(this.matrices[node], inverseBind, scratch), index * 16);
    }
    return palette;
  }

  /** What moves the part's first bone, or all of a part without bones. */
  leadOf({ node, bones }: Part): Matrix {
    return bones ? product(this.matrices[bones[0].node], bones[0].inverseBind) : this.matrices[node];
  }

  /** The part's positions or normals in the model's space. Normals are not of unit length. */
  place(part: Part, what: 'positions' | 'normals'): Float32Array {
    const { [what]: source, joints, weights } = part.mesh;
    const palette = this.bonesOf(part);
    const result = new Float32Array(source.length);
    const m = palette ? identity() : this.matrices[part.node];
    const { mat3, vec3 } = maths();
    const forNormals: number[] = [];
    const vertex = [0, 0, 0];
    for (let at = 0; at < source.length / 3; at++) {
      if (palette) {
        m.fill(0);
        for (let slot = at * 4; slot < at * 4 + 4; slot++)
          for (let cell = 0; cell < 16; cell++)
            m[cell] += weights![slot] * palette[joints![slot] * 16 + cell];
      }
      vec3.set(vertex, source[at * 3], source[at * 3 + 1], source[at * 3 + 2]);
      if (what === 'positions') vec3.transformMat4(vertex, vertex, m);
      else if (mat3.normalFromMat4(forNormals, m)) vec3.transformMat3(vertex, vertex, forNormals);
      result.set(vertex, at * 3);
    }
    return result;
  }
}
