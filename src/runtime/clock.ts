import type { Sleep, Task } from '../base/task';

export const FRAMES_PER_SECOND = 60;
export const FRAME_TIME = 1000 / FRAMES_PER_SECOND;

/** How far each reading moves virtual time, so that a loop that spins on a timer ends. */
const READING_TIME = 0.01;
/** Rounding must not leave the time a hair short of a frame's start. */
const TOLERANCE = 1e-6;
/** How many milliseconds paced time makes up for after a slow frame. */
const MAX_LAG = 50;
const VIRTUAL_EPOCH = Date.UTC(2020, 0, 1, 12);

export interface TimeSource {
  readonly isVirtual: boolean;
  /** Milliseconds since 1970 at the start. */
  readonly epoch: number;
  /** Milliseconds since the start. */
  now(): number;
  /** Goes to `time` if it can. Otherwise gives the real milliseconds to wait before trying again. */
  approach(time: number): number;
  /** Takes real milliseconds that have just passed as if they had not. */
  skip(milliseconds: number): void;
}

export function realTime(): TimeSource {
  let [start, epoch] = [performance.now(), Date.now()];
  const now = (): number => performance.now() - start;
  return {
    isVirtual: false,
    get epoch() {
      return epoch;
    },
    now,
    approach: (time) => Math.max(time - now(), 0),
    skip(milliseconds) {
      start += milliseconds;
      epoch += milliseconds;
    },
  };
}

/** The seed moves the date, so that it also reaches games that seed themselves with os.time(). */
export function virtualTime(run: { readonly seed: number }): TimeSource {
  let current = 0;
  return {
    isVirtual: true,
    get epoch() {
      return VIRTUAL_EPOCH + run.seed * 1000;
    },
    now: () => current,
    skip: () => undefined,
    approach(time) {
      current = Math.max(current, time);
      return 0;
    },
  };
}

/** Virtual time that never runs ahead of real time. A game that falls behind slows down, and skips nothing. */
export function pacedTime(run: { readonly seed: number }): TimeSource {
  const [virtual, real] = [virtualTime(run), realTime()];
  let lost = 0;
  return {
    ...virtual,
    skip: (milliseconds) => real.skip(milliseconds),
    approach(time) {
      lost = Math.max(lost, real.now() - time - MAX_LAG);
      return real.approach(time + lost) || virtual.approach(time);
    },
  };
}

/**
 * The 60 Hz clock. It has no thread of its own: vblanks are counted whenever the game asks or waits.
 * A speed stretches only the game's waits, so frames, timers and sound keep to real time.
 */
export class Clock {
  /** The vblanks so far. */
  frame = 0;
  /** How often the game has waited, or taken a turn. */
  waits = 0;
  /** The real milliseconds spent waiting. */
  idleTime = 0;
  private ratio = 1;
  private heldAt: number | undefined = undefined;
  private readonly listeners: ((frame: number) => void)[] = [];
  private readonly lastTurns = new Map<string, number>();

  constructor(
    private readonly source: TimeSource,
    private readonly block: Sleep,
  ) {}

  get isVirtual(): boolean {
    return this.source.isVirtual;
  }

  get speed(): number {
    return this.ratio;
  }

  setSpeed(speed: number): void {
    this.ratio = speed;
  }

  /** Calls back once for every vblank, in order, even when the game was busy through several. */
  onVblank(listener: (frame: number) => void): void {
    this.listeners.push(listener);
  }

  /** Time stands still while the action runs, and nothing can wait. */
  hold<Result>(action: () => Result): Result {
    if (this.heldAt !== undefined) return action();
    const start = performance.now();
    this.heldAt = this.source.now();
    try {
      return action();
    } finally {
      this.heldAt = undefined;
      this.source.skip(performance.now() - start);
    }
  }

  /** Leaves out real time that has just passed, such as while the game's page was hidden. */
  skip(milliseconds: number): void {
    this.source.skip(milliseconds);
  }

  /** Milliseconds since the game started. */
  read(): number {
    const { source } = this;
    if (source.isVirtual && this.heldAt === undefined) {
      const time = source.now() + READING_TIME;
      for (let left; (left = source.approach(time)) > 0;) this.block(left);
    }
    return this.catchUp();
  }

  /** As `read`, without moving virtual time. */
  peek(): number {
    return this.catchUp();
  }

  /** Milliseconds since 1970. */
  date(): number {
    return this.source.epoch + this.read();
  }

  *waitVblanks(count: number): Task {
    const tick = this.tickAt(yield* this.catchUpWithInput());
    if (count > 0) yield* this.waitUntil(((tick + count) * FRAME_TIME) / this.ratio);
  }

  *sleep(milliseconds: number): Task {
    yield 0;
    yield* this.waitUntil(this.read() + Math.max(milliseconds, 0) / this.ratio);
  }

  /** Returns at once if a vblank has passed since the last turn of this activity, and else waits for one. */
  *takeTurn(activity: string): Task {
    const tick = this.tickAt(yield* this.catchUpWithInput());
    const isTooSoon = this.lastTurns.get(activity) === tick;
    if (isTooSoon) yield* this.waitVblanks(1);
    this.lastTurns.set(activity, isTooSoon ? this.tickAt(this.source.now()) : tick);
    this.waits++;
  }

  /** The vblanks that the game waits for, which come `speed` times as often as frames. */
  private tickAt(time: number): number {
    return this.ratio === 1 ? this.frame : Math.floor(((time + 2 * TOLERANCE) * this.ratio) / FRAME_TIME);
  }

  private *waitUntil(time: number): Task {
    if (this.heldAt !== undefined) throw new Error('the debugger holds the clock, so nothing can wait');
    this.waits++;
    while (this.catchUp() < time - TOLERANCE) {
      const left = this.source.approach(Math.min(time, (this.frame + 1) * FRAME_TIME));
      if (left === 0) continue;
      const start = performance.now();
      yield left;
      this.idleTime += performance.now() - start;
    }
  }

  /** A game that is too slow ever to wait must still let the platform take in its events. */
  private *catchUpWithInput(): Task<number> {
    yield 0;
    return this.catchUp();
  }

  private catchUp(): number {
    if (this.heldAt !== undefined) return this.heldAt;
    const now = this.source.now();
    while ((this.frame + 1) * FRAME_TIME <= now + TOLERANCE) {
      this.frame++;
      for (const listener of this.listeners) listener(this.frame);
    }
    return now;
  }
}
