import { MIX_RATE } from '../../../engine/audio/audio-clip';
import type { Command } from '../../../engine/audio/commands';
import { Mixer } from '../../../engine/audio/mixer';
import type { Playable } from '../../../engine/audio/source';
import { messageOf } from '../../../base/errors';

/** As much of Web Audio as is used: the package's own types need the DOM's. */
interface Context {
  readonly sampleRate: number;
  readonly currentTime: number;
  readonly destination: unknown;
  createBuffer(
    channels: number,
    frames: number,
    rate: number,
  ): { copyToChannel(samples: Float32Array, channel: number): void };
  createBufferSource(): { buffer: unknown; connect(destination: unknown): void; start(time: number): void };
}

const PIECE_FRAMES = 512;
const FEED_INTERVAL = 4;
/** How far the mix runs ahead of the device, in seconds. It grows after each gap, and slowly shrinks again. */
const LEAD = { min: 0.06, max: 0.25, growth: 0.03, shrinking: 0.00002 };
const DECODED_AHEAD = 0.3;

function openContext(): Context {
  let webAudio;
  try {
    webAudio = require('node-web-audio-api') as { AudioContext: new (options: object) => Context };
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    throw new Error(cause.includes('libasound') ? 'the ALSA library (libasound2) is missing' : cause, {
      cause: error,
    });
  }
  try {
    // A smaller buffer crackles on ALSA.
    return new webAudio.AudioContext({ latencyHint: 'playback', sampleRate: MIX_RATE });
  } catch (error) {
    throw new Error('no sound device was found', { cause: error });
  }
}

/** Plays a mix on the default device, as short buffers scheduled end to end. Commands act as they arrive. */
export class Device {
  private readonly context = openContext();
  readonly mixer = new Mixer(this.context.sampleRate);
  /** The device's frame up to which sound is scheduled. Undefined in silence. */
  private scheduled: number | undefined = undefined;
  private lead = LEAD.min;
  private timer: NodeJS.Timeout | undefined = undefined;

  obey(command: Command<Playable>): void {
    this.mixer.obey(command);
    void this.mixer.readAhead(DECODED_AHEAD * this.mixer.rate);
    this.timer ??= setInterval(() => this.feed(), FEED_INTERVAL);
  }

  /** Call before work that holds the thread up, so that what is playing lasts through it. */
  fillUp(): void {
    if (this.scheduled !== undefined) this.feed(LEAD.max);
  }

  private feed(lead = this.lead): void {
    const { context, mixer } = this;
    const now = Math.round(context.currentTime * mixer.rate);
    if (this.scheduled === undefined || this.scheduled < now) {
      if (this.scheduled !== undefined) this.lead = Math.min(this.lead + LEAD.growth, LEAD.max);
      this.scheduled = now + 3 * PIECE_FRAMES;
    }
    for (; this.scheduled < now + lead * mixer.rate && !mixer.isSilent; this.scheduled += PIECE_FRAMES) {
      this.schedule(this.scheduled / mixer.rate);
      this.lead = Math.max(this.lead - LEAD.shrinking, LEAD.min);
    }
    void mixer.readAhead(DECODED_AHEAD * mixer.rate);
    if (mixer.isSilent && this.scheduled <= now + 3 * PIECE_FRAMES) {
      clearInterval(this.timer);
      this.timer = this.scheduled = undefined;
    }
  }

  private schedule(time: number): void {
    const { context, mixer } = this;
    const { left, right } = mixer.render(PIECE_FRAMES);
    const buffer = context.createBuffer(2, PIECE_FRAMES, mixer.rate);
    buffer.copyToChannel(left, 0);
    buffer.copyToChannel(right, 1);
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.connect(context.destination);
    source.start(time);
  }
}
