import { callNativesThrough } from '../../fengari/hooks';
import { ldo } from '../../fengari/modules';
import type { CClosure } from '../../fengari/types';
import { ALL_RESULTS, globals, push, running, type Tier } from '../../state';
import type { LuaTable } from '../../values/table';
import type { LuaObject, Results, Value } from '../../values/value';
import { callable, callWithList } from './calls';
import { addRoutines } from '../add-routines';
import { Cell, Closure } from './closure';
import { baseFunctions, coroutineFunctions, protect } from './control-library';
import { Coroutine } from './coroutine';
import { debugFunctions } from './debug-library';
import { inFengari, raise } from './failure';
import { type Callable, firstOf, type Frame, guard } from './frame';
import { callFromTask, pause, wait } from './suspension';

/** The frame of the running native function. */
function nativeFrame(): Frame {
  const caller = running.caller as Frame;
  return running.native ? caller.enter(running.native as LuaObject & Callable) : caller;
}

/** The functions that still come from fengari's library take their values on its stack. */
function runOnStack(this: CClosure & Callable, caller: Frame, ...args: Value[]): Results {
  const L = caller.thread;
  const { failed, values } = inFengari(caller, L, (base) => {
    push(L, [this, ...args]);
    ldo.luaD_precall(L, base, ALL_RESULTS);
  });
  return failed ? raise(caller.enter(this), values[0]) : values;
}

/** Gives the running native function its place back once the Lua that it calls has returned. */
function fromNative<T>(action: (frame: Frame) => T): T {
  const { caller, native } = running;
  const frame = nativeFrame();
  frame.thread.unyieldable++;
  const result = action(frame);
  frame.thread.unyieldable--;
  running.caller = caller;
  running.native = native;
  return result;
}

export const compiledTier: Tier = {
  start() {
    callNativesThrough(runOnStack);
    const main = Object.assign(new Coroutine(undefined), { state: 'running', unyieldable: 1 });
    main.l_G.mainthread = main;
    running.caller = main.root;
  },

  completeLibrary() {
    const tables = { _G: baseFunctions, coroutine: coroutineFunctions, debug: debugFunctions };
    for (const [table, functions] of Object.entries(tables)) {
      for (const [name, native] of Object.entries<Value>(functions))
        (globals.getField(table) as LuaTable).setField(name, native);
    }
  },

  adopt: (chunk, constants) => new Closure(addRoutines(chunk, constants), [new Cell(globals)]),

  newUpvalue: (value) => new Cell(value),

  thread() {
    const frame = nativeFrame();
    frame.thread.ci = frame;
    return frame.thread;
  },

  call(callee, args) {
    const results = fromNative((frame) => callWithList(frame, callee, args as Value[]));
    return Array.isArray(results) ? results : [results];
  },

  withCaller: (callee, action) =>
    fromNative((frame) => {
      const target = callable(frame, callee);
      return action((a, b) => firstOf(target.run(frame, a, b)));
    }),

  *callTask(callee, args) {
    const frame = nativeFrame();
    const results = yield* callFromTask(frame, () => callable(frame, callee).run(frame, ...args));
    return Array.isArray(results) ? results : [results];
  },

  *protectedCall(handler, callee, args) {
    const frame = nativeFrame();
    const results = yield* callFromTask(frame, () => protect(frame.enter(guard), handler, callee, args));
    const [succeeded, ...values] = results as Value[];
    return { failed: !succeeded, values };
  },

  wait,
  pause,

  tailCall({ callee, args }) {
    const frame = nativeFrame();
    return callable(frame, callee).run(frame, ...args);
  },

  raise: (value) => raise(nativeFrame(), value),

  forgetReturnedCalls() {
    const top = nativeFrame();
    top.child = undefined;
    top.thread.ci = top;
    for (let frame: Frame | undefined = top; frame; frame = frame.parent) frame.forgetDeadRegisters();
  },
};
