import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onFile } from '../../engine/files/file-error';
import { toDiskName } from '../../platform/desktop/files/disk-names';
import { renamePatiently } from '../../platform/desktop/files/sharing';
import { filesUnder } from '../../platform/desktop/files/walk';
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

/** The new folder is put together out of sight, and one rename then shows it whole. Gives its size in bytes. */
export function replaceFolder(
  output: string,
  check: (output: string) => void,
  assemble: (folder: string, scratch: string) => void,
): number {
  return onFile(output, () => {
    check(output);
    mkdirSync(dirname(output), { recursive: true });
    withScratchFolder(dirname(output), (scratch) => {
      assemble(join(scratch, 'new'), scratch);
      if (existsSync(output)) renamePatiently(output, join(scratch, 'old'));
      renamePatiently(join(scratch, 'new'), output);
    });
    return filesUnder(output).reduce((sum, file) => sum + statSync(join(output, file)).size, 0);
  });
}
