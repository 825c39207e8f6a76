import { toBytes } from '../../base/bytes';
import { textFileBytes } from '../../base/encoding';
import { describeContent } from '../../engine/files/identify';
import { rawFunction } from '../binding/native';
import { box, unbox } from '../fengari/box';
import { lauxlib } from '../fengari/libraries';
import { MAX_NATIVE_CALLS } from '../fengari/modules';
import { lexerInput } from '../fengari/patch-lexer';
import type { LClosure, Proto } from '../fengari/types';
import { nameFileVariables } from '../reload/file-variables';
import { popFrom, running } from '../state';
import { LuaTable } from '../values/table';
import type { Value } from '../values/value';
import { PACK_PLACEHOLDER, MAX_SYNTAX_LEVELS } from './arg-table';
import { throughCache } from './bytecode-cache';
import { Scanner } from './scanner';

/** The text of each script that has been loaded, by its name. */
export const fileSources = new Map<string, string>();

export const sourceText = (file: string): string | undefined => fileSources.get(file);

/** A line of a script that has been loaded, counted from 1. */
export function sourceLine(file: string, line: number): string | undefined {
  return fileSources.get(file)?.split(/\r\n|\n\r|\r|\n/)[line - 1];
}

export function packValues(values: Value[]): LuaTable {
  const table = LuaTable.fromList(values);
  table.setField('n', values.length);
  return table;
}

const pack = rawFunction('table.pack', (...values) => packValues(values));

function replacePlaceholders(proto: Proto): void {
  proto.k.forEach((constant, index) => {
    if (unbox(constant) === PACK_PLACEHOLDER) proto.k[index] = box(pack);
  });
  proto.p.forEach(replacePlaceholders);
}

function parse(source: string, chunkName: string, nestsBrackets: boolean): Proto | string {
  const L = running.tier.thread();
  const { nCcalls } = L;
  // The parser counts its nesting against the limit of native calls.
  L.nCcalls = MAX_NATIVE_CALLS - MAX_SYNTAX_LEVELS;
  lexerInput.scanner = new Scanner(source, nestsBrackets);
  lauxlib.luaL_loadbufferx(L, new Uint8Array(0), 0, toBytes(chunkName), 't');
  L.nCcalls = nCcalls;
  const [result] = popFrom(L, L.top - 1) as [LClosure | string];
  if (typeof result === 'string') {
    return result.replace(
      `JS levels (limit is ${MAX_NATIVE_CALLS})`,
      `syntax levels (limit is ${MAX_SYNTAX_LEVELS})`,
    );
  }
  return result.p;
}

/** Gives the chunk as a function, or a message that says why not. */
export function loadChunk(source: string, chunkName: string): LClosure | string {
  if (source.startsWith('\x1bLua')) {
    const name = /^[@=]/.test(chunkName) ? chunkName.slice(1) : 'chunk';
    return `${name}: this is compiled Lua bytecode, and only source text can be loaded`;
  }
  source = source.replace(/^\xef\xbb\xbf/, '');
  const chunk = throughCache(source, chunkName, () => {
    const plain = parse(source, chunkName, false);
    if (typeof plain !== 'string' || !source.includes('[[')) return plain;
    const nested = parse(source, chunkName, true);
    return typeof nested === 'string' ? plain : nested;
  });
  if (typeof chunk === 'string') return chunk;
  if (source.includes('arg')) replacePlaceholders(chunk);
  return running.tier.adopt(chunk);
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
