// The container of Vorbis and Opus: pages, which hold packets.
import {
  findLastText,
  findText,
  hasText,
  joinBytes,
  readInt32LE,
  readUint32LE,
  viewOf,
} from '../../../base/bytes';

const PAGE_HEADER = 27;
const CHECKSUM_AT = 22;
const [FLAGS_AT, CONTINUES_PACKET] = [5, 1];
const FULL_SEGMENT = 255;

export interface Page {
  start: number;
  body: number;
  end: number;
  serial: number;
  /** The frames up to this page's end: 0 in the headers, and -1 where no packet ends. */
  position: number;
}

export function pageAt(bytes: Uint8Array, start: number): Page | undefined {
  if (start + PAGE_HEADER > bytes.length || !hasText(bytes, start, 'OggS')) return undefined;
  const body = start + PAGE_HEADER + bytes[start + PAGE_HEADER - 1];
  const end = bytes.subarray(start + PAGE_HEADER, body).reduce((sum, size) => sum + size, body);
  const [serial, position] = [
    readUint32LE(bytes, start + 14),
    Number(viewOf(bytes).getBigInt64(start + 6, true)),
  ];
  return end <= bytes.length ? { start, body, end, serial, position } : undefined;
}

export function isIntact(bytes: Uint8Array, { start, end }: Page): boolean {
  let sum = 0;
  for (let at = start; at < end; at++) {
    if (at < start + CHECKSUM_AT || at >= start + CHECKSUM_AT + 4) sum ^= bytes[at] << 24;
    for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ ((sum >> 31) & 0x04c11db7);
  }
  return sum === readInt32LE(bytes, start + CHECKSUM_AT);
}

export function lastPage(bytes: Uint8Array, serial: number): Page | undefined {
  for (let at = findLastText(bytes, 'OggS'); at > 0; at = findLastText(bytes, 'OggS', at - 1)) {
    const page = pageAt(bytes, at);
    if (page?.serial === serial && page.position >= 0) return page;
  }
  return undefined;
}

/** Undefined for another kind of file, or an Ogg file whose first packet starts otherwise. */
export function firstPage(bytes: Uint8Array, signature: string): Page | undefined {
  if (!hasText(bytes, 0, 'OggS')) return undefined;
  const page = pageAt(bytes, 0);
  if (!page || page.end < page.body + 16) throw new Error('damaged Ogg: it is cut short');
  return hasText(bytes, page.body, signature) ? page : undefined;
}

/** Of the first stream, each with the page on which it ends. Damaged pages of sound are left out. */
export function* packetsOf(bytes: Uint8Array): Generator<{ packet: Uint8Array; page: Page }, undefined> {
  const { serial } = pageAt(bytes, 0)!;
  let parts: Uint8Array[] = [];
  for (let at = 0; at >= 0; at = findText(bytes, 'OggS', at + 1)) {
    const page = pageAt(bytes, at);
    if (!page) continue;
    at = page.end - 1;
    if (page.serial !== serial || (page.position > 0 && !isIntact(bytes, page))) continue;
    if (!(bytes[page.start + FLAGS_AT] & CONTINUES_PACKET)) parts = [];
    let offset = page.body;
    for (const size of bytes.subarray(page.start + PAGE_HEADER, page.body)) {
      parts.push(bytes.subarray(offset, (offset += size)));
      if (size < FULL_SEGMENT) yield { packet: joinBytes(parts.splice(0)), page };
    }
  }
}
