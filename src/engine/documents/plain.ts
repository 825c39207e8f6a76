import { reserveMemory } from '../../base/memory';
import { decodeText, encodeText, fromUtf8 } from '../../base/encoding';
import type { Json } from './json';
import { toBytes } from '../../base/bytes';

export type PlainKey = string | number | boolean;

/** A game's data, free of cycles and code. Its strings are byte strings, and its keys keep their types. */
export type Plain = null | PlainKey | Plain[] | Map<PlainKey, Plain>;

/** Roughly what one value takes while it is being converted. */
export const BYTES_PER_VALUE = 96;

export const isText = (byteString: string): boolean =>
  !/[\x80-\xff]/.test(byteString) || fromUtf8(toBytes(byteString)) !== undefined;

/** Such as `items[2].name`. */
export function describePlace(keys: readonly PlainKey[]): string {
  const steps = keys.map((key) => (typeof key === 'string' ? `.${decodeText(key)}` : `[${key}]`));
  const shown = steps.length > 8 ? [...steps.slice(0, 8), '...'] : steps;
  return shown.join('').replace(/^\./, '') || 'the value';
}

/** `readString` is given each string, keys included. */
export function plainOf(json: Json, readString: (text: string) => PlainKey = encodeText): Plain {
  reserveMemory(BYTES_PER_VALUE);
  if (typeof json === 'string') return readString(json);
  if (json === null || typeof json !== 'object') return json;
  if (Array.isArray(json)) return json.map((item) => plainOf(item, readString));
  return new Map(Object.keys(json).map((key) => [readString(key), plainOf(json[key], readString)]));
}
