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
import { asBytes } from '../../../base/bytes';
import { asBuffer } from '../buffer';

const pngjs = () => packages.load<typeof import('pngjs')>('pngjs').PNG.sync;

export const desktopSystem: System = {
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
