import { checkSeconds, TIME_SLACK } from './timeline';

/** A place in time in one of the named animations of a sprite or a model. */
export abstract class Playhead {
  time = 0;
  paused = false;
  protected onEnd: (() => void) | undefined = undefined;

  /** The seconds of one pass. */
  abstract get length(): number;
  /** Where time stands still, which is Infinity for a loop. */
  protected abstract get stopTime(): number;

  get isFinished(): boolean {
    return this.time + TIME_SLACK >= this.stopTime;
  }

  seek(seconds: number): void {
    checkSeconds(seconds);
    this.time = Math.min(seconds, this.stopTime);
  }

  update(seconds: number): void {
    checkSeconds(seconds);
    if (this.paused) return;
    const { onEnd, stopTime } = this;
    this.time = Math.min(this.time + seconds, stopTime);
    if (!onEnd || this.time + TIME_SLACK < (stopTime < Infinity ? stopTime : this.length)) return;
    this.onEnd = undefined;
    onEnd();
  }

  /** Starts from the beginning, unless the same animation is under way. Says whether it did. */
  protected start(isSame: boolean, onEnd: (() => void) | undefined): boolean {
    this.paused = false;
    if (isSame && !onEnd && !this.isFinished) return false;
    this.time = 0;
    this.onEnd = onEnd;
    return true;
  }
}

export function checkAnimation(name: string, known: ReadonlyMap<string, unknown>, owner: string): void {
  if (!known.has(name))
    throw new Error(`there is no animation '${name}': the ${owner} has ${[...known.keys()].join(', ')}`);
}
