// Every operation on scalars, in JavaScript and in GLSL ES 1.00. $0, $1 and $2 are the operands.
//
// JavaScript computes with doubles, since rounding each step would halve its speed. It rounds to a float
// with `f` only where a small error could make a jump, as in `floor` and `==`. A uint is held as the int of
// the same bits. GLSL ES has no operators for bits, so print/glsl-helpers.ts has functions for them.
import type { Scalar } from '../types';

/** The result is of the last operand's type, unless one is given. */
type Spelling = readonly [javaScript: string, glsl: string, result?: Scalar];

const infix = (symbol: string): Spelling => [`$0 ${symbol} $1`, `$0 ${symbol} $1`];
const math = (name: string): Spelling => [`Math.${name}($0)`, `${name}($0)`];

const SPELLINGS = {
  add: infix('+'),
  subtract: infix('-'),
  multiply: infix('*'),
  divide: infix('/'),
  negate: ['-$0', '-$0'],
  min: ['$0 < $1 ? $0 : $1', 'min($0, $1)'],
  max: ['$0 > $1 ? $0 : $1', 'max($0, $1)'],
  less: ['f($0) < f($1)', '$0 < $1', 'bool'],
  atMost: ['f($0) <= f($1)', '$0 <= $1', 'bool'],
  equal: ['f($0) === f($1)', '$0 == $1', 'bool'],
  floor: ['Math.floor(f($0))', 'floor($0)'],
  fract: ['f($0) - Math.floor(f($0))', 'fract($0)'],
  mod: ['f($0) - $1 * Math.floor(f(f($0) / $1))', 'mod($0, $1)'],
  sign: math('sign'),
  abs: math('abs'),
  sqrt: math('sqrt'),
  inversesqrt: ['1 / Math.sqrt($0)', 'inversesqrt($0)'],
  sin: math('sin'),
  cos: math('cos'),
  tan: math('tan'),
  asin: ['Math.asin(f($0))', 'asin($0)'],
  acos: ['Math.acos(f($0))', 'acos($0)'],
  atan: math('atan'),
  atan2: ['Math.atan2($0, $1)', 'atan($0, $1)'],
  exp: math('exp'),
  log: math('log'),
  exp2: ['Math.exp($0 * Math.LN2)', 'exp2($0)'],
  log2: math('log2'),
  // Math.pow takes three times as long.
  pow: ['$0 > 0 ? Math.exp($1 * Math.log($0)) : Math.pow($0, $1)', 'pow($0, $1)'],

  intAdd: ['$0 + $1 | 0', '$0 + $1'],
  intSubtract: ['$0 - $1 | 0', '$0 - $1'],
  intMultiply: ['Math.imul($0, $1)', '$0 * $1'],
  intDivide: ['$0 / $1 | 0', '$0 / $1'],
  uintDivide: ['($0 >>> 0) / ($1 >>> 0) | 0', 'uintDivide($0, $1)'],
  intLess: ['$0 < $1', '$0 < $1', 'bool'],
  uintLess: ['$0 >>> 0 < $1 >>> 0', 'uintLess($0, $1)', 'bool'],
  same: ['$0 === $1', '$0 == $1', 'bool'],
  clampIndex: ['$0 < 0 ? 0 : $0 > $1 ? $1 : $0', 'int(clamp(float($0), 0.0, float($1)))'],
  bitAnd: ['$0 & $1', 'bitAnd($0, $1)'],
  bitOr: ['$0 | $1', '$0 + $1 - bitAnd($0, $1)'],
  bitXor: ['$0 ^ $1', '$0 + $1 - 2 * bitAnd($0, $1)'],
  shiftLeft: ['$0 << $1', 'shiftLeft($0, $1)'],
  intShiftRight: ['$0 >> $1', 'intShiftRight($0, $1)'],
  uintShiftRight: ['$0 >>> $1 | 0', 'uintShiftRight($0, $1)'],

  not: ['!$0', '!$0'],
  and: infix('&&'),
  or: infix('||'),
  select: ['$0 ? $1 : $2', '$0 ? $1 : $2'],

  intToFloat: ['$0', 'float($0)', 'float'],
  uintToFloat: ['$0 >>> 0', 'float($0) + ($0 < 0 ? 4294967296.0 : 0.0)', 'float'],
  floatToInt: ['f($0) | 0', 'int($0)', 'int'],
  floatToUint: ['f($0) | 0', 'int($0 < 2147483648.0 ? $0 : $0 - 4294967296.0)', 'uint'],
  toInt: ['$0', '$0', 'int'],
  toUint: ['$0', '$0', 'uint'],

  red: ['unit[$0 & 255]', '$0.r', 'float'],
  green: ['unit[$0 >> 8 & 255]', '$0.g', 'float'],
  blue: ['unit[$0 >> 16 & 255]', '$0.b', 'float'],
  alpha: ['unit[$0 >>> 24]', '$0.a', 'float'],
} satisfies Record<string, Spelling>;

export type Operator = keyof typeof SPELLINGS;
export const OPERATORS: Record<Operator, Spelling> = SPELLINGS;

export const fillIn = (spelling: string, operands: readonly string[]): string =>
  spelling.replace(/\$(\d)/g, (_, index: string) => operands[Number(index)]);

type Evaluate = (round: typeof Math.fround, ...operands: number[]) => number | boolean;
const evaluators: Partial<Record<Operator, Evaluate>> = {};

/** Runs an operator's JavaScript on constants. */
export function evaluate(operator: Operator, operands: number[]): number {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source is the table's own
  evaluators[operator] ??= new Function(
    'f',
    '$0',
    '$1',
    '$2',
    `return ${OPERATORS[operator][0]};`,
  ) as Evaluate;
  return Number(evaluators[operator](Math.fround, ...operands));
}
