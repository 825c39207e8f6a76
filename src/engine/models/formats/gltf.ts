import type { Field } from '../../documents/field';
import { warnOfIgnored } from '../../sprites/asset-source';
import { compose, identity, type Placement } from '../maths';
import {
  addClip,
  type Bone,
  type Channel,
  type AnimationClip,
  type ModelData,
  modelData,
  modelNode,
  type ModelNode,
  type Part,
} from '../model-data';
import { GltfFile, numbersOf } from './gltf-file';
import { readPrimitive } from './gltf-mesh';
import type { Neighbours } from './neighbours';

const PROPERTIES = new Map<string, keyof Placement>([
  ['translation', 'position'],
  ['rotation', 'rotation'],
  ['scale', 'scale'],
]);
const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;

function readNode(node: Field, parent: number): ModelNode {
  const name = node.get('name').text('');
  if (node.get('matrix').exists)
    return modelNode(name, parent, new Float64Array(numbersOf(node.get('matrix'), [...identity()])));
  const rest = {
    position: numbersOf(node.get('translation'), [0, 0, 0]),
    rotation: numbersOf(node.get('rotation'), [0, 0, 0, 1]),
    scale: numbersOf(node.get('scale'), [1, 1, 1]),
  } as Placement;
  return { name, parent, rest, matrix: compose(rest) };
}

class GltfReader {
  private readonly nodes: ModelNode[] = [];
  /** The file's number of each of `nodes`, and the reverse. */
  private readonly order: number[] = [];
  private readonly places: number[] = [];

  constructor(private readonly file: GltfFile) {}

  read(): ModelData {
    this.readNodes();
    const shown = this.shownRoots();
    const isShown: boolean[] = [];
    const parts = this.nodes.flatMap(({ parent }, at) => {
      const node = this.file.list('nodes')[this.order[at]];
      isShown[at] = parent < 0 ? (shown?.has(at) ?? true) : isShown[parent];
      isShown[at] &&= node.get('extensions').get('KHR_node_visibility').get('visible').flag(true);
      return isShown[at] ? this.readParts(node, at) : [];
    });
    const clips = new Map<string, AnimationClip>();
    for (const animation of this.file.list('animations')) {
      this.file.budget.spend('animations');
      const samplers = animation.get('samplers').items();
      const channels = animation
        .get('channels')
        .items()
        .flatMap((channel) => this.readChannel(channel, samplers));
      addClip(clips, animation.get('name').text(''), channels);
    }
    warnOfIgnored(this.file.neighbours.files, this.file.neighbours.path, this.file.ignored);
    return modelData(parts, this.nodes, clips);
  }

  private place(reference: Field): number {
    return this.places[this.file.indexIn('nodes', reference)];
  }

  private readNodes(): void {
    const { file, order, places } = this;
    const all = file.list('nodes');
    file.budget.spend('nodes', all.length);
    const parents = new Map<number, number>();
    const children = all.map((node, parent) =>
      node
        .get('children')
        .items()
        .map((reference) => {
          const child = file.indexIn('nodes', reference);
          if (parents.has(child)) reference.fail(`node ${child} has two parents`);
          parents.set(child, parent);
          return child;
        }),
    );
    order.push(...[...all.keys()].filter((index) => !parents.has(index)));
    for (const index of order) {
      places[index] =
        this.nodes.push(readNode(all[index], parents.has(index) ? places[parents.get(index)!] : -1)) - 1;
      order.push(...children[index]);
    }
    if (order.length < all.length) file.root.get('nodes').fail('a node is its own ancestor');
  }

  private shownRoots(): Set<number> | undefined {
    const chosen = this.file.root.get('scene');
    const scene = chosen.exists ? this.file.item('scenes', chosen) : this.file.list('scenes').at(0);
    return (
      scene &&
      new Set(
        scene
          .get('nodes')
          .items()
          .map((reference) => this.place(reference)),
      )
    );
  }

  private readParts(definition: Field, node: number): Part[] {
    const { file } = this;
    if (!definition.get('mesh').exists) return [];
    if (definition.get('weights').exists) file.ignored.add("nodes' morph weights");
    let isNew = false;
    const pieces = file.once('meshes', definition.get('mesh'), (mesh) => {
      isNew = true;
      const weights = mesh
        .get('weights')
        .items()
        .map((weight) => weight.number());
      return mesh
        .get('primitives')
        .items()
        .flatMap((primitive) => readPrimitive(file, primitive, weights));
    });
    const skin = definition.get('skin');
    const bones = skin.exists ? file.once('skins', skin, (item) => this.readSkin(item)) : undefined;
    return pieces.map(({ mesh, material }) => {
      file.budget.spend('meshes');
      if (!isNew) file.budget.spend('vertices', mesh.vertexCount);
      if (!isNew) file.budget.spend('triangles', mesh.indices.length / 3);
      if (!bones || !mesh.joints) return { mesh, material, node };
      for (const joint of mesh.joints)
        if (joint >= bones.length)
          skin.fail(`a vertex names joint ${joint} of a skin that has ${bones.length}`);
      return { mesh, material, node, bones };
    });
  }

  private readSkin(skin: Field): Bone[] {
    const joints = skin.get('joints').items();
    this.file.budget.spend('bones', joints.length);
    const reference = skin.get('inverseBindMatrices');
    const matrices = reference.exists ? this.file.accessor(reference, 'MAT4') : undefined;
    if (matrices && matrices.length < joints.length * 16)
      reference.fail('a skin has fewer matrices than joints');
    return joints.map((joint, at) => ({
      node: this.place(joint),
      inverseBind: matrices?.slice(at * 16, at * 16 + 16) ?? identity(),
    }));
  }

  private readChannel(channel: Field, samplers: Field[]): Channel[] {
    const target = channel.get('target');
    const property = PROPERTIES.get(target.get('path').text());
    if (target.get('path').value === 'weights') this.file.ignored.add('animated morph weights');
    if (!property || !target.get('node').exists) return [];
    const sampler = samplers[channel.get('sampler').integer(0, samplers.length - 1)];
    const interpolation =
      INTERPOLATIONS[sampler.get('interpolation').oneOf(['STEP', 'LINEAR', 'CUBICSPLINE'], 'LINEAR')];
    const times = this.file.accessor(sampler.get('input'), 'SCALAR');
    const values = this.file.accessor(sampler.get('output'), property === 'rotation' ? 'VEC4' : 'VEC3');
    const width = (property === 'rotation' ? 4 : 3) * (interpolation === 'cubic' ? 3 : 1);
    if (times.length === 0 || values.length !== times.length * width)
      sampler.fail("an animation's times and values do not match");
    return [{ node: this.place(target.get('node')), property, interpolation, times, values }];
  }
}

/** Takes the text of a .gltf file or the bytes of a .glb. */
export function readGltf(content: string | Uint8Array, neighbours: Neighbours): ModelData {
  return new GltfReader(new GltfFile(content, neighbours)).read();
}
