import { ftruncateSync, openSync, writeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MIX_RATE } from '../../../engine/audio/audio-clip';
import type { Command } from '../../../engine/audio/commands';
import { Mixer } from '../../../engine/audio/mixer';
import { type Block, BLOCK_FRAMES, type Playable } from '../../../engine/audio/source';
import { toSixteenBits, WAV_HEADER_BYTES, wavHeader } from '../../../engine/audio/wav-writer';

const FRAME_BYTES = 4;
/** A WAV file states its size in 32 bits. */
const MAX_FRAMES = Math.floor((2 ** 32 - WAV_HEADER_BYTES) / FRAME_BYTES);

function toPcm({ left, right }: Block): Uint8Array {
  const samples = new Int16Array(left.length * 2);
  for (let frame = 0; frame < left.length; frame++) {
    samples[2 * frame] = toSixteenBits(left[frame]);
    samples[2 * frame + 1] = toSixteenBits(right[frame]);
  }
  return new Uint8Array(samples.buffer);
}

/**
 * Mixes into a 16-bit stereo WAV file, each command at its exact sample. Times are seconds since the start of
 * the take, and takes follow each other in the file. Each call must wait for the one before.
 */
export class Recorder {
  private readonly mixer = new Mixer(MIX_RATE);
  private readonly descriptor: number;
  private takeStart = 0;
  private written = 0;

  constructor(path: string) {
    this.descriptor = openSync(path, 'w');
    this.write(wavHeader(0, MIX_RATE, 2), 0);
  }

  async obey(command: Command<Playable>, time: number): Promise<void> {
    await this.advance(time);
    this.mixer.obey(command);
  }

  async advance(time: number): Promise<void> {
    for (const end = this.frameAt(time); this.written < end;) {
      const frames = Math.min(end - this.written, BLOCK_FRAMES);
      await this.mixer.readAhead(frames);
      this.write(toPcm(this.mixer.render(frames)), WAV_HEADER_BYTES + this.written * FRAME_BYTES);
      this.written += frames;
      // A device may be waiting for this thread.
      await nextTurn();
    }
  }

  /** Cuts the take at this time, and leaves the file complete. */
  async endTake(time: number): Promise<void> {
    await this.advance(time);
    this.takeStart = this.written = this.frameAt(time);
    this.mixer.reset();
    ftruncateSync(this.descriptor, WAV_HEADER_BYTES + this.written * FRAME_BYTES);
    this.write(wavHeader(this.written, MIX_RATE, 2), 0);
  }

  private frameAt(time: number): number {
    return Math.min(this.takeStart + Math.round(time * MIX_RATE), MAX_FRAMES);
  }

  private write(bytes: Uint8Array, position: number): void {
    for (let done = 0; done < bytes.length;)
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
  }
}
