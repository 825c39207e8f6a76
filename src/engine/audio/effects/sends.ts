// Send effects: a voice feeds them as well as the mix. Each gives only its wet signal.
import { type Block, silence } from '../source';
import { type Band, Equalizer } from './biquad';
import { DelayLine } from './delay-line';

export type Waveform = 'sine' | 'triangle' | 'sawtooth' | 'square';

/** Times are in seconds. */
export type SendEffect = { volume: number } & (
  | { kind: 'equalizer'; bands: Band[] }
  | { kind: 'reverb'; decay: number; delay: number; damping: number }
  | { kind: 'echo'; delay: number; secondDelay: number; feedback: number; damping: number }
  /** A short delay makes it a flanger. The right side's wave is `phase` turns ahead. */
  | {
      kind: 'chorus';
      delay: number;
      depth: number;
      feedback: number;
      rate: number;
      phase: number;
      waveform: Waveform;
    }
  | { kind: 'ringModulator'; rate: number; waveform: Waveform }
  | { kind: 'distortion'; drive: number }
  | { kind: 'compressor' }
);

/** One path from a voice to the mix: filters, a volume and perhaps an effect. */
export interface Route {
  /** The effect's number. Without one it goes straight into the mix. */
  effect?: number;
  volume: number;
  bands: Band[];
}

const MAX_DELAY = 1;
const COMB_DELAYS = [0.0297, 0.0371, 0.0411, 0.0437];
const STEREO_SPREAD = 0.0005;
const COMPRESSOR = { attack: 0.1, release: 0.2, minLevel: 0.5, maxLevel: 2 };

const WAVES: Record<Waveform, (turns: number) => number> = {
  sine: (turns) => Math.sin(2 * Math.PI * turns),
  triangle: (turns) => 1 - 4 * Math.abs((turns % 1) - 0.5),
  sawtooth: (turns) => 2 * (turns % 1) - 1,
  square: (turns) => (turns % 1 < 0.5 ? 1 : -1),
};

/** One effect, for one channel. */
class Processor {
  private readonly equalizer = new Equalizer();
  private readonly lines: DelayLine[] = [];
  /** The last output of each one-pole filter. */
  private readonly smoothed = new Float64Array(COMB_DELAYS.length);
  private frames = 0;

  constructor(
    private readonly rate: number,
    private readonly side: number,
  ) {}

  apply(samples: Float32Array, effect: SendEffect): void {
    if (effect.kind === 'equalizer') return this.equalizer.apply(samples, this.rate, effect.bands);
    for (let frame = 0; frame < samples.length; frame++, this.frames++)
      samples[frame] = this.next(samples[frame], effect);
  }

  private next(input: number, effect: Exclude<SendEffect, { kind: 'equalizer' }>): number {
    const time = this.frames / this.rate;
    switch (effect.kind) {
      case 'reverb': {
        const late = this.delayed(COMB_DELAYS.length, effect.delay);
        this.lines[COMB_DELAYS.length].write(input);
        let sum = 0;
        for (let comb = 0; comb < COMB_DELAYS.length; comb++) {
          const delay = COMB_DELAYS[comb] + this.side * STEREO_SPREAD;
          const heard = this.smooth(comb, this.delayed(comb, delay), effect.damping);
          this.lines[comb].write(late / COMB_DELAYS.length + heard * 0.001 ** (delay / effect.decay));
          sum += heard;
        }
        return sum;
      }
      case 'echo': {
        const [first, second] = [
          this.delayed(0, effect.delay),
          this.delayed(0, effect.delay + effect.secondDelay),
        ];
        this.lines[0].write(input + this.smooth(0, second, effect.damping) * effect.feedback);
        return this.side === 0 ? first : second;
      }
      case 'chorus': {
        const wave = WAVES[effect.waveform](time * effect.rate + 1 + this.side * effect.phase);
        const heard = this.delayed(0, effect.delay * (1 + effect.depth * wave));
        this.lines[0].write(input + heard * effect.feedback);
        return heard;
      }
      case 'ringModulator':
        return input * WAVES[effect.waveform](time * effect.rate);
      case 'distortion':
        return ((1 + effect.drive) * input) / (1 + effect.drive * Math.abs(input));
      case 'compressor': {
        const { attack, release, minLevel, maxLevel } = COMPRESSOR;
        const seconds = Math.abs(input) > this.smoothed[0] ? attack : release;
        const level = this.smooth(0, Math.abs(input), 1 - 1 / (seconds * this.rate));
        return input / Math.min(Math.max(level, minLevel), maxLevel);
      }
    }
  }

  private delayed(line: number, seconds: number): number {
    this.lines[line] ??= new DelayLine(MAX_DELAY * this.rate);
    return this.lines[line].read(Math.max(Math.min(seconds, MAX_DELAY) * this.rate, 1));
  }

  private smooth(filter: number, input: number, amount: number): number {
    return (this.smoothed[filter] = input + (this.smoothed[filter] - input) * amount);
  }
}

const SIDES = ['left', 'right'] as const;

/** Takes the voices that have routes into the mix. */
export class Sends {
  effects: Partial<Record<number, SendEffect>> = {};
  private readonly running = new Map<number, { processors: Processor[]; input?: Block }>();
  private readonly filters = new WeakMap<object, Equalizer[]>();

  constructor(private readonly rate: number) {}

  /** Whether it can sound with no input. */
  get rings(): boolean {
    return this.running.size > 0;
  }

  add(voice: object, sound: Block, routes: readonly Route[], output: Block): void {
    if (!this.filters.has(voice)) this.filters.set(voice, []);
    routes.forEach(({ effect, volume, bands }, number) => {
      const target = effect === undefined ? output : this.inputOf(effect, sound);
      SIDES.forEach((side, at) => {
        const samples = sound[side].slice();
        (this.filters.get(voice)![2 * number + at] ??= new Equalizer()).apply(samples, this.rate, bands);
        addScaled(target[side], samples, volume);
      });
    });
  }

  /** Once every voice has been added. */
  finish(output: Block): void {
    for (const [number, send] of this.running) {
      const [effect, input] = [this.effects[number], this.inputOf(number, output)];
      send.input = undefined;
      if (!effect) this.running.delete(number);
      else
        SIDES.forEach((side, at) => {
          send.processors[at].apply(input[side], effect);
          addScaled(output[side], input[side], effect.volume);
        });
    }
  }

  private inputOf(number: number, like: Block): Block {
    if (!this.running.has(number))
      this.running.set(number, { processors: SIDES.map((_, side) => new Processor(this.rate, side)) });
    return (this.running.get(number)!.input ??= silence(like.left.length));
  }
}

function addScaled(target: Float32Array, samples: Float32Array, volume: number): void {
  for (let frame = 0; frame < samples.length; frame++) target[frame] += samples[frame] * volume;
}
