// Copies of a save folder, so that a replay or a test neither depends on the player's saves nor changes them.
import {
  type Dirent,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onFile } from '../../../engine/files/file-error';
import { fromDiskName, toDiskName } from './disk-names';
import { isTemporaryName } from './replace';
import { filesUnder } from './walk';

let scratch: string | undefined;

const isSave = (entry: Dirent): boolean =>
  (entry.isFile() || entry.isDirectory()) && !isTemporaryName(entry.name) && !/[\\:]/.test(entry.name);

/** Gives undefined for more than `maxBytes`. */
export function readSaves(folder: string, maxBytes: number): Map<string, Uint8Array> | undefined {
  if (!existsSync(folder)) return new Map();
  return onFile(folder, () => {
    const paths = filesUnder(folder, isSave);
    if (paths.reduce((sum, path) => sum + statSync(join(folder, path)).size, 0) > maxBytes) return undefined;
    return new Map(paths.map((path) => [fromDiskName(path), readFileSync(join(folder, path))]));
  });
}

export function writeSaves(folder: string, saves: ReadonlyMap<string, Uint8Array>): void {
  for (const [path, content] of saves) {
    onFile(path, () => {
      const file = join(folder, toDiskName(path));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    });
  }
}

/** An empty folder that lasts until the process exits. */
export function temporarySaveFolder(): string {
  if (scratch === undefined) {
    const folder = (scratch = mkdtempSync(join(tmpdir(), 'vblank-')));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, 'saves-'));
}
