import { toByteString, toBytes } from '../../base/bytes';
import { reserveMemory } from '../../base/memory';
import { fn, type FunctionDeclaration, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import { setMetatableOf } from '../operations';
import { ArgumentError, LuaError } from '../values/errors';
import { truncate } from '../values/numbers';
import { LuaTable } from '../values/table';
import { format } from './string-format';

const HIGH_BYTE = /[\x80-\xff]/;
const MAX_BYTE_RESULTS = 100_000;

function slice(text: string, first: number, last: number): string {
  const start = first < 0 ? Math.max(text.length + first, 0) : Math.max(first - 1, 0);
  const end = last < 0 ? text.length + last + 1 : last;
  return start < end ? text.slice(start, end) : '';
}

function bytesOf(text: string, first: number, last = first): number[] {
  const part = slice(text, first, last);
  if (part.length > MAX_BYTE_RESULTS) throw new LuaError('string slice too long');
  const bytes = [];
  for (let at = 0; at < part.length; at++) bytes.push(part.charCodeAt(at));
  return bytes;
}

function byteAt(text: string, position: number): number | number[] {
  return position >= 1 && position <= text.length
    ? text.charCodeAt(position - 1)
    : bytesOf(text, truncate(position));
}

function fromBytes(bytes: number[]): string {
  let text = '';
  bytes.forEach((byte, index) => {
    if (byte < 0 || byte > 255) throw new ArgumentError(index + 1, 'value out of range');
    text += String.fromCharCode(byte);
  });
  return text;
}

function repeat(text: string, count: number, separator: string): string {
  if (count <= 0 || text.length + separator.length === 0) return '';
  reserveMemory((text.length + separator.length) * count);
  return separator === '' ? text.repeat(count) : (text + separator).repeat(count - 1) + text;
}

/** Only ASCII letters change, as in C's own locale. */
const changeCase = (text: string, change: (ascii: string) => string): string =>
  HIGH_BYTE.test(text) ? text.replace(/[A-Za-z]+/g, change) : change(text);

const text = t.string('text');

const transform = (name: string, doc: string, call: (text: string) => string): FunctionDeclaration =>
  fn(name, { doc, params: [text], results: [text], call });

export const stringLibrary: TableDeclaration = {
  name: 'string',
  doc: 'Strings of bytes.',
  onCreate: (table) => setMetatableOf('', LuaTable.fromRecord({ __index: table })),
  functions: [
    transform('upper', 'In upper case.', (text) => changeCase(text, (ascii) => ascii.toUpperCase())),
    transform('lower', 'In lower case.', (text) => changeCase(text, (ascii) => ascii.toLowerCase())),
    transform('reverse', 'Back to front.', (text) => toByteString(toBytes(text).reverse())),
    fn('len', {
      doc: 'The number of bytes.',
      params: [text],
      results: [t.integer('length')],
      call: (text) => text.length,
    }),
    fn('sub', {
      doc: 'The part between two positions. Negative ones count from the end.',
      params: [text, t.integer('first'), t.integer('last').or(-1)],
      results: [text],
      call: slice,
      shortcut: {
        takes: ['string', 'number', 'number'],
        call: (text: string, first: number, last: number) => slice(text, truncate(first), truncate(last)),
      },
    }),
    fn('byte', {
      doc: 'The values of the bytes between two positions.',
      params: [text, t.integer('first').or(1), t.integer('last').optional()],
      results: [t.value('bytes').rest()],
      call: bytesOf,
      shortcut: { takes: ['string', 'number'], call: byteAt },
    }),
    fn('char', {
      doc: 'Makes a string from byte values.',
      params: [t.integer('bytes').rest()],
      results: [text],
      call: fromBytes,
    }),
    fn('rep', {
      doc: 'Repeats a string.',
      params: [text, t.integer('count'), t.string('separator').or('')],
      results: [text],
      call: repeat,
    }),
    fn('format', {
      doc: "Fills a template as C's printf does.",
      params: [t.string('template'), t.value('values').rest()],
      results: [text],
      call: format,
    }),
    fn('dump', {
      doc: 'Raises an error, since bytecode could not be loaded again.',
      call() {
        throw new Error('a game cannot make or load bytecode');
      },
    }),
  ],
};
