import { namingFile } from '../../../base/errors';
import type { GameFiles } from '../../../engine/files/game-files';
import { foldCase } from '../../../engine/files/game-path';
import { readZipDirectory, readZipEntry, type ZipEntry } from '../../../engine/files/zip';
import { reserveMemory } from '../../../base/memory';
import { type RandomAccess, inMemory } from '../../../engine/files/volume';

/** A zip among the game's files, which the game unpacks itself. */
export class Archive {
  readonly entries: ZipEntry[];
  private readonly source: RandomAccess;

  constructor(
    private readonly files: GameFiles,
    private readonly path: string,
  ) {
    this.source = inMemory(files.read(path));
    this.entries = namingFile(path, () => readZipDirectory(this.source));
  }

  /** -1 if there is none. */
  indexOf(name: string): number {
    return this.entries.findIndex((entry) => foldCase(entry.name) === foldCase(name));
  }

  /** Unpacks one entry below a folder, which it cannot lead out of. `flat` drops the entry's own folders. */
  extract(entry: ZipEntry, folder: string, overwrite: boolean, flat: boolean): void {
    const { files } = this;
    const segments = entry.name.split(/[/\\]/);
    if (segments.includes('..')) throw new Error(`${this.path}: ${entry.name} leads out of its folder`);
    const fileName = segments.pop();
    let target = folder;
    for (const segment of ['.', ...(flat ? [] : segments)]) {
      target += `/${segment}`;
      if (files.kind(target) === undefined) files.createDirectory(target);
    }
    target += `/${fileName}`;
    if (!fileName || (!overwrite && files.kind(target) !== undefined)) return;
    files.write(target, this.read(entry));
  }

  read(entry: ZipEntry): Uint8Array {
    reserveMemory(entry.size);
    return namingFile(this.path, () => readZipEntry(this.source, entry));
  }

  extractAll(folder: string, overwrite: boolean, flat: boolean): void {
    for (const entry of this.entries) this.extract(entry, folder, overwrite, flat);
  }
}

/** Euphoria has one archive open at a time, and a current file in it. */
export class ArchiveCursor {
  current = 0;
  private opened: Archive | undefined = undefined;

  get archive(): Archive {
    if (!this.opened) throw new Error('no archive is open');
    return this.opened;
  }

  open(archive: Archive): void {
    this.opened = archive;
    this.current = 0;
  }

  close(): void {
    this.opened = undefined;
  }

  /** False, and it stays where it is, if there is no such file. */
  goTo(index: number): boolean {
    const exists = index in this.archive.entries;
    if (exists) this.current = index;
    return exists;
  }

  extractAt(index: number, overwrite: boolean, flat: boolean): void {
    if (!this.goTo(index)) throw new Error('the archive has no such file');
    this.archive.extract(this.archive.entries[index], '.', overwrite, flat);
  }
}
