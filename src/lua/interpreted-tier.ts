// fengari's interpreter alone, as --no-jit asks. Its waits always block.
/* eslint-disable require-yield */
import { TailCall } from './binding/declare';
import { describeThrown } from './binding/failure';
import { NativeFunction } from './binding/native';
import { innermostPosition } from './call-stack';
import { box } from './fengari/box';
import { lapi, ldo, lobject } from './fengari/modules';
import type { State } from './fengari/types';
import { ALL_RESULTS, globals, mainThread, popFrom, push, running, type Tier, valuesFrom } from './state';
import type { Value } from './values/value';
import { block } from './waits';

const thread = (): State => running.caller as State;

function callFromStack(L: State): number {
  const results = (L.ci.func.value as NativeFunction).run(L, ...valuesFrom(L, L.ci.funcOff + 1));
  const base = L.top;
  const finish = (): number => L.top - base;
  if (results instanceof TailCall) {
    push(L, [results.callee, ...results.args]);
    lapi.lua_callk(L, results.args.length, ALL_RESULTS, 0, finish);
  } else push(L, Array.isArray(results) ? results : [results]);
  return finish();
}

function call(callee: Value, args: readonly Value[]): Value[] {
  const L = thread();
  const base = L.top;
  push(L, [callee, ...args]);
  ldo.luaD_callnoyield(L, base, ALL_RESULTS);
  running.caller = L;
  return popFrom(L, base);
}

export const interpretedTier: Tier = {
  start() {
    running.caller = mainThread;
    Object.assign(NativeFunction.prototype, { f: callFromStack });
    // JavaScript's own errors inside fengari, such as running out of stack.
    lapi.lua_atnativeerror(mainThread, (L) => {
      running.caller = L;
      L.stack[L.top - 1] = box(innermostPosition() + describeThrown(L.stack[L.top - 1].value));
      return 1;
    });
  },
  completeLibrary: () => undefined,
  adopt: (chunk) => Object.assign(new lobject.LClosure(mainThread, 1), { p: chunk, upvals: [box(globals)] }),
  newUpvalue: box,
  thread,
  call,
  withCaller: (callee, action) => action((a, b) => call(callee, [a, b])[0]),

  *callTask(callee, args) {
    return call(callee, args);
  },

  *protectedCall(handler, callee, args) {
    const L = thread();
    const base = L.top;
    push(L, [handler, callee, ...args]);
    const status = lapi.lua_pcall(L, args.length, ALL_RESULTS, handler === undefined ? 0 : -args.length - 2);
    running.caller = L;
    return { failed: status !== 0, values: popFrom(L, base).slice(1) };
  },

  wait: block,
  pause: (results) => results,
  tailCall: (call) => call,

  raise(value) {
    const L = thread();
    L.stack[L.top++] = box(value);
    return lapi.lua_error(L);
  },

  forgetReturnedCalls: () => undefined,
};
