import { DelayLine } from './delay-line';

export const MAX_DELAY = 2;

export interface DelaySettings {
  seconds: number;
  feedback: number;
  /** From 0, only the input, to 1, only the echoes. */
  mix: number;
}

/** For one channel. */
export class Delay {
  private readonly line: DelayLine;

  constructor(private readonly rate: number) {
    this.line = new DelayLine(MAX_DELAY * rate);
  }

  apply(samples: Float32Array, { seconds, feedback, mix }: DelaySettings): void {
    const age = Math.max(Math.round(seconds * this.rate), 1);
    for (let frame = 0; frame < samples.length; frame++) {
      const echo = this.line.read(age);
      this.line.write(samples[frame] + echo * feedback);
      samples[frame] += (echo - samples[frame]) * mix;
    }
  }
}
