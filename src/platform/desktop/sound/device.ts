import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MIX_RATE } from '../../../engine/audio/audio-clip';
import type { Command } from '../../../engine/audio/commands';
import { Mixer } from '../../../engine/audio/mixer';
import type { Playable } from '../../../engine/audio/source';
import { messageOf } from '../../../base/errors';

/** As much of Web Audio as is used: the package's own types need the DOM's. */
export interface Context {
  readonly sampleRate: number;
  readonly currentTime: number;
  readonly destination: unknown;
  close(): Promise<void>;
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
/** The library only logs that a device has gone. Its clock then stands still, here for so many milliseconds. */
const LOST_AFTER = 1000;
/** A wireless device can take this much longer. */
const TIME_TO_START = 3000;

/** Why the library's binary did not load. */
export function loadingProblem(message: string, platform: NodeJS.Platform, exists = existsSync): string {
  if (platform === 'win32' && !exists(join(process.env.SystemRoot ?? '', 'System32', 'vcruntime140.dll')))
    return "VCRUNTIME140.dll is missing: install Microsoft's Visual C++ Redistributable";
  return message.includes('libasound')
    ? 'the ALSA library (libasound2) is missing'
    : message.split(/\r?\n/)[0];
}

function openContext(): Context {
  let webAudio;
  try {
    webAudio = require('node-web-audio-api') as { AudioContext: new (options: object) => Context };
  } catch (error) {
    throw new Error(loadingProblem(messageOf(error), process.platform), { cause: error });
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
  readonly mixer: Mixer;
  private context: Context;
  /** The device's clock when it last moved, and when that was. */
  private progress = { time: -1, at: 0 };
  /** The device's frame up to which sound is scheduled. Undefined in silence. */
  private scheduled: number | undefined = undefined;
  private lead = LEAD.min;
  private isHeld = false;
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(private readonly open = openContext) {
    this.context = open();
    this.mixer = new Mixer(this.context.sampleRate);
  }

  obey(command: Command<Playable>): void {
    this.mixer.obey(command);
    void this.mixer.readAhead(DECODED_AHEAD * this.mixer.rate);
    this.timer ??= setInterval(() => this.feed(), FEED_INTERVAL);
  }

  /** While it is held, nothing more is mixed. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
  }

  /** Call before work that holds the thread up, so that what is playing lasts through it. */
  fillUp(): void {
    if (this.scheduled !== undefined) this.feed(LEAD.max);
  }

  private feed(lead = this.lead): void {
    if (this.isHeld) {
      if (this.context.currentTime * this.mixer.rate > (this.scheduled ?? 0)) this.scheduled = undefined;
      return;
    }
    this.reopenIfLost();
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

  private reopenIfLost(): void {
    const [time, at] = [this.context.currentTime, Date.now()];
    if (time !== this.progress.time || this.scheduled === undefined) this.progress = { time, at };
    if (at - this.progress.at < LOST_AFTER) return;
    this.progress.at = at;
    // The sounds of that time are over, and must not all start together when a device is back.
    for (let left = (LOST_AFTER / 1000) * this.mixer.rate; left > 0; left -= PIECE_FRAMES)
      this.mixer.render(PIECE_FRAMES);
    try {
      const lost = this.context;
      this.context = this.open();
      this.scheduled = undefined;
      this.progress = { time: this.context.currentTime, at: at + TIME_TO_START };
      lost.close().catch(() => undefined);
    } catch {
      // There is no other device yet.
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
