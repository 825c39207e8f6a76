import { decompose, identity, type Placement } from '../maths';
import {
  addClip,
  Budget,
  type Channel,
  type AnimationClip,
  type ModelData,
  modelData,
  modelNode,
} from '../model-data';
import type { Neighbours } from './neighbours';
import { readMesh, type XContext } from './x-mesh';
import { type Block, parseBlocks } from './x-syntax';

/** BooBoo's rate, for a file that gives none. */
const TICKS_PER_SECOND = 60;
const PROPERTIES = ['rotation', 'scale', 'position'] as const;
/** By the type of key: a rotation, a scale, a position, and two spellings of a matrix. */
const KEY_WIDTHS = [4, 3, 3, 16, 16];

function readKeys(block: Block, node: number, ticksPerSecond: number): Channel[] {
  const type = block.index('type of key', KEY_WIDTHS.length);
  const width = KEY_WIDTHS[type];
  const keys = block.list('keys', 2 + width, () => {
    const time = Math.max(block.number(), 0) / ticksPerSecond;
    if (block.number() !== width) block.fail(`each of these keys must have ${width} numbers`);
    return { time, values: block.numbers(width) };
  });
  if (keys.length === 0) return [];
  const times = keys.sort((a, b) => a.time - b.time).map(({ time }) => time);
  const channel = (property: keyof Placement, values: number[][]): Channel => ({
    node,
    property,
    interpolation: 'linear',
    times,
    values: values.flat(),
  });
  if (width === 16) {
    const placements = keys.map(({ values }) => decompose(new Float64Array(values)));
    return PROPERTIES.map((property) =>
      channel(
        property,
        placements.map((placement) => placement[property]),
      ),
    );
  }
  // A rotation is stored with w first, and turns the other way.
  const read = ({ values }: (typeof keys)[number]) =>
    type === 0 ? [...values.slice(1), -values[0]] : values;
  return [channel(PROPERTIES[type], keys.map(read))];
}

function readClips(file: Block, { frames, budget }: XContext): Map<string, AnimationClip> {
  const rate = file.child('animtickspersecond');
  const ticksPerSecond = rate?.number() ?? TICKS_PER_SECOND;
  if (!(ticksPerSecond > 0)) rate?.fail('the ticks per second must be more than 0');
  const clips = new Map<string, AnimationClip>();
  for (const set of file.all('animationset')) {
    budget.spend('animations');
    const channels = set.all('animation').flatMap((animation) => {
      const name = animation.child('')?.name ?? animation.fail('the animation names no frame');
      const node = frames.get(name) ?? animation.fail(`there is no frame '${name}'`);
      return animation.all('animationkey').flatMap((keys) => readKeys(keys, node, ticksPerSecond));
    });
    addClip(clips, set.name, channels);
  }
  return clips;
}

export function readX(text: string, neighbours: Neighbours): ModelData {
  const file = parseBlocks(text);
  const materials = new Map(file.all('material').map((block) => [block.name, block]));
  const context: XContext = { budget: new Budget(), neighbours, frames: new Map(), materials };
  const nodes = [modelNode()];
  const meshes: [Block, number][] = [];
  const named = new Map(file.all('mesh').map((block) => [block.name, block]));

  const visit = (block: Block, node: number): void => {
    for (const mesh of block.all('mesh')) meshes.push([mesh, node]);
    for (const { name } of block.all('')) if (named.has(name)) meshes.push([named.get(name)!, node]);
    for (const frame of block.all('frame')) {
      context.budget.spend('nodes');
      const numbers = frame.child('frametransformmatrix')?.numbers(16);
      context.frames.set(frame.name, nodes.length);
      visit(
        frame,
        nodes.push(modelNode(frame.name, node, numbers ? new Float64Array(numbers) : identity())) - 1,
      );
    }
  };
  visit(file, 0);
  // A mesh that frames refer to is shown only where they are.
  const placed = new Set(meshes.filter(([, node]) => node > 0).map(([mesh]) => mesh));
  const parts = meshes
    .filter(([mesh, node]) => node > 0 || !placed.has(mesh))
    .flatMap(([mesh, node]) => {
      for (const block of [mesh, ...mesh.children])
        context.budget.spend('numbers', block.rewound().values.length + 1);
      return readMesh(mesh, node, context);
    });
  return modelData(parts, nodes, readClips(file, context));
}
