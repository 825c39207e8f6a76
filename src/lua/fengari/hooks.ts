// Changes to fengari that need a function from the engine, and so are made when the engine gives it.

import { Op } from '../bytecode';
import { type Value, Tag } from '../values/value';
import { box } from './box';
import { ldo, lvm, ltm, lstate, lobject } from './modules';
import type { CallInfo } from './types';

/** Tells `enter` which function runs now, at each call and return in the interpreter. */
export function observeCalls(enter: (callee: unknown) => void): void {
  const { luaD_precall: call, luaD_poscall: leave } = ldo;
  const { luaV_execute: execute } = lvm;
  const resume = (call: CallInfo | null) => enter(call?.func?.value);
  ldo.luaD_precall = (L, base, resultCount) => {
    enter(L.stack[base].value);
    const hasReturned = call(L, base, resultCount);
    if (hasReturned) resume(L.ci);
    return hasReturned;
  };
  ldo.luaD_poscall = (L, finished, first, count) => {
    resume(finished.previous);
    return leave(L, finished, first, count);
  };
  lvm.luaV_execute = (L) => {
    resume(L.ci);
    execute(L);
  };
}

/** Has `iterator` stand in for the missing __call of a table that a `for` loop names directly. */
export function iterateBareTablesWith(iterator: Value): void {
  const findMetamethod = ltm.luaT_gettmbyobj;
  ltm.luaT_gettmbyobj = (L, object, event) => {
    const handler = findMetamethod(L, object, event);
    if (event !== ltm.TMS.TM_CALL || handler.type !== Tag.nil || object.type !== Tag.table) return handler;
    const { callstatus, l_code, l_savedpc } = L.ci;
    const isLoop = callstatus & lstate.CIST_LUA && l_code![l_savedpc - 1].opcode === Op.TFORCALL;
    return isLoop ? box(iterator) : handler;
  };
}

/** Gives fengari's own library functions the `run` method by which compiled code calls a function. */
export function callNativesThrough(run: (...args: never[]) => unknown): void {
  Object.assign(lobject.CClosure.prototype, { run });
}
