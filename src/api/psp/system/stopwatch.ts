import type { Clock } from '../../../runtime/clock';

/** Counts whole milliseconds of a clock while it runs. */
export class Stopwatch {
  private startedAt: number | undefined = undefined;

  constructor(
    private readonly clock: Clock,
    private counted: number,
  ) {}

  time(): number {
    return this.counted + (this.startedAt === undefined ? 0 : Math.floor(this.clock.read() - this.startedAt));
  }

  start(): number {
    if (this.startedAt !== undefined) return this.time();
    this.startedAt = this.clock.read();
    return this.counted;
  }

  stop(): number {
    this.counted = this.time();
    this.startedAt = undefined;
    return this.counted;
  }

  reset(startTime: number): number {
    const shown = this.stop();
    this.counted = startTime;
    return shown;
  }
}
