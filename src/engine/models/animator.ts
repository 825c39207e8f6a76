import { checkAnimation, Playhead } from '../animation/playhead';
import { checkSeconds } from '../animation/timeline';
import type { AnimationClip, ModelData } from './model-data';

/** Which of a model's clips plays. With none, the model is at rest. */
export class Animator extends Playhead {
  name: string | undefined = undefined;
  private loops = true;

  constructor(private readonly data: ModelData) {
    super();
  }

  /** A reload may have taken the chosen animation away. */
  get clip(): AnimationClip | undefined {
    return this.name === undefined ? undefined : this.data.clips.get(this.name);
  }

  get length(): number {
    return this.clip?.length ?? 0;
  }

  protected get stopTime(): number {
    return this.loops ? Infinity : this.length;
  }

  override get isFinished(): boolean {
    return !this.clip || super.isFinished;
  }

  get timeInClip(): number {
    return this.loops && this.length > 0 ? this.time % this.length : this.time;
  }

  play(chosen: string | undefined, loops: boolean, onEnd?: () => void): void {
    const { clips } = this.data;
    if (clips.size === 0) throw new Error('the model has no animations');
    const name = chosen ?? this.name ?? clips.keys().next().value!;
    checkAnimation(name, clips, 'model');
    if (this.start(name === this.name && loops === this.loops, onEnd)) Object.assign(this, { name, loops });
  }

  stop(): void {
    this.name = this.onEnd = undefined;
    this.time = 0;
  }

  override update(seconds: number): void {
    if (this.clip) super.update(seconds);
    else checkSeconds(seconds);
  }

  follow({ name, time, paused, loops }: Animator): void {
    Object.assign(this, { name, time, paused, loops });
  }
}
