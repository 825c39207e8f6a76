/** A surface's own pixels. They may move, so their array is not kept beyond one operation. */
export class PixelBuffer {
  /** Where they are in the SIMD rasteriser's memory, or 0 if they are in an array of their own. */
  address = 0;
  /** How many pixels have been drawn from or on them without SIMD, since they last moved. */
  credit = 0;
  hasMovedOut = false;
  private inPairs: BigInt64Array | undefined = undefined;

  constructor(public pixels: Uint32Array) {}

  /** Two pixels to an element. */
  get pairs(): BigInt64Array {
    const { pixels } = this;
    return (this.inPairs ??= new BigInt64Array(pixels.buffer, pixels.byteOffset, pixels.length >> 1));
  }

  moveTo(pixels: Uint32Array, address: number): void {
    pixels.set(this.pixels);
    this.pixels = pixels;
    this.address = address;
    this.credit = 0;
    this.hasMovedOut ||= address === 0;
    this.inPairs = undefined;
  }
}
