import { reserveMemory } from '../../base/memory';

/** Six steps of 1/60 s add up to a hair less than 0.1 s, and must still end a frame of that length. */
export const TIME_SLACK = 1e-9;

export function checkSeconds(seconds: number): void {
  if (!(seconds >= 0 && seconds < Infinity))
    throw new Error(`a time must be 0 seconds or more, not ${seconds}`);
}

/** Frames that follow each other in a loop, each for its own time. */
export class Timeline<T> {
  /** When each frame ends. */
  readonly ends: number[];
  readonly length: number;

  constructor(
    readonly frames: readonly T[],
    readonly durations: readonly number[],
  ) {
    if (frames.length === 0) throw new Error('an animation needs at least one frame');
    durations.forEach(checkSeconds);
    reserveMemory(frames.length * 32);
    let sum = 0;
    this.ends = durations.map((duration) => (sum += duration));
    this.length = sum;
  }

  indexAt(time: number): number {
    const within = (time + TIME_SLACK) % this.length;
    let [low, high] = [0, this.ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (within >= this.ends[middle]) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
