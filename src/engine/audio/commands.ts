import type { DelaySettings } from './effects/delay';
import type { GranulatorSettings } from './effects/granulator';
import type { Route, SendEffect } from './effects/sends';
import type { Block } from './source';

/** For one track of an MML piece. What is left out stays as written. */
export interface TrackSettings {
  volume?: number;
  pan?: number;
}

export interface VoiceSettings {
  /** 1 plays it as recorded. */
  volume: number;
  /** What its group and its distance make of the volume. */
  gain: number;
  /** From -1, where the left gets both sides' share, to 1. */
  pan: number;
  /** The source's frames to play in a second. */
  rate: number;
  paused: boolean;
  /** Where the volume is going, and in how many more seconds of playing. */
  fade?: { to: number; seconds: number };
  /** For MML: speed without pitch. 1 plays it as written. */
  tempo: number;
  tracks?: Partial<Record<number, TrackSettings>>;
  /** The filters and effects that it goes through. Without any, it is added to the mix as it is. */
  routes?: readonly Route[];
}

/** The volume of each bus, and what is done to the whole mix. */
export interface MixSettings {
  master: number;
  effects: number;
  music: number;
  /** From 0, off, to 15. */
  reverb: number;
  /** From 0, mono, to 1. */
  separation: number;
  /** The gain before the mix is soft-clipped. */
  distortion?: number;
  granulator?: GranulatorSettings;
  delay?: DelaySettings;
  /** By the numbers that routes name. */
  sends?: Partial<Record<number, SendEffect>>;
}

export type Bus = 'effects' | 'music';

export const INITIAL_MIX: Readonly<MixSettings> = {
  master: 1,
  effects: 1,
  music: 0.75,
  reverb: 0,
  separation: 1,
};

/** Once `after` frames have played since the voice's `play`, it goes on as if it had been played anew. */
export interface LoopChange {
  after: number;
  loop: boolean;
  from: number;
}

/** All that steers a mixer. Voices are numbered by whoever starts them; `from` is a frame of the sound. */
export type Command<Sound> =
  | {
      kind: 'play';
      voice: number;
      sound: Sound;
      bus?: Bus;
      loop: boolean;
      from: number;
      settings: VoiceSettings;
    }
  | { kind: 'change'; voice: number; settings: VoiceSettings }
  | { kind: 'loop'; voice: number; change: LoopChange }
  /** Starts the voice, unless earlier samples of it are still playing. */
  | { kind: 'append'; voice: number; bus?: Bus; settings: VoiceSettings; block: Block }
  | { kind: 'stop'; voice: number }
  | { kind: 'mix'; settings: MixSettings };
