// Raising errors from compiled code, with the interpreter's own words.
import { toBytes } from '../../../base/bytes';
import { describeThrown } from '../../binding/failure';
import { FIRST_CONSTANT } from '../../bytecode';
import { positionOf } from '../../fengari/positions';
import { box } from '../../fengari/box';
import { lapi, ldebug, ldo, lstate } from '../../fengari/modules';
import type { CallInfo, State, TValue } from '../../fengari/types';
import { popFrom } from '../../state';
import type { Value } from '../../values/value';
import { firstOf, type Callable, type Frame, handlers, guard } from './frame';
import { debugging } from './observer';

const MAX_HANDLER_CALLS = 200;

/** A Lua error on its way to a protected call. Its message handler has already run. */
export class Thrown {
  constructor(readonly value: Value) {}
}

/** The functions whose frames catch errors. Such a frame's `pending` is its message handler. */
export const protectors = new Set<unknown>([guard]);

export function protectorOf(frame: Frame | undefined): Frame | undefined {
  while (frame && !protectors.has(frame.callee)) frame = frame.parent;
  return frame;
}

function handle(frame: Frame, handler: Value, value: Value): Value {
  if (handlers.running === MAX_HANDLER_CALLS) return 'error in error handling';
  handlers.running++;
  frame.thread.unyieldable++;
  try {
    return firstOf((handler as Value & Callable).run(frame, value));
  } finally {
    frame.thread.unyieldable--;
    frame.child = undefined;
    handlers.running--;
  }
}

function toThrown(frame: Frame, value: Value): Thrown {
  const handler = protectorOf(frame)?.pending as Value;
  debugging.observer?.raised(frame, value);
  frame.thread.ci = frame;
  return new Thrown(handler === undefined ? value : handle(frame, handler, value));
}

export function raise(frame: Frame, value: Value): never {
  throw toThrown(frame, value);
}

export function fail(frame: Frame, message: string): never {
  return raise(frame, positionOf(frame) + message);
}

/** The error value of whatever was caught around a call from `frame`, which may be one of V8's own. */
export function caught(frame: Frame, thrown: unknown): Value {
  if (thrown instanceof Thrown) return thrown.value;
  // Nothing recorded where that came from. When the stack ran out, the frames kept above are still the right ones.
  const message = describeThrown(thrown);
  let origin = frame.child ?? frame;
  while (message === 'stack overflow' && origin.child?.callee && !protectors.has(origin.child.callee))
    origin = origin.child;
  return toThrown(origin, positionOf(origin) + message).value;
}

/** Runs part of fengari with its stack on top of `frame`. Gives what is left there, or else the error. */
export function inFengari(
  frame: CallInfo,
  L: State,
  action: (base: number) => void,
): { failed: boolean; values: Value[] } {
  const { top, errorJmp } = L;
  const jump = (L.errorJmp = { status: 0 });
  L.ci = frame;
  try {
    action(top);
    return { failed: false, values: popFrom(L, top) };
  } catch (thrown) {
    if (thrown !== jump) throw thrown;
    return { failed: true, values: popFrom(L, L.top - 1) };
  } finally {
    ldo.adjust_top(L, top);
    L.errorJmp = errorJmp;
    L.ci = frame;
  }
}

/** Where an instruction took a value from: a register or a constant, an upvalue, or nowhere that has a name. */
export type Origin = number | { upvalue: number } | undefined;

/** "attempt to index a nil value (field 'x')". fengari finds the name, given the value in its register. */
export function failOn(frame: Frame, action: string, value: Value, origin: Origin): never {
  const L = frame.thread;
  const { values } = inFengari(frame, L, (base) => {
    const { func, l_code, l_savedpc } = frame;
    const register = typeof origin === 'number' && origin < FIRST_CONSTANT ? origin : undefined;
    lapi.lua_checkstack(L, FIRST_CONSTANT + 20);
    ldo.adjust_top(L, base + (register ?? 0) + 1);
    let boxed: TValue = box(value);
    if (register !== undefined) L.stack[base + register] = boxed;
    else if (typeof origin === 'object') boxed = frame.closure!.upvals[origin.upvalue];
    const view = {
      func,
      l_code,
      l_savedpc,
      l_base: base,
      top: L.top,
      funcOff: 0,
      previous: frame,
      next: null,
    };
    L.ci = { ...view, callstatus: lstate.CIST_LUA };
    ldebug.luaG_typeerror(L, boxed, toBytes(action));
  });
  return raise(frame, values[0]);
}

/** Turns what a table or the memory guard throws into an error at this frame. */
export function attempt<T>(frame: Frame, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw asThrown(frame, thrown);
  }
}

export function asThrown(frame: Frame, thrown: unknown): Thrown {
  return thrown instanceof Thrown ? thrown : toThrown(frame, positionOf(frame) + describeThrown(thrown));
}
