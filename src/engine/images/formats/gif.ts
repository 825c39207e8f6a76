// Reads a GIF's first frame as an image, or all of them as an animation.
import { textAt, joinBytes, readUint16LE } from '../../../base/bytes';
import type { Rectangle, Size } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import { BLACK, packColor, TRANSPARENT } from '../color';
import { checkSize, Surface } from '../surface';
import { cutShort, type ImageFormat, type OpenedImage, openIndexed } from './codec';

const [EXTENSION, FRAME, FRAME_CONTROL, APPLICATION] = [0x21, 0x2c, 0xf9, 0xff];
const [HAS_COLORS, INTERLACED] = [0x80, 0x40];
const [CLEAR_AFTER, UNDO_AFTER] = [2, 3];
const MAX_CODES = 4096;

const damaged = (cause: string) => new Error(`the GIF file is damaged: ${cause}`);

function isGif(file: Uint8Array): boolean {
  return /^GIF8[79]a/.test(textAt(file, 0, 6));
}

interface GifFrame extends Rectangle {
  colors: number[];
  clearIndex: number | undefined;
  disposal: number;
  hundredths: number;
  /** Calls back with each row of indexes, and its place in the whole picture. */
  eachRow(visit: (indexes: Uint8Array, y: number) => void): void;
}

function readFrames(file: Uint8Array, maxCount: number) {
  let at = 6;
  const take = (count: number) => {
    if (at + count > file.length) throw cutShort('GIF');
    return file.subarray(at, (at += count));
  };
  const takeBlocks = () => {
    const blocks = [];
    for (let [size] = take(1); size > 0; [size] = take(1)) blocks.push(take(size));
    return joinBytes(blocks);
  };
  const takeColors = (flags: number) =>
    flags & HAS_COLORS
      ? Array.from({ length: 2 << (flags & 7) }, () => take(3)).map(([r, g, b]) => packColor(r, g, b))
      : undefined;

  function takeFrame(control: Uint8Array): GifFrame {
    const header = take(9);
    const [x, y, width, height] = [0, 2, 4, 6].map((field) => readUint16LE(header, field));
    checkSize(width, height);
    const colors = takeColors(header[8]) ?? sharedColors;
    if (!colors) throw damaged('it has no palette');
    const [[codeBits], data] = [take(1), takeBlocks()];
    const [flags = 0, low = 0, high = 0, clearIndex] = control;
    return {
      ...{ x, y, width, height, colors },
      clearIndex: flags & 1 ? clearIndex : undefined,
      disposal: (flags >> 2) & 7,
      hundredths: low + 256 * high,
      eachRow(visit) {
        const indexes = unpack(data, codeBits, width * height);
        rowOrder(height, (header[8] & INTERLACED) > 0).forEach((row, stored) =>
          visit(indexes.subarray(stored * width, (stored + 1) * width), y + row),
        );
      },
    };
  }

  const canvas = take(7);
  const sharedColors = takeColors(canvas[4]);
  const frames: GifFrame[] = [];
  let control: Uint8Array = new Uint8Array();
  let times = 1;
  // Some files lack their last byte, which only marks the end.
  while (frames.length < maxCount && (frames.length === 0 || at < file.length)) {
    const [block] = take(1);
    if (block === FRAME) {
      if (frames.length > 0) reserveMemory(1024);
      frames.push(takeFrame(control));
      control = new Uint8Array();
    } else if (block === EXTENSION) {
      const [[kind], content] = [take(1), takeBlocks()];
      if (kind === FRAME_CONTROL) control = content;
      if (
        kind === APPLICATION &&
        /^(NETSCAPE2\.0|ANIMEXTS1\.0)/.test(textAt(content, 0, 11)) &&
        content[11] === 1
      ) {
        const repeats = content[12] | (content[13] << 8);
        times = repeats && repeats + 1;
      }
    } else if (block !== 0) break;
  }
  if (frames.length === 0) throw damaged('it has no picture');
  const width = frames.reduce((max, frame) => Math.max(max, frame.x + frame.width), readUint16LE(canvas, 0));
  const height = frames.reduce(
    (max, frame) => Math.max(max, frame.y + frame.height),
    readUint16LE(canvas, 2),
  );
  return { width, height, frames, times, backgroundIndex: canvas[5] };
}

