// Reads a zip's directory, and single files on demand. The libraries for this are asynchronous or hold
// the whole archive in memory, and a game's thread can afford neither.
import { MEGABYTE } from '../../base/memory';
import { readUint32LE, readUintLE, readUint16LE, findLastText, hasText } from '../../base/bytes';
import { fromUtf8 } from '../../base/encoding';
import { messageOf } from '../../base/errors';
import { system } from '../../base/system';
import { ArchiveVolume } from './archive-volume';
import { FileError } from './file-error';
import type { RandomAccess } from './volume';

export const MAX_UNPACKED_MEGABYTES = 1024;
export const MAX_ENTRIES = 65_535;
export const MAX_DIRECTORY_BYTES = 32 * MEGABYTE;

const END = 'PK\x05\x06';
const END_64 = 'PK\x06\x06';
const ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const IN_ZIP_64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

/** The upper half of the DOS code page, in which Windows names an archive's files. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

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

export function readRange(source: RandomAccess, position: number, length: number): Uint8Array {
  if (position < 0 || position + length > source.size) throw damaged('a part lies beyond its end');
  return source.read(position, length);
}

function findDirectory(source: RandomAccess): Uint8Array {
  const size = source.size;
  const tail = readRange(source, Math.max(size - 66_000, 0), Math.min(size, 66_000));
  const end = findLastText(tail, END, tail.length - 22);
  if (end < 0) throw new Error('this is no zip archive, or it is cut short');
  const end64 = end >= 76 && hasText(tail, end - 76, END_64) ? end - 76 : undefined;
  const length = end64 === undefined ? readUint32LE(tail, end + 12) : readUintLE(tail, end64 + 40, 8);
  const offset = end64 === undefined ? readUint32LE(tail, end + 16) : readUintLE(tail, end64 + 48, 8);
  if (length > MAX_DIRECTORY_BYTES) throw new Error(`the archive has more than ${MAX_ENTRIES} files`);
  return readRange(source, offset, length);
}

function decodeName(bytes: Uint8Array): string {
  return (
    fromUtf8(bytes) ??
    [...bytes].map((byte) => (byte < 128 ? String.fromCharCode(byte) : CODE_PAGE_437[byte - 128])).join('')
  );
}

/** Sizes and offsets too large for their fields follow in this order in extra field 1. */
function widen(entry: ZipEntry, extra: Uint8Array): void {
  for (let at = 0; at + 4 <= extra.length; at += 4 + readUint16LE(extra, at + 2)) {
    if (readUint16LE(extra, at) !== 1) continue;
    let next = at + 4;
    for (const field of ['size', 'packedSize', 'offset'] as const) {
      if (entry[field] !== IN_ZIP_64 || next + 8 > extra.length) continue;
      entry[field] = readUintLE(extra, next, 8);
      next += 8;
    }
  }
}

/** Refuses an archive past the limits from its directory alone, before anything is unpacked. */
export function readZipDirectory(source: RandomAccess): ZipEntry[] {
  const directory = findDirectory(source);
  const entries: ZipEntry[] = [];
  for (let at = 0, total = 0; at < directory.length;) {
    if (at + 46 > directory.length || readUint32LE(directory, at) !== ENTRY) throw damaged('a bad directory');
    const nameEnd = at + 46 + readUint16LE(directory, at + 28);
    const extraEnd = nameEnd + readUint16LE(directory, at + 30);
    const entry = {
      name: decodeName(directory.subarray(at + 46, nameEnd)),
      encrypted: (readUint16LE(directory, at + 8) & 1) !== 0,
      method: readUint16LE(directory, at + 10),
      checksum: readUint32LE(directory, at + 16),
      packedSize: readUint32LE(directory, at + 20),
      size: readUint32LE(directory, at + 24),
      offset: readUint32LE(directory, at + 42),
    };
    widen(entry, directory.subarray(nameEnd, extraEnd));
    if (entries.push(entry) > MAX_ENTRIES) throw new Error(`the archive has more than ${MAX_ENTRIES} files`);
    if ((total += Math.max(entry.size, entry.packedSize)) > MAX_UNPACKED_MEGABYTES * MEGABYTE) {
      throw new Error(`the archive unpacks to more than the limit of ${MAX_UNPACKED_MEGABYTES} MB`);
    }
    at = extraEnd + readUint16LE(directory, at + 32);
  }
  return entries;
}

export function readZipEntry(source: RandomAccess, entry: ZipEntry): Uint8Array {
  if (entry.encrypted) throw new Error('the archive needs a password: unpack it first');
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new Error(`the archive uses compression method ${entry.method}: unpack it first`);
  }
  const header = readRange(source, entry.offset, 30);
  if (readUint32LE(header, 0) !== LOCAL_HEADER) throw damaged('a bad header');
  let content = readRange(
    source,
    entry.offset + 30 + readUint16LE(header, 26) + readUint16LE(header, 28),
    entry.packedSize,
  );
  try {
    // The directory's size is the limit, so that an archive cannot get past it by lying.
    if (entry.method === DEFLATED) content = system.compression.inflate(content, 'raw', entry.size + 1);
  } catch {
    throw damaged('it does not unpack to its stated size');
  }
  if (content.length !== entry.size || system.compression.crc32(content) !== entry.checksum)
    throw damaged('a wrong checksum');
  return content;
}

/** Shows only what is in the folder `within`. */
export function openZip(source: RandomAccess, within: readonly string[]): ArchiveVolume {
  const files = readZipDirectory(source).map((entry) => ({
    ...entry,
    read() {
      try {
        return readZipEntry(source, entry);
      } catch (error) {
        throw new FileError(entry.name, 'EIO', messageOf(error));
      }
    },
  }));
  return new ArchiveVolume(files, within);
}
