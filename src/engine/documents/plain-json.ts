import { reserveMemory } from '../../base/memory';
import { decodeText, decodeTextFile } from '../../base/encoding';
import { describeContent } from '../files/identify';
import { parseJson } from './json';
import { describePlace, isText, type Plain, type PlainKey, plainOf } from './plain';

/** The most that parsing takes for a byte of JSON or XML, as in a list of empty objects. */
const BYTES_PER_CHARACTER = 24;

/** The text of a file that is about to be parsed whole. */
export function documentText(bytes: Uint8Array): string {
  reserveMemory(bytes.length * BYTES_PER_CHARACTER);
  return decodeTextFile(bytes);
}

/** Parses a text file. If that fails because it is another kind of file, the error says which. */
export function readingText<T>(bytes: Uint8Array, wanted: string, parse: (text: string) => T): T {
  try {
    return parse(documentText(bytes));
  } catch (cause) {
    const kind = describeContent(bytes);
    throw kind ? new Error(`it is ${kind}, not ${wanted}`, { cause }) : cause;
  }
}

export function decodeJson(bytes: Uint8Array): Plain {
  return plainOf(readingText(bytes, 'JSON', parseJson));
}

/** Gives what JSON is to hold for a value or a key, or throws what is wrong with it. */
export type Speller = (value: PlainKey, isKey: boolean) => PlainKey;

function spellStrictly(value: PlainKey, isKey: boolean): PlainKey {
  if (typeof value === 'string') {
    if (isText(value)) return decodeText(value);
    throw new Error('is not UTF-8 text, which is all that JSON holds');
  }
  if (isKey)
    throw new Error(`has a ${typeof value} as its key, in a table that is not a list from 1 without gaps`);
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error('is not a finite number');
  return value;
}

/** Keys are sorted, so equal data gives equal text. */
export function encodeJson(root: Plain, pretty: boolean, spell: Speller = spellStrictly): string {
  const place: PlainKey[] = [];

  function scalar(value: PlainKey, isKey: boolean): string {
    if (typeof value === 'string') reserveMemory(value.length * 8);
    try {
      return JSON.stringify(spell(value, isKey));
    } catch (cause) {
      throw new Error(`${describePlace(place)} ${(cause as Error).message}`, { cause });
    }
  }

  function member(key: PlainKey, value: Plain, named: boolean): string {
    place.push(key);
    const text = (named ? scalar(key, true) + (pretty ? ': ' : ':') : '') + write(value);
    place.pop();
    return text;
  }

  function write(value: Plain): string {
    if (value === null) return 'null';
    if (typeof value !== 'object') return scalar(value, false);
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    const members = Array.isArray(value)
      ? value.map((item, index) => member(index + 1, item, false))
      : [...value.keys()].sort(compareKeys).map((key) => member(key, value.get(key)!, true));
    if (!pretty || members.length === 0) return open + members.join(',') + close;
    const margin = `\n${'  '.repeat(place.length)}`;
    reserveMemory(members.length * margin.length);
    return `${open}${margin}  ${members.join(`,${margin}  `)}${margin}${close}`;
  }

  return write(root);
}

function compareKeys(a: PlainKey, b: PlainKey): number {
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
  return a < b ? -1 : 1;
}
