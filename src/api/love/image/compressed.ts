// Textures that are compressed for a GPU. The renderer takes only plain pixels, so they are unpacked here.
import { hasText, readUint32LE, readUintLE, textAt } from '../../../base/bytes';
import type { Size } from '../../../base/geometry';
import { checkSize } from '../../../engine/images/surface';
import { type Data, dataType } from '../data/data';
import { loveType } from '../declare';
import { ImageData } from './image-data';

const BLOCK_SIDE = 4;
/** Fills the sixteen pixels of a block, as R, G, B, A each. */
type Unpack = (block: Uint8Array, pixels: Uint8Array) => void;

/** Two colours of sixteen bits, and two bits for each pixel to choose among them and their mixtures. */
function unpackColors(block: Uint8Array, pixels: Uint8Array, mayBeClear: boolean): void {
  const ends = [readUintLE(block, 0, 2), readUintLE(block, 2, 2)];
  const hasClear = mayBeClear && ends[0] <= ends[1];
  const levels = ends.map((end) => [
    ((end >> 11) * 255) / 31,
    (((end >> 5) & 63) * 255) / 63,
    ((end & 31) * 255) / 31,
  ]);
  for (let pixel = 0; pixel < 16; pixel++) {
    const choice = (block[4 + (pixel >> 2)] >> (2 * (pixel & 3))) & 3;
    const share = choice < 2 ? choice : hasClear ? 0.5 : (choice - 1) / 3;
    pixels[4 * pixel + 3] = hasClear && choice === 3 ? 0 : 255;
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * pixel + channel] =
        hasClear && choice === 3
          ? 0
          : Math.round(levels[0][channel] * (1 - share) + levels[1][channel] * share);
  }
}

/** Two levels, and three bits for each pixel. */
function unpackChannel(block: Uint8Array, pixels: Uint8Array, channel: number): void {
  const [first, second] = block;
  const steps = first > second ? 7 : 5;
  for (let pixel = 0; pixel < 16; pixel++) {
    const choice = (readUintLE(block, 2 + 3 * (pixel >> 3), 3) >> (3 * (pixel & 7))) & 7;
    const share = choice < 2 ? choice : (choice - 1) / steps;
    pixels[4 * pixel + channel] =
      choice > steps ? 255 * (choice & 1) : Math.round(first + (second - first) * share);
  }
}

const CODECS: Record<string, { blockBytes: number; codes: (string | number)[]; unpack: Unpack }> = {
  DXT1: {
    blockBytes: 8,
    codes: ['DXT1', 70, 71, 72],
    unpack: (block, pixels) => unpackColors(block, pixels, true),
  },
  DXT3: {
    blockBytes: 16,
    codes: ['DXT3', 73, 74, 75],
    unpack(block, pixels) {
      unpackColors(block.subarray(8), pixels, false);
      for (let pixel = 0; pixel < 16; pixel++)
        pixels[4 * pixel + 3] = 17 * ((block[pixel >> 1] >> (4 * (pixel & 1))) & 15);
    },
  },
  DXT5: {
    blockBytes: 16,
    codes: ['DXT5', 76, 77, 78],
    unpack(block, pixels) {
      unpackColors(block.subarray(8), pixels, false);
      unpackChannel(block, pixels, 3);
    },
  },
  BC4: {
    blockBytes: 8,
    codes: ['ATI1', 'BC4U', 79, 80],
    unpack: (block, pixels) => unpackChannel(block, pixels, 0),
  },
  BC5: {
    blockBytes: 16,
    codes: ['ATI2', 'BC5U', 82, 83],
    unpack(block, pixels) {
      unpackChannel(block, pixels, 0);
      unpackChannel(block.subarray(8), pixels, 1);
    },
  },
};
export const COMPRESSED_FORMATS = Object.keys(CODECS);

