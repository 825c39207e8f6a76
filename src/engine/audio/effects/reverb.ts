// The figures are those of MikMod, Lua Player's mixer: eight echoes, every second one inverted.
const DELAYS = [5000, 5078, 5313, 5703, 6250, 6953, 7813, 8828].map((delay) => delay / 110_000);

/** For one channel. */
export class Reverb {
  private readonly lines: Float32Array[];
  private elapsed = 0;

  constructor(rate: number) {
    this.lines = DELAYS.map((seconds) => new Float32Array(Math.floor(seconds * rate)));
  }

  /** `amount` is from 1 to 15. */
  apply(samples: Float32Array, amount: number): void {
    const feedback = (58 + 4 * amount) / 128;
    const dry = samples.slice();
    this.lines.forEach((line, index) => {
      const sign = index % 2 === 0 ? 1 : -1;
      for (let frame = 0, at = this.elapsed % line.length; frame < dry.length; frame++) {
        samples[frame] += sign * line[at];
        line[at] = dry[frame] / DELAYS.length + feedback * line[at];
        if (++at === line.length) at = 0;
      }
    });
    this.elapsed += dry.length;
  }
}