function openGif(file: Uint8Array): OpenedImage {
  const { width, height, frames, backgroundIndex } = readFrames(file, 1);
  const [frame] = frames;
  const { colors } = frame;
  let { clearIndex } = frame;
  // What the frame leaves uncovered is transparent, if the palette has room for that.
  if (frame.width * frame.height < width * height && colors.length < 256) clearIndex ??= colors.length;
  if (clearIndex !== undefined) colors[clearIndex] = (colors[clearIndex] ?? TRANSPARENT) & 0xffffff;

  return openIndexed(width, height, () => {
    const indexes = new Uint8Array(width * height).fill(clearIndex ?? backgroundIndex);
    frame.eachRow((row, y) => indexes.set(row, y * width + frame.x));
    return { colors, indexes };
  });
}

export interface OpenedAnimation extends Size {
  /** Of each frame, in seconds. */
  durations: number[];
  /** How often it plays, or 0 for ever. */
  times: number;
  decode(): Surface[];
}

/** As browsers show it: a delay under 0.02 s means 0.1 s, and what is cleared becomes transparent. */
export function openAnimation(file: Uint8Array): OpenedAnimation {
  const { width, height, frames, times } = readFrames(file, Infinity);
  checkSize(width, height);
  function decode(): Surface[] {
    const kept = new Uint32Array(width * height);
    return frames.map((frame) => {
      const image = new Surface(width, height);
      const pixels = image.write();
      pixels.set(kept);
      frame.eachRow((row, y) => {
        const start = y * width + frame.x;
        row.forEach((index, x) => {
          if (index !== frame.clearIndex) pixels[start + x] = frame.colors[index] ?? BLACK;
        });
        if (frame.disposal === CLEAR_AFTER) kept.fill(TRANSPARENT, start, start + row.length);
        else if (frame.disposal !== UNDO_AFTER) kept.set(pixels.subarray(start, start + row.length), start);
      });
      return image;
    });
  }
  const durations = frames.map(({ hundredths }) => (hundredths < 2 ? 10 : hundredths) / 100);
  return { width, height, durations, times, decode };
}

function rowOrder(count: number, interlaced: boolean): number[] {
  const rows = Array.from({ length: count }, (_, y) => y);
  const passOf = (y: number) => (y & 1 ? 3 : y & 2 ? 2 : y & 4 ? 1 : 0);
  return interlaced ? rows.sort((a, b) => passOf(a) - passOf(b)) : rows;
}

/** LZW. Each code names a stretch of the output so far. */
function unpack(data: Uint8Array, rootBits: number, size: number): Uint8Array {
  if (rootBits < 1 || rootBits > 8) throw damaged(`its codes have ${rootBits} bits`);
  const output = new Uint8Array(size);
  const starts = new Int32Array(MAX_CODES);
  const lengths = new Int32Array(MAX_CODES);
  const clear = 1 << rootBits;
  let next = clear + 2;
  for (let done = 0, bit = 0; done < size;) {
    const bits = Math.min(32 - Math.clz32(next - 1), 12);
    const byte = Math.floor(bit / 8);
    const code =
      ((data[byte] | (data[byte + 1] << 8) | (data[byte + 2] << 16)) >> (bit % 8)) & ((1 << bits) - 1);
    bit += bits;
    if (bit > data.length * 8 || code === clear + 1) throw damaged('it holds too little data for its size');
    if (code >= next) throw damaged('it uses a code that it has not defined');
    if (code === clear) {
      next = clear + 2;
      continue;
    }
    const length = code < clear ? 1 : lengths[code];
    if (code < clear) output[done] = code;
    else for (let step = 0; step < length; step++) output[done + step] = output[starts[code] + step];
    // The new code takes in the first pixel of whatever comes next.
    if (next < MAX_CODES) {
      starts[next] = done;
      lengths[next++] = length + 1;
    }
    done += length;
  }
  return output;
}

export const gif: ImageFormat = {
  name: 'GIF',
  extensions: ['gif'],
  notes: 'The first frame. `Sprite.load` plays them all',
  detect: isGif,
  open: openGif,
};
