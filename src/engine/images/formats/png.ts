import { hasText, asBytes, readUint32BE, joinBytes, readUint16BE } from '../../../base/bytes';
import { messageOf } from '../../../base/errors';
import { system } from '../../../base/system';
import { packColor } from '../color';
import type { Frame } from '../frame';
import { type ImageFormat, type IndexedPixels, type OpenedImage, pixelsOf } from './codec';
import { damagedPng, PNG_SIGNATURE, type PngChunks, readChunks, writeChunks } from './png-chunks';
import { unfilterRows } from './png-rows';

const GREY = 0;
const RGB = 2;
const INDEXED = 3;
const GREY_ALPHA = 4;
const RGBA = 6;

const COLOR_TYPES: Partial<Record<number, { channels: number; depths: number[] }>> = {
  [GREY]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [RGB]: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  [GREY_ALPHA]: { channels: 2, depths: [8, 16] },
  [RGBA]: { channels: 4, depths: [8, 16] },
};

/** Each pass of an interlaced file: first column, first row, and the steps between columns and rows. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Some encoders write a little more data than the picture needs. */
const SPARE_BYTES = 1 << 16;

interface Header {
  width: number;
  height: number;
  depth: number;
  colorType: number;
  bitsPerPixel: number;
  interlaced: boolean;
}

function isPng(file: Uint8Array): boolean {
  return hasText(file, 0, PNG_SIGNATURE);
}

function openPng(file: Uint8Array): OpenedImage {
  const chunks = readChunks(file);
  const header = readHeader(chunks.header);
  const { palette } = chunks;
  return {
    width: header.width,
    height: header.height,
    decode: () => decode(header, chunks),
    decodeIndexed:
      header.colorType === INDEXED && palette ? () => decodeIndexed(header, chunks, palette) : undefined,
  };
}

function encodePng(frame: Frame, { opaque = false } = {}): Uint8Array {
  const { width, height } = frame;
  const pixels = pixelsOf(frame, opaque);
  const picture = { width, height, data: asBytes(pixels) };
  // One filter, where pngjs would try all five on each row.
  return system.png.write(picture, {
    colorType: opaque ? RGB : RGBA,
    filterType: 2,
    deflateStrategy: 0,
    deflateLevel: 6,
  });
}

function readHeader(bytes: Uint8Array): Header {
  if (bytes.length !== 13) throw damagedPng('it has no header');
  const [depth, colorType] = bytes.subarray(8);
  const format = COLOR_TYPES[colorType];
  if (!format?.depths.includes(depth)) throw damagedPng(`colour type ${colorType} with ${depth} bits`);
  const [width, height] = [readUint32BE(bytes, 0), readUint32BE(bytes, 4)];
  return {
    width,
    height,
    depth,
    colorType,
    bitsPerPixel: depth * format.channels,
    interlaced: bytes[12] > 0,
  };
}

function decode(header: Header, chunks: PngChunks): Uint8Array {
  const { width, height, depth, colorType, interlaced } = header;
  if (colorType === INDEXED && !chunks.palette) throw damagedPng('it has no palette');
  const rows = unpack(joinBytes(chunks.data), unpackedSize(header));
  const isCommon = depth === 8 && !interlaced && (colorType === RGB || colorType === RGBA);
  const samples = isCommon
    ? unfilterRows(rows, width, height, header.bitsPerPixel / 8)
    : readWithPngjs(header, chunks, rows);
  if (colorType === INDEXED) return samples as Uint8Array;
  applyColorKey(samples, colorType, chunks.transparency);
  return toEightBits(samples, depth);
}

/** pngjs refuses harmless flaws and trusts the compressed data, so it gets a checked, minimal copy of the file. */
function readWithPngjs(header: Header, chunks: PngChunks, rows: Uint8Array): Uint8Array | Uint16Array {
  const indexed = header.colorType === INDEXED;
  const file = writeChunks({
    IHDR: chunks.header,
    // Indices beyond the palette are black, as in libpng.
    PLTE: indexed && chunks.palette ? joinBytes([chunks.palette], 256 * 3) : undefined,
    tRNS: indexed ? chunks.transparency?.subarray(0, 256) : undefined,
    IDAT: system.compression.deflate(rows, 0),
  });
  try {
    return system.png.read(file);
  } catch (error) {
    throw damagedPng(messageOf(error));
  }
}

/** pngjs gives only colours, so it gets a palette in which each one's red is its index. */
function decodeIndexed(header: Header, chunks: PngChunks, palette: Uint8Array): IndexedPixels {
  const counting = Uint8Array.from({ length: 256 * 3 }, (_, at) => Math.floor(at / 3));
  const samples = decode(header, { ...chunks, palette: counting, transparency: undefined });
  return {
    indexes: new Uint8Array(samples.length / 4).map((_, at) => samples[at * 4]),
    colors: Array.from({ length: palette.length / 3 }, (_, at) =>
      packColor(palette[at * 3], palette[at * 3 + 1], palette[at * 3 + 2], chunks.transparency?.[at]),
    ),
  };
}

function unpackedSize({ width, height, bitsPerPixel, interlaced }: Header): number {
  let size = 0;
  for (const [x, y, stepX, stepY] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const rowBytes = Math.ceil((Math.ceil((width - x) / stepX) * bitsPerPixel) / 8);
    if (rowBytes > 0) size += (rowBytes + 1) * Math.ceil((height - y) / stepY);
  }
  return size;
}

/** Gives exactly `size` bytes. */
function unpack(compressed: Uint8Array, size: number): Uint8Array {
  let unpacked: Uint8Array;
  try {
    unpacked = system.compression.inflate(compressed, 'zlib', size + SPARE_BYTES);
  } catch (error) {
    const tooLong = error instanceof RangeError;
    throw damagedPng(tooLong ? 'it holds far more data than its size needs' : messageOf(error));
  }
  if (unpacked.length < size) throw damagedPng('it holds too little data for its size');
  return unpacked.subarray(0, size);
}

/** Keyed pixels keep their colour, which a blit without blending shows. pngjs would make them black. */
function applyColorKey(samples: Uint8Array | Uint16Array, colorType: number, key?: Uint8Array): void {
  const hasKey = (colorType === GREY && key?.length === 2) || (colorType === RGB && key?.length === 6);
  if (!hasKey) return;
  const [r, g, b] = [0, 2, 4].map((at) => readUint16BE(key, at % key.length));
  for (let at = 0; at < samples.length; at += 4) {
    if (samples[at] === r && samples[at + 1] === g && samples[at + 2] === b) samples[at + 3] = 0;
  }
}

function toEightBits(samples: Uint8Array | Uint16Array, depth: number): Uint8Array {
  if (depth === 8) return samples as Uint8Array;
  const scale = depth === 16 ? 1 / 256 : 255 / (2 ** depth - 1);
  const bytes = new Uint8Array(samples.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = samples[at] * scale;
  return bytes;
}

export const png: ImageFormat = {
  name: 'PNG',
  extensions: ['png'],
  notes: 'Every kind; gamma is ignored',
  detect: isPng,
  open: openPng,
  encode: encodePng,
};
