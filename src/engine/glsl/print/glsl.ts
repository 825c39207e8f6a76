// Prints a stage as GLSL ES 1.00, within the limits of WebGL 1: each loop is a `for` with constant bounds, and an
// index is made of constants and such loops' counters. `GlProgram` says what the text declares.
import type { StageKind } from '../check/tree';
import type { Linked } from '../link';
import { range } from '../scalar/arithmetic';
import {
  type Block,
  type Cell,
  type Computed,
  constant,
  type Constant,
  isConstant,
  type Procedure,
  type Slot,
  type Statement,
  type Value,
  type ValueType,
} from '../scalar/code';
import type { Operator } from '../scalar/operators';
import { signedType } from '../uniforms';
import { withHelpers } from './glsl-helpers';
import { Printer } from './printer';

/** Where a loop of unknown length ends. It also keeps an endless one from hanging the GPU. */
const MAX_ITERATIONS = 65536;
const MAX_FLOAT = 3.4028234e38;
const TYPES = { float: 'float', int: 'int', uint: 'int', sampler: 'int', bool: 'bool', texel: 'vec4' };
const INDEX_OPERATORS: Operator[] = ['intAdd', 'intSubtract', 'intMultiply', 'intDivide', 'clampIndex'];

export class GlslPrinter extends Printer {
  /** Global variables, and after them the functions that index them. */
  private readonly declarations = new Set<string>();
  private readonly accessors = new Map<string, string>();
  /** The blocks around what is being printed, each with the outer ones that are exited from inside it. */
  private readonly open: { block: Block; leftFor: Set<Block> }[] = [];

  constructor(
    private readonly linked: Linked,
    private readonly stage: StageKind,
  ) {
    super(linked[stage], 1);
  }

  print(): string {
    const { procedures } = this.code;
    const globals = this.variablesOf(undefined);
    const functions = procedures.map((procedure) => {
      const name = procedure === procedures.at(-1) ? 'stage' : `p${this.id(procedure)}`;
      return `void ${name}() {\n${this.variablesOf(procedure)}\n${this.body(procedure.body)}\n}`;
    });
    const text = withHelpers(
      [...this.declarations, globals, ...this.accessors.values(), ...functions].join('\n'),
    );
    const extension = text.includes('dFd') ? '#extension GL_OES_standard_derivatives : enable\n' : '';
    return `${extension}precision highp float;\nprecision highp int;\n${text}\n`;
  }

  private variablesOf(procedure: Procedure | undefined): string {
    return [...this.cells]
      .filter(
        ([cell, { owner, isIndexed }]) => !cell.constants && (isIndexed ? undefined : owner) === procedure,
      )
      .map(([cell, { isIndexed, elements }]) => {
        const names = isIndexed
          ? [this.element(cell, cell.length)]
          : [...elements].map((at) => this.element(cell, at));
        return `${TYPES[cell.type]} ${names.join(', ')};`;
      })
      .join('\n');
  }

  /** Declares a name as a global, and gives it. */
  private declared(kind: string, name: string, suffix = ''): string {
    this.declarations.add(`${kind} ${name}${suffix};`);
    return name;
  }

  protected literal({ type, value }: Constant): string {
    if (type === 'bool') return String(value !== 0);
    const text =
      type === 'float' ? floatText(value) : value === -(2 ** 31) ? '-2147483647 - 1' : String(value);
    return value < 0 ? `(${text})` : text;
  }

  protected define(value: Computed): string {
    return `${TYPES[value.type]} n${this.id(value)} = ${this.expression(value)};`;
  }

  protected read(value: Exclude<Computed, { kind: 'operation' }>): string {
    const { images } = this.linked.layout;
    switch (value.kind) {
      case 'load': {
        const { cell, args } = value;
        const index = this.indexOf(cell, args[0]);
        return index === undefined
          ? `${this.getter(cell)}(${this.text(args[0])})`
          : this.element(cell, index);
      }
      case 'input':
        return this.input(value.name, value.component);
      case 'sample': {
        const at = value.args.map((arg) => this.text(arg)).join(', ');
        return `texture2D(${this.declared('uniform highp sampler2D', images[value.image])}, vec2(${at}))`;
      }
      case 'imageSize':
        return `${this.declared('uniform vec2', `${images[value.image]}Size`)}.${'xy'[value.axis]}`;
      case 'derivative':
        return `dFd${'xy'[value.axis]}(${this.text(value.args[0])})`;
    }
  }

  protected statement(statement: Exclude<Statement, Computed>): string {
    switch (statement.kind) {
      case 'store': {
        const { cell, args } = statement;
        const [index, value] = [this.indexOf(cell, args[0]), this.text(args[1])];
        if (index === undefined) return `${this.setter(cell)}(${this.text(args[0])}, ${value});`;
        return `${this.element(cell, index)} = ${value};`;
      }
      case 'if': {
        const { args, body, otherwise } = statement;
        const rest = otherwise.length > 0 ? ` else {\n${this.body(otherwise)}\n}` : '';
        return `if (${this.text(args[0])}) {\n${this.body(body)}\n}${rest}`;
      }
      case 'block':
      case 'loop':
        return this.block(statement);
      case 'exit': {
        const inner = this.open.slice(this.open.findIndex(({ block }) => block === statement.block) + 1);
        for (const { leftFor } of inner) leftFor.add(statement.block);
        return inner.length === 0 ? 'break;' : `left${this.id(statement.block)} = true; break;`;
      }
      case 'call':
        return `p${this.id(statement.procedure)}();`;
      case 'discard':
        return 'discard;';
      case 'output': {
        const texts = statement.args.map((arg) => this.text(arg));
        const first = `${this.stage === 'vertex' ? 'gl_Position' : 'gl_FragColor'} = vec4(${texts.splice(0, 4).join(', ')});`;
        return [first, ...texts.map((text, at) => `${this.varying(at)} = ${text};`)].join('\n');
      }
    }
  }

