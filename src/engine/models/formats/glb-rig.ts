// A saved model's nodes, skins and animations. The nodes are written in the current pose.
import { maths, type Placement } from '../maths';
import type { Model } from '../model';
import type { AnimationClip, Bone, Channel, Part } from '../model-data';
import { movedNodes } from '../pose';
import type { GlbBuilder } from './glb-builder';

const PATHS = { position: 'translation', rotation: 'rotation', scale: 'scale' } as const;
const INTERPOLATIONS = { step: 'STEP', linear: 'LINEAR', cubic: 'CUBICSPLINE' } as const;

interface Node {
  children?: number[];
  mesh?: number;
  [field: string]: unknown;
}

function normalised(rotation: ArrayLike<number>): number[] {
  const result = Array.from(rotation);
  maths().quat.normalize(result, result);
  return result;
}

const fieldsOf = ({ position, rotation, scale }: Placement): Node => ({
  translation: position,
  rotation: normalised(rotation),
  scale,
});

class RigWriter {
  private readonly nodes: Node[] = [];
  private readonly skins = new Map<Bone[], number>();

  constructor(
    private readonly file: GlbBuilder,
    private readonly model: Model,
  ) {
    file.lists.nodes = this.nodes;
  }

  write(meshOf: (parts: Part[]) => number): number {
    const { file, nodes } = this;
    const { data, animator } = this.model;
    const clips = [...data.clips].map(([name, clip]) => ({ name, channels: this.channelsOf(clip) }));
    const animated = new Set(clips.flatMap(({ channels }) => channels.map(({ node }) => node)));
    const moved = movedNodes(data.nodes, animator.clip, animator.timeInClip);
    const roots: number[] = [];
    data.nodes.forEach(({ name, parent, matrix, rest }, index) => {
      const place = animated.has(index) ? fieldsOf(moved[index] ?? rest) : { matrix: [...matrix] };
      nodes.push({ name: name || undefined, ...place });
      (parent < 0 ? roots : (nodes[parent].children ??= [])).push(index);
    });
    for (const parts of runsOf(data.parts)) {
      const { node, bones } = parts[0];
      const holder = nodes[node].mesh === undefined ? node : this.addChild(node);
      Object.assign(nodes[holder], { mesh: meshOf(parts), skin: bones && this.skin(bones) });
    }
    for (const { name, channels } of clips) {
      file.add('animations', {
        name,
        samplers: channels.map((channel) => this.sampler(channel)),
        channels: channels.map(({ node, property }, sampler) => ({
          sampler,
          target: { node, path: PATHS[property] },
        })),
      });
    }
    // A skin's joints need a root in common.
    return roots.length === 1 ? roots[0] : nodes.push({ children: roots }) - 1;
  }

  private addChild(parent: number): number {
    const child = this.nodes.push({}) - 1;
    (this.nodes[parent].children ??= []).push(child);
    return child;
  }

  /** Whatever the saved pose moves, and this clip does not, the clip has to put back. glTF has no empty clip. */
  private channelsOf(clip: AnimationClip): Channel[] {
    const { data, animator } = this.model;
    const atRest = ({ node, property }: Pick<Channel, 'node' | 'property'>): Channel => {
      return { node, property, interpolation: 'step', times: [0], values: data.nodes[node].rest[property] };
    };
    const all = [...(animator.clip?.channels.map(atRest) ?? []), ...clip.channels];
    if (all.length === 0) all.push(atRest({ node: 0, property: 'position' }));
    return [...new Map(all.map((channel) => [`${channel.node} ${channel.property}`, channel])).values()];
  }

  private sampler({ property, interpolation, times, values }: Channel): object {
    const [input, output] = [Float32Array.from(times), Float32Array.from(values)];
    if (property === 'rotation' && interpolation !== 'cubic')
      for (let at = 0; at < output.length; at += 4) output.set(normalised(output.subarray(at, at + 4)), at);
    return {
      input: this.file.accessor(input, 'SCALAR', { min: [input[0]], max: [input.at(-1)] }),
      output: this.file.accessor(output, property === 'rotation' ? 'VEC4' : 'VEC3'),
      interpolation: INTERPOLATIONS[interpolation],
    };
  }

  private skin(bones: Bone[]): number {
    if (this.skins.has(bones)) return this.skins.get(bones)!;
    // A skin may name a node only once.
    const joints = new Set<number>();
    for (const { node } of bones) joints.add(joints.has(node) ? this.addChild(node) : node);
    const matrices = Float32Array.from(bones.flatMap(({ inverseBind }) => [...inverseBind]));
    const skin = { joints: [...joints], inverseBindMatrices: this.file.accessor(matrices, 'MAT4') };
    return this.skins.set(bones, this.file.add('skins', skin)).get(bones)!;
  }
}

/** Neighbours that move together. */
function runsOf(parts: Part[]): Part[][] {
  const runs: Part[][] = [];
  for (const part of parts) {
    const run = runs.at(-1);
    if (run?.[0].node === part.node && run[0].bones === part.bones) run.push(part);
    else runs.push([part]);
  }
  return runs;
}

/** Gives the root node. `meshOf` adds a mesh of some parts. */
export const writeRig = (file: GlbBuilder, model: Model, meshOf: (parts: Part[]) => number): number =>
  new RigWriter(file, model).write(meshOf);
