import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync, inflateRawSync, inflateSync, unzipSync } from 'node:zlib';
import type { PNG } from 'pngjs';
import type { System } from '../../../base/system';
import { packageRoot } from '../package-root';
import { openFont } from './freetype';
import { heap } from './heap';
import { packages } from './packages';
import { asBytes, textAt } from '../../../base/bytes';
import { asBuffer } from '../buffer';
import { bytecodeFolder } from '../cache-folder';
import { openStored } from '../files/stored-file';
import { diskCache } from './disk-cache';

const pngjs = () => packages.load<typeof import('pngjs')>('pngjs').PNG.sync;

/** The hash of the game thread's bundle, which is on its first line. */
const buildId = () => textAt(openStored(join(packageRoot, 'dist', 'game.bundle.js')).read(0, 19), 3);

export const desktopSystem: System = {
  cache: diskCache(bytecodeFolder, buildId),
  heap,
  packages,
  openFont,
  compression: {
    inflate(bytes, framing, maxOutputLength) {
      const inflate = framing === 'raw' ? inflateRawSync : framing === 'zlib' ? inflateSync : unzipSync;
      return asBytes(inflate(bytes, { maxOutputLength }));
    },
    deflate: (bytes, level) => asBytes(deflateSync(bytes, { level })),
    crc32: (bytes) => crc32(bytes),
  },
  png: {
    read: (file) => pngjs().read(asBuffer(file), { skipRescale: true }).data,
    write: (picture, options) => pngjs().write({ ...picture, data: asBuffer(picture.data) } as PNG, options),
  },
  readBundled(path) {
    const file = join(packageRoot, path);
    return existsSync(file) ? asBytes(readFileSync(file)) : undefined;
  },
  readStored: async (location) => asBytes(await (await import('node:fs/promises')).readFile(location)),
  hexDigest: (algorithm, bytes) => createHash(algorithm).update(bytes).digest('hex'),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
};
