import { decompressSync, type DeflateOptions, inflateSync, unzlibSync, zlibSync } from 'fflate';
import type { Compression } from '../../../base/system';

const CRC_TABLE = new Int32Array(256).map((_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

export const compression: Compression = {
  inflate(bytes, framing, maxLength) {
    const inflate = framing === 'raw' ? inflateSync : framing === 'zlib' ? unzlibSync : decompressSync;
    // fflate drops what does not fit, so one byte more shows that there was too much.
    const content = inflate(bytes, { out: new Uint8Array(maxLength + 1) });
    if (content.length > maxLength) throw new RangeError(`more than ${maxLength} bytes`);
    return content;
  },
  deflate: (bytes, level) => zlibSync(bytes, { level: level as DeflateOptions['level'] }),
  // fflate does not export its own.
  crc32(bytes) {
    let sum = -1;
    for (let at = 0; at < bytes.length; at++) sum = CRC_TABLE[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
    return ~sum >>> 0;
  },
};

/** pngjs gives and takes Buffers, of a class that only its own file has. */
const like = (given: Uint8Array, bytes: Uint8Array): Uint8Array =>
  (given.constructor as Uint8ArrayConstructor).from(bytes);

/** As much of Node's zlib as pngjs uses. */
export const zlibStandIn = {
  inflateSync: (bytes: Uint8Array) => like(bytes, unzlibSync(new Uint8Array(bytes))),
  deflateSync: (bytes: Uint8Array, { level }: { level: number }) =>
    like(bytes, compression.deflate(new Uint8Array(bytes), level)),
};
