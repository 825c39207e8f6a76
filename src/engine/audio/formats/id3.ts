// ID3 and APE, the tags that programs put around a sound of any format.
import { hasText, readUint32LE, readUintBE, textAt, toByteString, toBytes } from '../../../base/bytes';
import { decodeText } from '../../../base/encoding';

const HEADER_BYTES = 10;
const [UNSYNCHRONISED, HAS_EXTENDED_HEADER, HAS_FOOTER] = [0x80, 0x40, 0x10];
/** A frame's own flags in version 4. */
const [FRAME_UNSYNCHRONISED, FRAME_HAS_LENGTH] = [2, 1];
const APE_HEADER_BYTES = 32;
export const ID3V1_BYTES = 128;

/** ID3 keeps seven bits in each byte of a size. */
function readSyncSafe(bytes: Uint8Array, offset: number): number {
  return bytes.subarray(offset, offset + 4).reduce((size, byte) => size * 128 + (byte & 127), 0);
}

/** 0 where no tag starts. */
function tagSize(bytes: Uint8Array, at: number): number {
  if (hasText(bytes, at, 'ID3') && bytes[at + 3] <= 4)
    return HEADER_BYTES * (bytes[at + 5] & HAS_FOOTER ? 2 : 1) + readSyncSafe(bytes, at + 6);
  const isApe = hasText(bytes, at, 'APETAGEX') && at + APE_HEADER_BYTES <= bytes.length;
  return isApe ? APE_HEADER_BYTES + readUint32LE(bytes, at + 12) : 0;
}

/** Where the ID3v2 and APE tags at a file's start say that they end. */
export function afterTags(bytes: Uint8Array): number {
  let offset = 0;
  for (let size; (size = tagSize(bytes, offset)) > 0;) offset += size;
  return offset;
}

/** Where the APE and ID3v1 tags at a file's end begin. */
export function beforeTags(bytes: Uint8Array): number {
  const end = bytes.length - (hasText(bytes, bytes.length - ID3V1_BYTES, 'TAG') ? ID3V1_BYTES : 0);
  if (!hasText(bytes, end - APE_HEADER_BYTES, 'APETAGEX')) return end;
  const items = Math.max(end - readUint32LE(bytes, end - APE_HEADER_BYTES + 12), 0);
  return items - (hasText(bytes, items - APE_HEADER_BYTES, 'APETAGEX') ? APE_HEADER_BYTES : 0);
}

/** Takes out the zeros that keep a tag from looking like MP3. */
const resynchronised = (bytes: Uint8Array): Uint8Array =>
  toBytes(toByteString(bytes).replaceAll('\xff\0', '\xff'));

/** A frame's texts, which zeros divide. */
function textsOf(body: Uint8Array): string[] {
  const [encoding, text] = [body[0], body.subarray(1)];
  if (encoding !== 1 && encoding !== 2) return decodeText(toByteString(text)).split('\0');
  const decoder = new TextDecoder(encoding === 2 || text[0] === 0xfe ? 'utf-16be' : 'utf-16le');
  return decoder.decode(text).replaceAll('\ufeff', '').split('\0');
}

/** The texts of the ID3v2 tag that the bytes start with: by their frame's id, or a TXXX by its description. */
export function* readId3(bytes: Uint8Array): Generator<[name: string, text: string]> {
  if (!hasText(bytes, 0, 'ID3')) return;
  const [version, flags] = [bytes[3], bytes[5]];
  const stored = bytes.subarray(HEADER_BYTES, HEADER_BYTES + readSyncSafe(bytes, 6));
  const tag = version < 4 && flags & UNSYNCHRONISED ? resynchronised(stored) : stored;
  const [width, header] = version === 2 ? [3, 6] : [4, 10];
  let at = flags & HAS_EXTENDED_HEADER ? readSyncSafe(tag, 0) + (version === 3 ? 4 : 0) : 0;
  while (at + header <= tag.length && tag[at] !== 0) {
    const id = textAt(tag, at, at + width);
    const size = version === 4 ? readSyncSafe(tag, at + width) : readUintBE(tag, at + width, width);
    const own = version === 4 ? tag[at + header - 1] : 0;
    const body = tag.subarray(at + header + (own & FRAME_HAS_LENGTH ? 4 : 0), (at += header + size));
    if (!id.startsWith('T')) continue;
    const [first, second = ''] = textsOf(own & FRAME_UNSYNCHRONISED ? resynchronised(body) : body);
    yield id.startsWith('TXX') ? [first, second] : [id, first];
  }
}
