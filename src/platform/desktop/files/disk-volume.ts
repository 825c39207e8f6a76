import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fromDiskName, toDiskName } from './disk-names';
import { isEngineCode } from './engine-files';
import { foldCase, outsideError } from '../../../engine/files/game-path';
import { isInside } from './inside';
import { isTemporaryName, replaceFile } from './replace';
import { withRetries, renameWithRetries } from './sharing';
import type { Entry, StoredFile, Target, WritableVolume } from '../../../engine/files/volume';
import { asBytes } from '../../../base/bytes';
import { onFile, FileError } from '../../../engine/files/file-error';
import type { Stream } from '../../../engine/files/stream';
import { openStored } from './stored-file';
import { type PendingFiles, publishWhere, WrittenFile } from './written-file';

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return undefined;
  }
}

const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** The entry of a folder that has this name in any letter case, as the disk spells it. An exact match wins. */
export function findName(folder: string, name: string): string | undefined {
  const exact = toDiskName(name);
  const stats = quietly(() => lstatSync(join(folder, exact), { throwIfNoEntry: false }));
  if (stats && (!IGNORES_CASE || stats.isSymbolicLink())) return exact;
  if (stats) return basename(quietly(() => realpathSync.native(join(folder, exact))) ?? exact);
  return quietly(() => readdirSync(folder))
    ?.sort()
    .find((candidate) => foldCase(fromDiskName(candidate)) === foldCase(name));
}

const gameName = (path: string): string => fromDiskName(basename(path));

/** Also heeds the permission bits, which the system would let an administrator pass. */
function mayWrite(path: string): boolean {
  return quietly(() => (accessSync(path, constants.W_OK), (statSync(path).mode & 0o222) !== 0)) ?? false;
}

/** Whether this is a link, or a folder with one anywhere below it. */
function holdsLink(path: string): boolean {
  const stats = lstatSync(path);
  return stats.isDirectory()
    ? readdirSync(path).some((name) => holdsLink(join(path, name)))
    : stats.isSymbolicLink();
}

export interface DiskOptions {
  isReadOnly?: boolean;
  /** Paths with forward slashes that are to seem missing. */
  without?: readonly string[];
  pendingFiles?: PendingFiles;
  /** Hears of a change before it is made. */
  onWrite?: (realPath: string) => void;
}

/** A folder on the disk, which need not exist yet. Nothing outside it is reachable, not even by a link. */
export class DiskVolume implements WritableVolume {
  constructor(
    readonly folder: string,
    private readonly options: DiskOptions = {},
  ) {}

  /** The real path that the segments name, or would name once created. */
  locate(segments: readonly string[]): string {
    const top = quietly(() => realpathSync(this.folder)) ?? this.folder;
    let path = top;
    for (const segment of segments) {
      const name = findName(path, segment);
      path = join(path, name ?? toDiskName(segment));
      if (name === undefined || !lstatSync(path).isSymbolicLink()) continue;
      const target = quietly(() => realpathSync(path));
      if (target === undefined || !isInside(top, target)) throw outsideError(segments.join('/'));
      path = target;
    }
    return path;
  }

  entry(segments: readonly string[]): Entry | undefined {
    publishWhere(
      (target) =>
        foldCase(gameName(target)) === foldCase(segments.at(-1) ?? '') &&
        target === this.locate([...segments.slice(0, -1), gameName(target)]),
    );
    const path = this.locate(segments);
    if (this.options.without?.some((hidden) => foldCase(hidden) === foldCase(segments.join('/'))))
      return undefined;
    const stats = quietly(() => statSync(path, { throwIfNoEntry: false }));
    // A pipe or a device could block for ever.
    if (!stats || !(stats.isFile() || stats.isDirectory())) return undefined;
    return { name: gameName(path), size: stats.isFile() ? stats.size : 0, directory: stats.isDirectory() };
  }

  read(segments: readonly string[]): Uint8Array {
    return asBytes(readFileSync(this.locate(segments)));
  }

  stat(segments: readonly string[]): StoredFile | undefined {
    const path = this.locate(segments);
    return lstatSync(path, { throwIfNoEntry: false }) && openStored(path);
  }

  list(segments: readonly string[]): Entry[] {
    const folder = this.locate(segments);
    publishWhere((target) => dirname(target) === folder);
    return readdirSync(folder).flatMap((onDisk) => {
      const name = fromDiskName(onDisk);
      const entry = isTemporaryName(name) ? undefined : quietly(() => this.entry([...segments, name]));
      return entry ? [{ ...entry, name }] : [];
    });
  }

  acceptsWrite(segments: readonly string[]): boolean {
    const path = this.locate(segments);
    if (this.options.isReadOnly || isEngineCode(path)) return false;
    return mayWrite(dirname(path)) && (!quietly(() => statSync(path)) || mayWrite(path));
  }

  write(target: Target, content: Uint8Array): void {
    const file = this.fileToWrite(target);
    onFile(target.path, () => replaceFile(file, content));
  }

  openToWrite(target: Target, initial: Uint8Array | undefined, isReadable: boolean): Stream {
    return new WrittenFile(
      target.path,
      this.fileToWrite(target),
      initial,
      isReadable,
      this.options.pendingFiles,
    );
  }

  createDirectory(target: Target): void {
    const folder = this.fileToWrite(target);
    onFile(target.path, () => mkdirSync(folder));
  }

  remove(target: Target): void {
    const entry = this.entryToChange(target);
    const remove = () => (lstatSync(entry).isDirectory() ? rmdirSync(entry) : unlinkSync(entry));
    onFile(target.path, () => withRetries([entry], remove));
  }

  rename(from: Target, volume: this, to: Target): void {
    const source = this.entryToChange(from);
    // Open files, archives and streamed sounds go by real paths checked earlier, which a moved link could redirect.
    if (onFile(from.path, () => holdsLink(source)))
      throw new FileError(from.path, 'EACCES', 'Permission denied: a game cannot move a link');
    const changesOnlyCase = volume.locate(to.segments) === source;
    const target = changesOnlyCase
      ? join(dirname(source), toDiskName(to.segments.at(-1)!))
      : volume.fileToWrite(to);
    publishWhere((open) => open.startsWith(source));
    onFile(from.path, () => renameWithRetries(source, target));
  }

  /** The real path for new content, whose folder then exists. */
  private fileToWrite({ path, segments }: Target): string {
    const file = this.locate(segments);
    onFile(path, () => mkdirSync(dirname(file), { recursive: true }));
    const isSpecial = onFile(path, () => lstatSync(file, { throwIfNoEntry: false })?.isFile() === false);
    if (isSpecial || !this.acceptsWrite(segments)) throw new FileError(path, 'EACCES');
    this.options.onWrite?.(file);
    return file;
  }

  /** Like `locate`, but a link in the last place stays the link. */
  private entryToChange({ segments }: Target): string {
    const parent = this.locate(segments.slice(0, -1));
    const entry = join(parent, findName(parent, segments.at(-1)!) ?? toDiskName(segments.at(-1)!));
    this.options.onWrite?.(entry);
    return entry;
  }
}
