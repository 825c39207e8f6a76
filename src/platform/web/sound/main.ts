// The sound's worker: decoders and the mixer. It mixes a little ahead of the device, whatever the game and the page do.
import { type System, useSystem } from '../../../base/system';
import { DecodedClip } from '../../../engine/audio/decoded-clip';
import { Mixer } from '../../../engine/audio/mixer';
import { Piece } from '../../../engine/audio/mml/piece';
import type { Playable } from '../../../engine/audio/source';
import type { SoundOrder } from '../../../runtime/platform';
import { nextTurn } from '../next-turn';
import { importLater } from '../system/packages';
import { warn } from '../warn';

export type ToSoundWorker =
  /** It comes with the port of a BlockQueue. `burst` is the seconds that the device takes at once. */
  { kind: 'open'; rate: number; burst: number } | { kind: 'end' } | SoundOrder;

const BLOCK_FRAMES = 256;
/** In seconds. It grows after each gap, and slowly shrinks again. */
const LEAD = { min: 0.05, max: 0.25, growth: 0.03, shrinking: 0.00001 };
const DECODED_AHEAD = 0.3;

// Decoders need nothing else.
useSystem({ packages: { import: importLater }, nextTurn } as System);

const clips = new Map<number, Playable>();
let mixer: Mixer;
let device: MessagePort;
let burst = 0;
let lead = LEAD.min;
/** The frames that the device has yet to play. */
let queued = 0;

function feed(seconds = lead): void {
  for (; queued < (seconds + burst) * mixer.rate && !mixer.isSilent; queued += BLOCK_FRAMES) {
    const block = mixer.render(BLOCK_FRAMES);
    device.postMessage(block, [block.left.buffer, block.right.buffer]);
    lead = Math.max(lead - LEAD.shrinking, LEAD.min);
  }
  void mixer.readAhead(DECODED_AHEAD * mixer.rate);
}

/** After a hold-up, the news of all that has been played is taken in before more is mixed. */
let isFeedDue = false;

function feedSoon(): void {
  if (isFeedDue) return;
  isFeedDue = true;
  void nextTurn().then(() => {
    isFeedDue = false;
    feed();
  });
}

function onPlayed({ data: frames }: MessageEvent<number>): void {
  queued -= frames;
  if (queued === 0 && !mixer.isSilent) lead = Math.min(lead + LEAD.growth, LEAD.max);
  feedSoon();
}

onmessage = ({ data: order, ports }: MessageEvent<ToSoundWorker>) => {
  switch (order.kind) {
    case 'open':
      [mixer, burst, device] = [new Mixer(order.rate), order.burst, ports[0]];
      return void (device.onmessage = onPlayed);
    case 'keep':
      // What is playing must last through the start of a decoder.
      if (order.clip.format !== 'wav' && queued > 0) feed(LEAD.max);
      return void clips.set(order.clip.id, new (order.clip.mml ? Piece : DecodedClip)(order.clip, warn));
    case 'forget':
      return void clips.delete(order.id);
    case 'command': {
      const { command } = order;
      mixer.obey(command.kind === 'play' ? { ...command, sound: clips.get(command.sound)! } : command);
      void mixer.readAhead(DECODED_AHEAD * mixer.rate);
      return feedSoon();
    }
    case 'end':
      clips.clear();
      return mixer.reset();
  }
};
