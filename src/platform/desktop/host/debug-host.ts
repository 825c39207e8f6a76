import type { Debug } from '../../../lua';
import type { DebugHostCalls } from '../protocol';

type Calls = Debug.DebugCalls;

export interface DebugListener {
  hear(news: Exclude<Debug.DebugNews, { kind: 'answer' }>): void;
  output(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
}

/** Carries a debugger's requests to the game threads that follow each other, and keeps its settings through them. */
export class DebugHost {
  /** The length of the queue, which the game looks at without stopping. */
  readonly waiting = new Int32Array(new SharedArrayBuffer(4));
  isStopped = false;
  stopsOnEntry = false;
  onHold: ((isHeld: boolean) => void) | undefined = undefined;
  private settings: Debug.DebugSettings = { breakpoints: [], errors: 'uncaught' };
  private queue: Debug.DebugRequest[] = [];
  private deliver: ((request: Debug.DebugRequest) => void) | undefined = undefined;
  private readonly unanswered = new Map<number, (answer: { value?: unknown; problem?: string }) => void>();
  private lastId = 0;
  private isRunning = false;

  readonly calls: DebugHostCalls = {
    nextDebugRequest: () =>
      new Promise((resolve) => {
        this.deliver = resolve;
        this.pass();
      }),
    debugNews: (news) => {
      if (news.kind !== 'answer') return this.hear(news);
      this.unanswered.get(news.id)?.(news);
      this.unanswered.delete(news.id);
    },
    debugOutput: (stream, bytes) => Promise.resolve(this.listener.output(stream, bytes)),
  };

  constructor(private readonly listener: DebugListener) {}

  ask<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      if (!this.isRunning) throw new Error('no game is running');
      const id = ++this.lastId;
      this.unanswered.set(id, ({ value, problem }) =>
        problem === undefined ? resolve(value as ReturnType<Calls[Name]>) : reject(new Error(problem)),
      );
      this.queue.push({ id, name, args } as Debug.DebugRequest);
      this.pass();
    });
  }

  /** For a request whose answer does not matter. */
  tell<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): void {
    this.ask(name, ...args).catch(() => undefined);
  }

  configure(change: Partial<Debug.DebugSettings>): void {
    this.tell('configure', (this.settings = { ...this.settings, ...change }));
  }

  /** Lets the game run freely to its end. */
  release(): void {
    this.configure({ breakpoints: [], errors: 'none' });
    this.tell('resume', undefined);
  }

  beginGame(): void {
    this.isRunning = true;
    this.configure({});
    if (this.stopsOnEntry) this.tell('pause', 'entry');
    this.stopsOnEntry = false;
  }

  /** Call once the game's thread has stopped. */
  endGame(): void {
    this.isRunning = false;
    [this.queue, this.deliver] = [[], undefined];
    this.pass();
    for (const answer of this.unanswered.values()) answer({ problem: 'the game has ended' });
    this.unanswered.clear();
    if (this.isStopped) this.hear({ kind: 'resumed' });
  }

  private hear(news: Parameters<DebugListener['hear']>[0]): void {
    if (news.kind === 'stopped' || news.kind === 'resumed') {
      this.isStopped = news.kind === 'stopped';
      this.onHold?.(this.isStopped);
    }
    this.listener.hear(news);
  }

  private pass(): void {
    const { deliver, queue } = this;
    if (deliver && queue.length > 0) {
      this.deliver = undefined;
      deliver(queue.shift()!);
    }
    Atomics.store(this.waiting, 0, queue.length);
  }
}
