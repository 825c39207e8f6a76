// Joins a vertex and a fragment stage.
import {
  ATTRIBUTES,
  EXTRA_ATTRIBUTES,
  MAX_IMAGES,
  MAX_VARYINGS,
  type ShaderSource,
  type Stage,
} from '../render/shader';
import type { Uniform } from '../render/uniforms';
import type { StageKind, Unit, Variable } from './check/tree';
import { check } from './check/unit';
import { DEFAULT_VERTEX, defaultFragment } from './default-stages';
import { fail, inStage } from './errors';
import { convert } from './scalar/arithmetic';
import { Builder, TooLarge } from './scalar/builder';
import { type Code, float, type Slot, statementsOf, type Value } from './scalar/code';
import { type Linkage, Lowerer } from './scalar/lower';
import { prune } from './scalar/prune';
import { isAlike, isPlain, scalarsOf } from './types';
import { Uniforms } from './uniforms';

const MAX_SOURCE_LENGTH = 2 ** 19;
const MAX_STEPS = 200_000;
/** V8 does not optimise a function of much more than this, so a longer stage keeps its functions apart. */
const MAX_INLINED_STATEMENTS = 2000;

export interface Varying {
  name: string;
  component: number;
}

export interface Linked extends Record<StageKind, Code> {
  hasOwnVertex: boolean;
  /** The scalars that the fragment stage reads. The vertex stage gives them after its position. */
  varyings: Varying[];
  extras: string[];
  layout: Uniforms;
  slots: Slot[];
  uniforms: Uniform[];
}

interface Checked extends Unit {
  name: string;
}

export function link(source: ShaderSource): Linked {
  const vertexUnit = checked(source.vertex ?? DEFAULT_VERTEX, 'vertex');
  const fragmentUnit = checked(source.fragment ?? defaultFragment(vertexUnit), 'fragment');
  const layout = new Uniforms();
  for (const { name, globals } of [vertexUnit, fragmentUnit])
    inStage(name, () => globals.forEach((global) => global.storage === 'uniform' && layout.declare(global)));

  const fragment = lowered(fragmentUnit, layout, {
    input: varyingInput,
    outputs: colorOutputs(fragmentUnit),
  });
  const varyings = statementsOf(fragment).flatMap((statement) =>
    statement.kind === 'input' && !statement.name.startsWith('gl_') ? statement : [],
  );
  inStage(fragmentUnit.name, () => checkVaryings(varyings, vertexUnit, fragmentUnit));
  const vertex = lowered(vertexUnit, layout, {
    input: (b, variable) => attributeInput(b, variable, source.takesExtras),
    outputs: (b, read) => [
      ...read(globalOf(vertexUnit, 'gl_Position')!),
      ...varyings.map(({ name, component }) =>
        convert(b, read(globalOf(vertexUnit, name)!)[component], 'float'),
      ),
    ],
  });

  const [slots, images] = [new Set<Slot>(), new Set<number>()];
  for (const statement of [vertex, fragment].flatMap(statementsOf)) {
    if ('image' in statement) images.add(statement.image);
    else if (statement.kind === 'load' && statement.cell.uniform) slots.add(statement.cell.uniform.slot);
  }
  return inStage((source.fragment ?? vertexUnit).name, () => {
    if ([...images].filter((image) => layout.images[image] !== 'tex').length > MAX_IMAGES)
      fail(undefined, `a shader has at most ${MAX_IMAGES} images besides tex`);
    for (const slot of slots) layout.place(slot);
    const hasOwnVertex = source.vertex !== undefined;
    return {
      vertex,
      fragment,
      hasOwnVertex,
      varyings,
      extras: placeExtras(vertex),
      layout,
      slots: [...slots],
      uniforms: layout.list(images),
    };
  });
}

function checked({ name, text }: Stage, kind: StageKind): Checked {
  return inStage(name, () => {
    if (text.length > MAX_SOURCE_LENGTH) fail(undefined, 'a shader has at most 512 KB');
    return { name, ...check(text, kind) };
  });
}

