import { BLACK, packColor } from '../color';

export interface IndexedPixels {
  colors: number[];
  indexes: Uint8Array;
}

/** A file whose structure has been checked, and none of whose pixels are decoded yet. */
export interface OpenedImage {
  width: number;
  height: number;
  /** What the decoder holds on the heap for each pixel while it works. */
  heapBytesPerPixel?: number;
  /** Gives the bytes R, G, B, A of each pixel. */
  decode(): Uint8Array;
  /** For a file with a palette. */
  decodeIndexed?(): IndexedPixels;
}

export function openIndexed(width: number, height: number, decodeIndexed: () => IndexedPixels): OpenedImage {
  const decode = () => {
    const { colors, indexes } = decodeIndexed();
    return pixelBytes(new Uint32Array(indexes).map((index) => colors[index] ?? BLACK));
  };
  return { width, height, decode, decodeIndexed };
}

/** Reads pixels whose red, green, blue and alpha lie in these bits. Without bits for alpha they are opaque. */
export function maskedColor(masks: number[]): (value: number) => number {
  const [r, g, b, a] = masks.map((mask) => mask >>> 0);
  const level = (value: number, mask: number) => Math.round((((value & mask) >>> 0) * 255) / mask);
  return (value) => packColor(level(value, r), level(value, g), level(value, b), a ? level(value, a) : 255);
}

export function cutShort(format: string): Error {
  return new Error(`the ${format} file is cut short`);
}

export function pixelBytes(pixels: Uint32Array): Buffer {
  return Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}
