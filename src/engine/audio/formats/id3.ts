import { hasText } from '../../../base/bytes';

/** ID3 keeps seven bits in each byte of a size. */
export function readSyncSafe(bytes: Uint8Array, offset: number): number {
  return bytes.subarray(offset, offset + 4).reduce((size, byte) => size * 128 + (byte & 127), 0);
}

/** Where the sound starts, past any ID3v2 tags. */
export function afterId3(bytes: Uint8Array): number {
  let offset = 0;
  while (hasText(bytes, offset, 'ID3')) offset += 10 + readSyncSafe(bytes, offset + 6);
  return offset;
}
