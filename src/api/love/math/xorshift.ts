// Vigna's xorshift64*, seeded through Wang's hash, since a LÖVE game must get LÖVE's numbers for a seed.

const DEFAULT_SEED = 0x0139408dcbbf7a44n;
const [MULTIPLIER_HIGH, MULTIPLIER_LOW] = [0x2545f491, 0x4f6cdd1d];

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);

function wangHash(key: bigint): bigint {
  const fold = (value: bigint, shift: bigint): bigint => wrap(value) ^ (wrap(value) >> shift);
  return wrap(fold(fold(fold((key << 21n) - key - 1n, 24n) * 265n, 14n) * 21n, 28n) * 0x80000001n);
}

export class Xorshift {
  seed = 0n;
  // The state is kept in halves, as arithmetic on a bigint allocates.
  private readonly halves = new Int32Array(2);
  private spareNormal = NaN;

  constructor(seed = DEFAULT_SEED) {
    this.setSeed(seed);
  }

  get state(): bigint {
    return (BigInt(this.halves[1] >>> 0) << 32n) | BigInt(this.halves[0] >>> 0);
  }

  set state(state: bigint) {
    this.halves.set([Number(state & 0xffffffffn), Number(wrap(state) >> 32n)]);
    this.spareNormal = NaN;
  }

  setSeed(seed: bigint): void {
    this.seed = wrap(seed);
    // A state of 0 would stay 0.
    this.state = wangHash(this.seed) || wangHash(0n);
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    const { halves } = this;
    let low = halves[0];
    let high = halves[1];
    low ^= (low >>> 12) | (high << 20);
    high ^= high >>> 12;
    high ^= (high << 25) | (low >>> 7);
    low ^= low << 25;
    halves[0] = low ^= (low >>> 27) | (high << 5);
    halves[1] = high ^= high >>> 27;

    const productLow = Math.imul(low, MULTIPLIER_LOW) >>> 0;
    // A double holds the upper half of this product to far less than 1.
    const carry = Math.round(((low >>> 0) * MULTIPLIER_LOW - productLow) / 2 ** 32);
    const productHigh = (carry + Math.imul(low, MULTIPLIER_HIGH) + Math.imul(high, MULTIPLIER_LOW)) >>> 0;
    return productHigh / 2 ** 32 + (productLow >>> 12) / 2 ** 52;
  }

  /** With a mean of 0 and a standard deviation of 1. Box and Muller's method makes two at a time. */
  nextNormal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    const radius = Math.sqrt(-2 * Math.log(1 - this.next()));
    const angle = 2 * Math.PI * (1 - this.next());
    this.spareNormal = radius * Math.cos(angle);
    return radius * Math.sin(angle);
  }
}
