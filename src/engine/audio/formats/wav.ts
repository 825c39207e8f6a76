import { hasText, readUint16LE, readUint32LE } from '../../../base/bytes';
import type { RandomAccess } from '../../files/volume';
import { BLOCK_FRAMES, blockOf, sliceBlock, type Source } from '../source';
import type { Headers, SoundFormat } from './format';
import { imaAdpcmCodec, msAdpcmCodec, plainCodec, type WavCodec } from './wav-codecs';
import { readWavTags } from './wav-tags';

const TAGS = { msAdpcm: 2, imaAdpcm: 0x11, mp2: 0x50, mp3: 0x55, atrac3: 0x270, extensible: 0xfffe };
const ATRAC3_PLUS = 0xaabf;
const MAX_CHANNELS = 32;
const MAX_RATE = 1_000_000;
export const NO_ATRAC =
  "Sony's ATRAC3 cannot be decoded: convert the file to Ogg Vorbis, under the same name";

interface Chunks {
  format: Uint8Array;
  tag: number;
  start: number;
  size: number;
  /** The length that a compressed file states, since its last block is padded. */
  statedFrames: number | undefined;
}

function findChunks(bytes: Uint8Array, fileSize: number): Chunks {
  let format: Uint8Array | undefined, data: { start: number; size: number } | undefined, statedFrames;
  for (let offset = 12; offset + 8 <= bytes.length && !(format && data);) {
    const start = offset + 8;
    const size = Math.min(readUint32LE(bytes, offset + 4), fileSize - start);
    if (hasText(bytes, offset, 'fmt ')) format = bytes.subarray(start, start + size);
    else if (hasText(bytes, offset, 'fact') && size >= 4) statedFrames = readUint32LE(bytes, start);
    else if (hasText(bytes, offset, 'data')) {
      // A recorder that never came back to its header leaves the sizes at nothing.
      const isUnfinished = size === 0 && readUint32LE(bytes, 4) <= start;
      data = { start, size: isUnfinished ? fileSize - start : size };
    }
    // Some writers leave out the byte that pads an odd size.
    offset = start + size + (size % 2 === 1 && !hasText(bytes, start + size, 'data') ? 1 : 0);
  }
  if (!format || format.length < 16) throw new Error('damaged WAV: no format chunk');
  if (!data) throw new Error('damaged WAV: no data chunk');
  const isExtended = readUint16LE(format, 0) === TAGS.extensible && format.length >= 26;
  return { format, tag: readUint16LE(format, isExtended ? 24 : 0), statedFrames, ...data };
}

function codecOf({ format, tag }: Chunks, channels: number): WavCodec {
  const bits = readUint16LE(format, 14);
  if (tag === TAGS.atrac3 || tag === ATRAC3_PLUS) throw new Error(NO_ATRAC);
  const adpcm = tag === TAGS.msAdpcm ? msAdpcmCodec : tag === TAGS.imaAdpcm ? imaAdpcmCodec : undefined;
  const codec =
    adpcm && bits === 4 ? adpcm(readUint16LE(format, 12), channels) : plainCodec(tag, bits, channels);
  if (!codec) throw new Error(`unsupported WAV encoding 0x${tag.toString(16)} with ${bits} bits`);
  if (codec.framesIn(codec.blockBytes) === 0) throw new Error('damaged WAV: its blocks hold nothing');
  return codec;
}

function layoutOf(chunks: Chunks) {
  const channels = readUint16LE(chunks.format, 2);
  const rate = readUint32LE(chunks.format, 4);
  if (channels < 1 || channels > MAX_CHANNELS || rate < 1 || rate > MAX_RATE)
    throw new Error(`damaged WAV: ${channels} channels at ${rate} Hz`);
  const codec = codecOf(chunks, channels);
  const { size, statedFrames = Infinity } = chunks;
  const blockFrames = codec.framesIn(codec.blockBytes);
  const stored = Math.floor(size / codec.blockBytes) * blockFrames + codec.framesIn(size % codec.blockBytes);
  const frames = statedFrames < stored && statedFrames > stored - blockFrames ? statedFrames : stored;
  return { channels, rate, codec, blockFrames, frames };
}

/** `bytes` need be only the file's start. Gives undefined for an MP3 in a WAV's wrapping. */
function probeWav(bytes: Uint8Array, file: RandomAccess): Headers | undefined {
  const chunks = findChunks(bytes, file.size);
  if (chunks.tag === TAGS.mp3 || chunks.tag === TAGS.mp2) return undefined;
  const { rate, channels, frames } = layoutOf(chunks);
  return { rate, channels, frames, ...readWavTags(file) };
}

function* decodeWav(bytes: Uint8Array): Source {
  const chunks = findChunks(bytes, bytes.length);
  const { channels, codec, blockFrames, frames } = layoutOf(chunks);
  const end = chunks.start + chunks.size;
  const atOnce = Math.ceil(BLOCK_FRAMES / blockFrames) * blockFrames;
  for (let done = 0, offset = chunks.start; done < frames; done += atOnce) {
    const outputs = Array.from({ length: channels }, () => new Float32Array(atOnce));
    for (let to = 0; to < atOnce && done + to < frames; to += blockFrames, offset += codec.blockBytes) {
      const count = codec.framesIn(Math.min(codec.blockBytes, end - offset));
      for (let channel = 0; channel < channels; channel++)
        codec.decode(bytes, offset, count, channel, outputs[channel], to);
    }
    yield sliceBlock(blockOf(outputs), 0, frames - done);
  }
}

export const isWav = (bytes: Uint8Array): boolean =>
  (hasText(bytes, 0, 'RIFF') || hasText(bytes, 0, 'RF64')) && hasText(bytes, 8, 'WAVE');

export const wav: SoundFormat = {
  id: 'wav',
  name: 'WAV',
  extensions: ['wav'],
  notes: '8, 16, 24 and 32-bit, float, A-law, µ-law, Microsoft and IMA ADPCM, MP3; any rate',
  knownBy: 'start',
  probe: (bytes, file) => (isWav(bytes) ? probeWav(bytes, file) : undefined),
  decode: decodeWav,
};
