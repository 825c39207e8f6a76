import type { Frame } from '../../../engine/images/frame';
import { asBuffer } from '../buffer';

const CLIP_MILLISECONDS = 5000;
export const BAND_ROWS = 8;
const MAX_BYTES = 32 * 2 ** 20;

/** The bands of rows that differ from the frame before, as RGB565, which is as fine as the GIF's palette gets. */
export interface Change {
  time: number;
  bands: (Uint16Array | undefined)[];
}

export interface ScreenClip {
  width: number;
  height: number;
  /** The first has every band. */
  changes: Change[];
  end: number;
}

/** The last seconds of frames of one size. Bands are used again, so that no garbage piles up. */
export class FrameHistory {
  private readonly changes: Change[] = [];
  private readonly latest: Uint32Array;
  private readonly spare: Uint16Array[] = [];
  private bandsMade = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.latest = new Uint32Array(width * height);
  }

  add(pixels: Frame['pixels'], time: number): void {
    const { changes, latest } = this;
    const length = this.width * BAND_ROWS;
    const count = Math.ceil(this.height / BAND_ROWS);
    const isFull = (): boolean => (this.bandsMade - this.spare.length + count) * length * 2 > MAX_BYTES;
    while (changes.length > 1 && (changes[1].time <= time - CLIP_MILLISECONDS || isFull())) this.dropOldest();

    const [fresh, old] = [pixels, latest].map(asBuffer);
    const bands = Array.from({ length: count }, (_, band) => {
      const [start, end] = [band * length * 4, Math.min((band + 1) * length * 4, old.length)];
      if (changes.length > 0 && fresh.compare(old, start, end, start, end) === 0) return undefined;
      fresh.copy(old, start, start, end);
      return this.pack(start / 4, end / 4);
    });
    if (bands.some(Boolean)) changes.push({ time, bands });
  }

  /** Its bands are valid until the next `add`. */
  clip(end: number): ScreenClip {
    const { changes, width, height } = this;
    const start = end - CLIP_MILLISECONDS;
    while (changes.length > 1 && changes[1].time <= start) this.dropOldest();
    changes[0].time = Math.max(changes[0].time, start);
    return { width, height, changes, end };
  }

  private pack(start: number, end: number): Uint16Array {
    const { latest } = this;
    if (this.spare.length === 0) this.bandsMade++;
    const band = this.spare.pop() ?? new Uint16Array(this.width * BAND_ROWS);
    for (let from = start | 0, to = 0; from < end; from++, to++) {
      const color = latest[from];
      band[to] = ((color >> 3) & 0x1f) | ((color >> 5) & 0x7e0) | ((color >> 8) & 0xf800);
    }
    return band;
  }

  private dropOldest(): void {
    const oldest = this.changes.shift()!;
    const { bands } = this.changes[0];
    oldest.bands.forEach((band, at) => (bands[at] ? this.spare.push(band!) : (bands[at] = band)));
  }
}
