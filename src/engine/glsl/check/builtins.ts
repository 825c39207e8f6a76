// GLSL's built-in functions, up to version 3.30.
import {
  BINARY,
  byType,
  componentwise,
  determinant,
  dot,
  fold,
  inverse,
  less,
  type Lowering,
  matrixOf,
  matrixProduct,
  negate,
  range,
  type ScalarLowering,
} from '../scalar/arithmetic';
import type { Builder, Operand } from '../scalar/builder';
import { constant, float, type Value } from '../scalar/code';
import type { Operator } from '../scalar/operators';
import { BASIC_TYPES, basicType, type BasicType, type Scalar } from '../types';
import { TEXTURE_FUNCTIONS } from './texture-functions';
import type { BuiltIn } from './tree';

/**
 * Overloads are written as "result parameter...", with commas between them. F, I, U and B are a scalar or a
 * vector of floats, ints, uints and bools, all of one size. `&` marks an `out` parameter.
 */
export type Overloads = [signatures: string, lower: Lowering];

const GENERIC: Record<string, Scalar | undefined> = { F: 'float', I: 'int', U: 'uint', B: 'bool' };
const SAME_NAME = 'sin cos tan asin acos exp log exp2 log2 sqrt inversesqrt floor fract'.split(' ');
const COMPARISONS = {
  lessThan: '<',
  lessThanEqual: '<=',
  greaterThan: '>',
  greaterThanEqual: '>=',
  equal: '==',
  notEqual: '!=',
};

const each = (signatures: string, lower: ScalarLowering): Overloads => [signatures, componentwise(lower)];
/** The overloads for floats, and the same for ints and uints. */
const numeric = (signatures: string): string =>
  [
    signatures,
    ...['I', 'U'].map((letter) => signatures.replaceAll('F', letter).replaceAll('float', GENERIC[letter]!)),
  ].join();

const arithmetic = (operator: Operator) => (b: Builder, x: Operand, y: Operand) => b.apply(operator, x, y);
const [plus, minus, times, over] = (['add', 'subtract', 'multiply', 'divide'] as const).map(arithmetic);
const scaled = (b: Builder, vector: Value[], factor: Operand) => vector.map((x) => times(b, x, factor));
const difference = (b: Builder, x: Value[], y: Value[]) => componentwise(minus)(b, [x, y]);
const length = (b: Builder, x: Value[]) =>
  x.length === 1 ? b.apply('abs', x[0]) : b.apply('sqrt', dot(b, x, x));

const min: ScalarLowering = (b, x, y) =>
  x.type === 'float' ? b.apply('min', x, y) : b.apply('select', less(b, x, y), x, y);
const max: ScalarLowering = (b, x, y) =>
  x.type === 'float' ? b.apply('max', x, y) : b.apply('select', less(b, x, y), y, x);
const clamp: ScalarLowering = (b, x, low, high) => min(b, max(b, x, low), high);
const trunc: ScalarLowering = (b, x) => times(b, b.apply('sign', x), b.apply('floor', b.apply('abs', x)));
const exp = (b: Builder, x: Value, sign: number) => b.apply('exp', times(b, x, sign));
const logOfRoot = (b: Builder, x: Value, added: number) =>
  b.apply('log', plus(b, x, b.apply('sqrt', plus(b, times(b, x, x), added))));
const derivative = (b: Builder, x: Value, axis: number): Value =>
  x.kind === 'constant' ? float(0) : b.add({ kind: 'derivative', type: 'float', axis, args: [x] });

const roundEven: ScalarLowering = (b, x) => {
  const up = b.apply('floor', plus(b, x, 0.5));
  const isTie = b.apply('equal', minus(b, up, x), 0.5);
  return b.apply('select', isTie, times(b, b.apply('floor', times(b, up, 0.5)), 2), up);
};

