// Questions about the calls in progress. Level 0 is the running native function, 1 its caller.
import { toByteString } from '../base/bytes';
import { unbox } from './fengari/box';
import { lauxlib } from './fengari/libraries';
import { defs, lapi, ldebug, lobject, lstate } from './fengari/modules';
import type { CallInfo, DebugRecord, LClosure } from './fengari/types';
import { popFrom, running } from './state';
import type { Value } from './values/value';

const CHUNK_NAME_SIZE = 59;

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

/** "file:line: ", or nothing for a call that is not of Lua code. */
export function positionOf(call: CallInfo | undefined): string {
  if (!call || !(call.callstatus & lstate.CIST_LUA)) return '';
  const { source, lineinfo } = (call.func.value as LClosure).p;
  return `${toByteString(lobject.luaO_chunkid(source.getstr(), CHUNK_NAME_SIZE))}:${lineinfo[call.l_savedpc - 1]}: `;
}

export function positionAt(level: number): string {
  return positionOf(inspect(level, '')?.i_ci);
}

export function innermostPosition(): string {
  for (let level = 1; level < 10; level++) if (positionAt(level)) return positionAt(level);
  return '';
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
