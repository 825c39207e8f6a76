// Writes .aseprite files, chunk by chunk.
import { deflateSync } from 'node:zlib';

/** Pairs of a size in bytes and a little-endian number. */
const numbers = (...pairs) =>
  Buffer.concat(
    Array.from({ length: pairs.length / 2 }, (_, at) => {
      const bytes = Buffer.alloc(Math.max(pairs[2 * at], 4));
      bytes.writeInt32LE(pairs[2 * at + 1] | 0);
      return bytes.subarray(0, pairs[2 * at]);
    }),
  );
const text = (name) => Buffer.concat([numbers(2, Buffer.byteLength(name)), Buffer.from(name)]);
const sized = (...parts) => Buffer.concat([numbers(4, 4 + Buffer.concat(parts).length), ...parts]);
const chunk = (type, ...parts) => sized(numbers(2, type), ...parts);
const pack = (hex) => deflateSync(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
const celChunk = (layer, type, { x = 0, opacity = 255, z = 0 }, ...parts) =>
  chunk(0x2005, numbers(2, layer, 2, x, 2, 0, 1, opacity, 2, type, 2, z, 5, 0), ...parts);

export const layer = ({ flags = 1, type = 0, depth = 0, mode = 0, opacity = 255 } = {}) =>
  chunk(0x2004, numbers(2, flags, 2, type, 2, depth, 4, 0, 2, mode, 4, opacity), text('a'), numbers(4, 0));
/** One row of pixels. */
export const cel = (layer, width, hex, options = {}) =>
  celChunk(layer, 2, options, numbers(2, width, 2, 1), pack(hex));
export const link = (layer, frame) => celChunk(layer, 1, {}, numbers(2, frame));
export const tileCel = (layer, hex) =>
  celChunk(
    layer,
    3,
    {},
    numbers(2, 1, 2, 1, 2, 32, 4, 2 ** 29 - 1, 4, 2 ** 31, 4, 2 ** 30, 4, 2 ** 29, 10, 0),
    pack(hex),
  );
/** Two tiles of 2x1 pixels. */
export const tileset = (hex) =>
  chunk(0x2023, numbers(4, 0, 4, 2, 4, 2, 2, 2, 2, 1, 16, 1), text('t'), numbers(4, 0), pack(hex));
export const palette = (...colors) =>
  chunk(
    0x2019,
    numbers(4, colors.length, 4, 0, 12, colors.length - 1),
    ...colors.map((hex) => Buffer.from(`0000${hex}`, 'hex')),
  );
export const tag = (name, from, to, direction, times) =>
  chunk(0x2018, numbers(10, 1, 2, from, 2, to, 1, direction, 12, times), text(name));
export const slice = (name, frame, x) =>
  chunk(0x2022, numbers(4, 1, 8, 2), text(name), numbers(4, frame, 4, x, 4, 0, 4, 1, 4, 1, 4, 3, 4, 4));

/** Each frame is a list of chunks. The first lasts 0.1 s, the second 0.2 s, and so on. */
export function makeAseprite(frames, { depth = 32, flags = 1, width = 2, height = 1, pixelWidth = 1 } = {}) {
  return sized(
    numbers(
      2,
      0xa5e0,
      2,
      frames.length,
      2,
      width,
      2,
      height,
      2,
      depth,
      4,
      flags,
      16,
      100,
      1,
      pixelWidth,
      93,
      1,
    ),
    ...frames.map((chunks, at) => sized(numbers(2, 0xf1fa, 2, chunks.length, 8, 100 * (at + 1)), ...chunks)),
  );
}
