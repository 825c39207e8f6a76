import { joinBytes, readUint32LE } from '../../../base/bytes';
import { reserveMemory } from '../../../base/memory';
import { clamp } from '../../../base/numbers';
import { system } from '../../../base/system';
import { compressLz4, decompressLz4 } from '../../../engine/files/lz4';

export const FORMATS = ['lz4', 'zlib', 'gzip', 'deflate'] as const;
export type Format = (typeof FORMATS)[number];

const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);
const [ZLIB_HEADER_SIZE, ZLIB_TRAILER_SIZE] = [2, 4];
const DEFAULT_LEVEL = 6;
const MAX_LZ4_RATIO = 255;
const [FIRST_ALLOWANCE, GROWTH, MAX_LENGTH] = [65_536, 4, 2 ** 30];

const word = (value: number): Uint8Array => Uint8Array.of(value, value >> 8, value >> 16, value >> 24);

export function compress(format: Format, bytes: Uint8Array, level: number): Uint8Array {
  reserveMemory(bytes.length);
  // LÖVE puts the size before the block.
  if (format === 'lz4') return joinBytes([word(bytes.length), compressLz4(bytes)]);
  const zlib = system.compression.deflate(bytes, level < 0 ? DEFAULT_LEVEL : clamp(level, 0, 9));
  const raw = zlib.subarray(ZLIB_HEADER_SIZE, -ZLIB_TRAILER_SIZE);
  if (format !== 'gzip') return format === 'zlib' ? zlib : raw;
  return joinBytes([GZIP_HEADER, raw, word(system.compression.crc32(bytes)), word(bytes.length)]);
}

export function decompress(format: Format, bytes: Uint8Array): Uint8Array {
  if (format === 'lz4') {
    const length = Math.min(readUint32LE(bytes, 0), bytes.length * MAX_LZ4_RATIO);
    reserveMemory(length);
    return decompressLz4(bytes.subarray(4), length);
  }
  // A platform may allocate all that it is allowed, so that starts small.
  for (let allowed = FIRST_ALLOWANCE + bytes.length * GROWTH; ; allowed *= GROWTH) {
    reserveMemory(allowed);
    try {
      return system.compression.inflate(bytes, format === 'deflate' ? 'raw' : 'wrapped', allowed);
    } catch (error) {
      if (!(error instanceof RangeError) || allowed > MAX_LENGTH)
        throw new Error(`the ${format} data is damaged or too large`, { cause: error });
    }
  }
}
