// Lossless WebP in its plainest form, at four bytes a pixel. libwebp's encoder would add 300 KB to every standalone game.
import { toBytes, viewOf } from '../../../base/bytes';
import type { Frame } from '../frame';
import { pixelsOf } from './codec';

const HEADER_BYTES = 20;
const MAX_CODE_BYTES = 200;
const SIGNATURE = 0x2f;
/** Where 0 and 8 stand in the order in which the format lists code lengths. */
const [PLACE_OF_0, PLACE_OF_8] = [2, 11];
/** Green's alphabet also has the lengths of repeats, which go unused. */
const ALPHABET_SIZES = [280, 256, 256, 256];
/** Green, red, blue and alpha. */
const SHIFTS = [8, 0, 16, 24];

export function encodeWebp(frame: Frame, { opaque = false } = {}): Uint8Array {
  const pixels = pixelsOf(frame, opaque);
  const file = new Uint8Array(HEADER_BYTES + MAX_CODE_BYTES + pixels.length * 4);
  let position = HEADER_BYTES * 8;
  const write = (value: number, bits: number) => {
    const at = Math.floor(position / 8);
    for (let byte = 0; byte < 3; byte++) file[at + byte] |= (value << (position & 7)) >> (byte * 8);
    position += bits;
  };
  write(SIGNATURE, 8);
  write(frame.width - 1, 14);
  write(frame.height - 1, 14);
  // It has alpha. Then come zeros: the version, and no transform, colour cache or further codes.
  write(1, 7);
  for (const size of ALPHABET_SIZES) {
    // Each byte's code is 8 bits long, which is said in a code of one bit: 1 for a length of 8, and 0 for none.
    write((PLACE_OF_8 + 1 - 4) << 1, 5);
    for (let place = 0; place <= PLACE_OF_8; place++)
      write(+(place === PLACE_OF_0 || place === PLACE_OF_8), 3);
    write(0, 1);
    for (let symbol = 0; symbol < size; symbol++) write(+(symbol < 256), 1);
  }
  // The code for distances is a simple one, of a single symbol.
  write(1, 4);
  // A code is written from its highest bit.
  const codes = new Uint8Array(256);
  for (let byte = 1; byte < 256; byte++) codes[byte] = (codes[byte >> 1] >> 1) | ((byte & 1) << 7);
  for (const pixel of pixels) for (const shift of SHIFTS) write(codes[(pixel >>> shift) & 255], 8);

  const length = Math.ceil(position / 16) * 2;
  file.set(toBytes('RIFF....WEBPVP8L'));
  viewOf(file).setUint32(4, length - 8, true);
  viewOf(file).setUint32(16, length - HEADER_BYTES, true);
  return file.subarray(0, length);
}
