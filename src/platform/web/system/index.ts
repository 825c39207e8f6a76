import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { asBytes } from '../../../base/bytes';
import type { PngCodec, System } from '../../../base/system';
import { nextTurn } from '../next-turn';
import { compression } from './compression';
import { openFont } from './freetype';
import { fetchNow, packages } from './packages';

interface Pngjs {
  read(file: Uint8Array, options: object): { data: Uint8Array | Uint16Array };
  write: PngCodec['write'];
}

const pngjs = () => packages.load<Pngjs>('pngjs/lib/png-sync.js');
const asBuffer = (bytes: Uint8Array): Uint8Array =>
  packages.load<{ Buffer: Uint8ArrayConstructor }>('buffer').Buffer.from(bytes);
const nothing = (): void => undefined;

export const webSystem: System = {
  // A worker can neither measure its heap nor have it collected.
  heap: { used: () => 0, collect: nothing, tidy: nothing, releaseWeakTargets: nothing },
  packages,
  compression,
  openFont,
  png: {
    read: (file) => pngjs().read(asBuffer(file), { skipRescale: true }).data,
    write: (picture, options) =>
      asBytes(pngjs().write({ ...picture, data: asBuffer(picture.data) }, options)),
  },
  readBundled: fetchNow,
  readStored: (location) => Promise.reject(new Error(`${location}: a browser has no such file`)),
  hexDigest: (algorithm, bytes) =>
    bytesToHex({ md5, sha1, sha224, sha256, sha384, sha512 }[algorithm](bytes)),
  nextTurn,
};
