// Prints a stage as JavaScript in which each scalar is a local variable. `Script` says what it runs within.
import { ALL_ATTRIBUTES, type BoundImage, type Script } from '../../render/shader';
import { CHANNELS, samplingSource } from '../../render/software/pixel-source';
import { NEAREST_DEPTH } from '../../render/state';
import type { StageKind } from '../check/tree';
import type { Linked } from '../link';
import {
  type Block,
  type Cell,
  type Computed,
  type Constant,
  isConstant,
  type Procedure,
  type Statement,
  statementsOf,
  type Value,
} from '../scalar/code';
import { Derivatives } from './derivatives';
import { Printer } from './printer';

/** A channel of a texel as a shader sees it. */
const UNIT = Float64Array.from({ length: 256 }, (_, level) => Math.fround(level / 255));
/** The planes of a triangle that come before those of the varyings. */
const [DEPTH_PLANE, Q_PLANE, FIRST_VARYING] = [0, 1, 2];

export class JavaScriptPrinter extends Printer {
  /** What `m` starts with. It holds the cells that are indexed, or shared among procedures. */
  private readonly memory: number[] = [];
  private readonly addresses = new Map<Cell, number>();
  /** The constants of the procedure being printed that are the same for a whole triangle. */
  private hoisted = new Map<string, string>();
  /** Whatever leads up to `fract` or `mod`: a hash for noise is made of the errors of rounding to floats. */
  private readonly rounded = new Set<Value>();
  private sites = 0;
  private discard = '';

  constructor(
    private readonly linked: Linked,
    private readonly stage: StageKind,
    private readonly uniforms: Float64Array,
    private readonly images: readonly BoundImage[],
    private readonly isPerspective: boolean,
  ) {
    super(linked[stage], 0);
    for (const [cell, { owner, isIndexed }] of this.cells) {
      if (owner && !isIndexed) continue;
      this.addresses.set(cell, this.memory.length);
      for (let at = 0; at < cell.length; at++) this.memory.push(cell.constants?.[at] ?? 0);
    }
    for (const statement of statementsOf(this.code).reverse()) {
      if (statement.kind !== 'operation') continue;
      const wraps = statement.operator === 'fract' || statement.operator === 'mod';
      if (wraps || this.rounded.has(statement)) for (const arg of statement.args) this.rounded.add(arg);
    }
  }

  print(): Script {
    const procedures = this.code.procedures.slice(0, -1).map((procedure) => {
      const [setup, body] = this.procedure(procedure, 'return true;');
      return `function p${this.id(procedure)}() { ${setup}\n${body}\nreturn false; }`;
    });
    const [setup, body] = this.procedure(this.code.procedures.at(-1)!, 'break stage;');
    const given = { u: this.uniforms, images: this.images, unit: UNIT, f: Math.fround };
    const all = { ...given, m: Float64Array.from(this.memory), d: new Derivatives(this.sites) };
    return {
      setup,
      body: this.stage === 'vertex' ? body : this.pixel(body),
      define<Made>(parameters: string, source: string) {
        const text = `'use strict'; ${procedures.join('\n')}\nreturn (${parameters}) => { ${source} };`;
        // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see the top of printer.ts
        const make = new Function(...Object.keys(all), text) as (...values: unknown[]) => Made;
        return make(...Object.values(all));
      },
    };
  }

  private pixel(body: string): string {
    const start = 'const x = at - Math.imul(y, stride) | 0; let r = 0, g = 0, b = 0, a = -1;';
    const run =
      this.sites === 0
        ? `stage: { const column = x, row = y;\n${body} }`
        : `for (d.begin(x, y); d.pass < 3; d.pass++) stage: {
          const column = d.pass === 0 ? x ^ 1 : x, row = d.pass === 1 ? y ^ 1 : y; a = -1;\n${body} }`;
    return `${start}\n${run}\nif (a < 0) continue;`;
  }

  private procedure(procedure: Procedure, discard: string): [setup: string, body: string] {
    this.hoisted = new Map();
    this.discard = discard;
    const locals = [...this.cells]
      .filter(([cell, { owner }]) => owner === procedure && !this.addresses.has(cell))
      .flatMap(([cell, { elements }]) =>
        [...elements].map(
          (at) => `let ${this.scalarName(cell, at)} = ${cell.type === 'bool' ? 'false' : 0};`,
        ),
      );
    const body = `${locals.join(' ')}\n${this.body(procedure.body)}`;
    return [[...this.hoisted].map(([source, name]) => `const ${name} = ${source};`).join('\n'), body];
  }

  private hoist(source: string): string {
    if (!this.hoisted.has(source)) this.hoisted.set(source, `h${this.hoisted.size}`);
    return this.hoisted.get(source)!;
  }

  protected override expression(value: Computed): string {
    const text = super.expression(value);
    return value.type === 'float' && this.rounded.has(value) ? `f(${text})` : text;
  }

