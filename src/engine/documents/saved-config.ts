// The format of Config's files, which docs/guide/data.md specifies. Every version must stay readable.
import { messageOf } from '../../base/errors';
import type { GameFiles } from '../files/game-files';
import { decodeText, encodeText, toUtf8 } from '../../base/encoding';
import { Field } from './field';
import { documentText, encodeJson } from './plain-json';
import { isText, type Plain, type PlainKey, plainOf } from './plain';
import { toHex, toBytes, toByteString, fromHex } from '../../base/bytes';

const FORMAT = 'vblank-config';
const VERSION = 1;
export const MAX_CONFIG_DEPTH = 100;

const ODD_NUMBERS = new Map([
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', NaN],
  ['-0', -0],
]);

function spell(value: PlainKey, isKey: boolean): PlainKey {
  if (typeof value === 'boolean') return isKey ? `$${value}` : value;
  if (typeof value === 'string')
    return isText(value) ? decodeText(value).replace(/^\$/, '$$$$') : `$bytes:${toHex(toBytes(value))}`;
  for (const [word, number] of ODD_NUMBERS) if (Object.is(value, number)) return `$number:${word}`;
  return isKey ? `$number:${value}` : value;
}

function unspell(text: string): PlainKey {
  if (!text.startsWith('$')) return encodeText(text);
  if (text.startsWith('$$')) return encodeText(text.slice(1));
  if (text === '$true' || text === '$false') return text === '$true';
  const content = text.slice(text.indexOf(':') + 1);
  if (/^\$bytes:[\da-f]*$/.test(text) && content.length % 2 === 0) return toByteString(fromHex(content));
  if (text.startsWith('$number:') && ODD_NUMBERS.has(content)) return ODD_NUMBERS.get(content)!;
  if (/^\$number:-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(text)) return Number(content);
  throw new Error(`${JSON.stringify(text.slice(0, 40))} is no value`);
}

function fileNameOf(name: string): string {
  if (/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_. -]{0,63}$/u.test(name)) return `${name}.config.json`;
  throw new Error(
    `invalid name '${name}': use up to 64 letters, digits and underscores, with dots, dashes or spaces after the first`,
  );
}

function decode(bytes: Uint8Array): Plain {
  const file = Field.ofJson(documentText(bytes));
  file.get('format').oneOf([FORMAT]);
  const version = file.get('version').integer(1, Number.MAX_SAFE_INTEGER);
  if (version > VERSION)
    throw new Error(
      `a newer engine saved it in format version ${version}, and this one reads up to ${VERSION}`,
    );
  const data = file.get('data');
  if (!data.exists || typeof data.value !== 'object') data.fail('"data" must be a table');
  return data.blame(() => plainOf(data.value!, unspell));
}

export function loadConfig(files: GameFiles, name: string): Plain {
  const fileName = fileNameOf(name);
  if (files.kind(`ms0:/${fileName}`) === undefined) return new Map();
  const bytes = files.read(`ms0:/${fileName}`);
  try {
    return decode(bytes);
  } catch (cause) {
    throw new Error(
      `${fileName} in the save folder cannot be read, and is left as it is: ${messageOf(cause)}`,
      {
        cause,
      },
    );
  }
}

export function saveConfig(files: GameFiles, name: string, data: Plain): void {
  // A file that cannot be read may still be mended, or read by a newer engine.
  loadConfig(files, name);
  const text = `{"format": "${FORMAT}", "version": ${VERSION}, "data": ${encodeJson(data, true, spell)}}\n`;
  const bytes = toUtf8(text);
  // Refuses what there would not be the memory to load again.
  documentText(bytes);
  files.write(`ms0:/${fileNameOf(name)}`, bytes);
}

export function deleteConfig(files: GameFiles, name: string): void {
  const path = `ms0:/${fileNameOf(name)}`;
  if (files.kind(path) !== undefined) files.remove(path);
}
