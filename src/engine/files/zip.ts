// Reads a zip's directory, and single files on demand. The libraries for this are asynchronous or hold
// the whole archive in memory, and a game's thread can afford neither.
import { decodeCodePage } from '../../base/code-pages';
import {
  readUint32LE,
  readUintLE,
  readUint16LE,
  findLastText,
  hasText,
  toByteString,
} from '../../base/bytes';
import { fromUtf8 } from '../../base/encoding';
import { messageOf } from '../../base/errors';
import { system } from '../../base/system';
import {
  checkUnpackedSize,
  damaged,
  MAX_DIRECTORY_BYTES,
  MAX_ENTRIES,
  notAnArchive,
  readRange,
  tooManyFiles,
} from './archive-checks';
import { ArchiveVolume } from './archive-volume';
import { besideFile } from './beside';
import { FileError } from './file-error';
import type { RandomAccess } from './volume';

const END = 'PK\x05\x06';
const END_64 = 'PK\x06\x06';
const ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const IN_ZIP_64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Partial<Record<number, string>> = {
  1: 'Shrink',
  6: 'Implode',
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'xz',
  98: 'PPMd',
};
const [ZIP_64, UNICODE_PATH] = [1, 0x7075];
const [UNIX_SYSTEMS, UNIX_LINK] = [[3, 19], 0xa];
const MAX_LINK_BYTES = 1024;

export interface ZipEntry {
  name: string;
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  checksum: number;
  encrypted: boolean;
  isLink: boolean;
}

/** `shift` is the length of whatever was put before the archive, such as a program that unpacks it. */
function findDirectory(source: RandomAccess): { directory: Uint8Array; shift: number } {
  const tailStart = Math.max(source.size - 66_000, 0);
  const tail = readRange(source, tailStart, source.size - tailStart);
  let end = findLastText(tail, END, tail.length - 22);
  // The archive's comment may hold the same four bytes.
  while (end > 0 && end + 22 + readUint16LE(tail, end + 20) > tail.length) {
    const earlier = findLastText(tail, END, end - 1);
    if (earlier < 0) break;
    end = earlier;
  }
  if (end < 0) throw notAnArchive(source, 'zip archive');
  if (readUint16LE(tail, end + 4) % 0xffff !== 0)
    throw new Error('the archive is split into several files: unpack it first');
  const end64 = end >= 76 && hasText(tail, end - 76, END_64) ? end - 76 : undefined;
  const length = end64 === undefined ? readUint32LE(tail, end + 12) : readUintLE(tail, end64 + 40, 8);
  const offset = end64 === undefined ? readUint32LE(tail, end + 16) : readUintLE(tail, end64 + 48, 8);
  if (length > MAX_DIRECTORY_BYTES) throw tooManyFiles();
  const gap = tailStart + (end64 ?? end) - length - offset;
  const shift = gap > 0 && readUint32LE(readRange(source, offset + gap, 4), 0) === ENTRY ? gap : 0;
  return { directory: readRange(source, offset + shift, length), shift };
}

/** Windows writes names in the DOS code page. */
function decodeName(bytes: Uint8Array): string {
  return fromUtf8(bytes) ?? decodeCodePage(toByteString(bytes), 'ibm437');
}

function applyExtras(entry: ZipEntry, name: Uint8Array, extras: Uint8Array): void {
  for (let at = 0; at + 4 <= extras.length; at += 4 + readUint16LE(extras, at + 2)) {
    const [kind, extra] = [
      readUint16LE(extras, at),
      extras.subarray(at + 4, at + 4 + readUint16LE(extras, at + 2)),
    ];
    // Its checksum tells whether the file was renamed by a tool that left this field behind.
    if (
      kind === UNICODE_PATH &&
      extra.length > 5 &&
      extra[0] === 1 &&
      readUint32LE(extra, 1) === system.compression.crc32(name)
    )
      entry.name = fromUtf8(extra.subarray(5)) ?? entry.name;
    if (kind !== ZIP_64) continue;
    // Sizes and offsets too large for their fields follow in this order.
    let next = 0;
    for (const field of ['size', 'packedSize', 'offset'] as const) {
      if (entry[field] !== IN_ZIP_64 || next + 8 > extra.length) continue;
      entry[field] = readUintLE(extra, next, 8);
      next += 8;
    }
  }
}

/** Where each field of a directory's entry starts. */
// prettier-ignore
const enum Field {
  System = 5, Flags = 8, Method = 10, Checksum = 16, PackedSize = 20, Size = 24, NameLength = 28, ExtraLength = 30,
  CommentLength = 32, UnixFileType = 41, Offset = 42, Name = 46,
}

/** Refuses an archive past the limits from its directory alone, before anything is unpacked. */
export function readZipDirectory(source: RandomAccess): ZipEntry[] {
  const { directory, shift } = findDirectory(source);
  const entries: ZipEntry[] = [];
  for (let at = 0, total = 0; at < directory.length;) {
    if (at + Field.Name > directory.length || readUint32LE(directory, at) !== ENTRY)
      throw damaged('a bad directory');
    const nameEnd = at + Field.Name + readUint16LE(directory, at + Field.NameLength);
    const extraEnd = nameEnd + readUint16LE(directory, at + Field.ExtraLength);
    const entry = {
      name: decodeName(directory.subarray(at + Field.Name, nameEnd)),
      encrypted: (readUint16LE(directory, at + Field.Flags) & 1) !== 0,
      isLink:
        UNIX_SYSTEMS.includes(directory[at + Field.System]) &&
        directory[at + Field.UnixFileType] >> 4 === UNIX_LINK,
      method: readUint16LE(directory, at + Field.Method),
      checksum: readUint32LE(directory, at + Field.Checksum),
      packedSize: readUint32LE(directory, at + Field.PackedSize),
      size: readUint32LE(directory, at + Field.Size),
      offset: readUint32LE(directory, at + Field.Offset),
    };
    applyExtras(entry, directory.subarray(at + Field.Name, nameEnd), directory.subarray(nameEnd, extraEnd));
    entry.offset += shift;
    if (entries.push(entry) > MAX_ENTRIES) throw tooManyFiles();
    checkUnpackedSize((total += Math.max(entry.size, entry.packedSize)));
    at = extraEnd + readUint16LE(directory, at + Field.CommentLength);
  }
  return entries;
}

export function readZipEntry(source: RandomAccess, entry: ZipEntry): Uint8Array {
  if (entry.encrypted) throw new Error('the archive needs a password: unpack it first');
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    const name = OTHER_METHODS[entry.method];
    throw new Error(
      `the archive uses compression method ${entry.method}${name ? ` (${name})` : ''}: unpack it first`,
    );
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

/** A link to another of the archive's files stands for that file. Any other link is a file that holds its path. */
function followLinks(source: RandomAccess, entries: ZipEntry[]): ZipEntry[] {
  const files = new Map(entries.filter(({ isLink }) => !isLink).map((entry) => [entry.name, entry]));
  return entries.map((entry) => {
    if (!entry.isLink || entry.encrypted || Math.max(entry.size, entry.packedSize) > MAX_LINK_BYTES)
      return entry;
    const target = files.get(besideFile(entry.name, decodeName(readZipEntry(source, entry))));
    return { ...(target ?? entry), name: entry.name };
  });
}

/** Shows only what is in the folder `within`. */
export function openZip(source: RandomAccess, within: readonly string[]): ArchiveVolume {
  const files = followLinks(source, readZipDirectory(source)).map((entry) => ({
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
