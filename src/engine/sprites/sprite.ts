import { checkSeconds, TIME_SLACK } from './timeline';
import type { Animation, Sheet, SpriteFrame } from './sheet';

/** A place in one of a sheet's animations. */
export class Sprite {
  previous: string | undefined = undefined;
  time = 0;
  paused = false;
  private chosen = '';
  private onEnd: (() => void) | undefined = undefined;

  constructor(readonly sheet: Sheet) {
    this.chosen = this.firstName;
  }

  /** A reload may have taken the chosen animation away. */
  get name(): string {
    return this.sheet.animations.has(this.chosen) ? this.chosen : this.firstName;
  }

  get animation(): Animation {
    return this.sheet.animations.get(this.name)!;
  }

  get isFinished(): boolean {
    return this.time + TIME_SLACK >= this.animation.stopTime;
  }

  get index(): number {
    return this.isFinished ? this.animation.stopIndex : this.animation.indexAt(this.time);
  }

  get frame(): SpriteFrame {
    return this.animation.frames[this.index];
  }

  private get firstName(): string {
    return this.sheet.animations.keys().next().value!;
  }

  play(name = this.name, onEnd?: () => void): void {
    const { animations } = this.sheet;
    if (!animations.has(name))
      throw new Error(`there is no animation '${name}': the sprite has ${[...animations.keys()].join(', ')}`);
    this.paused = false;
    if (name === this.name && !onEnd && !this.isFinished) return;
    if (name !== this.name) this.previous = this.name;
    this.chosen = name;
    this.time = 0;
    this.onEnd = onEnd;
  }

  seek(seconds: number): void {
    checkSeconds(seconds);
    this.time = Math.min(seconds, this.animation.stopTime);
  }

  setFrame(number: number): void {
    const { ends } = this.animation;
    if (!(number >= 1 && number <= ends.length))
      throw new Error(`there is no frame ${number}: '${this.name}' has 1 to ${ends.length}`);
    this.time = ends[number - 2] ?? 0;
  }

  update(seconds: number): void {
    checkSeconds(seconds);
    if (this.paused) return;
    const { onEnd } = this;
    const { stopTime, length } = this.animation;
    this.time = Math.min(this.time + seconds, stopTime);
    if (!onEnd || this.time + TIME_SLACK < (stopTime < Infinity ? stopTime : length)) return;
    this.onEnd = undefined;
    onEnd();
  }

  clone(): Sprite {
    const { chosen, previous, time, paused } = this;
    return Object.assign(new Sprite(this.sheet), { chosen, previous, time, paused });
  }
}
