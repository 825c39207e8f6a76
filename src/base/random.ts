const SIZE = 624;

/** The Mersenne Twister, MT19937. */
export class Random {
  private readonly state = new Int32Array(SIZE);
  private used = SIZE;

  constructor(seed: number) {
    this.seed(seed);
  }

  /** A whole number below 2^32 seeds it as the reference does. Higher bits and a fraction are mixed in. */
  seed(seed: number): void {
    const { state } = this;
    state[0] = seed ^ (seed / 2 ** 32) ^ ((seed % 1) * 2 ** 32);
    for (let at = 1; at < SIZE; at++)
      state[at] = Math.imul(1812433253, state[at - 1] ^ (state[at - 1] >>> 30)) + at;
    this.used = SIZE;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    if (this.used === SIZE) this.twist();
    let bits = this.state[this.used++];
    bits ^= bits >>> 11;
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    return ((bits ^ (bits >>> 18)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  private twist(): void {
    const { state } = this;
    for (let at = 0; at < SIZE; at++) {
      const joined = (state[at] & 0x80000000) | (state[(at + 1) % SIZE] & 0x7fffffff);
      state[at] = state[(at + 397) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    }
    this.used = 0;
  }
}
