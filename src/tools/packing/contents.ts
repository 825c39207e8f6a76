// Chooses the files of a game's folder that are shipped.
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../base/errors';
import { onFile } from '../../engine/files/file-error';
import { fromDiskName } from '../../platform/desktop/files/disk-names';
import { isInside } from '../../platform/desktop/files/inside';
import { isTestFile, SNAPSHOT_FOLDER } from '../../runtime/testing/test-files';
import { isPackedGame } from './archive';
import { isStandaloneFolder } from '../../platform/desktop/standalone-layout';
import { isWebFolder } from './web-site';

export interface ShippedFile {
  /** From the game's folder, with forward slashes. An empty folder's ends in one. */
  name: string;
  size: number;
  read(): Buffer;
}

export const shipped = (name: string, content: Buffer): ShippedFile => ({
  name,
  size: content.length,
  read: () => content,
});

export interface Contents {
  files: ShippedFile[];
  leftOut: { name: string; reason: string }[];
}

/** What F8 and F10 write. In a folder further down, such a file is the game's own. */
const CAPTURE_NAME = /^(clip-\d+\.gif|screenshot-(\d+|demo)\.png)$/;

/** Sorted, so that the same game always packs to the same bytes. */
function namesIn(folder: string): string[] {
  const names = onFile(folder, () => readdirSync(folder, 'buffer'));
  const bad = names.find((name) => !isUtf8(name));
  if (bad) throw new UsageError(`${join(folder, bad.toString())}: its name is not UTF-8. Rename it`);
  return names.map(String).sort();
}

class Walk implements Contents {
  readonly files: ShippedFile[] = [];
  readonly leftOut: Contents['leftOut'] = [];

  constructor(private readonly output: string) {}

  /** `trail` holds the real paths of the folders that lead here, from the game's own to this one. */
  folder(prefix: string, trail: string[]): void {
    const folder = trail.at(-1)!;
    const names = namesIn(folder);
    const countBefore = this.files.length;
    const hasTests = /^(tests\/)?$/i.test(prefix) || names.some(isTestFile);
    for (const name of names) {
      const reason = this.entry(prefix, name, trail, hasTests);
      if (reason) this.leftOut.push({ name: prefix + name, reason });
    }
    // A game may save into a folder that it ships empty.
    if (prefix !== '' && this.files.length === countBefore) this.files.push(shipped(prefix, Buffer.alloc(0)));
  }

  /** Takes a file or a folder, or says why not. */
  private entry(prefix: string, name: string, trail: string[], hasTests: boolean): string | undefined {
    const path = join(trail.at(-1)!, name);
    if (name.startsWith('.')) return 'hidden';
    if (prefix === '' && CAPTURE_NAME.test(name)) return 'a clip or screenshot';
    if (name.includes('\\')) return 'no game can open a name with a backslash';
    if (!existsSync(path)) return 'a broken link';
    const real = onFile(path, () => realpathSync(path));
    if (!isInside(trail[0], real)) return "a link out of the game's folder";
    if (trail.includes(real)) return 'a link to a folder that holds it';
    if (real === this.output) return 'the output';

    const stats = onFile(path, () => statSync(real));
    const reason = reasonByKind(name, real, stats, hasTests);
    if (reason) return reason;
    if (stats.isDirectory()) this.folder(`${prefix}${fromDiskName(name)}/`, [...trail, real]);
    else {
      const read = () => onFile(path, () => readFileSync(real));
      this.files.push({ name: prefix + fromDiskName(name), size: stats.size, read });
    }
    return undefined;
  }
}

function reasonByKind(name: string, path: string, stats: Stats, hasTests: boolean): string | undefined {
  if (stats.isDirectory()) {
    if (name === SNAPSHOT_FOLDER && hasTests) return 'test pictures';
    if (name === 'node_modules') return 'npm packages';
    return isStandaloneFolder(path) || isWebFolder(path) ? 'an earlier pack' : undefined;
  }
  if (!stats.isFile()) return 'not a regular file';
  if (isTestFile(name)) return 'a test';
  return /\.zip$/i.test(name) && isPackedGame(path) ? 'an earlier pack' : undefined;
}

/** Both paths are real ones, free of links. */
export function gameContents(folder: string, output: string): Contents {
  const walk = new Walk(output);
  walk.folder('', [folder]);
  return walk;
}
