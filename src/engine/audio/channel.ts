import type { AudioClip } from './audio-clip';
import type { Bus } from './commands';
import { type Stage, Voice } from './voice';
import type { VoiceGroup } from './voice-group';

/** Holds one clip and plays it one voice at a time. While it is empty, its controls do nothing. */
export class Channel {
  clip: AudioClip | undefined = undefined;
  voice: Voice | undefined = undefined;
  volume = 1;
  private speed = 1;
  private wasStopped = false;

  constructor(
    private readonly stage: Stage,
    private readonly bus?: Bus,
    private readonly group?: VoiceGroup,
  ) {}

  load(clip: AudioClip | undefined): void {
    this.stop();
    this.clip = clip;
    this.wasStopped = false;
  }

  /** Starts from the beginning, unless it is already playing or paused. */
  play(loop: boolean): void {
    const { clip, volume, speed } = this;
    if (!clip) return;
    if (this.voice?.isActive()) return this.voice.setLoop(loop);
    this.voice?.stop();
    this.voice = new Voice(this.stage, clip, loop, this.bus, { volume, rate: clip.rate * speed });
    if (this.group) this.group.start(this.voice);
    else this.voice.start();
    this.wasStopped = false;
  }

  stop(): void {
    this.voice?.stop();
    this.voice = undefined;
    this.wasStopped = true;
  }

  /** Toggles when given nothing. */
  pause(paused = !this.voice?.isPaused): void {
    this.voice?.change('paused', paused);
  }

  setVolume(volume: number): void {
    this.voice?.change('volume', volume);
    this.volume = volume;
  }

  setSpeed(speed: number): void {
    this.voice?.change('rate', this.voice.clip.rate * speed);
    this.speed = speed;
  }

  isPlaying(): boolean {
    return this.voice?.isPlaying() ?? false;
  }

  hasEnded(): boolean {
    const time = this.stage.poll();
    return this.voice?.isAtEnd(time) ?? false;
  }

  hasEndedOrStopped(): boolean {
    return this.hasEnded() || this.wasStopped;
  }

  /** In seconds. */
  position(): number {
    const time = this.stage.poll();
    return this.voice ? this.voice.position(time) / this.voice.clip.rate : 0;
  }

  /** In seconds, or 0 while unknown. */
  duration(): number {
    const seconds = this.clip ? this.stage.lengthOf(this.clip) / this.clip.rate : 0;
    return Number.isFinite(seconds) ? seconds : 0;
  }
}
