import { BLACK } from '../color';
import { Palette } from '../pixel-formats/palette';
import { PixelStorage } from '../pixel-formats/storage';
import type { Frame } from '../frame';
import { checkSize, Surface } from '../surface';
import { bmp } from './bmp';
import type { ImageFormat, OpenedImage } from './codec';
import { gif } from './gif';
import { jpeg } from './jpeg';
import { pgm } from './pgm';
import { png } from './png';
import { tga } from './tga';
import { asBytes } from '../../../base/bytes';
import { namesOf, hasExtensionOf } from '../../../base/file-format';

/** A file is of the first format that detects it. */
export const IMAGE_FORMATS: readonly ImageFormat[] = [png, jpeg, gif, bmp, tga, pgm];

/**
 * Decodes by content, whatever the file is called. `reserve` hears how many bytes that will take
 * before any are allocated, and may throw.
 */
export function decodeImage(bytes: Uint8Array, reserve?: (bytes: number) => void): Surface {
  const image = openChecked(bytes, reserve);
  const decoded = image.decode();
  const surface = new Surface(image.width, image.height);
  asBytes(surface.write()).set(decoded);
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
  const image = openImage(bytes);
  checkSize(image.width, image.height);
  reserve?.(image.width * image.height * (4 + (image.heapBytesPerPixel ?? 0)));
  return image;
}

function openImage(file: Uint8Array): OpenedImage {
  const format = IMAGE_FORMATS.find(({ detect }) => detect(file));
  if (format) return format.open(file);
  throw new Error(file.length === 0 ? 'the file is empty' : `not a ${namesOf(IMAGE_FORMATS)} image`);
}

/** In the format that the name's extension promises, or else as PNG. */
export function encodeImage(frame: Frame, fileName: string, options: { opaque?: boolean } = {}): Uint8Array {
  const format = IMAGE_FORMATS.find((format) => format.encode && hasExtensionOf(format, fileName));
  return (format ?? png).encode!(frame, options);
}
