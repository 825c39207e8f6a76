// Protected calls and coroutines, which work on frames. Their messages are those of fengari's versions.
import type { Task } from '../../../base/task';
import { NativeFunction } from '../../binding/native';
import { describeType } from '../../binding/slot';
import { positionOf } from '../../fengari/positions';
import { MAX_NESTED_RESUMES } from '../../fengari/patch-calls';
import { running } from '../../state';
import { ArgumentError } from '../../values/errors';
import { isFunction, NOTHING, type Results, type Value } from '../../values/value';
import { callable, join } from './calls';
import { Coroutine } from './coroutine';
import { caught, protectors, raise } from './failure';
import { type Callable, type Frame, YIELD } from './frame';
import { wait } from './suspension';

type Self = NativeFunction & Callable;

let nestedResumes = 0;

export function frameFunction(
  name: string,
  run: (this: Self, caller: Frame, ...args: Value[]) => Results,
): Self {
  return new NativeFunction(name, run as NativeFunction['run']) as Self;
}

export function reject(native: Self, caller: Frame, position: number, problem: string): never {
  return native.fail(caller, new ArgumentError(position, problem));
}

const functionExpected = (args: Value[], at: number): string =>
  `function expected, got ${at < args.length ? describeType(args[at]) : 'no value'}`;

/** `frame` belongs to one of the `protectors`. */
export function protect(frame: Frame, handler: Value, callee: Value, args: readonly Value[]): Results {
  const { thread } = frame;
  const { unyieldable } = thread;
  frame.pending = handler;
  try {
    const results = callable(frame, callee).run(frame, ...args);
    return results === YIELD ? YIELD : join([true], results);
  } catch (thrown) {
    thread.unyieldable = unyieldable;
    return [false, caught(frame, thrown)];
  }
}

export const pcall = frameFunction('pcall', function (caller, callee, ...args) {
  if (arguments.length < 2) reject(this, caller, 1, 'value expected');
  return protect(caller.enter(this), undefined, callee, args);
});

const xpcall = frameFunction('xpcall', function (caller, ...args) {
  if (!isFunction(args[1])) reject(this, caller, 2, functionExpected(args, 1));
  return protect(caller.enter(this), args[1], args[0], args.slice(2));
});

protectors.add(pcall).add(xpcall);

/** V8 makes no array for a rest parameter that is only counted or spread, as callers of this do. */
const arrayOf = (...values: Value[]): Value[] => values;

/** Leaves the results or the error in the coroutine's `outcome`. */
function transfer(frame: Frame, coroutine: Coroutine, args: Value[]): boolean {
  if (coroutine.state !== 'suspended' || nestedResumes === MAX_NESTED_RESUMES) {
    const kind = coroutine.state === 'dead' ? 'dead' : 'non-suspended';
    coroutine.outcome =
      coroutine.state === 'suspended' ? 'C stack overflow' : `cannot resume ${kind} coroutine`;
    return false;
  }
  const { thread } = frame;
  thread.state = 'normal';
  thread.ci = frame;
  coroutine.resumer = frame;
  nestedResumes++;
  try {
    return coroutine.resume(args);
  } finally {
    nestedResumes--;
    coroutine.resumer = undefined;
    thread.state = 'running';
  }
}

type Conclusion = (frame: Frame, coroutine: Coroutine, succeeded: boolean) => Results;

function* finishTransfer(frame: Frame, coroutine: Coroutine, conclude: Conclusion): Task<Results> {
  frame.thread.state = 'normal';
  nestedResumes++;
  const succeeded = yield* coroutine.finishResume();
  nestedResumes--;
  frame.thread.state = 'running';
  return conclude(frame, coroutine, succeeded);
}

/** When a coroutine waits, so does the call that resumed it. */
function waitFor(frame: Frame, coroutine: Coroutine, conclude: Conclusion): Results {
  running.caller = frame.parent!;
  running.native = frame.callee as Self;
  return wait(finishTransfer(frame, coroutine, conclude));
}

const concludeResume: Conclusion = (_, { outcome }, succeeded) =>
  Array.isArray(outcome) && outcome.length === 0 ? succeeded : join([succeeded], outcome);

const concludeWrap: Conclusion = (frame, { outcome }, succeeded) =>
  succeeded
    ? outcome
    : raise(frame, typeof outcome === 'string' ? positionOf(frame.parent) + outcome : (outcome as Value));

function create(this: Self, caller: Frame, ...args: Value[]): Coroutine {
  if (!isFunction(args[0])) reject(this, caller, 1, functionExpected(args, 0));
  return new Coroutine(args[0] as Value & Callable);
}

function resume(this: Self, caller: Frame, coroutine: Value, ...args: Value[]): Results {
  if (!(coroutine instanceof Coroutine)) return reject(this, caller, 1, 'thread expected');
  const frame = caller.enter(this);
  const succeeded = transfer(frame, coroutine, args.length === 0 ? NOTHING : arrayOf(...args));
  return coroutine.task
    ? waitFor(frame, coroutine, concludeResume)
    : concludeResume(frame, coroutine, succeeded);
}

/** The coroutine behind each function that `wrap` made. */
export const wrapped = new WeakMap<object, Value>();

function wrap(this: Self, caller: Frame, ...args: Value[]): Results {
  const coroutine = create.call(this, caller, ...args);
  const wrapper = frameFunction('?', function (caller, ...args) {
    const frame = caller.enter(this);
    const succeeded = transfer(frame, coroutine, args.length === 0 ? NOTHING : arrayOf(...args));
    return coroutine.task
      ? waitFor(frame, coroutine, concludeWrap)
      : concludeWrap(frame, coroutine, succeeded);
  });
  wrapped.set(wrapper, coroutine);
  return wrapper;
}

function suspend(this: Self, caller: Frame, ...args: Value[]): Results {
  const { thread } = caller;
  const frame = caller.enter(this);
  if (thread.unyieldable > 0) {
    const isMain = thread === thread.l_G.mainthread;
    raise(frame, `attempt to yield ${isMain ? 'from outside a coroutine' : 'across a C-call boundary'}`);
  }
  thread.ci = frame;
  thread.waiting = caller;
  thread.outcome = args.length === 0 ? NOTHING : arrayOf(...args);
  return YIELD;
}

function status(this: Self, caller: Frame, coroutine: Value): Results {
  return coroutine instanceof Coroutine ? coroutine.state : reject(this, caller, 1, 'thread expected');
}

const isyieldable = (caller: Frame): boolean => caller.thread.unyieldable === 0;

export const baseFunctions = { pcall, xpcall };

export const coroutineFunctions = Object.fromEntries(
  Object.entries({ create, resume, wrap, yield: suspend, status, isyieldable }).map(([name, run]) => [
    name,
    frameFunction(`coroutine.${name}`, run),
  ]),
);
