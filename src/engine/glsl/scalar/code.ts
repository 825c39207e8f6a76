// Scalar code, which both printers read. Vectors, matrices, structs and most calls are gone from it.
import type { BasicType, Scalar } from '../types';
import type { Operator } from './operators';

/** A `texel` is what a sampler gave, before it is taken apart into channels. */
export type ValueType = Scalar | 'texel';

/** One member of a uniform, for all elements of the arrays around it: `lamps[].power`. */
export interface Slot {
  /** Its name in the printed GLSL. */
  name: string;
  type: BasicType;
  length: number;
  /** Where it starts among all the program's uniforms. */
  offset: number;
}

/** One scalar of a variable, for all elements of the arrays around it. */
export interface Cell {
  type: Scalar;
  length: number;
  /** What a table of constants holds. */
  constants?: number[];
  uniform?: { slot: Slot; component: number };
}

export interface Constant {
  kind: 'constant';
  type: ValueType;
  value: number;
}

/** Computed where it stands in a body. It never changes after that. */
export type Computed = { type: ValueType; args: Value[] } & (
  | { kind: 'operation'; operator: Operator }
  /** `args` has the index. */
  | { kind: 'load'; cell: Cell }
  /** A component of an attribute or a varying. */
  | { kind: 'input'; name: string; component: number }
  /** `args` has u and v. */
  | { kind: 'sample'; image: number }
  | { kind: 'imageSize'; image: number; axis: number }
  | { kind: 'derivative'; axis: number }
);

/** The index of a `for` loop that only steps. WebGL 1 can index any array with these. */
export interface Counter {
  kind: 'counter';
  type: 'int';
  start: number;
  step: number;
  /** Infinity if only an exit ends the loop. */
  count: number;
}

export type Value = Constant | Computed | Counter;

/** A block runs once, and a loop until something exits it. */
export interface Block {
  kind: 'block' | 'loop';
  body: Statement[];
  counter?: Counter;
  isExited?: boolean;
}

/** Its arguments and results are in cells. */
export interface Procedure {
  body: Statement[];
}

export type Statement =
  | Computed
  | Block
  /** `args` has the index and the value. */
  | { kind: 'store'; cell: Cell; args: Value[] }
  | { kind: 'if'; args: Value[]; body: Statement[]; otherwise: Statement[] }
  | { kind: 'exit'; block: Block }
  | { kind: 'call'; procedure: Procedure }
  | { kind: 'discard' }
  | { kind: 'output'; args: Value[] };

export interface Code {
  /** Each comes after those that it calls, and the last is the stage itself. */
  procedures: Procedure[];
}

export const constant = (type: ValueType, value: number): Constant => ({ kind: 'constant', type, value });
export const float = (value: number): Constant => constant('float', Math.fround(value));
export const int = (value: number): Constant => constant('int', value);
export const isConstant = (value: Value): value is Constant => value.kind === 'constant';
export const isComputed = (node: Statement | Value): node is Computed => 'type' in node && 'args' in node;

/** Calls `visit` for each statement, nested ones included, with the list that it stands in. */
export function walk(body: Statement[], visit: (statement: Statement, body: Statement[]) => void): void {
  for (const statement of body) {
    visit(statement, body);
    if ('body' in statement) walk(statement.body, visit);
    if ('otherwise' in statement) walk(statement.otherwise, visit);
  }
}

export function statementsOf({ procedures }: Code): Statement[] {
  const all: Statement[] = [];
  for (const { body } of procedures) walk(body, (statement) => all.push(statement));
  return all;
}
