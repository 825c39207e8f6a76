import { findLastText, findText, hasText, readInt32LE, readUint32LE, viewOf } from '../../../base/bytes';
import { system } from '../../../base/system';
import type { ClipInfo } from '../audio-clip';
import { sliceBlock, type Source } from '../source';
import type { SoundFormat } from './format';
import { decodeStream } from './stream-decoder';

const PAGE_HEADER = 27;
const CHECKSUM_AT = 22;

interface Page {
  start: number;
  body: number;
  end: number;
  serial: number;
  /** The frames up to this page's end: 0 in the headers, and -1 where no packet ends. */
  position: number;
}

function pageAt(bytes: Uint8Array, start: number): Page | undefined {
  if (start + PAGE_HEADER > bytes.length || !hasText(bytes, start, 'OggS')) return undefined;
  const body = start + PAGE_HEADER + bytes[start + PAGE_HEADER - 1];
  const end = bytes.subarray(start + PAGE_HEADER, body).reduce((sum, size) => sum + size, body);
  const [serial, position] = [
    readUint32LE(bytes, start + 14),
    Number(viewOf(bytes).getBigInt64(start + 6, true)),
  ];
  return end <= bytes.length ? { start, body, end, serial, position } : undefined;
}

function isIntact(bytes: Uint8Array, { start, end }: Page): boolean {
  let sum = 0;
  for (let at = start; at < end; at++) {
    if (at < start + CHECKSUM_AT || at >= start + CHECKSUM_AT + 4) sum ^= bytes[at] << 24;
    for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ ((sum >> 31) & 0x04c11db7);
  }
  return sum === readInt32LE(bytes, start + CHECKSUM_AT);
}

function lastPage(bytes: Uint8Array, serial: number): Page | undefined {
  for (let at = findLastText(bytes, 'OggS'); at > 0; at = findLastText(bytes, 'OggS', at - 1)) {
    const page = pageAt(bytes, at);
    if (page?.serial === serial && page.position >= 0) return page;
  }
  return undefined;
}

function probeVorbis(bytes: Uint8Array): Omit<ClipInfo, 'format'> {
  const first = pageAt(bytes, 0);
  if (!first || first.end < first.body + 16) throw new Error('damaged Ogg: it is cut short');
  if (!hasText(bytes, first.body, '\x01vorbis'))
    throw new Error(`this Ogg file holds ${hasText(bytes, first.body, 'Opus') ? 'Opus, not' : 'no'} Vorbis`);
  // The comments can hold a picture, and are not needed: only the pages from the codebooks on are checked.
  const codebooks = findText(bytes, '\x05vorbis', first.end);
  let page: Page | undefined = first;
  for (; page && page.position <= 0; page = pageAt(bytes, page.end)) {
    if (codebooks < 0 || ((page === first || page.end > codebooks) && !isIntact(bytes, page)))
      throw new Error('damaged Ogg: its headers are corrupt');
    if (page.end === bytes.length) break;
  }
  const rate = readUint32LE(bytes, first.body + 12);
  if (!page || rate === 0) throw new Error('damaged Ogg: it is cut short');
  return { rate, frames: lastPage(bytes, first.serial)?.position ?? 0 };
}

async function* decodeVorbis(bytes: Uint8Array): Source {
  const { OggVorbisDecoder } = await system.packages.import<typeof import('@wasm-audio-decoders/ogg-vorbis')>(
    '@wasm-audio-decoders/ogg-vorbis',
  );
  const last = lastPage(bytes, pageAt(bytes, 0)!.serial);
  let remaining = last?.position ?? 0;
  for await (const block of decodeStream(new OggVorbisDecoder(), bytes.subarray(0, last?.end))) {
    yield sliceBlock(block, 0, remaining);
    if ((remaining -= block.left.length) <= 0) return;
  }
}

export const vorbis: SoundFormat = {
  id: 'vorbis',
  name: 'Ogg Vorbis',
  extensions: ['ogg'],
  notes: 'The first stream in the file',
  knownBy: 'whole file',
  probe: (bytes) => (hasText(bytes, 0, 'OggS') ? probeVorbis(bytes) : undefined),
  decode: decodeVorbis,
};
