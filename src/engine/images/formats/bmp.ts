import {
  textAt,
  readUint32LE,
  readUint16LE,
  readInt32LE,
  readUintLE,
  asBytes,
  toBytes,
  viewOf,
} from '../../../base/bytes';
import { BLACK, packColor } from '../color';
import type { Frame } from '../frame';
import {
  cutShort,
  type ImageFormat,
  maskedColor,
  type OpenedImage,
  openIndexed,
  pixelsOf,
  swapRedAndBlue,
} from './codec';

const [PLAIN, RUNS_8, RUNS_4, MASKS, MASKS_WITH_ALPHA] = [0, 1, 2, 3, 6];
const OS2_HEADER = 12;
const SRGB = 0x73524742;
const DEPTHS: Partial<Record<number, number[]>> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RUNS_8]: [8],
  [RUNS_4]: [4],
  [MASKS]: [16, 32],
  [MASKS_WITH_ALPHA]: [16, 32],
};

type Header = ReturnType<typeof readHeader>;

function isBmp(file: Uint8Array): boolean {
  return textAt(file, 0, 2) === 'BM' && file.length >= 18 && readUint32LE(file, 14) <= 124;
}

function openBmp(file: Uint8Array): OpenedImage {
  const header = readHeader(file);
  const { width, height, depth, compression, start, stride } = header;
  if (!DEPTHS[compression]?.includes(depth)) {
    throw new Error(`the BMP file has compression ${compression} at ${depth} bits, which is not supported`);
  }
  const hasRuns = compression === RUNS_8 || compression === RUNS_4;
  if (!hasRuns && start + stride * (height - 1) + (width * depth) / 8 > file.length) throw cutShort('BMP');
  if (depth > 8) return { width, height, decode: () => readColors(file, header) };
  return openIndexed(width, height, () => ({
    colors: readPalette(file, header),
    indexes: hasRuns ? readRuns(file, header) : readIndexes(file, header),
  }));
}

function readHeader(file: Uint8Array) {
  const size = readUint32LE(file, 14);
  const isOld = size === OS2_HEADER;
  if (file.length < Math.max(14 + size, isOld ? 0 : 54)) throw cutShort('BMP');
  const width = isOld ? readUint16LE(file, 18) : readInt32LE(file, 18);
  const rows = isOld ? readUint16LE(file, 20) : readInt32LE(file, 22);
  const depth = readUint16LE(file, isOld ? 24 : 28);
  return {
    size,
    width,
    height: Math.abs(rows),
    depth,
    compression: size < 40 ? PLAIN : readUint32LE(file, 30),
    colorCount: Math.min((size >= 40 && readUint32LE(file, 46)) || Infinity, 2 ** depth),
    start: readUint32LE(file, 10),
    stride: Math.ceil((width * depth) / 32) * 4,
    /** Where a row of the file begins in the picture. A negative height means from the top down. */
    placeOf: (row: number) => (rows < 0 ? row : rows - 1 - row) * width,
  };
}

function readPalette(file: Uint8Array, { size, colorCount }: Header): number[] {
  const step = size === OS2_HEADER ? 3 : 4;
  return Array.from({ length: colorCount }, (_, index) => {
    const at = 14 + size + index * step;
    return packColor(file[at + 2], file[at + 1], file[at]);
  });
}

/** The leftmost pixel lies in a byte's highest bits. */
function packedIndex(file: Uint8Array, start: number, x: number, depth: number): number {
  return (file[start + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1);
}

function readIndexes(file: Uint8Array, { width, height, depth, start, stride, placeOf }: Header): Uint8Array {
  const indexes = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    for (let x = 0; x < width; x++)
      indexes[placeOf(row) + x] = packedIndex(file, start + row * stride, x, depth);
  }
  return indexes;
}

function readRuns(file: Uint8Array, { width, height, depth, start, placeOf }: Header): Uint8Array {
  const indexes = new Uint8Array(width * height);
  for (let at = start, x = 0, row = 0; row < height;) {
    if (at + 2 > file.length) throw cutShort('BMP');
    const count = file[at++];
    const value = file[at++];
    if (count > 0 || value > 2) {
      for (let step = 0; step < (count || value) && x < width; step++, x++) {
        indexes[placeOf(row) + x] =
          count > 0
            ? packedIndex(file, at - 1, step % (8 / depth), depth)
            : packedIndex(file, at, step, depth);
      }
      if (count === 0) at += Math.ceil((value * depth) / 16) * 2;
    } else if (value === 0) [x, row] = [0, row + 1];
    else if (value === 1) break;
    else [x, row] = [x + file[at++], row + file[at++]];
  }
  return indexes;
}

function readMasks(file: Uint8Array, { size, depth, compression }: Header): number[] {
  if (compression === PLAIN) {
    return depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, depth === 32 ? BLACK : 0];
  }
  const count = size >= 56 || compression === MASKS_WITH_ALPHA ? 4 : 3;
  if (file.length < 54 + count * 4) throw cutShort('BMP');
  return [0, 1, 2, 3].map((channel) => (channel < count ? readUint32LE(file, 54 + channel * 4) : 0));
}

function readColors(file: Uint8Array, header: Header): Uint8Array {
  const { width, height, depth, start, stride, placeOf } = header;
  const colorOf = maskedColor(readMasks(file, header));
  const pixels = new Uint32Array(width * height);
  for (let row = 0; row < height; row++) {
    for (let x = 0; x < width; x++) {
      pixels[placeOf(row) + x] = colorOf(readUintLE(file, start + row * stride + (x * depth) / 8, depth / 8));
    }
  }
  // Many programs leave the fourth byte at zero, and mean no alpha by it.
  return asBytes(pixels.some((pixel) => pixel >>> 24) ? pixels : pixels.map((pixel) => pixel | BLACK));
}

/** With 24 bits, which every reader takes, unless the picture needs alpha. */
function encodeBmp(frame: Frame, { opaque = false } = {}): Uint8Array {
  const { width, height } = frame;
  const pixels = pixelsOf(frame, opaque).map(swapRedAndBlue);
  const hasAlpha = pixels.some((pixel) => pixel >>> 24 < 255);
  const [headerSize, size, compression] = hasAlpha ? [108, 4, MASKS] : [40, 3, PLAIN];
  const [start, stride] = [14 + headerSize, Math.ceil((width * size) / 4) * 4];
  const file = new Uint8Array(start + stride * height);
  const planesAndDepth = 1 | ((size * 8) << 16);
  const fields = [
    file.length,
    0,
    start,
    headerSize,
    width,
    height,
    planesAndDepth,
    compression,
    stride * height,
  ];
  if (hasAlpha) fields.push(0, 0, 0, 0, 0xff0000, 0xff00, 0xff, BLACK, SRGB);
  file.set(toBytes('BM'));
  fields.forEach((field, index) => viewOf(file).setUint32(2 + index * 4, field, true));
  pixels.forEach((pixel, index) => {
    const at = start + (height - 1 - Math.floor(index / width)) * stride + (index % width) * size;
    for (let byte = 0; byte < size; byte++) file[at + byte] = pixel >>> (byte * 8);
  });
  return file;
}

export const bmp: ImageFormat = {
  name: 'BMP',
  extensions: ['bmp'],
  notes: '1 to 32 bits, plain, with bit masks or run-length encoded',
  detect: isBmp,
  open: openBmp,
  encode: encodeBmp,
};
