// Runs lines that are typed into a running game.
import { decodeText, encodeText } from '../base/encoding';
import { rawFunction } from './binding/native';
import { box, unbox } from './fengari/box';
import type { TValue } from './fengari/types';
import { assign, index, metamethod, toText } from './operations';
import { fileVariableOf } from './reload/file-variables';
import { Survey } from './reload/survey';
import { callReporting } from './run';
import { block } from './waits';
import { loadChunk } from './source/load';
import { callLua, globals } from './state';
import { loadedModules } from './library/package';
import { LuaTable } from './values/table';
import { NOTHING, type Value } from './values/value';

const CHUNK_NAME = '=prompt';
const MAX_ENTRIES_SHOWN = 12;

/** The top-level locals that a reachable function uses, by name. The main script's hide those of other files. */
function fileLocals(mainScript: string): Map<Value, TValue> {
  const cells = new Map<Value, TValue>();
  const prefix = `${encodeText(mainScript)} `;
  for (const closure of new Survey([globals, loadedModules]).closures) {
    closure.upvals.forEach((cell, at) => {
      const variable = fileVariableOf(closure, at);
      const name = closure.p.upvalues[at]?.name?.text;
      if (variable && (variable.key.startsWith(prefix) || !cells.has(name))) cells.set(name, cell);
    });
  }
  return cells;
}

/** What each table that a global or a top-level local holds is called. */
export function tableNames(mainScript: string): Map<Value, string> {
  const locals = [...fileLocals(mainScript)].map(([name, cell]): [Value, Value] => [name, unbox(cell)]);
  const names = new Map<Value, string>();
  for (const [name, value] of [...globals.entries(), ...locals])
    if (typeof name === 'string' && value instanceof LuaTable && value !== globals) names.set(value, name);
  return names;
}

const brief = (value: Value): string => (typeof value === 'string' ? `"${value}"` : toText(value));

function describe(value: Value): string {
  if (!(value instanceof LuaTable) || metamethod(value, '__tostring')) return brief(value);
  const parts: string[] = [];
  for (const [key, entry] of value.entries()) {
    if (parts.length === MAX_ENTRIES_SHOWN) return `{${parts.join(', ')}, ...}`;
    const label = key === parts.length + 1 ? '' : `${typeof key === 'string' ? key : `[${brief(key)}]`} = `;
    parts.push(label + (entry instanceof LuaTable ? '{...}' : brief(entry)));
  }
  return `{${parts.join(', ')}}`;
}

function environment(mainScript: string, show: (text: string) => void): LuaTable {
  const locals = fileLocals(mainScript);
  const print = rawFunction('print', (...values) => {
    show(decodeText(values.map(toText).join('  ')));
    return NOTHING;
  });
  const read = rawFunction('__index', (_, name) => {
    if (locals.has(name)) return unbox(locals.get(name)!);
    return name === 'print' ? print : index(globals, name);
  });
  const write = rawFunction('__newindex', (_, name, value) => {
    if (locals.has(name)) locals.get(name)!.setfrom(box(value));
    else assign(globals, name, value);
    return NOTHING;
  });
  const [table, metatable] = [new LuaTable(), new LuaTable()];
  metatable.setField('__index', read);
  metatable.setField('__newindex', write);
  table.metatable = metatable;
  return table;
}

/** Runs an expression or statements, and shows what they give or print. Returns the message of an error. */
export function evaluate(line: string, mainScript: string, show: (text: string) => void): string | undefined {
  const source = encodeText(line);
  let syntaxError: string | undefined;
  const run = rawFunction('prompt', () => {
    const expression = loadChunk(`return ${source}`, CHUNK_NAME);
    const chunk = typeof expression === 'string' ? loadChunk(source, CHUNK_NAME) : expression;
    if (typeof chunk === 'string') syntaxError = decodeText(chunk);
    else {
      chunk.upvals[0].setfrom(box(environment(mainScript, show)));
      const results = callLua(chunk);
      if (results.length > 0) show(decodeText(results.map(describe).join(', ')));
    }
    return NOTHING;
  });
  return (block(callReporting(run, []))?.message ?? syntaxError)?.replace(/^prompt:1: /, '');
}
