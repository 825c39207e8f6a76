// A file is replaced by writing a temporary file beside it and renaming that, so a crash leaves the old or the new content.
import {
  chmodSync,
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { mayBeInUse, withRetries, renameWithRetries } from './sharing';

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

function flush(path: string): void {
  const descriptor = openSync(path, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function publishTemporary(temporary: string, target: string): void {
  withRetries([], () => flush(temporary));
  const old = statSync(target, { throwIfNoEntry: false });
  if (old) chmodSync(temporary, old.mode & 0o777);
  try {
    renameWithRetries(temporary, target);
  } catch (error) {
    if (!old?.isFile() || !mayBeInUse(error)) throw error;
    // Another program keeps the file open. Writing into it is less safe than replacing it, but keeps the save.
    const content = readFileSync(temporary);
    writeFileSync(target, content, { flag: 'r+' });
    truncateSync(target, content.length);
    flush(target);
    rmSync(temporary);
  }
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
