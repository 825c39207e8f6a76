import { fail, SourceError } from '../errors';
import type { Scalar } from '../types';
import {
  type Block,
  type Cell,
  type Computed,
  constant,
  float,
  int,
  isConstant,
  type Procedure,
  type Statement,
  type Value,
} from './code';
import { evaluate, type Operator, OPERATORS } from './operators';

const MAX_DEPTH = 300;

export class TooLarge extends SourceError {}

/** A number is a float. */
export type Operand = Value | number;

/** Writes scalar code. It folds constants, and remembers what cells hold so as to spare loading them. */
export class Builder {
  /** For errors. */
  line: number | undefined = undefined;
  private body: Statement[] = [];
  private depth = 0;
  private readonly known = new Map<Cell, Value>();
  /** The cells that were put in `known`, in order. */
  private readonly learnt: Cell[] = [];

  /** `budget` bounds the time and memory that a shader can take to compile. */
  constructor(
    private budget: number,
    readonly imageCount = 0,
  ) {}

  spend(steps: number): void {
    if ((this.budget -= steps) < 0) throw new TooLarge(undefined, 'the shader is too large');
  }

  add<Added extends Statement>(statement: Added): Added {
    this.spend(1);
    this.body.push(statement);
    return statement;
  }

  apply(operator: Operator, ...operands: Operand[]): Value {
    const args = operands.map((operand) => (typeof operand === 'number' ? float(operand) : operand));
    const type = OPERATORS[operator][2] ?? args[args.length - 1].type;
    if (!args.every(isConstant))
      return simplified(operator, args) ?? this.add({ kind: 'operation', type, operator, args });
    this.spend(1 / 4);
    const value = evaluate(
      operator,
      args.map((arg) => arg.value),
    );
    return type === 'float' ? float(value) : constant(type, value);
  }

  load(cell: Cell, index: Value = int(0)): Value {
    if (cell.constants && isConstant(index)) return constant(cell.type, cell.constants[index.value]);
    const loaded: Computed = { kind: 'load', type: cell.type, cell, args: [index] };
    return this.known.get(cell) ?? this.learn(cell, this.add(loaded));
  }

  store(cell: Cell, value: Value, index: Value = int(0)): void {
    this.add({ kind: 'store', cell, args: [index, this.learn(cell, value)] });
  }

  if(test: Value, yes: () => void, no: () => void = () => {}): void {
    if (isConstant(test)) return test.value ? yes() : no();
    this.add({ kind: 'if', args: [test], body: this.nested(yes), otherwise: this.nested(no) });
  }

  /** Runs only the branch that the test picks, and gives its values. */
  choose(test: Value, types: Scalar[], yes: () => Value[], no: () => Value[]): Value[] {
    if (isConstant(test)) return test.value ? yes() : no();
    const cells = types.map((type) => ({ type, length: 1 }));
    const keep = (values: Value[]) => cells.forEach((cell, at) => this.store(cell, values[at]));
    this.if(
      test,
      () => keep(yes()),
      () => keep(no()),
    );
    return cells.map((cell) => this.load(cell));
  }

  block(fill: (block: Block) => void): void {
    const block: Block = { kind: 'block', body: [] };
    block.body = this.nested(() => fill(block));
    if (block.isExited) this.add(block);
    else for (const statement of block.body) this.add(statement);
  }

  loop(counter: Block['counter'], fill: (loop: Block) => void): void {
    const loop: Block = { kind: 'loop', body: [], counter };
    this.known.clear();
    loop.body = this.nested(() => fill(loop));
    this.add(loop);
  }

  exit(block: Block): void {
    block.isExited = true;
    this.add({ kind: 'exit', block });
  }

  procedure(fill: () => void): Procedure {
    this.known.clear();
    return { body: this.nested(fill) };
  }

  call(procedure: Procedure): void {
    this.known.clear();
    this.add({ kind: 'call', procedure });
  }

  private learn(cell: Cell, value: Value): Value {
    if (cell.length > 1) return value;
    this.known.set(cell, value);
    this.learnt.push(cell);
    return value;
  }

  private nested(fill: () => void): Statement[] {
    const [outer, start] = [this.body, this.learnt.length];
    const body: Statement[] = (this.body = []);
    if (++this.depth > MAX_DEPTH) fail(this.line, 'the shader is nested too deeply');
    fill();
    this.depth--;
    this.body = outer;
    for (const cell of this.learnt.splice(start)) this.known.delete(cell);
    return body;
  }
}

function simplified(operator: Operator, [a, b, c]: Value[]): Value | undefined {
  const is = (value: Value, number: number) => isConstant(value) && value.value === number;
  switch (operator) {
    case 'add':
    case 'intAdd':
    case 'or':
      return is(a, 0) ? b : is(b, 0) ? a : undefined;
    case 'multiply':
    case 'intMultiply':
    case 'and':
      return is(a, 1) || is(b, 0) ? b : is(b, 1) || is(a, 0) ? a : undefined;
    case 'subtract':
      return is(b, 0) ? a : undefined;
    case 'select':
      return is(a, 1) ? b : is(a, 0) ? c : undefined;
    default:
      return undefined;
  }
}
