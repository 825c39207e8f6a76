// How a declared function's task passes its time. docs/architecture.md explains the whole.
import { complete, type Sleep, type Task } from '../base/task';

export const waits = {
  sleep: undefined as unknown as Sleep,
  /** Whether a wait unwinds Lua's calls, so that the thread can return to its event loop. */
  suspends: false,
  isPauseDue: false,
};

/** Where waits suspend, the declared function that is running then pauses before it returns. */
export function requestPause(): void {
  waits.isPauseDue = true;
}

/** For a caller that is no task. Its waits block, and in a browser no input arrives meanwhile. */
export const block = <Result>(task: Task<Result>): Result => complete(task, waits.sleep);
