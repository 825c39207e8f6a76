// A piece of MML as the synthesiser plays it. Times are seconds at the written tempo, and 1 is full volume.
import type { Curve } from './curves';

/** In the order of their numbers in the language. */
export const WAVES = ['pulse', 'noise', 'sawtooth', 'sine', 'triangle', 'hiss'] as const;
export type Wave = (typeof WAVES)[number];

export interface Span {
  start: number;
  end: number;
}

/** Runs through its points, evenly spread over the span. */
export interface Envelope {
  span: Span;
  /** Stands before the points. Without it the first point is the start. */
  from?: number;
  points: readonly number[];
  curve: Curve;
}

export interface Echo {
  /** In real seconds, whatever the tempo. */
  delay: number;
  gain: number;
}

/** What a track's commands have set. Notes share it until the next command. */
export interface Tone {
  wave: Wave;
  volume: number;
  mix: number;
  duty: number;
  pan: number;
  buzzWave: Wave;
  buzzCycles: number;
  buzzVolume: number;
  fadesOut: boolean;
  stretches: boolean;
  /** The wave starts again after this many steps of a pitch envelope, or never for 0. */
  restartSteps: number;
}

export type Shaped = 'volume' | 'volumeOffset' | 'duty' | 'pan' | 'pitch' | 'pitchOffset';

export interface Note extends Span {
  track: number;
  hertz: number;
  tone: Readonly<Tone>;
  envelopes: Partial<Record<Shaped, Envelope>>;
  /** The number of the sample that plays in place of the wave. */
  sample?: number;
  /** A sample that the wave is multiplied by. */
  modulator?: { sample: number; span: Span };
  /** A list for each reverb that is on. */
  echoes: (readonly Echo[])[];
}

export interface SampleFile {
  name: string;
  line: number;
}

export interface Score {
  /** By their starts. */
  notes: Note[];
  seconds: number;
  tracks: number;
  /** The beats a minute at which the first track begins. */
  tempo: number;
  samples: Map<number, SampleFile>;
}
