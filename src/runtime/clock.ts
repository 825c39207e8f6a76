export const FRAMES_PER_SECOND = 60;
export const FRAME_TIME = 1000 / FRAMES_PER_SECOND;
export const [MIN_SPEED, MAX_SPEED] = [0.1, 4];

/** How far each reading moves virtual time, so that a loop that spins on a timer ends. */
const READING_TIME = 0.01;
/** Rounding must not leave the time a hair short of a frame's start. */
const TOLERANCE = 1e-6;
/** How many milliseconds paced time makes up for after a slow frame. */
const MAX_LAG = 50;
const VIRTUAL_EPOCH = Date.UTC(2020, 0, 1, 12);

type Sleep = (milliseconds: number) => void;

export interface TimeSource {
  readonly isVirtual: boolean;
  /** Milliseconds since 1970 at the start. */
  readonly epoch: number;
  /** Milliseconds since the start. */
  now(): number;
  waitUntil(time: number): void;
}

export function realTime(sleep: Sleep): TimeSource {
  const start = performance.now();
  const now = (): number => performance.now() - start;
  return {
    isVirtual: false,
    epoch: Date.now(),
    now,
    waitUntil(time) {
      while (now() < time) sleep(time - now());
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
    waitUntil: (time) => void (current = Math.max(current, time)),
  };
}

/** Virtual time that never runs ahead of real time. A game that falls behind slows down, and skips nothing. */
export function pacedTime(run: { readonly seed: number }, sleep: Sleep): TimeSource {
  const [virtual, real] = [virtualTime(run), realTime(sleep)];
  let lost = 0;
  return {
    ...virtual,
    waitUntil(time) {
      lost = Math.max(lost, real.now() - time - MAX_LAG);
      real.waitUntil(time + lost);
      virtual.waitUntil(time);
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
  private readonly listeners: ((frame: number) => void)[] = [];
  private readonly lastTurns = new Map<string, number>();

  constructor(private readonly source: TimeSource) {}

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

  /** Milliseconds since the game started. */
  read(): number {
    if (this.source.isVirtual) this.source.waitUntil(this.source.now() + READING_TIME);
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

  waitVblanks(count: number): void {
    const tick = this.tickAt(this.catchUp());
    if (count > 0) this.waitUntil(((tick + count) * FRAME_TIME) / this.ratio);
  }

  sleep(milliseconds: number): void {
    this.waitUntil(this.read() + Math.max(milliseconds, 0) / this.ratio);
  }

  /** Returns at once if a vblank has passed since the last turn of this activity, and else waits for one. */
  takeTurn(activity: string): void {
    const tick = this.tickAt(this.catchUp());
    const isTooSoon = this.lastTurns.get(activity) === tick;
    if (isTooSoon) this.waitVblanks(1);
    this.lastTurns.set(activity, isTooSoon ? this.tickAt(this.source.now()) : tick);
    this.waits++;
  }

  /** Passes time without counting vblanks. The profiler leaves out what is spent in here. */
  idleUntil(time: number): void {
    const start = performance.now();
    this.source.waitUntil(time);
    this.idleTime += performance.now() - start;
  }

  /** The vblanks that the game waits for, which come `speed` times as often as frames. */
  private tickAt(time: number): number {
    return this.ratio === 1 ? this.frame : Math.floor(((time + 2 * TOLERANCE) * this.ratio) / FRAME_TIME);
  }

  private waitUntil(time: number): void {
    this.waits++;
    while (this.catchUp() < time - TOLERANCE) this.idleUntil(Math.min(time, (this.frame + 1) * FRAME_TIME));
  }

  private catchUp(): number {
    const now = this.source.now();
    while ((this.frame + 1) * FRAME_TIME <= now + TOLERANCE) {
      this.frame++;
      for (const listener of this.listeners) listener(this.frame);
    }
    return now;
  }
}
