import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { StoredFile } from '../../../engine/files/volume';

/** It holds no descriptor between readings. */
export function openStored(location: string): StoredFile {
  const { size, mtimeMs } = statSync(location);
  return {
    location,
    size,
    modified: mtimeMs,
    read(position, length) {
      const bytes = new Uint8Array(length);
      const descriptor = openSync(location, 'r');
      try {
        readSync(descriptor, bytes, 0, length, position);
      } finally {
        closeSync(descriptor);
      }
      return bytes;
    },
  };
}