const FUNCTIONS: Record<string, Overloads> = {
  ...Object.fromEntries(SAME_NAME.map((name) => [name, each('F F', byType(name as Operator))])),
  radians: each('F F', (b, x) => times(b, x, Math.PI / 180)),
  degrees: each('F F', (b, x) => times(b, x, 180 / Math.PI)),
  atan: each('F F, F F F', (b, y, x) => (x ? b.apply('atan2', y, x) : b.apply('atan', y))),
  sinh: each('F F', (b, x) => times(b, minus(b, exp(b, x, 1), exp(b, x, -1)), 0.5)),
  cosh: each('F F', (b, x) => times(b, plus(b, exp(b, x, 1), exp(b, x, -1)), 0.5)),
  tanh: each('F F', (b, x) => minus(b, 1, over(b, 2, plus(b, exp(b, x, 2), 1)))),
  asinh: each('F F', (b, x) => times(b, b.apply('sign', x), logOfRoot(b, b.apply('abs', x), 1))),
  acosh: each('F F', (b, x) => logOfRoot(b, x, -1)),
  atanh: each('F F', (b, x) => times(b, b.apply('log', over(b, plus(b, 1, x), minus(b, 1, x))), 0.5)),
  // GLSL leaves a negative base undefined, but shaders count on its square, which desktop drivers give.
  pow: each('F F F', (b, x, y) =>
    y.kind === 'constant' && [1, 2, 3, 4].includes(y.value)
      ? fold(b, 'multiply', Array<Value>(y.value).fill(x))
      : b.apply('pow', x, y),
  ),

  abs: each('F F, I I', (b, x) => (x.type === 'float' ? b.apply('abs', x) : max(b, x, negate(b, x)))),
  sign: each('F F, I I', (b, x) =>
    x.type === 'float' ? b.apply('sign', x) : clamp(b, x, constant('int', -1), constant('int', 1)),
  ),
  ceil: each('F F', (b, x) => minus(b, 0, b.apply('floor', negate(b, x)))),
  trunc: each('F F', trunc),
  round: each('F F', roundEven),
  roundEven: each('F F', roundEven),
  mod: each('F F F, F F float', byType('mod')),
  modf: [
    'F F &F',
    (b, [x]) => {
      const whole = componentwise(trunc)(b, [x]);
      return [...difference(b, x, whole), ...whole];
    },
  ],
  min: each(numeric('F F F, F F float'), min),
  max: each(numeric('F F F, F F float'), max),
  clamp: each(numeric('F F F F, F F float float'), clamp),
  mix: each('F F F F, F F F float, F F F B', (b, x, y, share) =>
    share.type === 'bool'
      ? b.apply('select', share, y, x)
      : plus(b, times(b, x, minus(b, 1, share)), times(b, y, share)),
  ),
  step: each('F F F, F float F', (b, edge, x) => b.apply('select', less(b, x, edge), 0, 1)),
  smoothstep: each('F F F F, F float float F', (b, low, high, x) => {
    const t = clamp(b, over(b, minus(b, x, low), minus(b, high, low)), float(0), float(1));
    return times(b, times(b, t, t), minus(b, 3, times(b, t, 2)));
  }),
  fma: each('F F F F', (b, x, y, z) => plus(b, times(b, x, y), z)),
  isnan: each('B F', (b, x) => BINARY['!='](b, x, x)),
  isinf: each('B F', (b, x) => b.apply('less', 3.4028232e38, b.apply('abs', x))),

  length: ['float F', (b, [x]) => [length(b, x)]],
  distance: ['float F F', (b, [x, y]) => [length(b, difference(b, x, y))]],
  dot: ['float F F', (b, [x, y]) => [dot(b, x, y)]],
  cross: [
    'vec3 vec3 vec3',
    (b, [x, y]) =>
      [1, 2, 0].map((i) => minus(b, times(b, x[i], y[(i + 1) % 3]), times(b, x[(i + 1) % 3], y[i]))),
  ],
  normalize: ['F F', (b, [x]) => scaled(b, x, b.apply('inversesqrt', dot(b, x, x)))],
  faceforward: [
    'F F F F',
    (b, [normal, ray, other]) =>
      scaled(b, normal, b.apply('select', b.apply('less', dot(b, other, ray), 0), 1, -1)),
  ],
  reflect: [
    'F F F',
    (b, [ray, normal]) => difference(b, ray, scaled(b, normal, times(b, dot(b, normal, ray), 2))),
  ],
  refract: [
    'F F F float',
    (b, [ray, normal, [eta]]) => {
      const cosine = dot(b, normal, ray);
      const k = minus(b, 1, times(b, times(b, eta, eta), minus(b, 1, times(b, cosine, cosine))));
      const bend = plus(b, times(b, eta, cosine), b.apply('sqrt', k));
      const bent = difference(b, scaled(b, ray, eta), scaled(b, normal, bend));
      return bent.map((x) => b.apply('select', b.apply('less', k, 0), 0, x));
    },
  ],

  ...Object.fromEntries(
    Object.entries(COMPARISONS).map(([name, symbol]) => [
      name,
      each(numeric('B F F') + (/[=!]=/.test(symbol) ? ', B B B' : ''), BINARY[symbol]),
    ]),
  ),
  any: ['bool B', (b, [x]) => [fold(b, 'or', x)]],
  all: ['bool B', (b, [x]) => [fold(b, 'and', x)]],
  not: each('B B', byType('not')),

  dFdx: each('F F', (b, x) => derivative(b, x, 0)),
  dFdy: each('F F', (b, x) => derivative(b, x, 1)),
  fwidth: each('F F', (b, x) =>
    fold(
      b,
      'add',
      [0, 1].map((axis) => b.apply('abs', derivative(b, x, axis))),
    ),
  ),
  ...TEXTURE_FUNCTIONS,
};

