import { toBytes } from '../../base/bytes';
import { textFileBytes } from '../../base/encoding';
import { describeContent } from '../../engine/files/identify';
import { rawFunction } from '../binding/native';
import { lauxlib } from '../fengari/libraries';
import { LuaString } from '../fengari/lua-string';
import { MAX_NATIVE_CALLS } from '../fengari/modules';
import { lexerInput } from '../fengari/patch-lexer';
import type { LClosure } from '../fengari/types';
import { nameFileVariables } from '../reload/file-variables';
import { popFrom, running } from '../state';
import { LuaTable } from '../values/table';
import type { Value } from '../values/value';
import { PACK_PLACEHOLDER, MAX_SYNTAX_LEVELS } from './arg-table';
import { throughCache } from './bytecode-cache';
import { type PackedChunk, PackedProto, Packer } from './packed-chunk';
import { Scanner } from './scanner';

/** The text of each script that has been loaded, by its name. */
export const fileSources = new Map<string, string>();

export const sourceText = (file: string): string | undefined => fileSources.get(file);

let lastSplit = { text: '', lines: [''] };

/** A line of a script that has been loaded, counted from 1. */
export function sourceLine(file: string, line: number): string | undefined {
  const text = fileSources.get(file);
  if (text === undefined) return undefined;
  if (text !== lastSplit.text) lastSplit = { text, lines: text.split(/\r\n|\n\r|\r|\n/) };
  return lastSplit.lines[line - 1];
}

export function packValues(values: Value[]): LuaTable {
  const table = LuaTable.fromList(values);
  table.setField('n', values.length);
  return table;
}

const pack = rawFunction('table.pack', (...values) => packValues(values));

function parse(source: string, chunkName: string, nestsBrackets: boolean): PackedChunk | string {
  const L = running.tier.thread();
  const { nCcalls } = L;
  // The parser counts its nesting against the limit of native calls.
  L.nCcalls = MAX_NATIVE_CALLS - MAX_SYNTAX_LEVELS;
  lexerInput.scanner = new Scanner(source, nestsBrackets);
  lexerInput.packer = new Packer();
  lauxlib.luaL_loadbufferx(L, new Uint8Array(0), 0, toBytes(chunkName), 't');
  L.nCcalls = nCcalls;
  const [result] = popFrom(L, L.top - 1) as [LClosure | string];
  if (typeof result === 'string') {
    return result.replace(
      `JS levels (limit is ${MAX_NATIVE_CALLS})`,
      `syntax levels (limit is ${MAX_SYNTAX_LEVELS})`,
    );
  }
  return lexerInput.packer.finish(result.p);
}

/** Gives the chunk as a function, or a message that says why not. */
export function loadChunk(source: string, chunkName: string): LClosure | string {
  if (source.startsWith('\x1bLua')) {
    const name = /^[@=]/.test(chunkName) ? chunkName.slice(1) : 'chunk';
    return `${name}: this is compiled Lua bytecode, and only source text can be loaded`;
  }
  source = source.replace(/^\xef\xbb\xbf/, '');
  const chunk = throughCache(source, () => {
    const plain = parse(source, chunkName, false);
    if (typeof plain !== 'string' || !source.includes('[[')) return plain;
    const nested = parse(source, chunkName, true);
    return typeof nested === 'string' ? plain : nested;
  });
  if (typeof chunk === 'string') return chunk;
  const placeholder = chunk.values.indexOf(PACK_PLACEHOLDER);
  if (placeholder >= 0) chunk.values[placeholder] = pack;
  return running.tier.adopt(new PackedProto(chunk, new LuaString(chunkName)), chunk.values);
}

/** Loads a script file's bytes, in any encoding. `name` is a byte string. */
export function loadScript(bytes: Uint8Array, name: string): LClosure | string {
  const source = textFileBytes(bytes)
    .replace(/^#[^\r\n]*/, '')
    .replaceAll('\r\r\n', '\n')
    // DOS editors end a file with Ctrl+Z, and some tools pad it with zeros.
    // eslint-disable-next-line no-control-regex
    .replace(/(?<![\x1a\0])[\x1a\0]+$/, '');
  fileSources.set(name, source);
  const chunk = loadChunk(source, `@${name}`);
  if (typeof chunk !== 'string') nameFileVariables(chunk.p, name);
  const kind = typeof chunk === 'string' && !source.startsWith('\x1bLua') && describeContent(bytes);
  if (!kind) return chunk;
  // An error's report would show one of its "lines".
  fileSources.delete(name);
  return `${name}: this is ${kind}, and only Lua source text can be loaded`;
}
