// Keeps the bytecode of large scripts from one run to the next, since parsing is most of the cost of loading one.
import { asBytes, joinBytes, readUint32LE, textAt, toBytes } from '../../base/bytes';
import { system } from '../../base/system';
import { dialect } from '../dialect';
import type { PackedChunk } from './packed-chunk';

/** Below this, hashing and reading would cost as much as parsing. */
const MIN_CACHED_LENGTH = 32_768;
const WORD = Int32Array.BYTES_PER_ELEMENT;

/** JSON has no infinite number, so such a constant is a list of its text. */
type Constant = null | boolean | string | number | [string];

/** The count of words, the words, and the values as JSON. */
function store({ words, values }: PackedChunk): Uint8Array {
  const constants = values.map((value) => (value === Infinity || value === -Infinity ? [`${value}`] : value));
  return joinBytes([
    asBytes(Int32Array.of(words.length)),
    asBytes(words),
    toBytes(JSON.stringify(constants)),
  ]);
}

function restore(stored: Uint8Array): PackedChunk {
  const end = WORD * (1 + readUint32LE(stored, 0));
  const constants = JSON.parse(textAt(stored, end)) as Constant[];
  return {
    words: new Int32Array(new Uint8Array(stored.subarray(WORD, end)).buffer),
    values: constants.map((constant) =>
      Array.isArray(constant) ? Number(constant[0]) : (constant ?? undefined),
    ),
  };
}

/** Gives what `parse` gave for the same text before, or else calls it. A string is a syntax error. */
export function throughCache(text: string, parse: () => PackedChunk | string): PackedChunk | string {
  const { cache } = system;
  if (!cache || text.length < MIN_CACHED_LENGTH) return parse();
  const key = system.hexDigest('sha256', toBytes(dialect.isLuaJit ? `\0${text}` : text));
  const known = cache.read(key);
  if (known) return restore(known);
  const parsed = parse();
  if (typeof parsed !== 'string') cache.write(key, store(parsed));
  return parsed;
}
