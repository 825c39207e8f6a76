// Just enough of WebAssembly's binary format to write one function over an imported memory. A package would
// need a build step or a text parser, and the kernels are put together as they are needed.

/** Instructions that leave one value on the stack. */
export type Value = readonly number[];

const I32 = 0x7f;
const V128 = 0x7b;
const END = 0x0b;
const NO_RESULT = 0x40;

function signed(number: number): number[] {
  const [low, rest] = [number & 0x7f, number >> 7];
  return rest === (low & 0x40 ? -1 : 0) ? [low] : [low | 0x80, ...signed(rest)];
}
const unsigned = (number: number): number[] =>
  number < 0x80 ? [number] : [(number & 0x7f) | 0x80, ...unsigned(number >> 7)];
const counted = (bytes: readonly number[]): number[] => [...unsigned(bytes.length), ...bytes];

/** A number stands for an i32 constant. */
type Operand = Value | number;
const push = (operand: Operand): Value =>
  typeof operand === 'number' ? [0x41, ...signed(operand | 0)] : operand;
const op =
  (...code: number[]) =>
  (...operands: Operand[]): Value => [...operands.flatMap(push), ...code];
const simd = (code: number, ...immediates: number[]) => op(0xfd, ...unsigned(code), ...immediates);
/** The base-2 logarithm of an address's alignment. */
const WORD_ALIGNED = 2;

export const i32 = {
  load: (address: Operand, offset: number) => op(0x28, WORD_ALIGNED, ...unsigned(offset))(address),
  store: (address: Operand, offset: number, value: Value) =>
    op(0x36, WORD_ALIGNED, ...unsigned(offset))(address, value),
  /** The first if the third is true, and else the second. */
  select: op(0x1b),
  lessThan: op(0x48),
  add: op(0x6a),
  subtract: op(0x6b),
  multiply: op(0x6c),
  shiftLeft: op(0x74),
  shiftRight: op(0x75),
};

export const v128 = {
  load: simd(0x00, WORD_ALIGNED, 0),
  store: simd(0x0b, WORD_ALIGNED, 0),
  storeHalf: (address: Operand, offset: number, vector: Value) =>
    simd(0x5b, WORD_ALIGNED, ...unsigned(offset), 0)(address, vector),
  and: simd(0x4e),
  or: simd(0x50),
  /** The first where the third has a bit, and else the second. */
  select: simd(0x52),
  anyTrue: simd(0x53),
  loadFirstLane: simd(0x5c, WORD_ALIGNED, 0),
  loadLane: (address: Operand, vector: Value, lane: number) =>
    simd(0x56, WORD_ALIGNED, 0, lane)(address, vector),
};

export const i8x16 = { addSaturated: simd(0x70) };

export const i16x8 = {
  shiftLeft: simd(0x8b),
  shiftRight: simd(0x8d),
  add: simd(0x8e),
  addSaturated: simd(0x90),
  subtract: simd(0x91),
  subtractSaturated: simd(0x93),
  multiply: simd(0x95),
  minUnsigned: simd(0x97),
  maxUnsigned: simd(0x99),
};

export const i32x4 = {
  of: (...lanes: number[]) => simd(0x0c, ...new Uint8Array(Int32Array.from(lanes).buffer))(),
  splat: simd(0x11),
  lane: (vector: Value, lane: number) => simd(0x1b, lane)(vector),
  lessThan: simd(0x39),
  shiftLeft: simd(0xab),
  shiftRightSigned: simd(0xac),
  shiftRight: simd(0xad),
  add: simd(0xae),
  subtract: simd(0xb1),
  multiply: simd(0xb5),
  min: simd(0xb6),
  minUnsigned: simd(0xb7),
  max: simd(0xb8),
  /** Into the first two lanes, rounded toward 0. NaN is 0. */
  fromDoubles: simd(0xfc),
  /** Rounds down, by way of floats, so it is exact below 2^24. 0 / 0 is 0. */
  divide: (top: Value, bottom: Value) => simd(0xf8)(simd(0xe7)(simd(0xfa)(top), simd(0xfa)(bottom))),
};

export const f64x2 = {
  splat: (integer: Value) => simd(0xfe)(i32x4.splat(integer)),
  truncate: simd(0x7a),
  add: simd(0xf0),
  subtract: simd(0xf1),
  multiply: simd(0xf2),
  divide: simd(0xf3),
  min: simd(0xf6),
  max: simd(0xf7),
};

/** Collects the statements of a function of i32 parameters, which a module exports as `run`. */
export class FunctionBuilder {
  readonly parameters: Value[];
  private readonly localTypes: number[] = [];
  private readonly code: number[] = [];

  constructor(parameterCount: number) {
    this.parameters = Array.from({ length: parameterCount }, (_, index) => [0x20, index]);
  }

  /** Works a value out here, and gives a variable that has it. */
  integer(value: Operand): Value {
    return this.variable(I32, push(value));
  }

  vector(value: Value): Value {
    return this.variable(V128, value);
  }

  assign(variable: Value, value: Value): void {
    this.code.push(...value, 0x21, ...variable.slice(1));
  }

  run(statement: Value): void {
    this.code.push(...statement);
  }

  when(condition: Value, then: () => void, otherwise: () => void): void {
    this.code.push(...condition, 0x04, NO_RESULT);
    then();
    this.code.push(0x05);
    otherwise();
    this.code.push(END);
  }

  /** Runs the body at least once, and again for as long as the value that it gives is true. */
  repeat(body: () => Value): void {
    this.code.push(0x03, NO_RESULT);
    const goesOn = body();
    this.code.push(...goesOn, 0x0d, 0, END);
  }

  /** The module imports `env.memory`. The function gives an i32. */
  assemble(result: Operand = 0): Uint8Array {
    const name = (text: string) => counted([...text].map((letter) => letter.charCodeAt(0)));
    const sectionOfOne = (id: number, ...item: number[]) => [id, ...counted([1, ...item])];
    const locals = [...unsigned(this.localTypes.length), ...this.localTypes.flatMap((type) => [1, type])];
    const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
    const type = sectionOfOne(1, 0x60, ...counted(this.parameters.map(() => I32)), 1, I32);
    const imports = sectionOfOne(2, ...name('env'), ...name('memory'), 0x02, 0, 0);
    const functions = sectionOfOne(3, 0);
    const exports = sectionOfOne(7, ...name('run'), 0x00, 0);
    const bodies = sectionOfOne(10, ...counted([...locals, ...this.code, ...push(result), END]));
    return Uint8Array.from([header, type, imports, functions, exports, bodies].flat());
  }

  private variable(type: number, value: Value): Value {
    const variable = [0x20, ...unsigned(this.parameters.length + this.localTypes.push(type) - 1)];
    this.assign(variable, value);
    return variable;
  }
}
