import type { Random } from '../../base/random';
import { fn, type FunctionDeclaration, type Shortcut, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import { journal } from '../reload/journal';
import { ArgumentError } from '../values/errors';
import { toNumber } from '../values/numbers';

const result = t.number('result');

const ofTwo = (call: (x: number, y: number) => number): Shortcut => ({ takes: ['number', 'number'], call });

const unary = (name: string, doc: string, call: (x: number) => number): FunctionDeclaration =>
  fn(name, { doc, params: [t.number('x')], results: [result], call, shortcut: { takes: ['number'], call } });

const binary = (name: string, doc: string, call: (x: number, y: number) => number): FunctionDeclaration =>
  fn(name, { doc, params: [t.number('x'), t.number('y')], results: [result], call, shortcut: ofTwo(call) });

function logarithm(x: number, base: number | undefined): number {
  if (base === undefined) return Math.log(x);
  return base === 2 ? Math.log2(x) : base === 10 ? Math.log10(x) : Math.log(x) / Math.log(base);
}

function scaleByPowerOfTwo(x: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return x * 2 ** half * 2 ** (exponent - half);
}

function splitExponent(x: number): [number, number] {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  let exponent = Math.floor(Math.log2(Math.abs(x))) + 1;
  // log2 rounds up just below a power of two.
  if (Math.abs(scaleByPowerOfTwo(x, -exponent)) < 0.5) exponent--;
  return [scaleByPowerOfTwo(x, -exponent), exponent];
}

function extreme(
  name: string,
  doc: string,
  pick: (best: number, other: number) => number,
): FunctionDeclaration {
  return fn(name, {
    doc,
    params: [t.number('x'), t.number('y').ifOmitted(undefined), t.number('others').rest()],
    results: [result],
    call: (x, y, others) =>
      y === undefined ? x : others.length === 0 ? pick(x, y) : others.reduce(pick, pick(x, y)),
    shortcut: ofTwo(pick),
  });
}

export function mathLibrary(random: Random): TableDeclaration {
  function draw(m: number | undefined, n: number | undefined): number {
    if (m === undefined) return random.next();
    if (n === undefined ? m < 1 : n < m)
      throw new ArgumentError(n === undefined ? 1 : 2, 'interval is empty');
    return n === undefined ? random.between(1, m) : random.between(m, n);
  }
  const drawNoted = (m: number | undefined, n: number | undefined) =>
    journal.roll(`${m} ${n}`, () => draw(m, n));
  return {
    name: 'math',
    doc: 'Numbers. Every one is a double.',
    constants: {
      pi: Math.PI,
      huge: Infinity,
      maxinteger: Number.MAX_SAFE_INTEGER,
      mininteger: Number.MIN_SAFE_INTEGER,
    },
    functions: [
      unary('abs', 'The absolute value.', Math.abs),
      unary('ceil', 'Rounds up.', Math.ceil),
      unary('floor', 'Rounds down.', Math.floor),
      unary('sqrt', 'The square root.', Math.sqrt),
      unary('sin', 'The sine.', Math.sin),
      unary('cos', 'The cosine.', Math.cos),
      unary('tan', 'The tangent.', Math.tan),
      unary('asin', 'The arc sine.', Math.asin),
      unary('acos', 'The arc cosine.', Math.acos),
      unary('sinh', 'The hyperbolic sine.', Math.sinh),
      unary('cosh', 'The hyperbolic cosine.', Math.cosh),
      unary('tanh', 'The hyperbolic tangent.', Math.tanh),
      unary('exp', 'e to the power x.', Math.exp),
      unary('log10', 'The logarithm to base 10.', Math.log10),
      unary('deg', 'Radians as degrees.', (x) => x / (Math.PI / 180)),
      unary('rad', 'Degrees as radians.', (x) => x * (Math.PI / 180)),
      binary('pow', 'x to the power y.', Math.pow),
      binary('fmod', "The remainder, with x's sign.", (x, y) => x % y),
      binary('mod', "The remainder, with x's sign.", (x, y) => x % y),
      binary('ldexp', 'x times 2 to the power y.', (x, y) => scaleByPowerOfTwo(x, Math.trunc(y))),
      extreme('max', 'The greatest argument.', (best, other) => (other > best ? other : best)),
      extreme('min', 'The least argument.', (best, other) => (other < best ? other : best)),
      ...['atan', 'atan2'].map((name) =>
        fn(name, {
          doc: 'The angle of the point (x, y).',
          params: [t.number('y'), t.number('x').or(1)],
          results: [result],
          call: Math.atan2,
          shortcut: ofTwo(Math.atan2),
        }),
      ),
      fn('log', {
        doc: 'The logarithm, natural unless a base is given.',
        params: [t.number('x'), t.number('base').optional()],
        results: [result],
        call: logarithm,
      }),
      fn('modf', {
        doc: 'Splits a number into its whole and fractional parts.',
        params: [t.number('x')],
        results: [t.number('whole'), t.number('fraction')],
        call: (x) => [Math.trunc(x), Math.abs(x) === Infinity ? 0 : x - Math.trunc(x)],
      }),
      fn('frexp', {
        doc: 'Splits a number into a mantissa from 0.5 to 1 and a power of two.',
        params: [t.number('x')],
        results: [t.number('mantissa'), t.integer('exponent')],
        call: splitExponent,
      }),
      fn('tointeger', {
        doc: 'The number if it is whole, else nil.',
        params: [t.value('x')],
        results: [t.integer('whole').optional()],
        call: (x) => (Number.isInteger(toNumber(x)) ? toNumber(x) : undefined),
      }),
      fn('type', {
        doc: '"integer" for a whole number, "float" for another, and nil for what is no number.',
        params: [t.value('x')],
        results: [t.string('kind').optional()],
        call: (x) => (typeof x !== 'number' ? undefined : Number.isSafeInteger(x) ? 'integer' : 'float'),
      }),
      fn('ult', {
        doc: 'Compares as unsigned integers.',
        params: [t.integer('a'), t.integer('b')],
        results: [t.boolean('less')],
        call: (a, b) => (a < 0 === b < 0 ? a < b : b < 0),
      }),
      fn('random', {
        doc: 'A number from 0 up to 1; or a whole one from 1 to m, or from m to n.',
        params: [t.integer('m').optional(), t.integer('n').optional()],
        results: [result],
        call: (m, n) => (journal.isOn ? drawNoted(m, n) : draw(m, n)),
      }),
      fn('randomseed', {
        doc: 'Starts the Mersenne Twister behind `math.random` afresh.',
        params: [t.number('seed')],
        call(seed) {
          if (journal.isOn) journal.noteSeed(seed);
          random.seed(seed);
        },
      }),
    ],
  };
}
