import type { Size } from '../../../base/geometry';
import type { Frame } from '../../../engine/images/frame';
import { asBuffer } from '../buffer';

const STRIP_ROWS = 32;

/** A frame enlarged by a whole factor, in the order of bytes that SDL copies to a window without converting. */
export class WindowPicture {
  private readonly width: number;
  /** The frame that it was made from. Most games change only a part, and the other strips need no work. */
  private readonly source: Uint32Array;
  private readonly enlarged: Uint32Array;

  constructor(
    { width, height }: Size,
    private readonly factor: number,
  ) {
    this.width = width;
    this.source = new Uint32Array(width * height);
    this.enlarged = new Uint32Array(width * height * factor ** 2 + 1);
  }

  fits({ width, height }: Size, factor: number): boolean {
    return width === this.width && width * height === this.source.length && factor === this.factor;
  }

  /** Gives B, G, R and a spare byte for each pixel. Reversed pixels are that, from the second byte on. */
  update({ pixels }: Frame): Buffer {
    const { source, enlarged, factor, width } = this;
    for (let start = 0; start < source.length; start += STRIP_ROWS * width) {
      const end = Math.min(start + STRIP_ROWS * width, source.length);
      const [fresh, kept] = [asBuffer(pixels.subarray(start, end)), asBuffer(source.subarray(start, end))];
      if (fresh.equals(kept)) continue;
      fresh.copy(kept);
      const strip = enlarged.subarray(start * factor ** 2, end * factor ** 2);
      enlarge(source.subarray(start, end), width, factor, strip);
      asBuffer(strip).swap32();
    }
    return asBuffer(enlarged).subarray(1);
  }
}

function enlarge(pixels: Uint32Array, width: number, factor: number, target: Uint32Array): void {
  if (factor === 1) return target.set(pixels);
  const rowLength = width * factor;
  for (let from = 0, row = 0; from < pixels.length; row += factor * rowLength) {
    for (let to = row; to < row + rowLength; from++)
      for (let copy = 0; copy < factor; copy++) target[to++] = pixels[from];
    for (let copy = 1; copy < factor; copy++) target.copyWithin(row + copy * rowLength, row, row + rowLength);
  }
}
