// A file is replaced by writing a temporary file beside it and renaming that, so a crash leaves the old or the new content.
import {
  chmodSync,
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';

const TEMPORARY_NAME = /^\.vblank-(\d+)-\d+-\d+\.tmp$/;
const swept = new Set<string>();
let temporaryCount = 0;

export const isTemporaryName = (name: string): boolean => TEMPORARY_NAME.test(name);

export function isAlive(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A new path beside `target`. The first in each folder also clears away the temporary files of crashed runs. */
export function temporaryPathFor(target: string): string {
  const folder = dirname(target);
  for (const name of swept.has(folder) ? [] : readdirSync(folder)) {
    const owner = TEMPORARY_NAME.exec(name)?.[1];
    if (owner !== undefined && !isAlive(Number(owner))) rmSync(join(folder, name), { force: true });
  }
  swept.add(folder);
  return join(folder, `.vblank-${process.pid}-${threadId}-${++temporaryCount}.tmp`);
}

export function publishTemporary(temporary: string, target: string): void {
  const descriptor = openSync(temporary, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  const old = statSync(target, { throwIfNoEntry: false });
  if (old) chmodSync(temporary, old.mode & 0o777);
  renameSync(temporary, target);
}

export function replaceFile(target: string, content: Uint8Array | string): void {
  // Renaming over a device or a pipe, such as /dev/stdout, would destroy it.
  if (statSync(target, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(target, content);
  const temporary = temporaryPathFor(target);
  try {
    writeFileSync(temporary, content, { flag: 'wx' });
    publishTemporary(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
