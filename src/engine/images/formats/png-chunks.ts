import { readUint32BE, textAt, toBytes, viewOf, joinBytes } from '../../../base/bytes';
import { system } from '../../../base/system';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

/** The chunks that decide a picture's pixels. */
export interface PngChunks {
  header: Uint8Array;
  palette?: Uint8Array;
  transparency?: Uint8Array;
  data: Uint8Array[];
}

/** Stops at IEND, and checks the CRCs of critical chunks only: real files have junk in the other places. */
export function readChunks(file: Uint8Array): PngChunks {
  const chunks: PngChunks = { header: new Uint8Array(0), data: [] };
  for (let at = PNG_SIGNATURE.length; ;) {
    const end = at + 12 <= file.length ? at + 8 + readUint32BE(file, at) : Infinity;
    if (end + 4 > file.length) throw new Error('the PNG file is cut short');
    const type = textAt(file, at + 4, at + 8);
    if (type === 'IEND') return chunks;
    if (!/^[A-Za-z]{4}$/.test(type)) throw damagedPng('a chunk has no name');
    const critical = /^[A-Z]/.test(type);
    if (critical && system.compression.crc32(file.subarray(at + 4, end)) !== readUint32BE(file, end)) {
      throw damagedPng(`wrong checksum in its ${type} chunk`);
    }
    const content = file.subarray(at + 8, end);
    if (type === 'IHDR') chunks.header = content;
    else if (type === 'PLTE') chunks.palette = content;
    else if (type === 'tRNS') chunks.transparency = content;
    else if (type === 'IDAT') chunks.data.push(content);
    else if (critical) throw new Error(`the PNG file needs a ${type} chunk, which is not supported`);
    at = end + 4;
  }
}

/** Builds a file from chunks by type, in their order, and ends it. */
export function writeChunks(chunks: Record<string, Uint8Array | undefined>): Uint8Array {
  const parts = [toBytes(PNG_SIGNATURE)];
  for (const [type, content] of Object.entries({ ...chunks, IEND: new Uint8Array(0) })) {
    if (!content) continue;
    const chunk = new Uint8Array(content.length + 12);
    viewOf(chunk).setUint32(0, content.length);
    chunk.set(toBytes(type), 4);
    chunk.set(content, 8);
    viewOf(chunk).setUint32(chunk.length - 4, system.compression.crc32(chunk.subarray(4, -4)));
    parts.push(chunk);
  }
  return joinBytes(parts);
}

export function damagedPng(cause: string): Error {
  return new Error(`the PNG file is damaged: ${cause}`);
}
