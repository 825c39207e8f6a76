// LuaJIT's math.random: L'Ecuyer's combined Tausworthe generator of period 2^223. A game's seeds depend on it.

/** For each of the four 64-bit parts: its degree, and its two shifts. */
const PARTS = [63, 31, 18, 58, 19, 28, 55, 24, 7, 47, 21, 8];
const WARM_UP_STEPS = 10;

export class Tausworthe {
  private readonly doubles = new Float64Array(4);
  /** The low and high half of each part, as arithmetic on a bigint allocates. */
  private readonly halves = new Int32Array(this.doubles.buffer);

  constructor(seed: number) {
    const { doubles, halves } = this;
    for (let part = 0; part < 4; part++) {
      doubles[part] = seed = seed * Math.PI + Math.E;
      const least = 2 ** (64 - PARTS[3 * part]);
      if (halves[2 * part + 1] === 0 && halves[2 * part] >>> 0 < least) halves[2 * part] += least;
    }
    for (let step = 0; step < WARM_UP_STEPS; step++) this.next();
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    const { halves } = this;
    let sumLow = 0;
    let sumHigh = 0;
    for (let part = 0; part < 4; part++) {
      const degree = PARTS[3 * part];
      const tap = PARTS[3 * part + 1];
      const step = PARTS[3 * part + 2];
      const low = halves[2 * part];
      const high = halves[2 * part + 1];
      const mixedLow = (low << tap) ^ low;
      const mixedHigh = ((high << tap) | (low >>> (32 - tap))) ^ high;
      const drop = degree - step;
      const fedLow = drop < 32 ? (mixedLow >>> drop) | (mixedHigh << (32 - drop)) : mixedHigh >>> (drop - 32);
      const fedHigh = drop < 32 ? mixedHigh >>> drop : 0;
      const keptLow = low & (-1 << (64 - degree));
      sumLow ^= halves[2 * part] = fedLow ^ (keptLow << step);
      sumHigh ^= halves[2 * part + 1] = fedHigh ^ ((high << step) | (keptLow >>> (32 - step)));
    }
    return (sumHigh & 0xfffff) / 2 ** 20 + (sumLow >>> 0) / 2 ** 52;
  }
}
