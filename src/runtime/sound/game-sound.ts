import type { AudioClip } from '../../engine/audio/audio-clip';
import { type Bus, INITIAL_MIX, type MixSettings } from '../../engine/audio/commands';
import { Channel } from '../../engine/audio/channel';
import { EffectVoices } from '../../engine/audio/effect-voices';
import { Voice } from '../../engine/audio/voice';
import type { GameFiles } from '../../engine/files/game-files';
import type { Assets } from '../assets';
import { ClipLoader } from './clip-loader';
import type { SoundLink } from './sound-link';

/** A Sound or an Mml. A reload may replace its clip. */
export interface LoadedSound {
  clip: AudioClip;
  readonly loop: boolean;
}

/** A game's sound, as the Lua API uses it. */
export class GameSound {
  mix: Readonly<MixSettings> = INITIAL_MIX;
  readonly effects: EffectVoices;
  readonly music: Channel;
  private readonly loader: ClipLoader;
  /** A reload renews only what something still holds, and a script may keep a voice but not its sound. */
  private readonly origins = new WeakMap<Voice, LoadedSound>();

  constructor(
    private readonly files: GameFiles,
    private readonly assets: Assets,
    private readonly link: SoundLink,
  ) {
    this.loader = new ClipLoader(files, (clip) => link.lengthOf(clip, true));
    this.effects = new EffectVoices(link);
    this.music = this.newChannel('music');
  }

  load(path: string): AudioClip {
    return this.prepared(this.loader.load(path));
  }

  loadSound(path: string, loop: boolean): LoadedSound {
    return this.reloadable(() => this.load(path), loop);
  }

  newSound(samples: number[], rate: number, channels: number, loop: boolean): LoadedSound {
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

  playEffect(loaded: LoadedSound): Voice {
    const voice = new Voice(this.link, loaded.clip, loaded.loop, 'effects');
    this.origins.set(voice, loaded);
    return this.effects.start(voice);
  }

  playMusic(path: string, loop: boolean): void {
    const loaded = this.loadSound(path, loop);
    this.music.load(loaded.clip);
    this.music.play(loop);
    if (this.music.voice) this.origins.set(this.music.voice, loaded);
  }

  resume(voice: Voice): void {
    if (voice === this.music.voice) voice.start();
    else this.effects.start(voice);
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
        for (const voice of [...this.effects.active(), this.music.voice])
          if (voice?.isActive() && this.origins.get(voice) === kept) voice.replaceClip(clip);
      },
    );
  }
}
