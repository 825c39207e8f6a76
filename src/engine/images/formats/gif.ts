// Reads a GIF's first frame.
import { textAt, joinBytes, readUint16LE } from '../../../base/bytes';
import { packColor, TRANSPARENT } from '../color';
import { checkSize } from '../surface';
import { cutShort, type ImageFormat, type OpenedImage, openIndexed } from './codec';

const [EXTENSION, FRAME, FRAME_CONTROL] = [0x21, 0x2c, 0xf9];
const [HAS_COLORS, INTERLACED] = [0x80, 0x40];
const MAX_CODES = 4096;

const damaged = (cause: string) => new Error(`the GIF file is damaged: ${cause}`);

function isGif(file: Uint8Array): boolean {
  return /^GIF8[79]a/.test(textAt(file, 0, 6));
}

function openGif(file: Uint8Array): OpenedImage {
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

  const canvas = take(7);
  const sharedColors = takeColors(canvas[4]);
  let clearIndex: number | undefined;
  for (let [block] = take(1); block !== FRAME; [block] = take(1)) {
    if (block !== EXTENSION) throw damaged('it has no picture');
    const [kind] = take(1);
    const content = takeBlocks();
    if (kind === FRAME_CONTROL) clearIndex = content[0] & 1 ? content[3] : undefined;
  }
  const frame = take(9);
  const [left, top, columns, rows] = [0, 2, 4, 6].map((field) => readUint16LE(frame, field));
  checkSize(columns, rows);
  const colors = takeColors(frame[8]) ?? sharedColors;
  if (!colors) throw damaged('it has no palette');
  const [codeBits] = take(1);
  const data = takeBlocks();
  const width = Math.max(readUint16LE(canvas, 0), left + columns);
  const height = Math.max(readUint16LE(canvas, 2), top + rows);
  // What the frame leaves uncovered is transparent, if the palette has room for that.
  if (columns * rows < width * height && colors.length < 256) clearIndex ??= colors.length;
  if (clearIndex !== undefined) colors[clearIndex] = (colors[clearIndex] ?? TRANSPARENT) & 0xffffff;

  return openIndexed(width, height, () => {
    const unpacked = unpack(data, codeBits, columns * rows);
    const indexes = new Uint8Array(width * height).fill(clearIndex ?? canvas[5]);
    rowOrder(rows, (frame[8] & INTERLACED) > 0).forEach((y, row) => {
      indexes.set(unpacked.subarray(row * columns, (row + 1) * columns), (top + y) * width + left);
    });
    return { colors, indexes };
  });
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
  notes: 'The first frame',
  detect: isGif,
  open: openGif,
};