/** Where a DDS file has these. */
const [HEIGHT, WIDTH, LEVEL_COUNT, FOUR_LETTERS, HEADER_END, LONG_HEADER_END] = [12, 16, 28, 84, 128, 148];
const OTHER_CONTAINERS = { KTX: '\xabKTX 11', PVR: 'PVR\x03', PKM: 'PKM ', ASTC: '\x13\xab\xa1\x5c' };

const otherContainer = (file: Uint8Array) =>
  Object.entries(OTHER_CONTAINERS).find(([, start]) => hasText(file, 0, start))?.[0];

export const isCompressed = (file: Uint8Array): boolean =>
  (hasText(file, 0, 'DDS ') && file[FOUR_LETTERS] > 0) || otherContainer(file) !== undefined;

interface Level extends Size {
  start: number;
}

export class CompressedImageData implements Data {
  constructor(
    readonly format: string,
    readonly levels: readonly Level[],
    readonly bytes: Uint8Array,
  ) {}

  static read(file: Uint8Array): CompressedImageData {
    const supported = `the engine reads only DDS files in ${COMPRESSED_FORMATS.join(', ')}`;
    if (!isCompressed(file)) throw new Error(`it is no compressed texture: ${supported}`);
    if (otherContainer(file)) throw new Error(`it is a ${otherContainer(file)} texture, but ${supported}`);
    const isLong = hasText(file, FOUR_LETTERS, 'DX10');
    const code = isLong ? readUint32LE(file, HEADER_END) : textAt(file, FOUR_LETTERS, FOUR_LETTERS + 4);
    const format = COMPRESSED_FORMATS.find((name) => CODECS[name].codes.includes(code));
    if (!format) throw new Error(`it is in another format, but ${supported}`);
    const [width, height, count] = [WIDTH, HEIGHT, LEVEL_COUNT].map((at) => readUint32LE(file, at));
    checkSize(width, height);
    const levels: Level[] = [];
    let end = 0;
    for (let level = 0; level < Math.max(count, 1) && Math.max(width, height) >> level > 0; level++) {
      const size = { width: Math.max(width >> level, 1), height: Math.max(height >> level, 1) };
      levels.push({ ...size, start: end });
      end +=
        Math.ceil(size.width / BLOCK_SIDE) * Math.ceil(size.height / BLOCK_SIDE) * CODECS[format].blockBytes;
    }
    const bytes = file.slice(isLong ? LONG_HEADER_END : HEADER_END).subarray(0, end);
    if (bytes.length < end) throw new Error('the DDS file is cut short');
    return new CompressedImageData(format, levels, bytes);
  }

  clone(): CompressedImageData {
    return new CompressedImageData(this.format, this.levels, this.bytes.slice());
  }

  /** Takes a level as Lua counts them. */
  level(level: number): Level {
    if (level >= 1 && level <= this.levels.length) return this.levels[level - 1];
    throw new Error(`there is no mipmap level ${level}: the image has ${this.levels.length}`);
  }

  unpack({ width, height, start }: Level): ImageData {
    const { blockBytes, unpack } = CODECS[this.format];
    const [image, block] = [new ImageData(width, height), new ImageData(BLOCK_SIDE, BLOCK_SIDE)];
    const whole = { x: 0, y: 0, width: BLOCK_SIDE, height: BLOCK_SIDE };
    for (let alpha = 3; alpha < block.bytes.length; alpha += 4) block.bytes[alpha] = 255;
    for (let y = 0, at = start; y < height; y += BLOCK_SIDE) {
      for (let x = 0; x < width; x += BLOCK_SIDE, at += blockBytes) {
        unpack(this.bytes.subarray(at, at + blockBytes), block.bytes);
        image.paste(block, x, y, whole);
      }
    }
    return image;
  }
}

export const compressedImageDataType = loveType<CompressedImageData>('CompressedImageData', {
  parent: dataType,
  is: (content) => content instanceof CompressedImageData,
});
