import { readUint32LE, textAt } from '../../../base/bytes';
import { decodeText } from '../../../base/encoding';

/** Names and their values. */
export type Comments = Iterable<[name: string, text: string]>;

/** A longer one is a picture. */
const MAX_COMMENT_BYTES = 4096;

/** Vorbis comments, which Opus and FLAC have too. They follow the encoder's name and their count. */
export function* readComments(block: Uint8Array): Comments {
  if (block.length < 4) return;
  const countAt = 4 + readUint32LE(block, 0);
  for (
    let at = countAt + 4, count = 0;
    at + 4 <= block.length && count < readUint32LE(block, countAt);
    count++
  ) {
    const size = readUint32LE(block, at);
    const comment = size > MAX_COMMENT_BYTES ? '' : decodeText(textAt(block, at + 4, at + 4 + size));
    const equals = comment.indexOf('=');
    if (equals > 0) yield [comment.slice(0, equals), comment.slice(equals + 1)];
    at += 4 + size;
  }
}
