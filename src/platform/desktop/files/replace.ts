// A file is replaced by writing a draft beside it and renaming that, so a crash leaves the old or the new content.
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

const DRAFT_NAME = /^\.vblank-(\d+)-\d+-\d+\.tmp$/;
const swept = new Set<string>();
let draftCount = 0;

export const isDraftName = (name: string): boolean => DRAFT_NAME.test(name);

export function isAlive(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A new path beside `target`. The first in each folder also clears away the drafts of crashed runs. */
export function draftPathFor(target: string): string {
  const folder = dirname(target);
  for (const name of swept.has(folder) ? [] : readdirSync(folder)) {
    const owner = DRAFT_NAME.exec(name)?.[1];
    if (owner !== undefined && !isAlive(Number(owner))) rmSync(join(folder, name), { force: true });
  }
  swept.add(folder);
  return join(folder, `.vblank-${process.pid}-${threadId}-${++draftCount}.tmp`);
}

export function publishDraft(draft: string, target: string): void {
  const descriptor = openSync(draft, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  const old = statSync(target, { throwIfNoEntry: false });
  if (old) chmodSync(draft, old.mode & 0o777);
  renameSync(draft, target);
}

export function replaceFile(target: string, content: Uint8Array | string): void {
  // Renaming over a device or a pipe, such as /dev/stdout, would destroy it.
  if (statSync(target, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(target, content);
  const draft = draftPathFor(target);
  try {
    writeFileSync(draft, content, { flag: 'wx' });
    publishDraft(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
