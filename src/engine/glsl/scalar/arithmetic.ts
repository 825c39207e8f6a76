// GLSL's operators on scalars of any kind, and on the lists of scalars that vectors and matrices are.
import type { BasicType, Scalar } from '../types';
import type { Builder } from './builder';
import { constant, float, type Value } from './code';
import type { Operator } from './operators';

/** Writes the code for an operator, a constructor or a built-in function. */
export type Lowering = (builder: Builder, args: Value[][]) => Value[];
export type ScalarLowering = (builder: Builder, ...operands: Value[]) => Value;

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** A scalar argument goes with each component of the others. */
export const componentwise =
  (lower: ScalarLowering): Lowering =>
  (builder, args) =>
    range(Math.max(...args.map((arg) => arg.length))).map((at) =>
      lower(builder, ...args.map((arg) => arg[at] ?? arg[0])),
    );

export const byType =
  (forFloat: Operator, forInt = forFloat, forUint = forInt): ScalarLowering =>
  (builder, ...operands) => {
    const { type } = operands[0];
    return builder.apply(type === 'float' ? forFloat : type === 'uint' ? forUint : forInt, ...operands);
  };

export const less = byType('less', 'intLess', 'uintLess');
export const equal = byType('equal', 'same');
const subtract = byType('subtract', 'intSubtract');
const multiply = byType('multiply', 'intMultiply');
const divide = byType('divide', 'intDivide', 'uintDivide');
const atMost: ScalarLowering = (b, x, y) =>
  x.type === 'float' ? b.apply('atMost', x, y) : b.apply('not', less(b, y, x));

export const BINARY: Record<string, ScalarLowering> = {
  '+': byType('add', 'intAdd'),
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': (b, x, y) => subtract(b, x, multiply(b, divide(b, x, y), y)),
  '&': byType('bitAnd'),
  '|': byType('bitOr'),
  '^': byType('bitXor'),
  '<<': byType('shiftLeft'),
  '>>': byType('intShiftRight', 'intShiftRight', 'uintShiftRight'),
  '<': less,
  '>': (b, x, y) => less(b, y, x),
  '<=': atMost,
  '>=': (b, x, y) => atMost(b, y, x),
  '==': equal,
  '!=': (b, x, y) => b.apply('not', equal(b, x, y)),
};

export const negate: ScalarLowering = (b, x) =>
  x.type === 'float' ? b.apply('negate', x) : subtract(b, constant(x.type, 0), x);

export const UNARY: Record<string, ScalarLowering> = {
  '+': (_, x) => x,
  '-': negate,
  '!': byType('not'),
  '~': (b, x) => subtract(b, constant(x.type, -1), x),
};

export function convert(b: Builder, value: Value, to: Scalar): Value {
  const from = value.type;
  if (from === to) return value;
  if (to === 'bool') return BINARY['!='](b, value, constant(from, 0));
  if (from === 'bool') return b.apply('select', value, constant(to, 1), constant(to, 0));
  if (to === 'float') return b.apply(from === 'int' ? 'intToFloat' : 'uintToFloat', value);
  if (from === 'float') return b.apply(to === 'int' ? 'floatToInt' : 'floatToUint', value);
  return b.apply(to === 'int' ? 'toInt' : 'toUint', value);
}

export const fold = (b: Builder, operator: Operator, values: Value[]): Value =>
  values.reduce((result, value) => b.apply(operator, result, value));

export const dot = (b: Builder, x: Value[], y: Value[]): Value =>
  fold(b, 'add', componentwise(multiply)(b, [x, y]));

/** `inner` is the number of the left matrix's columns, and of the right one's rows. */
export function matrixProduct(b: Builder, left: Value[], right: Value[], inner: number): Value[] {
  const rows = left.length / inner;
  return range(right.length / inner).flatMap((column) =>
    range(rows).map((row) =>
      dot(
        b,
        range(inner).map((at) => left[at * rows + row]),
        right.slice(column * inner, (column + 1) * inner),
      ),
    ),
  );
}

export const matrixOf = ({ rows, size }: BasicType, at: (column: number, row: number) => Value): Value[] =>
  range(size).map((index) => at(Math.floor(index / rows), index % rows));

function cofactor(b: Builder, matrix: Value[], column: number, row: number): Value {
  const side = Math.sqrt(matrix.length);
  const minor = matrix.filter((_, at) => Math.floor(at / side) !== column && at % side !== row);
  return (column + row) % 2 ? negate(b, determinant(b, minor)) : determinant(b, minor);
}

export function determinant(b: Builder, matrix: Value[]): Value {
  if (matrix.length === 0) return float(1);
  const first = matrix.slice(0, Math.sqrt(matrix.length));
  return dot(
    b,
    first,
    first.map((_, row) => cofactor(b, matrix, 0, row)),
  );
}

export function inverse(b: Builder, type: BasicType, matrix: Value[]): Value[] {
  const scale = b.apply('divide', 1, determinant(b, matrix));
  return matrixOf(type, (column, row) => multiply(b, cofactor(b, matrix, row, column), scale));
}
