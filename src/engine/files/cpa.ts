// BooBoo's archive: "CPA2", the size of the data as a line, each file's zlib stream, and then a line
// "SIZE PACKED-SIZE NAME" for each file.
import { messageOf } from '../../base/errors';
import { decodeText } from '../../base/encoding';
import {
  checkUnpackedSize,
  damaged,
  MAX_DIRECTORY_BYTES,
  MAX_ENTRIES,
  notAnArchive,
  readRange,
  tooManyFiles,
} from './archive-checks';
import { type ArchivedFile, ArchiveVolume } from './archive-volume';
import { FileError, onFile } from './file-error';
import { foldCase } from './game-path';
import type { Entry, RandomAccess, Volume } from './volume';
import { toByteString } from '../../base/bytes';
import { system } from '../../base/system';

function inflate(packed: Uint8Array, size: number): Uint8Array {
  try {
    const content = system.compression.inflate(packed, 'zlib', size + 1);
    if (content.length === size) return content;
  } catch {
    // Reported below, like a wrong size.
  }
  throw damaged('it does not unpack to its stated size');
}

function readIndex(source: RandomAccess): ArchivedFile[] {
  const length = source.size;
  const header = /^CPA2 *(\d+)\r?\n/.exec(toByteString(readRange(source, 0, Math.min(length, 32))));
  if (!header) throw notAnArchive(source, 'CPA2 archive');
  const dataEnd = header[0].length + Number(header[1]);
  if (dataEnd > length) throw damaged('its index lies beyond its end');

  if (length - dataEnd > MAX_DIRECTORY_BYTES) throw tooManyFiles();
  const index = toByteString(readRange(source, dataEnd, length - dataEnd));
  const lines = index.trimEnd() === '' ? [] : index.replace(/\r?\n$/, '').split(/\r?\n/, MAX_ENTRIES + 1);
  if (lines.length > MAX_ENTRIES) throw tooManyFiles();

  let [next, total] = [header[0].length, 0];
  const files = lines.filter(Boolean).map((line, number) => {
    const fields = /^(\d+) (\d+) (.+)$/.exec(line);
    if (!fields) throw damaged(`line ${number + 1} of its index`);
    const [size, packedSize, offset] = [Number(fields[1]), Number(fields[2]), next];
    next += packedSize;
    checkUnpackedSize((total += size));
    return {
      name: decodeText(fields[3]),
      size,
      read: () => inflate(readRange(source, offset, packedSize), size),
    };
  });
  if (next !== dataEnd) throw damaged('its index does not match its data');
  return files;
}

/** A CPA archive, seen as a folder. It is opened when a path first leads into it, and again if it changes. */
export class CpaVolume implements Volume {
  private opened: { stamp: string; volume: ArchiveVolume } | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly source: () => RandomAccess & { modified?: number },
    private readonly folder: readonly string[],
  ) {}

  entry(segments: readonly string[]): Entry | undefined {
    const { folder } = this;
    const shared = segments.slice(0, folder.length);
    if (shared.some((segment, depth) => foldCase(segment) !== foldCase(folder[depth]))) return undefined;
    if (segments.length > folder.length) return this.open().entry(segments.slice(folder.length));
    return { name: folder[segments.length - 1] ?? '', size: 0, directory: true };
  }

  read(segments: readonly string[]): Uint8Array {
    const inner = segments.slice(this.folder.length);
    const volume = this.open();
    return naming(`${inner.join('/')} in ${this.name}`, () => volume.read(inner));
  }

  list(segments: readonly string[]): Entry[] {
    const { folder } = this;
    if (segments.length < folder.length) return [this.entry(folder.slice(0, segments.length + 1))!];
    return this.open().list(segments.slice(folder.length));
  }

  open(): ArchiveVolume {
    const { name } = this;
    const source = naming(name, this.source);
    const stamp = `${source.size} ${source.modified}`;
    if (this.opened?.stamp !== stamp)
      this.opened = { stamp, volume: naming(name, () => new ArchiveVolume(readIndex(source))) };
    return this.opened.volume;
  }
}

function naming<T>(name: string, action: () => T): T {
  try {
    return onFile(name, action);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(name, 'EIO', messageOf(error));
  }
}
