// The thread's one Lua state, and calls into it with plain values.
import type { Task } from '../base/task';
import type { TailCall } from './binding/declare';
import { box, unbox } from './fengari/box';
import './fengari/libraries';
import { lapi, ldo, lstate } from './fengari/modules';
import type { LClosure, Proto, State, TValue } from './fengari/types';
import type { LuaHints } from './host';
import { LuaError } from './values/errors';
import type { LuaTable } from './values/table';
import type { LuaFunction, Results, Value } from './values/value';

export const ALL_RESULTS = -1;
const GLOBALS_INDEX = 2;

/** How Lua's functions are run: compiled to JavaScript, or by fengari's interpreter. A run uses one throughout. */
export interface Tier {
  start(): void;
  /** Replaces the library functions that depend on how calls are made. */
  completeLibrary(): void;
  /** Makes a function of what the parser gave. `constants` are those of all its functions. */
  adopt(chunk: Proto, constants: readonly Value[]): LClosure;
  newUpvalue(value: Value): TValue;

  // The rest are for the running native function.
  /** Its coroutine, whose call stack fengari can then read. */
  thread(): State;
  /** The callee cannot yield, and its errors pass through. */
  call(callee: Value, args: readonly Value[]): Value[];
  /** As `call`, but the callee's waits become the task's. */
  callTask(callee: Value, args: readonly Value[]): Task<Value[]>;
  /** For calling one function many times. */
  withCaller<T>(callee: Value, action: (call: (a: Value, b: Value) => Value) => T): T;
  /** An error goes to `handler` where it is raised, and what that returns comes back. */
  protectedCall(
    handler: Value,
    callee: Value,
    args: readonly Value[],
  ): Task<{ failed: boolean; values: Value[] }>;
  /** Runs its task, and gives what the function is to return. */
  wait(task: Task<Results>): Results;
  /** Lets the platform catch up before `results` are returned, if that can be done here. */
  pause(results: Results): Results;
  tailCall(call: TailCall): Results | TailCall;
  raise(value: Value): never;
  /** Lets go of what finished calls still refer to. */
  forgetReturnedCalls(): void;
}

export const mainThread = lstate.lua_newstate();
export const registry = unbox(mainThread.l_G.l_registry) as LuaTable;
export const globals = registry.get(GLOBALS_INDEX) as LuaTable;

/** The native function now running, and the tier's own record of what called it. */
export const running = {
  tier: undefined as unknown as Tier,
  caller: undefined as unknown as object,
  native: undefined as LuaFunction | undefined,
  hints: undefined as LuaHints | undefined,
};

export function push(L: State, values: readonly Value[]): void {
  if (!lapi.lua_checkstack(L, values.length + 1)) throw new LuaError('stack overflow: too many values');
  for (const value of values) L.stack[L.top++] = box(value);
}

/** The values from a stack position to the top. */
export function valuesFrom(L: State, base: number): Value[] {
  const values: Value[] = [];
  for (let at = base; at < L.top; at++) values.push(unbox(L.stack[at]));
  return values;
}

export function popFrom(L: State, base: number): Value[] {
  const values = valuesFrom(L, base);
  ldo.adjust_top(L, base);
  return values;
}

/** Calls a Lua function from a native one, which makes it unable to yield. Errors pass through. */
export function callLua(callee: Value, ...args: Value[]): Value[] {
  return running.tier.call(callee, args);
}

/** As `callLua`, from a task, so that the function's waits can suspend. */
export function callLuaTask(callee: Value, ...args: Value[]): Task<Value[]> {
  return running.tier.callTask(callee, args);
}
