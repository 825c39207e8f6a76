import type { Size } from '../../../base/geometry';
import { BLACK } from '../color';
import { Palette } from '../pixel-formats/palette';
import { PixelStorage } from '../pixel-formats/storage';
import type { Frame } from '../frame';
import { resized } from '../resample';
import { checkSize, MAX_SIDE, Surface } from '../surface';
import { bmp } from './bmp';
import type { ImageFormat, OpenedImage } from './codec';
import { gif } from './gif';
import { encodeGif } from './gif-writer';
import { jpeg } from './jpeg';
import { pgm } from './pgm';
import { png } from './png';
import { tga } from './tga';
import { webp } from './webp';
import { wrongKind } from '../../files/identify';
import { asBytes } from '../../../base/bytes';
import { namesOf, hasExtensionOf } from '../../../base/file-format';

/** A file is of the first format that detects it. */
export const IMAGE_FORMATS: readonly ImageFormat[] = [
  png,
  jpeg,
  webp,
  { ...gif, encode: encodeGif },
  bmp,
  tga,
  pgm,
];

/** Extensions that promise a kind of picture which is not written here. */
const OTHER_PICTURES =
  /\.(tiff?|avif|hei[cf]|jxl|jp2|qoi|p[bpna]m|pcx|ico|cur|dds|ktx2?|gim|exr|hdr|psd|xcf|kra|ase|aseprite|svg|pdf)$/i;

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

/** For a strip with a side too long for an image: every few of its pixels, and its true size. */
export function decodeLongStrip(
  bytes: Uint8Array,
  reserve: (bytes: number) => void,
): [Surface, Size] | undefined {
  const image = openImage(bytes);
  const { width, height } = image;
  const isTooLong = Math.max(width, height) > MAX_SIDE;
  if (!isTooLong || !(width * height > 0 && width * height <= MAX_SIDE ** 2)) return undefined;
  reserve(width * height * (4 + (image.heapBytesPerPixel ?? 0)));
  const decoded = image.decode();
  const pixels = new Uint32Array(decoded.buffer, decoded.byteOffset, width * height);
  const size = { width: Math.min(width, MAX_SIDE), height: Math.min(height, MAX_SIDE) };
  return [resized({ width, height, pixels }, size, 'nearest'), { width, height }];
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
  throw new Error(wrongKind(file, `a ${namesOf(IMAGE_FORMATS)} image`));
}

export const namesPicture = (fileName: string): boolean =>
  OTHER_PICTURES.test(fileName) || IMAGE_FORMATS.some((format) => hasExtensionOf(format, fileName));

/** In the format that the name's extension promises. A name that promises none gets PNG, as in Lua Player. */
export function encodeImage(frame: Frame, fileName: string, options: { opaque?: boolean } = {}): Uint8Array {
  if (OTHER_PICTURES.test(fileName))
    throw new Error(`${fileName}: an image can be saved only as ${namesOf(IMAGE_FORMATS)}`);
  const format = IMAGE_FORMATS.find((format) => hasExtensionOf(format, fileName)) ?? png;
  return format.encode!(frame, options);
}
