import { Noise } from '../noise';
import { DelayLine } from './delay-line';

export const MAX_GRAIN = 2;
export const MAX_GRAIN_PITCH = 4;
const MIN_GRAIN = 0.005;
/** How many grains overlap at full density. */
const MAX_OVERLAP = 8;
/** Each grain starts up to this many seconds further back. */
const SCATTER = 0.1;

export interface GranulatorSettings {
  density: number;
  seconds: number;
  pitch: number;
  feedback: number;
  /** From 0, only the input, to 1, only the grains. */
  mix: number;
  level: number;
}

interface Grain {
  /** How far behind the input it reads, in frames, and how that changes with each. */
  age: number;
  drift: number;
  played: number;
  frames: number;
}

/** Replays overlapping snippets of what it has just heard, for one channel. */
export class Granulator {
  private readonly line: DelayLine;
  private readonly noise = new Noise();
  private grains: Grain[] = [];
  /** The next grain starts when this reaches 0. */
  private wait = 0;

  constructor(private readonly rate: number) {
    this.line = new DelayLine((MAX_GRAIN * MAX_GRAIN_PITCH + SCATTER) * rate);
  }

  apply(samples: Float32Array, settings: GranulatorSettings): void {
    const { density, seconds, pitch, feedback, mix, level } = settings;
    const frames = Math.max(seconds, MIN_GRAIN) * this.rate;
    const overlap = density * MAX_OVERLAP;
    // Grains are out of phase with each other, so it is their powers that add up.
    const gain = 1 / Math.sqrt(Math.max((overlap * 3) / 8, 1));
    for (let frame = 0; frame < samples.length; frame++) {
      if ((this.wait -= overlap / frames) < 0) this.startGrain(frames, pitch);
      let sum = 0;
      for (const grain of this.grains) {
        if (grain.played >= grain.frames) continue;
        sum += this.line.read(grain.age) * Math.sin((Math.PI * grain.played++) / grain.frames) ** 2;
        grain.age += grain.drift;
      }
      this.line.write(samples[frame] + sum * gain * feedback);
      samples[frame] += (sum * gain * level - samples[frame]) * mix;
    }
  }

  private startGrain(frames: number, pitch: number): void {
    this.wait = 1 + this.noise.next() / 2;
    this.grains = this.grains.filter((grain) => grain.played < grain.frames);
    if (this.grains.length >= 2 * MAX_OVERLAP) return;
    // A fast grain starts far enough back not to overtake the input.
    const age = 1 + Math.max(pitch - 1, 0) * frames + Math.abs(this.noise.next()) * SCATTER * this.rate;
    this.grains.push({ age, drift: 1 - pitch, played: 0, frames });
  }
}
