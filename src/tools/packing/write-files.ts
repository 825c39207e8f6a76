import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toDiskName } from '../../platform/desktop/files/disk-names';
import type { ShippedFile } from './contents';

export function writeFiles(files: ShippedFile[], folder: string): void {
  for (const file of files) {
    const path = join(folder, toDiskName(file.name));
    const isFolder = file.name.endsWith('/');
    mkdirSync(isFolder ? path : dirname(path), { recursive: true });
    if (!isFolder) writeFileSync(path, file.read());
  }
}

/** Lends `use` a new hidden folder in `parent`, and removes it afterwards. */
export function withScratchFolder<T>(parent: string, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(parent, '.vblank-pack-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
