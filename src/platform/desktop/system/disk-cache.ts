// Each entry is a file that starts with a checksum, so one that is damaged or half written is not used.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { MEGABYTE } from '../../../base/memory';
import type { Cache } from '../../../base/system';

const MAX_BYTES = 64 * MEGABYTE;
const MAX_ENTRY_BYTES = MAX_BYTES / 4;
const CHECKSUM_BYTES = 4;

/** Failures are passed over, since they only make a game start more slowly. */
export function diskCache(folder: string, build: () => string): Cache {
  const pathOf = (key: string) => join(folder, `${key}-${build()}`);
  return {
    read(key) {
      try {
        const file = readFileSync(pathOf(key));
        const content = file.subarray(CHECKSUM_BYTES);
        if (file.readUInt32LE() !== crc32(content, crc32(key))) return undefined;
        touch(pathOf(key));
        return content;
      } catch {
        return undefined;
      }
    },
    write(key, content) {
      if (content.length > MAX_ENTRY_BYTES) return;
      try {
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        evict(folder, MAX_BYTES - content.length);
        const file = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), content]);
        file.writeUInt32LE(crc32(content, crc32(key)));
        writeFileSync(pathOf(key), file);
      } catch {
        // As above.
      }
    },
  };
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // A read-only cache still serves.
  }
}

/** Keeps the entries that were used last. */
function evict(folder: string, room: number): void {
  const entries = readdirSync(folder).map((name) => ({ name, ...statSync(join(folder, name)) }));
  for (const { name, size } of entries.sort((a, b) => b.mtimeMs - a.mtimeMs))
    if ((room -= size) < 0) rmSync(join(folder, name), { force: true });
}
