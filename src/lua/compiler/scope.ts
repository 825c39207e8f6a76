import { constantAt, FIRST_CONSTANT, Op } from '../bytecode';
import { unbox } from '../fengari/box';
import type { Instruction } from '../fengari/instruction';
import type { Proto } from '../fengari/types';
import type { Value } from '../values/value';
import { cellsAfter, cellsKeptByJump, type Registers, type Step, traceFlow } from './flow';
import { registersToSave } from './liveness';
import { nest } from './structure';

/** The code of one instruction. One that can yield has a `finish`, before which a coroutine re-enters. */
export interface Piece {
  start: string;
  finish?: string;
}

/** Each is a parameter, of which V8 allows 65,534. */
const MAX_NAMED_DATA = 10_000;

export const resumeEntry = (pc: number): number => 2 * pc + 2;
export const jumpEntry = (pc: number): number => 2 * pc + 1;

/** V8 compares two interned strings by their addresses. A property's name is interned. */
const interned = (text: string): string => (text.length > 40 ? text : Object.keys({ [text]: 0 })[0]);

export function members(registers: Registers): number[] {
  return registers === 0n
    ? []
    : [...registers.toString(2)].reverse().flatMap((bit, at) => (bit === '1' ? [at] : []));
}

/**
 * What the generated code of one function can name, at the current step. All that it gives are numbers and
 * fixed words: a script's own strings reach the code only through `data`.
 */
export class Scope {
  readonly flow: (Step | undefined)[];
  readonly structure: ReturnType<typeof nest>;
  readonly data: unknown[] = [];
  /** The data that has a constant of its own, which V8 can fold. */
  readonly namedData: number[] = [];
  readonly cursors: string[] = [];
  /** Such a function may expect a weak table to lose what it has just let go of. */
  readonly collectsGarbage: boolean;
  maxSaved = 0;
  step!: Step;
  private readonly toSave: Int32Array;
  private readonly dataIndexes = new Map<unknown, number>();
  private readonly jumpTargets: Set<number | undefined>;

  constructor(readonly proto: Proto) {
    this.collectsGarbage = proto.readConstants().includes('collectgarbage');
    this.flow = traceFlow(proto);
    this.structure = nest(this.flow);
    this.toSave = registersToSave(proto);
    this.jumpTargets = new Set(this.flow.map((step) => step?.jump));
  }

  get instruction(): Instruction {
    return this.proto.code[this.step.pc];
  }

  /** A chunk's statements outside any loop run once, so they are made short rather than fast. */
  get runsOnce(): boolean {
    return this.proto.linedefined === 0 && !this.structure.inLoop.has(this.step);
  }

  /** The variable of a register, whether it holds a value or a Cell. */
  variable(register: number): string {
    return `r${register}`;
  }

  register(register: number, cells = this.step.cells): string {
    const isCell = cells !== 0n && ((cells >> BigInt(register)) & 1n) === 1n;
    return isCell ? `${this.variable(register)}.content` : this.variable(register);
  }

  registers(first: number, count: number): string[] {
    return Array.from({ length: count }, (_, offset) => this.register(first + offset));
  }

  operand(operand: number): string {
    return operand >= FIRST_CONSTANT ? this.literal(constantAt(this.proto, operand)) : this.register(operand);
  }

  literal(value: Value): string {
    if (typeof value === 'string') return this.datum(interned(value));
    if (typeof value === 'object') return this.datum(value);
    return typeof value === 'number' && (value < 0 || Object.is(value, -0)) ? `(-${-value})` : `${value}`;
  }

  datum(value: unknown): string {
    if (this.runsOnce || this.namedData.length === MAX_NAMED_DATA) return `D[${this.data.push(value) - 1}]`;
    if (!this.dataIndexes.has(value)) {
      this.dataIndexes.set(value, this.data.push(value) - 1);
      this.namedData.push(this.data.length - 1);
    }
    return `d${this.dataIndexes.get(value)}`;
  }

  /** A key that the source spells out. Past 256 constants it is loaded by the instruction before. */
  fieldName(operand: number): string | undefined {
    const { pc } = this.step;
    const loaded = this.jumpTargets.has(pc) ? undefined : this.proto.code[pc - 1];
    const isLoaded = loaded?.opcode === Op.LOADK && loaded.A === operand;
    const key = isLoaded ? unbox(this.proto.k[loaded.Bx]) : constantAt(this.proto, operand);
    return typeof key === 'string' ? interned(key) : undefined;
  }

  /** Puts the result of a call in `t`, or leaves the function if it yielded. */
  yieldable(call: string, pc = this.step.pc): string {
    const count = Math.max(this.toSave[pc], (members(this.step.cells).at(-1) ?? -1) + 1);
    this.maxSaved = Math.max(this.maxSaved, count);
    return `if ((t = ${call}) === $YIELD) break S${count};`;
  }

  /** Puts a value in `t`: by `fast`, which sets it, where `condition` holds, and else by the call `slow`. */
  guarded(condition: string | undefined, fast: string, slow: string): string {
    if (this.runsOnce || condition === undefined) return this.yieldable(slow);
    return `if (${condition}) { ${fast} } else ${this.yieldable(slow)}`;
  }

  /** Makes a cell of each register that is one in `to` but not in `from`. */
  wrap(from: Registers, to: Registers): string {
    return members(to & ~from)
      .map((register) => `${this.variable(register)} = new $Cell(${this.variable(register)}); `)
      .join('');
  }

  jump(): string {
    const { step } = this;
    const target = step.jump!;
    const kept = cellsKeptByJump(step);
    const unwrap = members(step.cells & ~kept).map(
      (closed) => `${this.variable(closed)} = ${this.register(closed)}; `,
    );
    const leave = this.structure.intruders.has(step)
      ? `e = ${jumpEntry(target)}; continue E`
      : target <= step.pc
        ? `continue L${target}`
        : `break B${target}`;
    return `{ ${unwrap.join('')}${this.wrap(kept, this.flow[target]!.cells)}${leave}; }`;
  }

  fallThrough(): string {
    const { next } = this.step;
    return next === undefined ? '' : this.wrap(cellsAfter(this.proto, this.step), this.flow[next]!.cells);
  }
}
