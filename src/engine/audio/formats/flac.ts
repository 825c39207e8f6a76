import { readUintBE, readUint16BE, hasText } from '../../../base/bytes';
import { system } from '../../../base/system';
import type { ClipInfo } from '../audio-clip';
import type { Source } from '../source';
import type { SoundFormat } from './format';
import { afterId3 } from './id3';
import { decodeStream } from './stream-decoder';

const STREAM_INFO_END = 42;
const FRAME_SYNC = 0xfff8;

function afterMetadata(bytes: Uint8Array): number {
  let offset = afterId3(bytes) + 4;
  for (let isLast = false; !isLast && offset + 4 <= bytes.length;) {
    isLast = bytes[offset] >= 128;
    offset += 4 + readUintBE(bytes, offset + 1, 3);
  }
  return offset;
}

/** Needs only the file's start. */
function probeFlac(bytes: Uint8Array): Omit<ClipInfo, 'format'> {
  const start = afterId3(bytes);
  const sound = afterMetadata(bytes);
  if (sound < start + STREAM_INFO_END || sound + 2 > bytes.length)
    throw new Error('damaged FLAC: it is cut short');
  const rate = readUintBE(bytes, start + 18, 3) >> 4;
  if (rate === 0 || (readUint16BE(bytes, sound) & ~1) !== FRAME_SYNC)
    throw new Error('damaged FLAC: its headers are corrupt');
  // An encoder that wrote to a pipe leaves the length at 0.
  return { rate, frames: readUintBE(bytes, start + 21, 5) % 2 ** 36 || undefined };
}

async function* decodeFlac(bytes: Uint8Array): Source {
  const { FLACDecoder } =
    await system.packages.import<typeof import('@wasm-audio-decoders/flac')>('@wasm-audio-decoders/flac');
  yield* decodeStream(new FLACDecoder(), bytes.subarray(afterMetadata(bytes)));
}

export const flac: SoundFormat = {
  id: 'flac',
  name: 'FLAC',
  extensions: ['flac'],
  notes: 'Any depth and rate',
  knownBy: 'start',
  probe: (bytes) => (hasText(bytes, afterId3(bytes), 'fLaC') ? probeFlac(bytes) : undefined),
  decode: decodeFlac,
};
