// Reads a zip's directory, and single files on demand. The libraries for this are asynchronous or hold
// the whole archive in memory, and a game's thread can afford neither.
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type * as Zlib from 'node:zlib';
import { MEGABYTE } from '../../base/memory';

export const MAX_UNPACKED_MEGABYTES = 1024;
export const MAX_ENTRIES = 65_535;
export const MAX_DIRECTORY_BYTES = 32 * MEGABYTE;

const END = Buffer.from('PK\x05\x06');
const END_64 = Buffer.from('PK\x06\x06');
const ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const IN_ZIP_64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

/** The upper half of the DOS code page, in which Windows names an archive's files. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** A path on the disk, or the archive's bytes. */
export type ArchiveSource = string | Buffer;

export interface ZipEntry {
  name: string;
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  checksum: number;
  encrypted: boolean;
}

export const damaged = (what: string): Error => new Error(`the archive is damaged or cut short (${what})`);

export const sizeOf = (source: ArchiveSource): number =>
  typeof source === 'string' ? statSync(source).size : source.length;

export function readRange(source: ArchiveSource, position: number, length: number): Buffer {
  if (position < 0 || position + length > sizeOf(source)) throw damaged('a part lies beyond its end');
  if (typeof source !== 'string') return source.subarray(position, position + length);
  const bytes = Buffer.alloc(length);
  const descriptor = openSync(source, 'r');
  try {
    readSync(descriptor, bytes, 0, length, position);
  } finally {
    closeSync(descriptor);
  }
  return bytes;
}

function findDirectory(source: ArchiveSource): Buffer {
  const size = sizeOf(source);
  const tail = readRange(source, Math.max(size - 66_000, 0), Math.min(size, 66_000));
  const end = tail.length < 22 ? -1 : tail.lastIndexOf(END, -22);
  if (end < 0) throw new Error('this is no zip archive, or it is cut short');
  const end64 = end >= 76 && tail.subarray(end - 76, end - 72).equals(END_64) ? end - 76 : undefined;
  const length = end64 === undefined ? tail.readUInt32LE(end + 12) : Number(tail.readBigUInt64LE(end64 + 40));
  const offset = end64 === undefined ? tail.readUInt32LE(end + 16) : Number(tail.readBigUInt64LE(end64 + 48));
  if (length > MAX_DIRECTORY_BYTES) throw new Error(`the archive has more than ${MAX_ENTRIES} files`);
  return readRange(source, offset, length);
}

function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return [...bytes]
    .map((byte) => (byte < 128 ? String.fromCharCode(byte) : CODE_PAGE_437[byte - 128]))
    .join('');
}

/** Sizes and offsets too large for their fields follow in this order in extra field 1. */
function widen(entry: ZipEntry, extra: Buffer): void {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    let next = at + 4;
    for (const field of ['size', 'packedSize', 'offset'] as const) {
      if (entry[field] !== IN_ZIP_64 || next + 8 > extra.length) continue;
      entry[field] = Number(extra.readBigUInt64LE(next));
      next += 8;
    }
  }
}

/** Refuses an archive past the limits from its directory alone, before anything is unpacked. */
export function readZipDirectory(source: ArchiveSource): ZipEntry[] {
  const directory = findDirectory(source);
  const entries: ZipEntry[] = [];
  for (let at = 0, total = 0; at < directory.length;) {
    if (at + 46 > directory.length || directory.readUInt32LE(at) !== ENTRY) throw damaged('a bad directory');
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const entry = {
      name: decodeName(directory.subarray(at + 46, nameEnd)),
      encrypted: (directory.readUInt16LE(at + 8) & 1) !== 0,
      method: directory.readUInt16LE(at + 10),
      checksum: directory.readUInt32LE(at + 16),
      packedSize: directory.readUInt32LE(at + 20),
      size: directory.readUInt32LE(at + 24),
      offset: directory.readUInt32LE(at + 42),
    };
    widen(entry, directory.subarray(nameEnd, extraEnd));
    if (entries.push(entry) > MAX_ENTRIES) throw new Error(`the archive has more than ${MAX_ENTRIES} files`);
    if ((total += Math.max(entry.size, entry.packedSize)) > MAX_UNPACKED_MEGABYTES * MEGABYTE) {
      throw new Error(`the archive unpacks to more than the limit of ${MAX_UNPACKED_MEGABYTES} MB`);
    }
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

export function readZipEntry(source: ArchiveSource, entry: ZipEntry): Buffer {
  if (entry.encrypted) throw new Error('the archive needs a password: unpack it first');
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new Error(`the archive uses compression method ${entry.method}: unpack it first`);
  }
  const header = readRange(source, entry.offset, 30);
  if (header.readUInt32LE(0) !== LOCAL_HEADER) throw damaged('a bad header');
  let content = readRange(
    source,
    entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28),
    entry.packedSize,
  );
  const zlib = require('node:zlib') as typeof Zlib;
  try {
    // The directory's size is the limit, so that an archive cannot get past it by lying.
    if (entry.method === DEFLATED)
      content = zlib.inflateRawSync(content, { maxOutputLength: entry.size + 1 });
  } catch {
    throw damaged('it does not unpack to its stated size');
  }
  if (content.length !== entry.size || zlib.crc32(content) !== entry.checksum)
    throw damaged('a wrong checksum');
  return content;
}
