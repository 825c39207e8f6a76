import { hasText, joinBytes, readUint32BE, readUintBE } from '../../../base/bytes';
import { system } from '../../../base/system';
import { blockOf, type Source } from '../source';
import { type Headers, MAX_JUNK_BYTES, type SoundFormat } from './format';

// In kbit/s, for layers III, II and I.
const MPEG1_BITRATES = [
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
];
const LOW_BITRATES = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG2_BITRATES = [
  LOW_BITRATES,
  LOW_BITRATES,
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
];
const RATES = [44_100, 48_000, 32_000];
/** By version: 2.5, none, 2 and 1. */
const RATE_DIVISORS = [4, NaN, 2, 1];
/** The sync word, version, layer and rate: what every packet of a stream shares. */
const KIND_MASK = 0xfffe0c00;
/** Amid other bytes, a header proves nothing until this many follow each other. */
const CONVINCING_RUN = 8;
const PACKETS_AT_ONCE = 8;

/** What MPEG calls a frame. */
interface Packet {
  start: number;
  end: number;
  kind: number;
  rate: number;
  frames: number;
}

function packetAt(bytes: Uint8Array, start: number): Packet | undefined {
  if (bytes[start] !== 0xff || bytes[start + 1] < 0xe0 || start + 4 > bytes.length) return undefined;
  const header = readUint32BE(bytes, start) | 0;
  const version = (header >> 19) & 3;
  const layer = 4 - ((header >> 17) & 3);
  const bitrate = (version === 3 ? MPEG1_BITRATES : MPEG2_BITRATES)[3 - layer]?.[(header >> 12) & 15];
  const rate = RATES[(header >> 10) & 3] / RATE_DIVISORS[version];
  if (!bitrate || !rate) return undefined;
  const frames = layer === 1 ? 384 : layer === 3 && version !== 3 ? 576 : 1152;
  const slot = layer === 1 ? 4 : 1;
  const end = start + (Math.floor((frames * bitrate * 125) / rate / slot) + ((header >> 9) & 1)) * slot;
  return end <= bytes.length ? { start, end, kind: header & KIND_MASK, rate, frames } : undefined;
}

function findRun(bytes: Uint8Array, from: number, to: number, kind?: number): Packet | undefined {
  for (let at = bytes.indexOf(0xff, from); at >= 0 && at < to; at = bytes.indexOf(0xff, at + 1)) {
    const first = packetAt(bytes, at);
    if (!first || first.kind !== (kind ?? first.kind)) continue;
    let last = first;
    let run = 1;
    for (; run < CONVINCING_RUN; run++) {
      const next = packetAt(bytes, last.end);
      if (next?.kind !== first.kind) break;
      last = next;
    }
    const reachesEnd = last.end === bytes.length || hasText(bytes, last.end, 'TAG');
    if (run === CONVINCING_RUN || (run > 1 && (at === from || reachesEnd))) return first;
  }
  return undefined;
}

const firstPacket = (bytes: Uint8Array): Packet | undefined => findRun(bytes, 0, MAX_JUNK_BYTES);

export const junkBeforeMp3 = (bytes: Uint8Array): number => firstPacket(bytes)?.start ?? 0;

/** Steps over tags and damage. */
function nextPacket(bytes: Uint8Array, { end, kind }: Packet): Packet | undefined {
  const next = packetAt(bytes, end);
  return next?.kind === kind ? next : findRun(bytes, end, bytes.length, kind);
}

/** An encoder's first packet may be no sound but a note, which can say how much silence it added. */
function unplayedFrames(bytes: Uint8Array, { start, end, frames }: Packet): number {
  const note = [13, 21, 36].find(
    (at) => hasText(bytes, start + at, 'Xing') || hasText(bytes, start + at, 'Info'),
  );
  if (note === undefined) return 0;
  const gaps = start + note + 141;
  if (gaps + 3 > end || bytes[gaps - 21] === 0) return frames;
  const delayAndPadding = readUintBE(bytes, gaps, 3);
  return frames + (delayAndPadding >> 12) + (delayAndPadding & 0xfff);
}

/** This runs once, before V8 compiles it, and within a frame: so it parses each distinct header only once. */
function countPackets(bytes: Uint8Array, first: Packet): number {
  const sizes = new Uint16Array(2 ** 16);
  const keyAt = (at: number): number => (bytes[at] === 0xff ? (bytes[at + 1] << 8) | bytes[at + 2] : 0);
  const { length } = bytes;
  let count = 0;
  for (let packet: Packet | undefined = first; packet;) {
    let end = packet.start;
    sizes[keyAt(end)] = packet.end - end;
    for (let size; (size = sizes[keyAt(end)]) > 0 && end + size <= length; end += size) count++;
    packet = nextPacket(bytes, { ...first, end });
  }
  return count;
}

function probeMp3(bytes: Uint8Array): Headers | undefined {
  const first = firstPacket(bytes);
  if (!first) return undefined;
  const frames = countPackets(bytes, first) * first.frames - unplayedFrames(bytes, first);
  const isMono = bytes[first.start + 3] >> 6 === 3;
  return { rate: first.rate, channels: isMono ? 1 : 2, frames: Math.max(frames, 0) };
}

/** The decoder gets whole packets only, since it can loop for ever on anything else. */
async function* decodeMp3(bytes: Uint8Array): Source {
  const decoder = new (
    await system.packages.import<typeof import('mpg123-decoder')>('mpg123-decoder')
  ).MPEGDecoder();
  await decoder.ready;
  try {
    for (let packet = firstPacket(bytes); packet;) {
      const batch: Uint8Array[] = [];
      for (; packet && batch.length < PACKETS_AT_ONCE; packet = nextPacket(bytes, packet))
        batch.push(bytes.subarray(packet.start, packet.end));
      yield blockOf(decoder.decode(joinBytes(batch)).channelData);
    }
  } finally {
    decoder.free();
  }
}

export const mp3: SoundFormat = {
  id: 'mp3',
  name: 'MP3',
  extensions: ['mp3'],
  notes: 'MPEG 1, 2 and 2.5, at a constant or variable bit rate, but not free-format',
  knownBy: 'search',
  probe: probeMp3,
  decode: decodeMp3,
};
