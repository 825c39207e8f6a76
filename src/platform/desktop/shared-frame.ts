import type { Frame } from '../../engine/images/frame';

const SLOT_COUNT = 3;
// V8 copies into shared memory a byte at a time unless both sides are aligned alike.
const HEADER_BYTES = 16;

/**
 * The shown frame, in memory that the game writes and the host reads. Of its three slots one holds the
 * latest frame and one may be in the host's hands, so the game always has a third and neither ever waits.
 * One word says which is which: the latest slot in its low two bits, the host's in the next two.
 */
export class SharedFrame {
  private readonly state: Int32Array;
  private readonly slots: Frame[];

  constructor(
    readonly width: number,
    readonly height: number,
    readonly memory = new SharedArrayBuffer(HEADER_BYTES + SLOT_COUNT * width * height * 4),
  ) {
    this.state = new Int32Array(memory, 0, 1);
    this.slots = Array.from({ length: SLOT_COUNT }, (_, slot) => ({
      width,
      height,
      pixels: new Uint32Array(memory, HEADER_BYTES + slot * width * height * 4, width * height),
    }));
  }

  publish(pixels: Uint32Array): void {
    const state = Atomics.load(this.state, 0);
    let free = 0;
    while (free === (state & 3) || free === state >> 2) free++;
    this.slots[free].pixels.set(pixels);
    this.update((current) => (current & ~3) | free);
  }

  /** The latest frame, which stays as it is until the next call. */
  take(): Frame {
    return this.slots[this.update((current) => (current & 3) * 5) & 3];
  }

  private update(change: (state: number) => number): number {
    for (;;) {
      const current = Atomics.load(this.state, 0);
      if (Atomics.compareExchange(this.state, 0, current, change(current)) === current)
        return change(current);
    }
  }
}
