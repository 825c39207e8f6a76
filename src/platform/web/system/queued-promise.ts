// A browser settles promises only between calls, and a game cannot wait for that in the middle of one. So the build
// turns the packages' async functions into plain ones, which then use these promises. `settlePromises` runs them.

type Reaction = (value: unknown) => unknown;

const jobs: (() => void)[] = [];

export function settlePromises(): void {
  while (jobs.length > 0) jobs.shift()!();
}

export class QueuedPromise {
  private outcome: { failed: boolean; value: unknown } | undefined = undefined;
  private readonly waiting: (() => void)[] = [];

  constructor(start: (resolve: Reaction, reject: Reaction) => void) {
    const settle = (failed: boolean, value: unknown): void => {
      this.outcome ??= { failed, value };
      jobs.push(...this.waiting.splice(0));
    };
    const reject = (reason: unknown): void => settle(true, reason);
    const resolve = (value: unknown): void => {
      const thenable = value as Partial<QueuedPromise> | undefined;
      if (typeof thenable?.then === 'function') thenable.then(resolve, reject);
      else settle(false, value);
    };
    try {
      start(resolve, reject);
    } catch (error) {
      reject(error);
    }
  }

  static resolve(value?: unknown): QueuedPromise {
    return new QueuedPromise((resolve) => resolve(value));
  }

  static reject(reason: unknown): QueuedPromise {
    return new QueuedPromise((_, reject) => reject(reason));
  }

  static all(items: Iterable<unknown>): QueuedPromise {
    const values: unknown[] = [];
    let all = QueuedPromise.resolve();
    for (const item of items) all = all.then(() => item).then((value) => values.push(value));
    return all.then(() => values);
  }

  then(onValue?: Reaction, onFailure?: Reaction): QueuedPromise {
    return new QueuedPromise((resolve, reject) => {
      (this.outcome ? jobs : this.waiting).push(() => {
        const { failed, value } = this.outcome!;
        const react = failed ? onFailure : onValue;
        try {
          if (react) resolve(react(value));
          else (failed ? reject : resolve)(value);
        } catch (error) {
          reject(error);
        }
      });
    });
  }

  catch(onFailure: Reaction): QueuedPromise {
    return this.then(undefined, onFailure);
  }

  finally(action: () => void): QueuedPromise {
    const after = () => QueuedPromise.resolve(action()).then(() => this);
    return this.then(after, after);
  }
}
