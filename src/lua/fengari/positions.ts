// The "file:line: " at the start of an error. A line of the engine's own Lua library tells its user little, so the
// line of the game that called into the library comes before it.
import { toByteString } from '../../base/bytes';
import { lobject, lstate } from './modules';
import type { CallInfo, LClosure } from './types';

const CHUNK_NAME_SIZE = 59;

/** The library's files that have been loaded. */
export const libraryFiles = new Set<string>();

export const isInLibrary = (position: string): boolean => libraryFiles.has(position.split(':', 1)[0]);

function ownPosition(call: CallInfo | null | undefined): string {
  if (!call || !(call.callstatus & lstate.CIST_LUA)) return '';
  const { source, lineinfo } = (call.func.value as LClosure).p;
  return `${toByteString(lobject.luaO_chunkid(source.getstr(), CHUNK_NAME_SIZE))}:${lineinfo[call.l_savedpc - 1]}: `;
}

/** The nearest position in the game that led to a call. */
export function gameCaller(call: CallInfo | undefined): string {
  for (let caller = call?.previous; caller; caller = caller.previous) {
    const position = ownPosition(caller);
    if (position && !isInLibrary(position)) return position;
  }
  return '';
}

export const libraryCaller = (call: CallInfo | undefined): string =>
  isInLibrary(ownPosition(call)) ? gameCaller(call) : '';

/** Nothing for a call that is not of Lua code. */
export const positionOf = (call: CallInfo | undefined): string => libraryCaller(call) + ownPosition(call);
