// The game's side of playing. Where a voice has got to follows from the clock, so asking never waits for the
// mixer, and the answers are the same with a device, a recording or neither.
import type { AudioClip, LoopPoints } from './audio-clip';
import type { Bus, Command, VoiceSettings } from './commands';
import { settingsAfter } from './fade';
import { type Emitter, hear } from './positional';
import type { VoiceGroup } from './voice-group';

/** What voices need from whoever runs them. */
export interface Stage {
  /** In seconds. */
  now(): number;
  /** As `now`, for an answer that a script may spin on. */
  poll(): number;
  /** In frames. It is infinite while it is being worked out. */
  lengthOf(clip: AudioClip): number;
  send(command: Command<AudioClip>, time: number): void;
  /** Calls the voice's `passVblank` at each vblank, for as long as it `isAwaited`. */
  watch(voice: Voice): void;
}

/** In seconds. An end that falls on a vblank must not be missed by a hair. */
const ROUNDING = 1e-9;
/** In seconds. A device's mixer may be this much further on than the game. */
const MIXER_LEAD = 0.3;

let voiceCount = 0;

export class Voice {
  readonly id = ++voiceCount;
  group: VoiceGroup | undefined = undefined;
  /** After a change to it or its listener, call `refresh`. */
  emitter: Emitter | undefined = undefined;
  private settings: VoiceSettings;
  private sent: VoiceSettings | undefined = undefined;
  /** Whether more may be added to its clip, so that it can be started at its end. */
  protected readonly canGrow: boolean = false;
  protected isStopped = true;
  /** The frames played by the time `since`, through every loop. */
  private played = 0;
  private since = 0;
  /** What `played` counts for the frame at which the mixer began. */
  private origin = 0;
  private endListener: (() => void) | undefined = undefined;
  /** How often it had reached its end when that was last looked at. */
  private endsSeen = 0;
  private stopsAfterFade = false;

  constructor(
    protected readonly stage: Stage,
    public clip: AudioClip,
    public loop: boolean,
    protected readonly bus?: Bus,
    settings: Partial<VoiceSettings> = {},
  ) {
    this.settings = { volume: 1, gain: 1, pan: 0, rate: clip.rate, paused: false, tempo: 1, ...settings };
  }

  get isPaused(): boolean {
    return this.settings.paused;
  }

  /** Whether something is to happen when it ends. */
  get isAwaited(): boolean {
    if (this.isStopped) return false;
    return this.stopsAfterFade || (this.endListener !== undefined && (this.loop || this.endsSeen === 0));
  }

  current(): Readonly<VoiceSettings> {
    const time = this.stage.poll();
    return settingsAfter(this.settings, this.secondsBy(time));
  }

  /** Started, and neither stopped nor at its end. It may be paused. */
  isActive(time = this.stage.now()): boolean {
    return !this.isStopped && !this.isAtEnd(time);
  }

  isPlaying(): boolean {
    return this.isActive(this.stage.poll()) && !this.isPaused;
  }

  isAtEnd(time: number): boolean {
    return (
      !this.loop &&
      this.playedBy(time) > 0 &&
      this.playedBy(time + ROUNDING) >= this.stage.lengthOf(this.clip)
    );
  }

  /** In frames of the clip. */
  position(time: number): number {
    const played = this.playedBy(time);
    if (played === 0) return 0;
    return this.loop ? this.withinLoop(played) : Math.min(played, this.stage.lengthOf(this.clip));
  }

  seconds(): number {
    return this.position(this.stage.poll()) / this.clip.rate;
  }

  /** Plays from where it was stopped, if it has any way to go. */
  start(): void {
    const time = this.stage.now();
    if (!this.isStopped || (this.isAtEnd(time) && !this.canGrow)) return;
    const frame = this.position(time);
    this.isStopped = false;
    this.playFrom(frame, time);
  }

  /** Whether it now plays: a stopped voice stays stopped. */
  seek(seconds: number): boolean {
    const time = this.settle();
    this.playFrom(seconds * this.clip.rate, time);
    return !this.isStopped;
  }

  /** Goes on at the same place in another clip. */
  replaceClip(clip: AudioClip): void {
    const time = this.settle();
    const scale = clip.rate / this.clip.rate;
    const frame = this.position(time) * scale;
    this.settings = { ...this.settings, rate: this.settings.rate * scale };
    this.clip = clip;
    this.playFrom(this.loop ? this.withinLoop(frame) : frame, time);
  }

  stop(): void {
    if (this.isStopped) return;
    const time = this.settle();
    this.isStopped = true;
    this.stage.send({ kind: 'stop', voice: this.id }, time);
  }

  change<Name extends keyof VoiceSettings>(name: Name, value: VoiceSettings[Name]): void {
    if (this.settings[name] === value) return;
    this.update({ [name]: value });
  }