export const FRAGMENT_ONLY = ['dFdx', 'dFdy', 'fwidth'];

type MatrixOverload = (matrix: BasicType) => [types: BasicType[], lower: Lowering] | false;

const MATRIX_FUNCTIONS: Record<string, MatrixOverload> = {
  matrixCompMult: (m) => [[m, m, m], componentwise(times)],
  outerProduct: (m) => [
    [m, basicType('float', m.rows), basicType('float', m.columns)],
    (b, [column, row]) => matrixProduct(b, column, row, 1),
  ],
  transpose: (m) => [
    [m, basicType('float', m.columns, m.rows)],
    (_, [x]) => matrixOf(m, (column, row) => x[row * m.columns + column]),
  ],
  determinant: (m) => m.rows === m.columns && [[basicType('float'), m], (b, [x]) => [determinant(b, x)]],
  inverse: (m) => m.rows === m.columns && [[m, m], (b, [x]) => inverse(b, m, x)],
};

function overloadsOf(name: string): BuiltIn[] {
  if (Object.hasOwn(MATRIX_FUNCTIONS, name)) {
    return range(9).flatMap((at) => {
      const overload = MATRIX_FUNCTIONS[name](basicType('float', 2 + (at % 3), 2 + Math.floor(at / 3)));
      if (!overload) return [];
      const [[result, ...types], lower] = overload;
      return { result, parameters: types.map((type) => ({ type, direction: 'in' })), lower };
    });
  }
  const [signatures, lower] = FUNCTIONS[name];
  return signatures.split(',').flatMap((signature) =>
    (/\b[FIUB]\b/.test(signature) ? [1, 2, 3, 4] : [1]).map((rows) => {
      const [result, ...parameters] = signature.match(/\S+/g)!.map((word) => {
        const scalar = GENERIC[word.replace('&', '')];
        const type = scalar ? basicType(scalar, rows) : BASIC_TYPES.get(word)!;
        return { type, direction: word.startsWith('&') ? 'out' : 'in' } as const;
      });
      return { result: result.type, parameters, lower };
    }),
  );
}

const BUILT_IN_NAMES = new Set([...Object.keys(FUNCTIONS), ...Object.keys(MATRIX_FUNCTIONS)]);
const expanded = new Map<string, BuiltIn[]>();

export function builtIns(name: string): BuiltIn[] {
  if (!expanded.has(name) && BUILT_IN_NAMES.has(name)) expanded.set(name, overloadsOf(name));
  return expanded.get(name) ?? [];
}
