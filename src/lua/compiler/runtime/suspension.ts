// A wait suspends as a yield does, but only as far as the nearest coroutine.resume or task that called Lua. That one
// then waits in its turn, and so on down to the platform. Where a plain native call is in the way, the wait blocks.
import type { Task } from '../../../base/task';
import type { NativeFunction } from '../../binding/native';
import { running } from '../../state';
import type { Results, Value } from '../../values/value';
import { block, waits } from '../../waits';
import { type Callable, type Frame, YIELD } from './frame';

function canSuspend({ thread } = running.caller as Frame): boolean {
  return waits.suspends && thread.unyieldable === thread.suspendsAt;
}

/** The rest of a native function's task, which gets its place back after each pause. */
function* remainder(
  task: Task<Results>,
  pause: number,
  caller: Frame,
  native: NativeFunction,
): Task<Results> {
  try {
    for (;;) {
      yield pause;
      running.caller = caller;
      running.native = native;
      const step = task.next();
      if (step.done) return step.value;
      pause = step.value;
    }
  } catch (thrown) {
    return native.fail(caller, thrown);
  }
}

/** Runs the task of the running native function. Gives its results, or YIELD. */
export function wait(task: Task<Results>): Results {
  if (!canSuspend()) return block(task);
  const [caller, native] = [running.caller as Frame, running.native as NativeFunction];
  const step = task.next();
  if (step.done) return step.value;
  waits.isPauseDue = false;
  caller.thread.waiting = caller;
  caller.thread.task = remainder(task, step.value, caller, native);
  return YIELD;
}

function* afterPause(results: Results): Task<Results> {
  yield 0;
  return results;
}

export function pause(results: Results): Results {
  return results !== YIELD && canSuspend() ? wait(afterPause(results)) : results;
}

let isPostponedCall = false;

// eslint-disable-next-line require-yield -- it needs no pause, only the unwinding
function* postponed(caller: Frame, callee: Callable, args: Value[]): Task<Results> {
  isPostponedCall = true;
  return callee.run(caller, ...args);
}

/** Whether the call of a frame that `unwindsStack` is put off until the calls below are suspended. If so, return YIELD. */
export function postpone(caller: Frame, callee: Callable, ...args: Value[]): boolean {
  const mayGoOn = isPostponedCall || !canSuspend(caller);
  isPostponedCall = false;
  if (mayGoOn) return false;
  caller.thread.waiting = caller;
  caller.thread.task = postponed(caller, callee, args);
  return true;
}

/** Calls Lua from `base`, the frame of a task, and waits whenever that does. Lua's own yields stop here. */
export function* callFromTask(base: Frame, call: () => Results): Task<Results> {
  const { caller, native } = running;
  const { thread } = base;
  const { unyieldable, suspendsAt } = thread;
  thread.suspendsAt = ++thread.unyieldable;
  waits.isPauseDue = false;
  try {
    const results = call();
    return results === YIELD ? yield* thread.finishWaits(base) : results;
  } finally {
    thread.unyieldable = unyieldable;
    thread.suspendsAt = suspendsAt;
    running.caller = caller;
    running.native = native;
  }
}
