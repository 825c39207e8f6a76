import { hasText, readUint32LE, readUintBE, textAt, toByteString } from '../../../base/bytes';
import { decodeText } from '../../../base/encoding';
import { readSyncSafe } from './id3';

/** Each tag's ID3v2 frames, its Vorbis comment, and its bytes in ID3v1. */
const PLACES = {
  title: { frames: ['TIT2', 'TT2'], comment: 'TITLE', range: [3, 33] },
  artist: { frames: ['TPE1', 'TP1'], comment: 'ARTIST', range: [33, 63] },
  album: { frames: ['TALB', 'TAL'], comment: 'ALBUM', range: [63, 93] },
  year: { frames: ['TYER', 'TDRC', 'TYE'], comment: 'DATE', range: [93, 97] },
  genre: { frames: ['TCON', 'TCO'], comment: 'GENRE', range: [0, 0] },
  trackNumber: { frames: ['TRCK', 'TRK'], comment: 'TRACKNUMBER', range: [0, 0] },
};
export type Tag = keyof typeof PLACES;
export const TAGS = Object.keys(PLACES) as Tag[];

const COMMENTS_WITHIN = 8192;
const ID3V1_BYTES = 128;
const plainText = (bytes: Uint8Array): string => decodeText(toByteString(bytes));

function frameText(body: Uint8Array): string {
  if (body[0] !== 1 && body[0] !== 2) return plainText(body.subarray(1));
  return new TextDecoder(body[0] === 2 || body[1] === 0xfe ? 'utf-16be' : 'utf-16le').decode(
    body.subarray(1),
  );
}

function fromId3v2(bytes: Uint8Array, wanted: string[]): string | undefined {
  const version = bytes[3];
  const [width, header] = version === 2 ? [3, 6] : [4, 10];
  const end = Math.min(10 + readSyncSafe(bytes, 6), bytes.length);
  for (let at = 10; at + header <= end && bytes[at] !== 0;) {
    const size = version === 4 ? readSyncSafe(bytes, at + width) : readUintBE(bytes, at + width, width);
    if (wanted.some((name) => name.length === width && hasText(bytes, at, name)))
      return frameText(bytes.subarray(at + header, at + header + size));
    at += header + size;
  }
  return undefined;
}

function fromComments(bytes: Uint8Array, name: string): string | undefined {
  // Each comment follows its length, whose two high bytes are 0.
  const at = textAt(bytes, 0, COMMENTS_WITHIN).search(new RegExp(`(?<=[^]{2}\\0\\0)${name}=`, 'i'));
  return at < 0
    ? undefined
    : plainText(bytes.subarray(at + name.length + 1, at + readUint32LE(bytes, at - 4)));
}

/** Gives "" for a tag that the file lacks. */
export function readTag(bytes: Uint8Array, tag: Tag): string {
  const { frames, comment, range } = PLACES[tag];
  const tail = bytes.subarray(-ID3V1_BYTES);
  const text =
    (hasText(bytes, 0, 'ID3') ? fromId3v2(bytes, frames) : fromComments(bytes, comment)) ??
    (hasText(tail, 0, 'TAG') ? plainText(tail.subarray(...range)) : '');
  return text.split('\0')[0].trim();
}
