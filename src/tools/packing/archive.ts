// A packed game is a plain zip. Its comment tells it from a zip that a game carries as data.
import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type * as Fflate from 'fflate';
import { UsageError } from '../../base/errors';
import { onFile } from '../../engine/files/file-error';
import { replaceFile } from '../../platform/desktop/files/replace';
import { MAX_ENTRIES, MAX_UNPACKED_MEGABYTES } from '../../engine/files/archive-checks';
import { MEGABYTE } from '../../base/memory';
import type { ShippedFile } from './contents';
import { openStored } from '../../platform/desktop/files/stored-file';

const COMMENTS = { developers: 'With --dev. Packed by Vblank', players: 'Packed by Vblank' };
/** A zip stores local time, so this is the same in every time zone. */
const FIXED_TIME = new Date(2000, 0, 1, 12);

/** Undefined for any other zip. */
export function packedFor(path: string): keyof typeof COMMENTS | undefined {
  const end = onFile(path, () => {
    const file = openStored(path);
    const length = Math.min(file.size, COMMENTS.developers.length);
    return Buffer.from(file.read(file.size - length, length)).toString('latin1');
  });
  return end === COMMENTS.developers ? 'developers' : end.endsWith(COMMENTS.players) ? 'players' : undefined;
}

export const isPackedGame = (path: string): boolean => packedFor(path) !== undefined;

/** `output` is for messages. */
export function zipOf(files: ShippedFile[], output: string, level: 0 | 6 = 6, isDev = false): Buffer {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  if (files.length > MAX_ENTRIES || total > MAX_UNPACKED_MEGABYTES * MEGABYTE) {
    const limits = `${MAX_ENTRIES} files and ${MAX_UNPACKED_MEGABYTES} MB`;
    throw new UsageError(`${output}: an archive holds at most ${limits}. --standalone has no limit`);
  }
  const { Zip, ZipDeflate } = require('fflate') as typeof Fflate;
  const parts: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  for (const file of files) {
    const entry = Object.assign(new ZipDeflate(file.name, { level }), { mtime: FIXED_TIME });
    zip.add(entry);
    entry.push(file.read(), true);
  }
  zip.end();
  const comment = Buffer.from(isDev ? COMMENTS.developers : COMMENTS.players);
  const bytes = Buffer.concat([...parts, comment]);
  // fflate writes no comment. The comment's length is the last field before it.
  bytes.writeUInt16LE(comment.length, bytes.length - comment.length - 2);
  return bytes;
}

/** Gives the archive's size in bytes. */
export function writeArchive(files: ShippedFile[], output: string, isDev = false): number {
  const bytes = zipOf(files, output, undefined, isDev);
  onFile(output, () => {
    if (!existsSync(dirname(output))) mkdirSync(dirname(output), { recursive: true });
    replaceFile(output, bytes);
  });
  return bytes.length;
}
