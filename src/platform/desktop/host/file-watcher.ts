import { type Dirent, type FSWatcher, readdirSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../../../base/errors';
import { foldCase } from '../../../engine/files/game-path';
import { warn } from './terminal';

/** An editor's save is several events, and the file is whole only after the last. */
const SETTLING_TIME = 60;
const ALWAYS_MATTERS = /^[^.#].*\.lua$|^engine\.json$/i;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Watches folders rather than files, since an editor that saves by renaming replaces the file. */
export class FileWatcher {
  private readonly folders = new Map<string, FSWatcher>();
  private readonly used = new Set<string>();
  private readonly written = new Set<string>();
  private readonly missing = new Map<string, string>();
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

  /** Watches for the file, or for the first folder on the way to it that is missing. `path` is from `root`. */
  fileMissing(root: string, path: string): void {
    this.missing.set(path, root);
    let folder = root;
    for (const name of path.split('/')) {
      const isIt = (entry: Dirent) => !entry.isFile() && foldCase(entry.name) === foldCase(name);
      const inner = entriesOf(folder).find(isIt);
      if (!inner) return this.fileUsed(join(folder, name));
      folder = join(folder, inner.name);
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
    this.timer = setTimeout(() => {
      for (const [wanted, root] of this.missing) this.fileMissing(root, wanted);
      if (!this.written.has(path)) this.onChange();
    }, SETTLING_TIME);
  }
}