  /** Replaces any fade so far. */
  fade(to: number, seconds: number): void {
    this.stopsAfterFade = false;
    if (seconds > 0) this.update({ fade: { to, seconds } });
    else if (this.settings.fade || this.settings.volume !== to) this.update({ volume: to, fade: undefined });
  }

  fadeOut(seconds: number): void {
    this.fade(0, seconds);
    this.stopsAfterFade = true;
    this.stage.watch(this);
  }

  onEnd(listener: (() => void) | undefined): void {
    // Earlier rounds of a loop are not owed to a new listener.
    if (this.loop && !this.endListener) this.endsSeen = this.endsBy(this.stage.now());
    this.endListener = listener;
    this.stage.watch(this);
  }

  passVblank(time: number): void {
    const ends = this.endsBy(time);
    const isFaded =
      this.stopsAfterFade && !settingsAfter(this.settings, this.secondsBy(time) + ROUNDING).fade;
    const hasEnded = ends > this.endsSeen || (isFaded && (this.loop || ends === 0));
    this.endsSeen = ends;
    if (isFaded) {
      this.stopsAfterFade = false;
      this.stop();
    }
    if (hasEnded) this.endListener?.();
  }

  /** Without a break in the sound. One that has ended stays silent. */
  setLoop(loop: boolean): void {
    if (loop === this.loop) return;
    const time = this.settle();
    const hasEnded = this.isAtEnd(time);
    if (hasEnded) this.stop();
    const frame = this.position(time);
    const { start, end } = this.span(true);
    this.loop = loop;
    this.rebase(frame);
    if (hasEnded) this.endsSeen = this.endsBy(time);
    if (this.isStopped) return;
    const isFarFromEnd = end - frame > MIXER_LEAD * this.settings.rate * this.settings.tempo;
    if (end === Infinity || (loop && !isFarFromEnd)) return this.playFrom(frame, time);
    // A module knows better than `start` where its loop goes back to.
    const from = loop && this.clip.frames !== undefined ? start : end;
    const change = { after: Math.round(end - this.origin), loop, from };
    this.stage.send({ kind: 'loop', voice: this.id, change }, time);
  }

  /** Tells the mixer, if the voice's group or place now makes it sound different. */
  refresh(): void {
    const { gain, pan } = this.mixed();
    if (gain !== this.sent?.gain || pan !== this.sent.pan) this.update({});
  }

  protected toSend(): VoiceSettings {
    return (this.sent = this.mixed());
  }

  private mixed(): VoiceSettings {
    const { gain = 1, pan = this.settings.pan } = (this.emitter && hear(this.emitter)) ?? {};
    return { ...this.settings, gain: gain * (this.group?.volume ?? 1), pan };
  }

  protected sendPlay(from: number, time: number): void {
    const { id: voice, clip: sound, bus, loop } = this;
    this.stage.send({ kind: 'play', voice, sound, bus, loop, from, settings: this.toSend() }, time);
  }

  /** Counts on from this frame, while the mixer plays on. */
  protected rebase(frame: number): void {
    this.origin -= this.played - frame;
    this.played = frame;
    this.endsSeen = 0;
  }

  private playFrom(frame: number, time: number): void {
    this.played = frame;
    this.origin = Math.round(frame);
    this.since = time;
    this.endsSeen = 0;
    if (this.isStopped) return;
    this.sendPlay(this.origin, time);
    if (this.isAwaited) this.stage.watch(this);
  }

  private update(changes: Partial<VoiceSettings>): void {
    const time = this.settle();
    this.settings = { ...this.settings, ...changes };
    if (!this.isStopped) this.stage.send({ kind: 'change', voice: this.id, settings: this.toSend() }, time);
  }

  private endsBy(time: number): number {
    const { start, end } = this.span();
    const ends = Math.floor(Math.max(this.playedBy(time + ROUNDING) - start, 0) / Math.max(end - start, 1));
    return this.loop ? ends : Math.min(ends, 1);
  }

  /** The part that it repeats, or without a loop all of it. */
  private span(loop = this.loop): LoopPoints {
    const { start = 0, end = Infinity } = (loop && this.clip.loopPoints) || {};
    const length = this.stage.lengthOf(this.clip);
    return { start: start < length ? start : 0, end: Math.min(end, length) };
  }

  private withinLoop(played: number): number {
    const { start, end } = this.span();
    return played < end ? played : start + ((played - start) % (end - start) || 0);
  }

  /** How long it has played since `since`. */
  private secondsBy(time: number): number {
    return this.isStopped || this.isPaused ? 0 : Math.max(time - this.since, 0);
  }

  private playedBy(time: number): number {
    return this.played + this.secondsBy(time) * this.settings.rate * this.settings.tempo;
  }

  protected settle(): number {
    const time = this.stage.now();
    this.played = this.playedBy(time);
    this.settings = settingsAfter(this.settings, this.secondsBy(time));
    return (this.since = time);
  }
}
