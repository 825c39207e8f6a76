import { clamp } from '../../base/numbers';
import { system } from '../../base/system';
import type { LoopChange, VoiceSettings } from './commands';

/** Samples from -1 to 1. In mono both sides are the same array. */
export interface Block {
  left: Float32Array;
  right: Float32Array;
}

/** A run of sound, made as it is asked for. Its `return` frees whatever it holds. */
export type Source = AsyncGenerator<Block, void> | Generator<Block, void>;

/** One playing of a sound, inside the mixer. Unless they are of the output, frames are the sound's own. */
export interface Performer {
  readonly isOver: boolean;
  /** Past its end, with only echoes left. */
  readonly isRingingOut?: boolean;
  /** Whether it can play this many frames without reading. */
  holds(frames: number): boolean;
  readAhead(frames: number): Promise<void>;
  /** The volume is part of `gain`. */
  addTo(output: Block, outputRate: number, gain: number, settings: VoiceSettings): void;
  changeLoop(change: LoopChange): void;
  close(): void;
}

/** Whatever the mixer can play. */
export interface Playable {
  perform(loop: boolean, from: number): Performer;
}

export const BLOCK_FRAMES = 4096;

export const silence = (frames: number): Block => ({
  left: new Float32Array(frames),
  right: new Float32Array(frames),
});

/** More than two channels are mixed to mono, since formats disagree on their order. */
export function blockOf(channels: Float32Array[]): Block {
  if (channels.length <= 2) return { left: channels[0], right: channels.at(-1)! };
  const mono = channels[0].map(
    (_, index) => channels.reduce((sum, channel) => sum + channel[index], 0) / channels.length,
  );
  return { left: mono, right: mono };
}

/** From samples in which the channels take turns. */
export function deinterleave(samples: ArrayLike<number>, channels: number): Block {
  const length = samples.length / channels;
  const side = (first: number) =>
    Float32Array.from({ length }, (_, frame) => clamp(samples[frame * channels + first], -1, 1) || 0);
  return blockOf(channels === 1 ? [side(0)] : [side(0), side(1)]);
}

export function interleave({ left, right }: Block, channels: number): Float32Array {
  if (channels === 1) return left;
  return Float32Array.from({ length: left.length * 2 }, (_, at) => (at & 1 ? right : left)[at >> 1]);
}

export function sliceBlock({ left, right }: Block, start: number, end?: number): Block {
  return { left: left.subarray(start, end), right: right.subarray(start, end) };
}

export function joinBlocks(blocks: Block[]): Block {
  const length = blocks.reduce((sum, { left }) => sum + left.length, 0);
  const joined = silence(length);
  let offset = 0;
  for (const { left, right } of blocks) {
    joined.left.set(left, offset);
    joined.right.set(right, offset);
    offset += left.length;
  }
  return joined;
}

export async function* taking(source: Source, frames: number): Source {
  for await (const block of source) {
    yield sliceBlock(block, 0, frames);
    if ((frames -= block.left.length) <= 0) return;
  }
}

export async function* skipping(source: Source, frames: number): Source {
  for await (const block of source) {
    if (frames < block.left.length) yield sliceBlock(block, Math.max(frames, 0));
    // Other voices must go on through a long skip.
    else await system.nextTurn();
    frames -= block.left.length;
  }
}
