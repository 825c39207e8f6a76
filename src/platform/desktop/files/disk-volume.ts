import { accessSync, constants, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isEngineCode } from './engine-files';
import { foldCase, outsideError } from '../../../engine/files/game-path';
import { isInside } from './inside';
import { isTemporaryName } from './replace';
import type { Entry, Volume } from '../../../engine/files/volume';

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return undefined;
  }
}

/** The entry of a folder that has this name in any letter case. An exact match wins. */
export function findName(folder: string, name: string): string | undefined {
  if (quietly(() => lstatSync(join(folder, name), { throwIfNoEntry: false }))) return name;
  return quietly(() => readdirSync(folder))
    ?.sort()
    .find((candidate) => foldCase(candidate) === foldCase(name));
}

/** Also heeds the permission bits, which the system would let an administrator pass. */
function isWritable(path: string): boolean {
  return quietly(() => (accessSync(path, constants.W_OK), (statSync(path).mode & 0o222) !== 0)) ?? false;
}

/** Whether this is a link, or a folder with one anywhere below it. */
export function holdsLink(path: string): boolean {
  const stats = lstatSync(path);
  return stats.isDirectory()
    ? readdirSync(path).some((name) => holdsLink(join(path, name)))
    : stats.isSymbolicLink();
}

/** A folder on the disk, which need not exist yet. Nothing outside it is reachable, not even by a link. */
export class DiskVolume implements Volume {
  constructor(
    readonly folder: string,
    private readonly isReadOnly = false,
    /** Paths with forward slashes that are to seem missing. */
    private readonly without: readonly string[] = [],
  ) {}

  /** The real path that the segments name, or would name once created. */
  locate(segments: readonly string[]): string {
    const top = quietly(() => realpathSync(this.folder)) ?? this.folder;
    let path = top;
    for (const segment of segments) {
      const name = findName(path, segment);
      path = join(path, name ?? segment);
      if (name === undefined || !lstatSync(path).isSymbolicLink()) continue;
      const target = quietly(() => realpathSync(path));
      if (target === undefined || !isInside(top, target)) throw outsideError(segments.join('/'));
      path = target;
    }
    return path;
  }

  /** Like `locate`, but a link in the last place stays the link, for removing it. */
  locateEntry(segments: readonly string[]): string {
    const parent = this.locate(segments.slice(0, -1));
    return join(parent, findName(parent, segments.at(-1)!) ?? segments.at(-1)!);
  }

  entry(segments: readonly string[]): Entry | undefined {
    const path = this.locate(segments);
    if (this.without.some((hidden) => foldCase(hidden) === foldCase(segments.join('/')))) return undefined;
    const stats = quietly(() => statSync(path, { throwIfNoEntry: false }));
    // A pipe or a device could block for ever.
    if (!stats || !(stats.isFile() || stats.isDirectory())) return undefined;
    return { name: basename(path), size: stats.isFile() ? stats.size : 0, directory: stats.isDirectory() };
  }

  read(segments: readonly string[]): Buffer {
    return readFileSync(this.locate(segments));
  }

  list(segments: readonly string[]): Entry[] {
    return readdirSync(this.locate(segments)).flatMap((name) => {
      const entry = isTemporaryName(name) ? undefined : quietly(() => this.entry([...segments, name]));
      return entry ? [{ ...entry, name }] : [];
    });
  }

  /** Whether a file could be created or replaced here, in a folder that exists. */
  acceptsWrite(segments: readonly string[]): boolean {
    const path = this.locate(segments);
    if (this.isReadOnly || isEngineCode(path)) return false;
    return isWritable(dirname(path)) && (!quietly(() => statSync(path)) || isWritable(path));
  }
}
