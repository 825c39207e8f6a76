// Questions about the calls in progress. Level 0 is the running native function, 1 its caller.
import { toByteString } from '../base/bytes';
import { unbox } from './fengari/box';
import { lauxlib } from './fengari/libraries';
import { defs, lapi, ldebug } from './fengari/modules';
import { gameCaller, positionOf } from './fengari/positions';
import type { DebugRecord } from './fengari/types';
import { popFrom, running } from './state';
import type { Value } from './values/value';

function inspect(level: number, what: string): DebugRecord | undefined {
  const record = new defs.lua_Debug();
  const L = running.tier.thread();
  if (!ldebug.lua_getstack(L, level, record)) return undefined;
  if (what) ldebug.lua_getinfo(L, what, record);
  return record;
}

export function functionAt(level: number): Value {
  const record = inspect(level, '');
  return record && unbox(record.i_ci.func);
}

export function positionAt(level: number): string {
  return positionOf(inspect(level, '')?.i_ci);
}

export function innermostPosition(): string {
  for (let level = 1; level < 10; level++) if (positionAt(level)) return positionAt(level);
  return '';
}

/** The innermost position that is not in the engine's library. */
export function gamePosition(): string {
  return gameCaller(inspect(0, '')?.i_ci);
}

/** How the script named the running native function. */
export function calledAs(): { name: string | undefined; isMethod: boolean } {
  const record = inspect(0, 'n');
  return {
    name: record?.name ? toByteString(record.name) : undefined,
    isMethod: record !== undefined && toByteString(record.namewhat) === 'method',
  };
}

export function traceback(level: number): string {
  const L = running.tier.thread();
  lapi.lua_checkstack(L, 20);
  lauxlib.luaL_traceback(L, L, null, level);
  return popFrom(L, L.top - 1)[0] as string;
}
