// The limits and the errors that zip and CPA archives share.
import { MEGABYTE } from '../../base/memory';
import { describeContent } from './identify';
import type { RandomAccess } from './volume';

export const MAX_UNPACKED_MEGABYTES = 1024;
export const MAX_ENTRIES = 65_535;
export const MAX_DIRECTORY_BYTES = 32 * MEGABYTE;

export const tooManyFiles = (): Error => new Error(`the archive has more than ${MAX_ENTRIES} files`);

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MAX_UNPACKED_MEGABYTES * MEGABYTE)
    throw new Error(`the archive unpacks to more than the limit of ${MAX_UNPACKED_MEGABYTES} MB`);
}

export const damaged = (what: string): Error => new Error(`the archive is damaged or cut short (${what})`);

export function readRange(source: RandomAccess, position: number, length: number): Uint8Array {
  if (position < 0 || position + length > source.size) throw damaged('a part lies beyond its end');
  return source.read(position, length);
}

/** The error for a file that is no archive of the `wanted` kind. */
export function notAnArchive(source: RandomAccess, wanted: string): Error {
  const kind = describeContent(readRange(source, 0, Math.min(source.size, 2048)));
  const isOther = kind !== undefined && kind !== 'binary data' && kind !== `a ${wanted}`;
  return new Error(isOther ? `it is ${kind}, not a ${wanted}` : `this is no ${wanted}, or it is cut short`);
}