function lowered(unit: Checked, layout: Uniforms, linkage: Omit<Linkage, 'cellsOf'>): Code {
  const cellsOf = ({ name }: Variable) => layout.declared.get(name)!.cells;
  const attempt = (steps: number, inlinesAll: boolean) =>
    prune(
      new Lowerer(new Builder(steps, layout.images.length), inlinesAll).lower(unit, { ...linkage, cellsOf }),
    );
  return inStage(unit.name, () => {
    try {
      const code = attempt(5 * MAX_INLINED_STATEMENTS, true);
      if (statementsOf(code).length <= MAX_INLINED_STATEMENTS) return code;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
    return attempt(MAX_STEPS, false);
  });
}

const globalOf = ({ globals }: Unit, wanted: string) => globals.find(({ name }) => name === wanted);

/** An attribute that the engine does not have is 0, 0, 0, 1, as in GL. */
function attributeInput(b: Builder, { name, type }: Variable, takesExtras = false): Value[] {
  return scalarsOf(type).map((scalar, component) => {
    const isGiven = (takesExtras || ATTRIBUTES.includes(name)) && component < 4;
    const value = isGiven
      ? b.add({ kind: 'input', type: 'float', name, component, args: [] })
      : float(+(component === 3));
    return convert(b, value, scalar);
  });
}

/** Renames the attributes of its own that a vertex stage reads, and gives their old names. */
function placeExtras(vertex: Code): string[] {
  const extras: string[] = [];
  for (const statement of statementsOf(vertex)) {
    if (statement.kind !== 'input' || ATTRIBUTES.includes(statement.name)) continue;
    if (!extras.includes(statement.name) && extras.push(statement.name) > EXTRA_ATTRIBUTES.length)
      fail(undefined, `a shader has at most ${EXTRA_ATTRIBUTES.length} attributes of its own`);
    statement.name = EXTRA_ATTRIBUTES[extras.indexOf(statement.name)];
  }
  return extras;
}

function varyingInput(b: Builder, { name, type }: Variable): Value[] {
  return scalarsOf(type).map((scalar, component) => {
    const value = b.add({ kind: 'input', type: 'float', name, component, args: [] });
    // Every varying crosses as a float.
    return scalar === 'float' ? value : convert(b, b.apply('floor', b.apply('add', value, 0.5)), scalar);
  });
}

function colorOutputs(unit: Unit): Linkage['outputs'] {
  return (b, read) => {
    const written = unit.globals.filter(
      ({ name, storage, writes }) => writes > 0 && (storage === 'output' || name.startsWith('gl_')),
    );
    if (written.length > 1)
      fail(
        undefined,
        `the shader sets ${written.map(({ name }) => name).join(' and ')}, but has only one colour`,
      );
    const color = written[0] ?? globalOf(unit, 'gl_FragColor');
    const element = color.type.kind === 'array' ? color.type.element : color.type;
    if (!isPlain(element) || element.scalar !== 'float' || color.type.size > 4)
      fail(color.line, `the colour '${color.name}' must be vec4, not ${color.type.name}`);
    const values = read(color);
    return [0, 0, 0, 1].map((absent, at) => b.apply('min', b.apply('max', values[at] ?? absent, 0), 1));
  };
}

function checkVaryings(varyings: Varying[], vertex: Unit, fragment: Unit): void {
  if (varyings.length > MAX_VARYINGS) fail(undefined, `the varyings hold more than ${MAX_VARYINGS} numbers`);
  for (const { name } of varyings) {
    const [given, { type, line }] = [globalOf(vertex, name), globalOf(fragment, name)!];
    if (given?.storage !== 'output') fail(line, `the vertex stage has no varying '${name}'`);
    if (!isAlike(given.type, type))
      fail(line, `varying '${name}' is ${type.name} here, but ${given.type.name} in the vertex stage`);
  }
}
