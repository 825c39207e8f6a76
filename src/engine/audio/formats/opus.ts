import { hasText, readInt16LE, readUint16LE } from '../../../base/bytes';
import { system } from '../../../base/system';
import { blockOf, skipping, type Source, taking } from '../source';
import { readComments } from './comments';
import type { Headers, SoundFormat } from './format';
import { firstPage, isIntact, lastPage, packetsOf } from './ogg';

/** Whatever the rate of the recording was. */
const RATE = 48_000;
const MAX_CHANNELS = 8;
/** Places in the first packet. */
const HEAD = { channels: 9, preSkip: 10, gain: 16, family: 18, streams: 19, coupled: 20, mapping: 21 };
const TAGS_SIGNATURE = 'OpusTags';

/** A packet's first byte gives the length of its parts, by the mode, and their count. */
function framesIn(packet: Uint8Array): number {
  const config = packet[0] >> 3;
  const frames =
    config < 12
      ? [480, 960, 1920, 2880][config & 3]
      : config < 16
        ? 480 << (config & 1)
        : 120 << (config & 3);
  return frames * [1, 2, 2, packet[1] & 63][packet[0] & 3];
}

function layoutOf(head: Uint8Array) {
  const channels = head[HEAD.channels];
  if (channels > MAX_CHANNELS)
    throw new Error(`Opus has at most ${MAX_CHANNELS} channels here, not ${channels}`);
  const hasMapping = head[HEAD.family] !== 0;
  if (channels === 0 || (hasMapping ? head.length < HEAD.mapping + channels : channels > 2))
    throw new Error('damaged Ogg: its headers are corrupt');
  if (!hasMapping) return { channels };
  const channelMappingTable = [...head.subarray(HEAD.mapping, HEAD.mapping + channels)];
  return {
    channels,
    streamCount: head[HEAD.streams],
    coupledStreamCount: head[HEAD.coupled],
    channelMappingTable,
  };
}

function probeOpus(bytes: Uint8Array): Headers | undefined {
  const first = firstPage(bytes, 'OpusHead');
  if (!first) return undefined;
  if (!isIntact(bytes, first)) throw new Error('damaged Ogg: its headers are corrupt');
  const packets = packetsOf(bytes);
  const [head, tags] = [packets.next().value?.packet, packets.next().value?.packet];
  let next = packets.next().value;
  if (!head || !tags || !next) throw new Error('damaged Ogg: it is cut short');
  const { channels } = layoutOf(head);
  // A piece of a broadcast does not count its positions from 0.
  const { page } = next;
  let origin = page.position;
  for (; next?.page === page; next = packets.next().value) origin -= framesIn(next.packet);
  const end = lastPage(bytes, first.serial)?.position ?? 0;
  const frames = Math.max(end - Math.max(origin, 0) - readUint16LE(head, HEAD.preSkip), 0);
  const comments = hasText(tags, 0, TAGS_SIGNATURE) ? readComments(tags.subarray(TAGS_SIGNATURE.length)) : [];
  return { rate: RATE, channels, frames, comments };
}

async function* decodePackets(head: Uint8Array, packets: ReturnType<typeof packetsOf>): Source {
  const { OpusDecoder } = await system.packages.import<typeof import('opus-decoder')>('opus-decoder');
  // In 1/256 dB.
  const gain = 10 ** (readInt16LE(head, HEAD.gain) / 256 / 20);
  const decoder = new OpusDecoder(layoutOf(head));
  await decoder.ready;
  try {
    for (const { packet } of packets) {
      const { channelData } = decoder.decodeFrame(packet);
      yield blockOf(
        gain === 1 ? channelData : channelData.map((samples) => samples.map((sample) => sample * gain)),
      );
    }
  } finally {
    decoder.free();
  }
}

function decodeOpus(bytes: Uint8Array): Source {
  const packets = packetsOf(bytes);
  const head = packets.next().value!.packet;
  // The comments.
  packets.next();
  const sound = skipping(decodePackets(head, packets), readUint16LE(head, HEAD.preSkip));
  return taking(sound, probeOpus(bytes)!.frames!);
}

export const opus: SoundFormat = {
  id: 'opus',
  name: 'Ogg Opus',
  extensions: ['opus'],
  notes: `The first stream in the file, with up to ${MAX_CHANNELS} channels`,
  knownBy: 'whole file',
  probe: probeOpus,
  decode: decodeOpus,
};
