import { hasText, readUint16LE, readUint32LE, readUintLE, textAt } from '../../../base/bytes';
import { system } from '../../../base/system';
import type { Size } from '../../../base/geometry';
import { startLibrary } from './c-library';
import { cutShort, type ImageFormat, type OpenedImage } from './codec';
import { upright } from './exif';
import { encodeWebp } from './webp-writer';

const readLibrary = () => system.packages.readFile('@cwasm/webp/webp.wasm');

const FRAME_HEADER_BYTES = 16;
const SIDE_MASK = 0x3fff;

interface Chunk {
  name: string;
  /** Of its header. */
  start: number;
  end: number;
  content: Uint8Array;
}

const damaged = (cause: string) => new Error(`the WebP file is damaged: ${cause}`);
const isWebp = (file: Uint8Array): boolean => hasText(file, 0, 'RIFF') && hasText(file, 8, 'WEBP');

/** The first whole chunk of each name. */
function readChunks(file: Uint8Array, from: number, to: number): Map<string, Chunk> {
  const chunks = new Map<string, Chunk>();
  for (let start = from, end; start + 8 <= to; start = end + (end & 1)) {
    end = start + 8 + readUint32LE(file, start + 4);
    const name = textAt(file, start, start + 4);
    if (end <= to && !chunks.has(name))
      chunks.set(name, { name, start, end, content: file.subarray(start + 8, end) });
  }
  return chunks;
}

function sizeOf({ name, content }: Chunk): Size {
  if (content.length < (name === 'VP8L' ? 5 : 10)) throw cutShort('WebP');
  if (name === 'VP8X') return { width: readUintLE(content, 4, 3) + 1, height: readUintLE(content, 7, 3) + 1 };
  if (name === 'VP8 ')
    return { width: readUint16LE(content, 6) & SIDE_MASK, height: readUint16LE(content, 8) & SIDE_MASK };
  const sides = readUint32LE(content, 1);
  return { width: (sides & SIDE_MASK) + 1, height: ((sides >>> 14) & SIDE_MASK) + 1 };
}

function openWebp(file: Uint8Array): OpenedImage {
  const chunks = readChunks(file, 12, file.length);
  const frame = chunks.get('ANMF');
  const parts = frame ? readChunks(file, frame.start + 8 + FRAME_HEADER_BYTES, frame.end) : chunks;
  const picture = parts.get('VP8L') ?? parts.get('VP8 ');
  if (!picture)
    throw readUint32LE(file, 4) + 8 > file.length ? cutShort('WebP') : damaged('it holds no picture');
  const { width, height } = sizeOf(chunks.get('VP8X') ?? picture);
  // An animation's frame may cover only a part of the canvas.
  const size = sizeOf(picture);
  const [left, top] = [0, 3].map((at) => (frame ? readUintLE(frame.content, at, 3) * 2 : 0));
  if (left + size.width > width || top + size.height > height)
    throw damaged('its picture lies outside its canvas');

  const decode = () => {
    const start = picture.name === 'VP8 ' ? (parts.get('ALPH') ?? picture).start : picture.start;
    const rows = decodeFrame(file.subarray(start, picture.end + (picture.end & 1)), size);
    if (!frame && rows.length === width * height * 4) return rows;
    const canvas = new Uint8Array(width * height * 4);
    for (let y = 0, stride = size.width * 4; y < size.height; y++)
      canvas.set(rows.subarray(y * stride, (y + 1) * stride), ((top + y) * width + left) * 4);
    return canvas;
  };
  return upright({ width, height, heapBytesPerPixel: frame ? 12 : 8, decode }, chunks.get('EXIF')?.content);
}

/** libwebp takes a frame's chunks without the file around them. */
function decodeFrame(chunks: Uint8Array, { width, height }: Size): Uint8Array {
  const { functions, copyIn, bytesAt } = startLibrary<'WebPDecodeRGBA'>(readLibrary);
  try {
    const pixels = functions.WebPDecodeRGBA(copyIn(chunks), chunks.length, 0, 0);
    if (pixels !== 0) return bytesAt(pixels, width * height * 4);
  } catch {
    // A trap inside the library has the same cause as its refusal.
  }
  throw damaged('its data cannot be decoded');
}

export const webp: ImageFormat = {
  name: 'WebP',
  extensions: ['webp'],
  notes: 'Lossy and lossless, with alpha; the first frame of an animation',
  detect: isWebp,
  open: openWebp,
  encode: encodeWebp,
};
