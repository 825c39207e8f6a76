import { clamp } from '../../../base/numbers';
import { QueueVoice } from '../../../engine/audio/queue-voice';
import type { Voice } from '../../../engine/audio/voice';
import type { VoiceGroup } from '../../../engine/audio/voice-group';
import { journal, type LuaTable } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import type { LoadedSound } from '../../../runtime/sound/game-sound';
import type { Renewable } from '../reload-policy';
import { type Filter, routeOf } from './effects';
import type { Layout } from './sound-data';
import { Listener, locate, Placement } from './space';

const MAX_PLAYING = 64;
const [MAX_PITCH, MAX_VOLUME] = [16, 16];
/** The mixer halves effects, as Lua Player did. */
const FULL_VOLUME = 2;

/** What all sources share. */
export class Scene {
  volume = 1;
  readonly listener = new Listener();
  /** By name. */
  readonly effects = new Map<string, { number: number; settings: LuaTable }>();
  readonly sources = new WeakMap<Voice, Source>();
  private madeGroup: VoiceGroup | undefined = undefined;

  constructor(readonly services: Needs<'sound'>) {}

  get group(): VoiceGroup {
    return (this.madeGroup ??= Object.assign(this.services.sound.group('love'), {
      limit: MAX_PLAYING,
      volume: FULL_VOLUME,
    }));
  }

  /** Those that play or are paused. */
  active(): Source[] {
    return this.group.active().map((voice) => this.sources.get(voice)!);
  }

  refresh(): void {
    for (const source of this.active()) source.refresh();
  }
}

export type Content =
  { type: 'static' | 'stream'; loaded: LoadedSound } | { type: 'queue'; layout: Layout; buffers: number };

export class Source implements Renewable {
  volume = 1;
  limits: readonly number[] = [0, 1];
  pitch = 1;
  placement = new Placement();
  filter: Filter | undefined = undefined;
  /** The names of its effects, each with the filter before it. */
  effects = new Map<string, Filter | undefined>();
  voice: Voice;
  /** In seconds: where it starts when it is next played. */
  private start = 0;

  constructor(
    private readonly scene: Scene,
    readonly content: Content,
  ) {
    this.voice = this.newVoice();
  }

  get isPlaying(): boolean {
    return this.voice.isPlaying();
  }

  get seconds(): number {
    const { voice } = this;
    return voice instanceof QueueVoice
      ? this.queued(voice).played
      : voice.isActive()
        ? voice.seconds()
        : this.start;
  }

  get duration(): number {
    const { voice } = this;
    return voice instanceof QueueVoice
      ? this.queued(voice).whole
      : this.scene.services.sound.secondsOf(voice.clip);
  }

  get freeBuffers(): number {
    const { content, voice } = this;
    return content.type === 'queue' ? content.buffers - (voice as QueueVoice).waiting().blocks : 0;
  }

  clone(): Source {
    const { volume, limits, pitch, filter } = this;
    const copy = Object.assign(new Source(this.scene, this.content), { volume, limits, pitch, filter });
    Object.assign(copy.placement, this.placement);
    copy.effects = new Map(this.effects);
    copy.voice.setLoop(this.voice.loop);
    return copy;
  }

  play(): boolean {
    const { voice, content, scene } = this;
    if (!voice.isActive()) {
      if (voice instanceof QueueVoice ? voice.waiting().blocks === 0 : this.isPlayedAgain()) return true;
      if (scene.active().length >= MAX_PLAYING) return false;
      voice.stop();
      if (content.type !== 'queue') {
        if (voice.clip !== content.loaded.clip) voice.replaceClip(content.loaded.clip);
        voice.seek(this.start);
      }
      this.start = 0;
      this.steer();
    }
    voice.change('paused', false);
    scene.services.sound.resume(voice);
    return true;
  }

  pause(): void {
    if (this.voice.isActive()) this.voice.change('paused', true);
  }

  stop(): void {
    // As in LÖVE, one that is not playing keeps its place and its queue.
    if (!this.voice.isActive()) return;
    this.voice.stop();
    if (this.content.type === 'queue') this.voice = this.newVoice();
  }

  seek(seconds: number): void {
    const { voice } = this;
    if (voice instanceof QueueVoice) voice.seek(voice.seconds() - this.seconds + seconds);
    else if (voice.isActive()) voice.seek(seconds);
    else this.start = seconds;
  }

  queue(samples: Float32Array): boolean {
    const { voice } = this;
    if (this.freeBuffers === 0) return false;
    // One that has run dry waits to be played again.
    if (!voice.isActive()) voice.stop();
    this.scene.services.sound.queue(voice as QueueVoice, samples);
    return true;
  }

  /** Call after any change. */
  refresh(): void {
    if (this.voice.isActive()) this.steer();
  }

  outlasts(fresh: this): boolean {
    if (!this.hasSoundOf(fresh)) this.stop();
    return this.hasSoundOf(fresh);
  }

  private hasSoundOf(other: Source): boolean {
    return this.voice.clip.name === other.voice.clip.name;
  }

  /** A script that starts its music as it loads must not be heard twice after a reload. */
  private isPlayedAgain(): boolean {
    const isReloading = journal.isOn && journal.run.reload !== undefined;
    return isReloading && this.scene.active().some((other) => other.hasSoundOf(this));
  }

  private steer(): void {
    const { voice, scene, limits } = this;
    const {
      gain = 1,
      level = 1,
      pan = 0,
      pitch = 1,
    } = voice.clip.channels === 1 ? locate(scene.listener, this.placement) : {};
    const volume = Math.min(Math.max(this.volume * gain, limits[0]), limits[1]) * level * scene.volume;
    voice.change('volume', clamp(volume, 0, MAX_VOLUME) || 0);
    voice.change('pan', pan);
    voice.change('rate', voice.clip.rate * Math.min(this.pitch * pitch || 1, MAX_PITCH));
    const sends = [...this.effects].flatMap(([name, filter]) =>
      scene.effects.has(name) ? [routeOf(filter, scene.effects.get(name)!.number)] : [],
    );
    voice.change('routes', this.filter || sends.length > 0 ? [routeOf(this.filter), ...sends] : undefined);
  }

  private newVoice(): Voice {
    const { content, scene } = this;
    const { sound } = scene.services;
    const voice =
      content.type === 'queue'
        ? sound.newQueue(content.layout.rate, content.layout.channels, scene.group)
        : sound.newVoice(content.loaded, scene.group);
    scene.sources.set(voice, this);
    return voice;
  }

  /** A queue counts from the start of the piece that is playing. */
  private queued(voice: QueueVoice): { played: number; whole: number } {
    const { seconds, fromFirst } = voice.waiting();
    return { played: fromFirst, whole: fromFirst + seconds };
  }
}
