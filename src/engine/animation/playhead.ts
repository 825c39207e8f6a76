import { checkSeconds, TIME_SLACK } from '../sprites/timeline';
import type { Clip, ModelData } from './model-data';

/** A place in one of a model's animations. */
export class Player {
  name: string | undefined = undefined;
  time = 0;
  paused = false;
  private loops = true;
  private onEnd: (() => void) | undefined = undefined;

  constructor(private readonly data: ModelData) {}

  /** A reload may have taken the chosen animation away. */
  get clip(): Clip | undefined {
    return this.name === undefined ? undefined : this.data.clips.get(this.name);
  }

  get length(): number {
    return this.clip?.length ?? 0;
  }

  get isFinished(): boolean {
    return !this.clip || (!this.loops && this.time + TIME_SLACK >= this.length);
  }

  get timeInClip(): number {
    return this.loops && this.length > 0 ? this.time % this.length : this.time;
  }

  play(chosen: string | undefined, loops: boolean, onEnd?: () => void): void {
    const names = [...this.data.clips.keys()];
    if (names.length === 0) throw new Error('the model has no animations');
    const name = chosen ?? this.name ?? names[0];
    if (!names.includes(name))
      throw new Error(`there is no animation '${name}': the model has ${names.join(', ')}`);
    this.paused = false;
    if (name === this.name && loops === this.loops && !onEnd && !this.isFinished) return;
    Object.assign(this, { name, loops, onEnd, time: 0 });
  }

  stop(): void {
    this.name = this.onEnd = undefined;
    this.time = 0;
  }

  seek(seconds: number): void {
    checkSeconds(seconds);
    this.time = this.loops ? seconds : Math.min(seconds, this.length);
  }

  update(seconds: number): void {
    checkSeconds(seconds);
    if (this.paused || !this.clip) return;
    this.seek(this.time + seconds);
    const { onEnd } = this;
    if (!onEnd || this.time + TIME_SLACK < this.length) return;
    this.onEnd = undefined;
    onEnd();
  }

  follow({ name, time, paused, loops }: Player): void {
    Object.assign(this, { name, time, paused, loops });
  }
}
