import { asBuffer } from '../../../base/bytes';
import { BLACK } from '../color';
import { Palette } from '../pixel-formats/palette';
import { PixelStorage } from '../pixel-formats/storage';
import type { Frame } from '../frame';
import { checkSize, Surface } from '../surface';
import { isBmp, openBmp } from './bmp';
import { pixelBytes, type OpenedImage } from './codec';
import { isGif, openGif } from './gif';
import { encodeJpeg, isJpeg, openJpeg } from './jpeg';
import { isPgm, openPgm } from './pgm';
import { encodePng, isPng, openPng } from './png';
import { encodeTga, isTga, openTga } from './tga';

/**
 * Decodes by content, whatever the file is called. `reserve` hears how many bytes that will take
 * before any are allocated, and may throw.
 */
export function decodeImage(bytes: Uint8Array, reserve?: (bytes: number) => void): Surface {
  const image = openChecked(bytes, reserve);
  const decoded = image.decode();
  const surface = new Surface(image.width, image.height);
  pixelBytes(surface.write()).set(decoded);
  return surface;
}

/** An 8bit image with the file's own palette and indexes, if it has them. */
export function decodeIndexed(bytes: Uint8Array, reserve?: (bytes: number) => void): Surface | undefined {
  const image = openChecked(bytes, reserve);
  if (!image.decodeIndexed) return undefined;
  const { colors, indexes } = image.decodeIndexed();
  const highest = indexes.reduce((max, index) => Math.max(max, index));
  const entries = Array.from(
    { length: Math.max(colors.length, highest + 1) },
    (_, at) => colors[at] ?? BLACK,
  );
  const storage = new PixelStorage('8bit', indexes.length, new Palette(entries.slice(0, 256)));
  indexes.forEach((index, at) => storage.set(at, index));
  const surface = new Surface(image.width, image.height);
  storage.attach(surface);
  return surface;
}

function openChecked(bytes: Uint8Array, reserve?: (bytes: number) => void): OpenedImage {
  const image = openImage(asBuffer(bytes));
  checkSize(image.width, image.height);
  reserve?.(image.width * image.height * (4 + (image.heapBytesPerPixel ?? 0)));
  return image;
}

function openImage(file: Buffer): OpenedImage {
  if (isPng(file)) return openPng(file);
  if (isJpeg(file)) return openJpeg(file);
  if (isGif(file)) return openGif(file);
  if (isBmp(file)) return openBmp(file);
  if (isPgm(file)) return openPgm(file);
  if (isTga(file)) return openTga(file);
  throw new Error(file.length === 0 ? 'the file is empty' : 'not a PNG, JPEG, GIF, BMP, TGA or PGM image');
}

/** JPEG for a name that ends in .jpg or .jpeg, TGA for .tga, else PNG. */
export function encodeImage(frame: Frame, fileName: string, options: { opaque?: boolean } = {}): Buffer {
  if (/\.tga$/i.test(fileName)) return encodeTga(frame, options);
  return /\.jpe?g$/i.test(fileName) ? encodeJpeg(frame) : encodePng(frame, options);
}
