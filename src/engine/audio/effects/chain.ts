import type { MixSettings } from '../commands';
import { Delay } from './delay';
import { Granulator } from './granulator';
import { Reverb } from './reverb';

/** What is done to one channel of the whole mix. An effect forgets what it has heard when it is turned off. */
export class EffectChain {
  private granulator: Granulator | undefined = undefined;
  private delay: Delay | undefined = undefined;
  private reverb: Reverb | undefined = undefined;

  constructor(
    private readonly rate: number,
    private settings: MixSettings,
  ) {}

  /** Whether it can sound with no input. */
  get rings(): boolean {
    return Boolean(this.granulator ?? this.delay ?? this.reverb);
  }

  set(settings: MixSettings): void {
    this.settings = settings;
    this.granulator = settings.granulator && (this.granulator ?? new Granulator(this.rate));
    this.delay = settings.delay && (this.delay ?? new Delay(this.rate));
    this.reverb = settings.reverb > 0 ? (this.reverb ?? new Reverb(this.rate)) : undefined;
  }

  apply(samples: Float32Array): void {
    const { distortion, granulator, delay, reverb } = this.settings;
    if (distortion !== undefined)
      for (let frame = 0; frame < samples.length; frame++)
        samples[frame] = Math.tanh(samples[frame] * distortion);
    if (granulator) this.granulator?.apply(samples, granulator);
    if (delay) this.delay?.apply(samples, delay);
    this.reverb?.apply(samples, reverb);
    for (let frame = 0; frame < samples.length; frame++)
      samples[frame] = Math.min(Math.max(samples[frame], -1), 1);
  }
}
