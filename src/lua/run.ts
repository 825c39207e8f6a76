// Runs a game's script, and turns an error that nothing caught into a report.
import type { ErrorReport } from '../base/error-report';
import { decodeText, encodeText } from '../base/encoding';
import type { Task } from '../base/task';
import type { TableDeclaration } from './binding/declare';
import { install } from './binding/install';
import { rawFunction } from './binding/native';
import { isInLibrary } from './fengari/positions';
import { gamePosition, innermostPosition, traceback } from './call-stack';
import { compiledTier } from './compiler/runtime/tier';
import type { LuaHost } from './host';
import { interpretedTier } from './interpreted-tier';
import { metamethod, toText } from './operations';
import { sourceLine } from './source/load';
import { withSuggestion } from './misspelling';
import { globals, running } from './state';
import { openStandardLibrary } from './library';
import { loadFile } from './library/loading';
import { LuaTable } from './values/table';
import { typeOf, type Value } from './values/value';
import { waits } from './waits';
import type { GameFiles } from '../engine/files/game-files';

export function startLua(host: LuaHost, api: readonly TableDeclaration[], { jit }: { jit: boolean }): void {
  waits.sleep = host.platform.sleep;
  waits.suspends = host.platform.suspends ?? false;
  running.tier = jit ? compiledTier : interpretedTier;
  running.hints = host.hints;
  running.tier.start();
  openStandardLibrary(host);
  api.forEach(install);
}

export function textOfError(value: Value): string {
  const hasText = typeof value === 'string' || typeof value === 'number' || metamethod(value, '__tostring');
  return hasText ? toText(value) : `(error object is a ${typeOf(value)} value)`;
}

/** The file and line that a message starts with, if that is a file of the game. */
function sourceOf(message: string): ErrorReport['source'] {
  const [, file, line] = /^(.+?):(\d+):/.exec(message) ?? [];
  const text = sourceLine(file, Number(line));
  return text === undefined ? undefined : { line: Number(line), text: decodeText(text) };
}

function report(message: string, calls: string | undefined): ErrorReport {
  return { message: decodeText(message), source: sourceOf(message), traceback: calls && decodeText(calls) };
}

/** Calls a Lua function from outside Lua. */
export function* callReporting(callee: Value, args: readonly Value[]): Task<ErrorReport | undefined> {
  let calls: string | undefined;
  const handler = rawFunction('error handler', (value) => {
    calls = traceback(1);
    const text = textOfError(value);
    if (!/^.+?:\d+:/.test(text)) return withSuggestion(innermostPosition() + text);
    // As from a coroutine in which only the library was running.
    return withSuggestion(isInLibrary(text) ? gamePosition() + text : text);
  });
  const { failed, values } = yield* running.tier.protectedCall(handler, callee, args);
  return failed
    ? report(typeof values[0] === 'string' ? values[0] : 'error in error handling', calls)
    : undefined;
}

export function* runScript(
  files: GameFiles,
  path: string,
  args: readonly string[],
): Task<ErrorReport | undefined> {
  const values = args.map(encodeText);
  const list = LuaTable.fromList(values);
  list.set(0, encodeText(files.displayName(path)));
  globals.setField('arg', list);
  const chunk = loadFile(files, path);
  return typeof chunk === 'string' ? report(chunk, undefined) : yield* callReporting(chunk, values);
}
