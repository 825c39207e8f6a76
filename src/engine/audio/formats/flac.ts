import { readUintBE, readUint16BE, hasText } from '../../../base/bytes';
import { system } from '../../../base/system';
import type { Source } from '../source';
import { type Comments, readComments } from './comments';
import type { Headers, SoundFormat } from './format';
import { beforeTags } from './id3';
import { decodeStream } from './stream-decoder';

const STREAM_INFO_END = 42;
const COMMENT_BLOCK = 4;
const FRAME_SYNC = 0xfff8;

function readMetadata(bytes: Uint8Array): { sound: number; comments?: Comments } {
  let offset = 4;
  let comments;
  for (let isLast = false; !isLast && offset + 4 <= bytes.length;) {
    const end = offset + 4 + readUintBE(bytes, offset + 1, 3);
    if ((bytes[offset] & 127) === COMMENT_BLOCK) comments = readComments(bytes.subarray(offset + 4, end));
    isLast = bytes[offset] >= 128;
    offset = end;
  }
  return { sound: offset, comments };
}

/** Needs only the file's start. */
function probeFlac(bytes: Uint8Array): Headers {
  const { sound, comments } = readMetadata(bytes);
  if (sound < STREAM_INFO_END || sound + 2 > bytes.length) throw new Error('damaged FLAC: it is cut short');
  const rate = readUintBE(bytes, 18, 3) >> 4;
  if (rate === 0 || (readUint16BE(bytes, sound) & ~1) !== FRAME_SYNC)
    throw new Error('damaged FLAC: its headers are corrupt');
  // An encoder that wrote to a pipe leaves the length at 0.
  const channels = ((bytes[20] >> 1) & 7) + 1;
  return { rate, channels, frames: readUintBE(bytes, 21, 5) % 2 ** 36 || undefined, comments };
}

async function* decodeFlac(bytes: Uint8Array): Source {
  const { FLACDecoder } =
    await system.packages.import<typeof import('@wasm-audio-decoders/flac')>('@wasm-audio-decoders/flac');
  yield* decodeStream(new FLACDecoder(), bytes.subarray(readMetadata(bytes).sound, beforeTags(bytes)));
}

export const flac: SoundFormat = {
  id: 'flac',
  name: 'FLAC',
  extensions: ['flac'],
  notes: 'Any depth and rate',
  knownBy: 'start',
  probe: (bytes) => (hasText(bytes, 0, 'fLaC') ? probeFlac(bytes) : undefined),
  decode: decodeFlac,
};