  /** GLSL has no labels, so a block is a loop of one iteration, and a flag carries an exit through the loops between. */
  private block(block: Block): string {
    const id = this.id(block);
    const { counter } = block;
    const { start = 0, step = 1, count = block.kind === 'loop' ? Infinity : 1 } = counter ?? {};
    const name = counter ? this.text(counter) : `turn${id}`;
    const end = start + step * (count < Infinity ? count : MAX_ITERATIONS);
    const leftFor = new Set<Block>();
    this.open.push({ block, leftFor });
    const body = this.body(block.body);
    this.open.pop();
    return [
      body.includes(`left${id} `) ? `bool left${id} = false;` : '',
      `for (int ${name} = ${start}; ${name} ${step > 0 ? '<' : '>'} ${end}; ${name} += ${step}) {\n${body}\n}`,
      ...[...leftFor].map((outer) => `if (left${this.id(outer)}) break;`),
    ].join('\n');
  }

  private input(name: string, component: number): string {
    const { varyings, hasOwnVertex } = this.linked;
    const part = `.${'xyzw'[component]}`;
    if (name === 'gl_FrontFacing') return 'float(gl_FrontFacing)';
    if (name === 'gl_FragCoord') return name + part;
    // Past the linker, a name that is not a varying between the script's own stages is one of the engine's.
    if (this.stage === 'vertex') {
      const tint = name === 'in_colour' ? ` * ${this.declared('uniform vec4', 'vblank_tint')}${part}` : '';
      return this.declared('attribute vec4', name) + part + tint;
    }
    if (!hasOwnVertex) return this.declared(name === 'colour' ? 'varying vec4' : 'varying vec2', name) + part;
    return this.varying(varyings.findIndex((other) => other.name === name && other.component === component));
  }

  private varying(index: number): string {
    return `${this.declared('varying vec4', `passed${index >> 2}`)}.${'xyzw'[index & 3]}`;
  }

  /** Nothing if WebGL does not allow this index. */
  private indexOf(cell: Cell, index: Value): number | string | undefined {
    if (isConstant(index)) return index.value;
    if (cell.uniform && this.stage === 'vertex') return this.text(index);
    const isAllowed = (value: Value, depth: number): boolean =>
      value.kind === 'operation'
        ? depth < 8 &&
          INDEX_OPERATORS.includes(value.operator) &&
          value.args.every((arg) => isAllowed(arg, depth + 1))
        : isConstant(value) || value.kind === 'counter';
    const spelt = (value: Value): string =>
      value.kind === 'operation' ? `(${this.expression(value, spelt)})` : this.text(value);
    return !cell.constants && isAllowed(index, 0) ? spelt(index) : undefined;
  }

  private element(cell: Cell, index: number | string): string {
    const { uniform, constants, type } = cell;
    if (constants) return this.literal(constant(type, constants[index as number]));
    if (uniform) return this.uniform(uniform.slot, index, uniform.component);
    return this.cells.get(cell)!.isIndexed
      ? `a${this.id(cell)}[${index}]`
      : this.scalarName(cell, index as number);
  }

  private uniform({ name, type, length }: Slot, index: number | string, component: number): string {
    const subscript = (at: number | string) => (length > 1 ? `[${at}]` : '');
    const column = type.columns > 1 ? `[${Math.floor(component / type.rows)}]` : '';
    const row = type.rows > 1 ? `.${'xyzw'[component % type.rows]}` : '';
    return (
      this.declared(`uniform ${signedType(type).name}`, name, subscript(length)) +
      subscript(index) +
      column +
      row
    );
  }

  /** A function that finds an element by halving. */
  private getter(cell: Cell): string {
    const search = (indices: number[]): string => {
      if (indices.length === 1) return `return ${this.element(cell, indices[0])};`;
      const upper = indices.splice(indices.length >> 1);
      return `if (i < ${upper[0]}) { ${search(indices)} } ${search(upper)}`;
    };
    return this.accessor(cell.type, `get${this.id(cell)}`, () => `(int i) { ${search(range(cell.length))} }`);
  }

  private setter(cell: Cell): string {
    const loop = `for (int at = 0; at < ${cell.length}; at++) if (at == i) ${this.element(cell, 'at')} = value;`;
    return this.accessor(
      undefined,
      `set${this.id(cell)}`,
      () => `(int i, ${TYPES[cell.type]} value) { ${loop} }`,
    );
  }

  private accessor(result: ValueType | undefined, name: string, rest: () => string): string {
    if (!this.accessors.has(name))
      this.accessors.set(name, `${result ? TYPES[result] : 'void'} ${name}${rest()}`);
    return name;
  }
}

/** The shortest text that gives the same float. GLSL has none for infinity or NaN. */
function floatText(given: number): string {
  const value = Math.max(-MAX_FLOAT, Math.min(given || 0, MAX_FLOAT));
  const fits = (digits: number) => Math.fround(Number(value.toPrecision(digits))) === Math.fround(value);
  const text = String(Number(value.toPrecision([6, 7, 8].find(fits) ?? 9)));
  return /[.e]/.test(text) ? text : `${text}.0`;
}
