import { hasText, textAt } from '../../../base/bytes';
import { decodeText } from '../../../base/encoding';
import { probe } from '.';
import { ID3V1_BYTES } from './id3';

/** Each tag's ID3v2 frames and Vorbis comment, and its bytes in ID3v1. */
const PLACES = {
  title: { names: ['TIT2', 'TT2', 'TITLE'], range: [3, 33] },
  artist: { names: ['TPE1', 'TP1', 'ARTIST'], range: [33, 63] },
  album: { names: ['TALB', 'TAL', 'ALBUM'], range: [63, 93] },
  year: { names: ['TYER', 'TDRC', 'TYE', 'DATE'], range: [93, 97] },
  genre: { names: ['TCON', 'TCO', 'GENRE'], range: [0, 0] },
  trackNumber: { names: ['TRCK', 'TRK', 'TRACKNUMBER'], range: [0, 0] },
};
export type Tag = keyof typeof PLACES;
export const TAGS = Object.keys(PLACES) as Tag[];

/** A game may ask in every frame, and probing an MP3 goes through all of it. */
const known = new WeakMap<Uint8Array, [name: string, text: string][]>();

/** Gives "" for a tag that the file lacks. */
export function readTag(bytes: Uint8Array, tag: Tag): string {
  if (bytes.length === 0) return '';
  if (!known.has(bytes)) known.set(bytes, probe(bytes).comments);
  const { names, range } = PLACES[tag];
  const tail = bytes.subarray(-ID3V1_BYTES);
  const text =
    known.get(bytes)!.find(([name]) => names.includes(name.toUpperCase()))?.[1] ??
    (hasText(tail, 0, 'TAG') ? decodeText(textAt(tail, range[0], range[1])) : '');
  return text.split('\0')[0].trim();
}
