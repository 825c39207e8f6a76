import type * as Zstd from 'fzstd';
import type { Field } from '../../documents/field';
import { MEGABYTE, reserveMemory } from '../../../base/memory';
import { readUintLE, readUint32LE, joinBytes, fromBase64, readInt32LE } from '../../../base/bytes';
import { system } from '../../../base/system';

const MAX_ZSTD_WINDOW = 128 * MEGABYTE;

/** The decoder allocates whatever a frame's header asks for. This is the length of the first frame, if it is modest. */
function zstdFrameLength(packed: Uint8Array): number {
  const flags = packed[4];
  const isSingleSegment = (flags & 32) !== 0;
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : Number(isSingleSegment);
  const sizeAt = (isSingleSegment ? 5 : 6) + [0, 1, 2, 4][flags & 3];
  const window = isSingleSegment
    ? readUintLE(packed, sizeAt, Math.min(sizeBytes, 6))
    : 2 ** (10 + (packed[5] >> 3));
  if (readUint32LE(packed, 0) !== 0xfd2fb528 || window > MAX_ZSTD_WINDOW) throw new Error('a bad header');
  reserveMemory(window * 2);
  for (let at = sizeAt + sizeBytes; ;) {
    const block = readUintLE(packed, at, 3);
    at += 3 + ((block & 6) === 2 ? 1 : block >> 3);
    if (block & 1) return at + (flags & 4);
  }
}

function unzstd(packed: Uint8Array, size: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const decoder = new (system.packages.load<typeof Zstd>('fzstd').Decompress)((part) => {
    if ((length += part.length) > size) throw new Error('too long');
    parts.push(part);
  });
  decoder.push(packed.subarray(0, zstdFrameLength(packed)), true);
  return joinBytes(parts);
}

function unpack(data: Field, compression: string, size: number): Uint8Array {
  const text = data.text().replace(/\s+/g, '');
  if (!/^[\w+/]*={0,2}$/.test(text)) data.fail("the layer's data is not base64");
  const packed = fromBase64(text);
  reserveMemory(size * 3);
  try {
    if (compression === '') return packed;
    if (compression === 'zstd') return unzstd(packed, size);
    return system.compression.inflate(packed, 'wrapped', size);
  } catch {
    return data.fail(`the layer's ${compression} data is damaged, or holds more than its ${size / 4} cells`);
  }
}

/** The cells in a layer's or a chunk's "data", in any of Tiled's encodings. */
export function readCells(layer: Field, data: Field, count: number): Int32Array {
  function checkCount(found: number): void {
    if (found !== count) data.fail(`the layer has ${found} cells, but its size calls for ${count}`);
  }
  const { value } = data;
  if (!Array.isArray(value) && layer.get('encoding').oneOf(['csv', 'base64'], 'csv') === 'base64') {
    const bytes = unpack(data, layer.get('compression').oneOf(['', 'zlib', 'gzip', 'zstd'], ''), count * 4);
    checkCount(bytes.length / 4);
    return new Int32Array(count).map((_, index) => readInt32LE(bytes, index * 4));
  }
  const items = Array.isArray(value) ? value : (data.text().match(/[^\s,]+/g) ?? []);
  checkCount(items.length);
  return new Int32Array(count).map((_, index) => {
    const item = items[index];
    const cell = typeof item === 'string' || typeof item === 'number' ? Number(item) : NaN;
    if (cell >>> 0 !== cell)
      data.fail(
        `cell ${index + 1} of the layer is ${JSON.stringify(item).slice(0, 40)}, not a tile's number`,
      );
    return cell;
  });
}
