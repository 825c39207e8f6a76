import { fn, type FunctionDeclaration, type Shortcut, type TableDeclaration } from '../binding/declare';
import { luaType, MISMATCH } from '../binding/slot';
import * as t from '../binding/types';

/** LuaJIT rounds to the nearest, ties to even, by adding this and reading the low bits. */
const ROUNDER = 2 ** 52 + 2 ** 51;

const toBits = (number: number): number => (number + ROUNDER - ROUNDER) | 0;

const ofTwo = (step: (a: number, b: number) => number): Shortcut => ({
  takes: ['number', 'number'],
  call: (a: number, b: number) => step(toBits(a), toBits(b)),
});

const bits = luaType<number>({
  ...t.integer,
  read(value) {
    const number = t.number.read(value);
    return number === MISMATCH ? MISMATCH : toBits(number);
  },
});
const results = [t.integer('bits')] as const;

const unary = (name: string, doc: string, call: (x: number) => number): FunctionDeclaration =>
  fn(name, { doc, params: [bits('x')], results, call });

const shift = (name: string, doc: string, call: (x: number, count: number) => number): FunctionDeclaration =>
  fn(name, { doc, params: [bits('x'), bits('count')], results, call, shortcut: ofTwo(call) });

const combine = (name: string, doc: string, step: (a: number, b: number) => number): FunctionDeclaration =>
  fn(name, {
    doc,
    params: [bits('x'), bits('others').rest()],
    results,
    call: (x, others) => others.reduce(step, x),
    shortcut: ofTwo(step),
  });

export const bitLibrary: TableDeclaration = {
  name: 'bit',
  doc: "LuaJIT's bit operations, whose results are signed 32-bit numbers.",
  functions: [
    unary('tobit', 'Brings a number into the range of 32 signed bits.', (x) => x),
    unary('bnot', 'Inverts every bit.', (x) => ~x),
    unary(
      'bswap',
      'Reverses the four bytes.',
      (x) => (x << 24) | ((x & 0xff00) << 8) | ((x >> 8) & 0xff00) | (x >>> 24),
    ),
    combine('band', 'The bits set in every argument.', (a, b) => a & b),
    combine('bor', 'The bits set in any argument.', (a, b) => a | b),
    combine('bxor', 'The bits set in an odd number of arguments.', (a, b) => a ^ b),
    shift('lshift', 'Shifts left.', (x, count) => x << count),
    shift('rshift', 'Shifts right, filling with zeros.', (x, count) => (x >>> count) | 0),
    shift('arshift', 'Shifts right, keeping the sign.', (x, count) => x >> count),
    shift('rol', 'Rotates left.', (x, count) => (x << count) | (x >>> -count)),
    shift('ror', 'Rotates right.', (x, count) => (x >>> count) | (x << -count)),
    fn('tohex', {
      doc: 'The low hexadecimal digits, in upper case for a negative count.',
      params: [bits('x'), bits('digits').or(8)],
      results: [t.string('text')],
      call(x, digits) {
        const text = (x >>> 0)
          .toString(16)
          .padStart(8, '0')
          .slice(8 - Math.min(Math.abs(digits), 8));
        return digits < 0 ? text.toUpperCase() : text;
      },
    }),
  ],
};
