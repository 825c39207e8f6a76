import { asBytes } from '../../../base/bytes';
import type { FileFormat } from '../../../base/file-format';
import { BLACK, packColor } from '../color';
import type { Frame } from '../frame';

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

export interface ImageFormat extends FileFormat {
  readonly detect: (file: Uint8Array) => boolean;
  readonly open: (file: Uint8Array) => OpenedImage;
  readonly encode?: (frame: Frame, options: { opaque?: boolean }) => Uint8Array;
}

export function openIndexed(width: number, height: number, decodeIndexed: () => IndexedPixels): OpenedImage {
  const decode = () => {
    const { colors, indexes } = decodeIndexed();
    return asBytes(new Uint32Array(indexes).map((index) => colors[index] ?? BLACK));
  };
  return { width, height, decode, decodeIndexed };
}

/** Reads pixels whose red, green, blue and alpha lie in these bits. Without bits for alpha they are opaque. */
export function maskedColor(masks: number[]): (value: number) => number {
  const [r, g, b, a] = masks.map((mask) => mask >>> 0);
  const level = (value: number, mask: number) => Math.round((((value & mask) >>> 0) * 255) / mask);
  return (value) => packColor(level(value, r), level(value, g), level(value, b), a ? level(value, a) : 255);
}

/** The pixels to save. */
export const pixelsOf = ({ pixels }: Frame, opaque: boolean): Uint32Array =>
  opaque ? pixels.map((pixel) => pixel | BLACK) : pixels;

export const swapRedAndBlue = (pixel: number): number =>
  (pixel & 0xff00ff00) | ((pixel & 255) << 16) | ((pixel >>> 16) & 255);

export function cutShort(format: string): Error {
  return new Error(`the ${format} file is cut short`);
}
