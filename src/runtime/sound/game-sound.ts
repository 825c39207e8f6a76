import type { Size } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import type { AudioClip } from '../../engine/audio/audio-clip';
import { type Bus, INITIAL_MIX, type MixSettings } from '../../engine/audio/commands';
import { Channel } from '../../engine/audio/channel';
import { type Emitter, FALLOFFS, type Listener } from '../../engine/audio/positional';
import { QueueVoice } from '../../engine/audio/queue-voice';
import { deinterleave, interleave } from '../../engine/audio/source';
import { Voice } from '../../engine/audio/voice';
import { VoiceGroup } from '../../engine/audio/voice-group';
import type { GameFiles } from '../../engine/files/game-files';
import type { Assets } from '../assets';
import { checkLayout, ClipLoader } from './clip-loader';
import type { SoundLink } from './sound-link';

const MAX_GROUPS = 32;

/** A Sound or an Mml. A reload may replace its clip. */
export interface LoadedSound {
  clip: AudioClip;
  readonly loop: boolean;
}

/** A game's sound, as the Lua API uses it. */
export class GameSound {
  mix: Readonly<MixSettings> = INITIAL_MIX;
  readonly music: Channel;
  private readonly groups = new Map<string, VoiceGroup>();
  private madeListener: Listener | undefined = undefined;
  private readonly loader: ClipLoader;
  /** A reload renews only what something still holds, and a script may keep a voice but not its sound. */
  private readonly origins = new WeakMap<Voice, LoadedSound>();

  constructor(
    private readonly files: GameFiles,
    private readonly assets: Assets,
    private readonly link: SoundLink,
    private readonly screenSize: () => Size,
  ) {
    this.loader = new ClipLoader(files, (clip) => link.lengthOf(clip, true));
    this.music = new Channel(link, 'music', this.group('music'));
    this.group('effects');
  }

  /** It begins in the middle of the screen, and hears all of that at nearly full volume. */
  get listener(): Listener {
    const { width, height } = this.screenSize();
    return (this.madeListener ??= {
      location: [width / 2, height / 2, 0],
      right: [1, 0, 0],
      range: { near: width / 2, far: width * 1.5, falloff: FALLOFFS.linear },
    });
  }

  changeListener(changes: Partial<Listener>): void {
    Object.assign(this.listener, changes);
    for (const voice of this.voices()) if (voice.emitter) voice.refresh();
  }

  place(voice: Voice, changes: Partial<Emitter>): void {
    voice.emitter = { listener: this.listener, ...voice.emitter, ...changes };
    voice.refresh();
  }

  /** Made at first use. */
  group(name: string): VoiceGroup {
    if (!this.groups.has(name)) {
      if (this.groups.size === MAX_GROUPS) throw new Error(`there can be at most ${MAX_GROUPS} groups`);
      this.groups.set(name, new VoiceGroup(this.link));
    }
    return this.groups.get(name)!;
  }

  load(path: string): AudioClip {
    return this.prepared(this.loader.load(path));
  }

  loadSound(path: string, loop: boolean): LoadedSound {
    return this.reloadable(() => this.load(path), loop);
  }

  /** From a file's bytes. */
  soundOf(content: Uint8Array, name: string): LoadedSound {
    return { clip: this.prepared(this.loader.fromBytes(content.slice(), name)), loop: false };
  }

  newSound(samples: ArrayLike<number>, rate: number, channels: number, loop: boolean): LoadedSound {
    return { clip: this.prepared(this.loader.fromSamples(samples, rate, channels)), loop };
  }

  loadMml(path: string, loop: boolean): LoadedSound {
    return this.reloadable(() => this.prepared(this.loader.fromMml(this.files.read(path), path)), loop);
  }

  newMml(text: Uint8Array, loop: boolean): LoadedSound {
    return { clip: this.prepared(this.loader.fromMml(text)), loop };
  }

  secondsOf(clip: AudioClip): number {
    return this.link.lengthOf(clip, true) / clip.rate;
  }

  /** From -1 to 1, with the channels taking turns. It waits for the decoder. */
  samplesOf(clip: AudioClip): Float32Array {
    const frames = this.link.lengthOf(clip, true);
    reserveMemory(frames * 16);
    return interleave(this.link.decode({ ...clip, frames }), clip.channels);
  }

  /** Silent until it is given to `resume`. */
  newVoice(loaded: LoadedSound, group = this.group('effects')): Voice {
    const voice = new Voice(this.link, loaded.clip, loaded.loop, 'effects');
    voice.group = group;
    this.origins.set(voice, loaded);
    return voice;
  }

  /** As `newVoice`. */
  newQueue(rate: number, channels: number, group = this.group('effects')): QueueVoice {
    checkLayout(rate, channels);
    return Object.assign(new QueueVoice(this.link, rate, channels, 'effects'), { group });
  }

  queue(voice: QueueVoice, samples: ArrayLike<number>): void {
    checkLayout(voice.clip.rate, voice.clip.channels, samples.length);
    reserveMemory(samples.length * 4);
    if (samples.length > 0) voice.append(deinterleave(samples, voice.clip.channels));
    if (voice.isActive()) this.resume(voice);
  }

  playMusic(loaded: LoadedSound, loop: boolean): void {
    this.music.load(loaded.clip);
    this.music.play(loop);
    if (this.music.voice) this.origins.set(this.music.voice, loaded);
  }

  resume(voice: Voice): void {
    voice.group!.start(voice);
  }

  seek(voice: Voice, seconds: number): void {
    // One that had ended counts among the voices again.
    if (voice.seek(seconds)) this.resume(voice);
  }

  newChannel(bus?: Bus): Channel {
    return new Channel(this.link, bus);
  }

  setMix<Name extends keyof MixSettings>(name: Name, value: MixSettings[Name]): void {
    if (this.mix[name] === value) return;
    this.mix = { ...this.mix, [name]: value };
    this.link.send({ kind: 'mix', settings: this.mix }, this.link.now());
  }

  private voices(): Voice[] {
    return [...this.groups.values()].flatMap((group) => group.active());
  }

  private prepared(clip: AudioClip): AudioClip {
    this.link.prepare(clip);
    return clip;
  }

  private reloadable(load: () => AudioClip, loop: boolean): LoadedSound {
    return this.assets.load(
      () => ({ clip: load(), loop }),
      (kept, { clip }) => {
        if (clip === kept.clip) return;
        kept.clip = clip;
        for (const voice of this.voices()) if (this.origins.get(voice) === kept) voice.replaceClip(clip);
      },
    );
  }
}
