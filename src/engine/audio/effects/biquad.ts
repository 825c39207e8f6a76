// Second-order filters, by the formulae of Bristow-Johnson's cookbook.

export interface Band {
  /** The shelves change all below or above the frequency, and a peak what is around it. */
  shape: 'lowShelf' | 'highShelf' | 'peak';
  frequency: number;
  /** The square root of the ratio by which it changes that. */
  gain: number;
  /** Of a peak. */
  octaves?: number;
}

const MIN_GAIN = 0.001;

/** For one channel. */
class Biquad {
  private near = 0;
  private far = 0;

  apply(samples: Float32Array, rate: number, band: Band): void {
    const [b0, b1, b2, a0, a1, a2] = coefficients(rate, band);
    let { near, far } = this;
    for (let frame = 0; frame < samples.length; frame++) {
      const input = samples[frame];
      const output = (samples[frame] = (b0 * input + near) / a0);
      near = b1 * input - a1 * output + far;
      far = b2 * input - a2 * output;
    }
    this.near = near;
    this.far = far;
  }
}

function coefficients(rate: number, { shape, frequency, gain, octaves = 1 }: Band): number[] {
  const a = Math.max(gain, MIN_GAIN);
  const angle = 2 * Math.PI * Math.min(frequency / rate, 0.49);
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  if (shape === 'peak') {
    const width = sin * Math.sinh((Math.LN2 * octaves * angle) / (2 * sin));
    return [1 + width * a, -2 * cos, 1 - width * a, 1 + width / a, -2 * cos, 1 - width / a];
  }
  // A high shelf is a low one with the spectrum mirrored.
  const side = shape === 'lowShelf' ? 1 : -1;
  const [turn, slope] = [side * cos, Math.sqrt(2 * a) * sin];
  const [top, bottom] = [a + 1 - (a - 1) * turn, a + 1 + (a - 1) * turn];
  return [
    ...[a * (top + slope), 2 * a * side * (a - 1 - (a + 1) * turn), a * (top - slope)],
    ...[bottom + slope, -2 * side * (a - 1 + (a + 1) * turn), bottom - slope],
  ];
}

/** Several in a row. */
export class Equalizer {
  private readonly filters: Biquad[] = [];

  apply(samples: Float32Array, rate: number, bands: readonly Band[]): void {
    bands.forEach(
      (band, at) => band.gain === 1 || (this.filters[at] ??= new Biquad()).apply(samples, rate, band),
    );
  }
}
