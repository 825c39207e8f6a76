import type { ClipInfo } from '../audio-clip';
import type { Source } from '../source';
import { afterId3 } from './id3';
import { decodeStream } from './stream-decoder';

const STREAM_INFO_END = 42;
const FRAME_SYNC = 0xfff8;

function afterMetadata(bytes: Buffer): number {
  let offset = afterId3(bytes) + 4;
  for (let isLast = false; !isLast && offset + 4 <= bytes.length;) {
    isLast = bytes[offset] >= 128;
    offset += 4 + bytes.readUIntBE(offset + 1, 3);
  }
  return offset;
}

/** Needs only the file's start. */
export function probeFlac(bytes: Buffer): ClipInfo {
  const start = afterId3(bytes);
  const sound = afterMetadata(bytes);
  if (sound < start + STREAM_INFO_END || sound + 2 > bytes.length)
    throw new Error('damaged FLAC: it is cut short');
  const rate = bytes.readUIntBE(start + 18, 3) >> 4;
  if (rate === 0 || (bytes.readUInt16BE(sound) & ~1) !== FRAME_SYNC)
    throw new Error('damaged FLAC: its headers are corrupt');
  // An encoder that wrote to a pipe leaves the length at 0.
  return { format: 'flac', rate, frames: bytes.readUIntBE(start + 21, 5) % 2 ** 36 || undefined };
}

export async function* decodeFlac(bytes: Buffer): Source {
  const { FLACDecoder } = await import('@wasm-audio-decoders/flac');
  yield* decodeStream(new FLACDecoder(), bytes.subarray(afterMetadata(bytes)));
}
