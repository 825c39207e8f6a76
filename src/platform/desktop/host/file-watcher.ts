import { type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../../../base/errors';
import { foldCase } from '../../../engine/files/game-path';
import { warn } from './terminal';

/** An editor's save is several events, and the file is whole only after the last. */
const SETTLING_TIME = 60;
const ALWAYS_MATTERS = /^[^.#].*\.lua$|^engine\.json$/i;

/** Watches folders rather than files, since an editor that saves by renaming replaces the file. */
export class FileWatcher {
  private readonly folders = new Map<string, FSWatcher>();
  private readonly used = new Set<string>();
  private readonly written = new Set<string>();
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(private readonly onChange: () => void) {}

  fileUsed(path: string): void {
    this.used.add(foldCase(path));
    const folder = dirname(path);
    if (this.folders.has(folder)) return;
    try {
      const watcher = watch(folder, (_, name) => name && this.notice(folder, name));
      this.folders.set(
        folder,
        watcher.on('error', () => this.folders.delete(folder)),
      );
    } catch (error) {
      warn(`cannot watch ${folder}: ${messageOf(error)}`);
    }
  }

  /** A game's own saves are no reason to reload it. */
  fileWritten(path: string): void {
    this.written.add(foldCase(path));
  }

  private notice(folder: string, name: string): void {
    // A disk that ignores letter case reports the file's own spelling, not the game's.
    const path = foldCase(join(folder, name));
    if (!this.used.has(path) && !ALWAYS_MATTERS.test(name)) return;
    if (this.written.has(path)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.written.has(path) || this.onChange(), SETTLING_TIME);
  }
}
