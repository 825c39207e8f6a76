import { readUint16LE, readUintLE, asBytes, joinBytes, viewOf } from '../../../base/bytes';
import { BLACK } from '../color';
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

const HEADER_BYTES = 18;
const [MAPPED, TRUE_COLOR, GREY, HAS_RUNS] = [1, 2, 3, 8];
const [ALPHA_BITS, FROM_RIGHT, FROM_TOP] = [0x0f, 0x10, 0x20];
const COLOR_DEPTHS = [15, 16, 24, 32];
const DEPTHS: Partial<Record<number, number[]>> = {
  [MAPPED]: [8],
  [TRUE_COLOR]: COLOR_DEPTHS,
  [GREY]: [8, 16],
};

/** The format has no signature, so this asks whether the header makes sense. */
function isTga(file: Uint8Array): boolean {
  const kind = file[2] & ~HAS_RUNS;
  if (file.length < HEADER_BYTES || !DEPTHS[kind]?.includes(file[16])) return false;
  return file[1] === 1 ? COLOR_DEPTHS.includes(file[7]) : file[1] === 0 && kind !== MAPPED;
}

function openTga(file: Uint8Array): OpenedImage {
  const [firstColor, colorCount, width, height] = [3, 5, 12, 14].map((at) => readUint16LE(file, at));
  const kind = file[2] & ~HAS_RUNS;
  const mapStart = HEADER_BYTES + file[0];
  const entryBytes = file[1] * Math.ceil(file[7] / 8);
  const start = mapStart + colorCount * entryBytes;
  if (start > file.length) throw cutShort('TGA');
  const hasAlpha = (file[17] & ALPHA_BITS) > 0;
  if (kind === MAPPED) {
    const colorOf = maskedColor(masksOf(TRUE_COLOR, file[7], hasAlpha));
    const colors = Array.from({ length: Math.min(firstColor + colorCount, 256) || 1 }, (_, index) =>
      index < firstColor || colorCount === 0
        ? BLACK
        : colorOf(readUintLE(file, mapStart + (index - firstColor) * entryBytes, entryBytes)),
    );
    return openIndexed(width, height, () => ({
      colors,
      indexes: Uint8Array.from(readValues(file, start, width, height)),
    }));
  }
  const decode = () => {
    const pixels = readValues(file, start, width, height).map(maskedColor(masksOf(kind, file[16], hasAlpha)));
    // Some programs write alpha without declaring it, and others fill its place with zeros.
    const isBlank = !hasAlpha && pixels.every((pixel) => pixel >>> 24 === 0);
    return asBytes(isBlank ? pixels.map((pixel) => pixel | BLACK) : pixels);
  };
  return { width, height, decode };
}

/** Uncompressed, from the top down: the form that every reader takes. */
function encodeTga(frame: Frame, { opaque = false } = {}): Uint8Array {
  const { width, height } = frame;
  const header = new Uint8Array(HEADER_BYTES);
  header[2] = TRUE_COLOR;
  viewOf(header).setUint16(12, width, true);
  viewOf(header).setUint16(14, height, true);
  header.set([32, FROM_TOP | 8], 16);
  return joinBytes([header, asBytes(pixelsOf(frame, opaque).map(swapRedAndBlue))]);
}

function masksOf(kind: number, depth: number, hasAlpha: boolean): number[] {
  if (kind === GREY) return [0xff, 0xff, 0xff, depth === 16 ? 0xff00 : 0];
  if (depth <= 16) return [0x7c00, 0x3e0, 0x1f, depth === 16 && hasAlpha ? 0x8000 : 0];
  return [0xff0000, 0xff00, 0xff, depth === 32 ? BLACK : 0];
}

/** Each pixel's bytes as a number, from the top left. */
function readValues(file: Uint8Array, start: number, width: number, height: number): Uint32Array {
  const size = Math.ceil(file[16] / 8);
  const values = new Uint32Array(width * height);
  for (let at = start, done = 0; done < values.length;) {
    const packet = file[2] & HAS_RUNS ? file[at++] : undefined;
    const repeats = packet !== undefined && packet >= 128;
    const end = Math.min(packet === undefined ? Infinity : done + (packet & 127) + 1, values.length);
    if (at + (repeats ? 1 : end - done) * size > file.length) throw cutShort('TGA');
    for (; done < end; done++) {
      const [x, y] = [done % width, Math.floor(done / width)];
      const place =
        (file[17] & FROM_TOP ? y : height - 1 - y) * width + (file[17] & FROM_RIGHT ? width - 1 - x : x);
      values[place] = readUintLE(file, at, size);
      if (!repeats || done === end - 1) at += size;
    }
  }
  return values;
}

export const tga: ImageFormat = {
  name: 'TGA',
  extensions: ['tga'],
  notes: 'Colour, grey and 8-bit indexed, plain or run-length encoded',
  detect: isTga,
  open: openTga,
  encode: encodeTga,
};
