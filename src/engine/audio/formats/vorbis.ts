import { findText, readUint32LE } from '../../../base/bytes';
import { system } from '../../../base/system';
import { type Source, taking } from '../source';
import { readComments } from './comments';
import type { Headers, SoundFormat } from './format';
import { firstPage, isIntact, lastPage, packetsOf, type Page, pageAt } from './ogg';
import { decodeStream } from './stream-decoder';

const SIGNATURE = '\x01vorbis';

function probeVorbis(bytes: Uint8Array): Headers | undefined {
  const first = firstPage(bytes, SIGNATURE);
  if (!first) return undefined;
  // The comments can hold a large picture, so only the pages from the codebooks on are checked.
  const codebooks = findText(bytes, '\x05vorbis', first.end);
  let page: Page | undefined = first;
  for (; page && page.position <= 0; page = pageAt(bytes, page.end)) {
    if (codebooks < 0 || ((page === first || page.end > codebooks) && !isIntact(bytes, page)))
      throw new Error('damaged Ogg: its headers are corrupt');
    if (page.end === bytes.length) break;
  }
  const rate = readUint32LE(bytes, first.body + 12);
  if (!page || rate === 0) throw new Error('damaged Ogg: it is cut short');
  const [, second] = packetsOf(bytes);
  const comments = second && readComments(second.packet.subarray(SIGNATURE.length));
  const channels = bytes[first.body + 11];
  return { rate, channels, frames: lastPage(bytes, first.serial)?.position ?? 0, comments };
}

async function* decodeVorbis(bytes: Uint8Array): Source {
  const { OggVorbisDecoder } = await system.packages.import<typeof import('@wasm-audio-decoders/ogg-vorbis')>(
    '@wasm-audio-decoders/ogg-vorbis',
  );
  const last = lastPage(bytes, pageAt(bytes, 0)!.serial);
  yield* taking(decodeStream(new OggVorbisDecoder(), bytes.subarray(0, last?.end)), last?.position ?? 0);
}

export const vorbis: SoundFormat = {
  id: 'vorbis',
  name: 'Ogg Vorbis',
  extensions: ['ogg'],
  notes: 'The first stream in the file',
  knownBy: 'whole file',
  probe: probeVorbis,
  decode: decodeVorbis,
};
