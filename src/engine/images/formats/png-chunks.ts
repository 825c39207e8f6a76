import { crc32 } from 'node:zlib';

export const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

/** The chunks that decide a picture's pixels. */
export interface PngChunks {
  header: Buffer;
  palette?: Buffer;
  transparency?: Buffer;
  data: Buffer[];
}

/** Stops at IEND, and checks the CRCs of critical chunks only: real files have junk in the other places. */
export function readChunks(file: Buffer): PngChunks {
  const chunks: PngChunks = { header: Buffer.alloc(0), data: [] };
  for (let at = PNG_SIGNATURE.length; ;) {
    const end = at + 12 <= file.length ? at + 8 + file.readUInt32BE(at) : Infinity;
    if (end + 4 > file.length) throw new Error('the PNG file is cut short');
    const type = file.toString('latin1', at + 4, at + 8);
    if (type === 'IEND') return chunks;
    if (!/^[A-Za-z]{4}$/.test(type)) throw damagedPng('a chunk has no name');
    const critical = /^[A-Z]/.test(type);
    if (critical && crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) {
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
export function writeChunks(chunks: Record<string, Buffer | undefined>): Buffer {
  const parts = [PNG_SIGNATURE];
  for (const [type, content] of Object.entries({ ...chunks, IEND: Buffer.alloc(0) })) {
    if (!content) continue;
    const chunk = Buffer.alloc(content.length + 12);
    chunk.writeUInt32BE(content.length);
    chunk.write(type, 4, 'latin1');
    content.copy(chunk, 8);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

export function damagedPng(cause: string): Error {
  return new Error(`the PNG file is damaged: ${cause}`);
}
