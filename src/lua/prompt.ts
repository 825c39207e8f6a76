// Runs lines that are typed into a running game.
import { decodeText, encodeText } from '../base/encoding';
import { rawFunction } from './binding/native';
import { box, unbox } from './fengari/box';
import type { LClosure } from './fengari/types';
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

export interface Variable {
  get(): Value;
  set(value: Value): unknown;
}

/** The top-level locals that a reachable function uses, by name. The main script's hide those of other files. */
export function fileLocals(mainScript: string): Map<Value, Variable> {
  const cells = new Map<Value, Variable>();
  const prefix = `${encodeText(mainScript)} `;
  for (const closure of new Survey([globals, loadedModules]).closures) {
    closure.upvals.forEach((cell, at) => {
      const variable = fileVariableOf(closure, at);
      const name = closure.p.upvalues[at]?.name?.text;
      if (variable && (variable.key.startsWith(prefix) || !cells.has(name)))
        cells.set(name, { get: () => unbox(cell), set: (value) => cell.setfrom(box(value)) });
    });
  }
  return cells;
}

/** What each table that a global or a top-level local holds is called. */
export function tableNames(mainScript: string): Map<Value, string> {
  const locals = [...fileLocals(mainScript)].map(([name, cell]): [Value, Value] => [name, cell.get()]);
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

/** Loads an expression or statements, whose names are first looked for by `find`. A string is a syntax error. */
export function loadLine(
  line: string,
  find: (name: Value) => Variable | undefined,
  environment: Value,
): LClosure | string {
  const expression = loadChunk(`return ${encodeText(line)}`, CHUNK_NAME);
  const chunk = typeof expression === 'string' ? loadChunk(encodeText(line), CHUNK_NAME) : expression;
  if (typeof chunk === 'string') return chunk;
  const names = new LuaTable();
  names.metatable = LuaTable.fromRecord({
    __index: rawFunction('__index', (_, name) => {
      const variable = find(name);
      return variable ? variable.get() : index(environment, name);
    }),
    __newindex: rawFunction('__newindex', (_, name, value) => {
      const variable = find(name);
      if (variable) variable.set(value);
      else assign(environment, name, value);
      return NOTHING;
    }),
  });
  chunk.upvals[0].setfrom(box(names));
  return chunk;
}

/** Runs an expression or statements, and shows what they give or print. Returns the message of an error. */
export function evaluate(line: string, mainScript: string, show: (text: string) => void): string | undefined {
  const print = rawFunction('print', (...values) => {
    show(decodeText(values.map(toText).join('  ')));
    return NOTHING;
  });
  const printing: Variable = { get: () => print, set: (value) => assign(globals, 'print', value) };
  const locals = new Map([['print', printing], ...fileLocals(mainScript)]);
  let syntaxError: string | undefined;
  const run = rawFunction('prompt', () => {
    const chunk = loadLine(line, (name) => locals.get(name), globals);
    if (typeof chunk === 'string') syntaxError = decodeText(chunk);
    else {
      const results = callLua(chunk);
      if (results.length > 0) show(decodeText(results.map(describe).join(', ')));
    }
    return NOTHING;
  });
  return (block(callReporting(run, []))?.message ?? syntaxError)?.replace(/^prompt:1: /, '');
}
