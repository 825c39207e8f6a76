// A camera stores a picture as its sensor saw it, and notes in EXIF which way up it was held.
import { asBytes, hasText, readUintBE, readUintLE } from '../../../base/bytes';
import type { OpenedImage } from './codec';

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;
const LONG = 4;

/** From 1 to 8. Damaged notes count as 1, upright. */
function orientationOf(exif: Uint8Array): number {
  const tiff = exif.subarray(hasText(exif, 0, 'Exif\0') ? 6 : 0);
  const readUint = hasText(tiff, 0, 'II') ? readUintLE : readUintBE;
  const read = (at: number, size: number) => (at + size <= tiff.length ? readUint(tiff, at, size) : 0);
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + index * ENTRY_BYTES;
    if (read(entry, 2) !== ORIENTATION_TAG) continue;
    const value = read(entry + 8, read(entry + 2, 2) === LONG ? 4 : 2);
    return value >= 1 && value <= 8 ? value : 1;
  }
  return 1;
}

export function upright(image: OpenedImage, exif: Uint8Array | undefined): OpenedImage {
  const orientation = exif ? orientationOf(exif) : 1;
  if (orientation === 1) return image;
  const isTransposed = orientation > 4;
  const [width, height] = isTransposed ? [image.height, image.width] : [image.width, image.height];
  const flipsX = [2, 3, 6, 7].includes(orientation);
  const flipsY = [3, 4, 7, 8].includes(orientation);
  const decode = () => {
    const bytes = image.decode();
    const stored = new Uint32Array(bytes.buffer, bytes.byteOffset, width * height);
    const pixels = new Uint32Array(stored.length);
    for (let y = 0; y < height; y++) {
      const row = flipsY ? height - 1 - y : y;
      for (let x = 0; x < width; x++) {
        const column = flipsX ? width - 1 - x : x;
        pixels[y * width + x] = stored[isTransposed ? column * height + row : row * width + column];
      }
    }
    return asBytes(pixels);
  };
  return { width, height, heapBytesPerPixel: 4 + (image.heapBytesPerPixel ?? 0), decode };
}