  protected literal({ type, value }: Constant): string {
    return type === 'bool' ? String(value !== 0) : value < 0 ? `(${value})` : String(value);
  }

  protected read(value: Exclude<Computed, { kind: 'operation' }>): string {
    switch (value.kind) {
      case 'load': {
        const { cell, args } = value;
        const place = this.placeOf(cell, args[0]);
        if (!place.endsWith(']')) return place;
        const source = place + (cell.type === 'float' ? '' : cell.type === 'bool' ? ' !== 0' : ' | 0');
        return cell.uniform && isConstant(args[0]) ? this.hoist(source) : source;
      }
      case 'input':
        return this.input(value.name, value.component);
      case 'imageSize':
        return this.hoist(`images[${value.image}].${value.axis === 0 ? 'width' : 'height'}`);
      case 'derivative':
        return `d.of(${this.sites++}, ${value.axis}, ${this.text(value.args[0])})`;
      case 'sample':
        return '0';
    }
  }

  protected define(value: Computed): string {
    const name = `n${this.id(value)}`;
    if (value.kind !== 'sample') return `const ${name} = ${this.expression(value)};`;
    const [texels, width, height] = ['texels', 'width', 'height'].map((part) =>
      this.hoist(`images[${value.image}].${part}`),
    );
    const [u, v] = value.args.map((arg) => this.text(arg));
    return `let ${name}; {
      const texels = ${texels}, textureWidth = ${width}, textureHeight = ${height};
      const paddedWidth = ${width}, paddedHeight = ${height};
      const textureX = f(${u} * ${width}), textureY = f(${v} * ${height});
      ${samplingSource(this.images[value.image])}
      ${name} = texel; }`;
  }

  protected statement(statement: Exclude<Statement, Computed>): string {
    switch (statement.kind) {
      case 'store': {
        const { cell, args } = statement;
        const place = this.placeOf(cell, args[0]);
        // Rounded, so that a float that counts a loop takes as many steps as in GL.
        const conversion =
          cell.type === 'float' && !isConstant(args[1]) ? 'f' : place.endsWith(']') ? '+' : '';
        return `${place} = ${conversion}(${this.text(args[1])});`;
      }
      case 'if':
        return `if (${this.text(statement.args[0])}) {\n${this.body(statement.body)}\n} else {\n${this.body(statement.otherwise)}\n}`;
      case 'block':
      case 'loop':
        return `b${this.id(statement)}: ${this.header(statement)} {\n${this.body(statement.body)}\n}`;
      case 'exit':
        return `break b${this.id(statement.block)};`;
      case 'call':
        return `if (p${this.id(statement.procedure)}()) ${this.stage === 'fragment' ? this.discard : ';'}`;
      case 'discard':
        return this.discard;
      case 'output':
        return statement.args
          .map((arg, at) =>
            this.stage === 'vertex'
              ? `corners[at + ${at}] = ${this.text(arg)};`
              : `${CHANNELS[at]} = ${this.text(arg)} * 255 + 0.5 | 0;`,
          )
          .join('\n');
    }
  }

  private header({ kind, counter }: Block): string {
    if (!counter) return kind === 'loop' ? 'for (;;)' : '';
    const { start, step, count } = counter;
    const name = this.text(counter);
    const test = count < Infinity ? `${name} ${step > 0 ? '<' : '>'} ${start + count * step}` : '';
    return `for (let ${name} = ${start}; ${test}; ${name} = ${name} + ${step} | 0)`;
  }

  private placeOf(cell: Cell, index: Value): string {
    const at = (start: number, stride: number) =>
      isConstant(index) ? start + index.value * stride : `${start} + ${this.text(index)} * ${stride}`;
    const { uniform } = cell;
    if (uniform) return `u[${at(uniform.slot.offset + uniform.component, uniform.slot.type.size)}]`;
    const address = this.addresses.get(cell);
    return address === undefined ? this.scalarName(cell, (index as Constant).value) : `m[${at(address, 1)}]`;
  }

  private input(name: string, component: number): string {
    if (this.stage === 'vertex') return `attributes[${4 * ALL_ATTRIBUTES.indexOf(name) + component}]`;
    const plane = (index: number) => {
      const [first, across, down] = [0, 1, 2].map((part) => this.hoist(`planes[${3 * index + part}]`));
      return `(${first} + ${down} * row + ${across} * column)`;
    };
    if (name === 'gl_FrontFacing') return this.hoist('+job.isFront');
    if (name === 'gl_FragCoord') {
      if (component < 2) return component === 0 ? 'column + 0.5' : 'row + 0.5';
      return component === 2 ? `${plane(DEPTH_PLANE)} / ${NEAREST_DEPTH}` : plane(Q_PLANE);
    }
    const index = this.linked.varyings.findIndex(
      (other) => other.name === name && other.component === component,
    );
    return plane(FIRST_VARYING + index) + (this.isPerspective ? ` * (1 / ${plane(Q_PLANE)})` : '');
  }
}
