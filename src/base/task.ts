// Whatever waits is a generator, so that each platform can pass the time in its own way.

/** Work that yields the milliseconds to pause for. 0 only lets the platform catch up. Run it with `yield*`. */
export type Task<Result = void> = Generator<number, Result, void>;

/** Blocks the thread. */
export type Sleep = (milliseconds: number) => void;

/** Runs a task to its end without leaving the call. */
export function complete<Result>(task: Task<Result>, sleep: Sleep): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value > 0) sleep(step.value);
  }
}
