import { messageOf } from '../../base/errors';
import { system } from '../../base/system';
import { type AudioClip, SHORT_CLIP } from './audio-clip';
import { formatOf } from './formats';
import { fromMemory, looping } from './looping';
import { SourcePerformer } from './resampler';
import {
  type Block,
  joinBlocks,
  type Performer,
  type Playable,
  skipping,
  type Source,
  taking,
} from './source';

function decode(clip: AudioClip, file: Uint8Array, loop: boolean): Source {
  const { decode, decodeLooping } = formatOf(clip);
  const bytes = file.subarray(clip.offset);
  return loop ? (decodeLooping?.(bytes) ?? looping(() => decode(bytes), clip.loopPoints)) : decode(bytes);
}

const complaint = ({ name }: AudioClip, error: unknown): string =>
  `${name}: cannot be played: ${messageOf(error)}`;

function contentOf({ content }: AudioClip): Promise<Uint8Array> {
  return typeof content === 'string' ? system.readStored(content) : Promise.resolve(content);
}

/** The length in frames, by decoding. It fails for a file that no decoder reads. */
export async function measure(clip: AudioClip): Promise<number> {
  const bytes = await contentOf(clip);
  const { measure } = formatOf(clip);
  if (measure) return measure(bytes.subarray(clip.offset));
  let frames = 0;
  for await (const { left } of decode(clip, bytes, false)) frames += left.length;
  return frames;
}

/** As many frames as the clip is said to have, or fewer where it is damaged. */
export async function decodeStart(clip: AudioClip, warn: (text: string) => void): Promise<Block> {
  const blocks = [];
  try {
    for await (const block of taking(decode(clip, await contentOf(clip), false), clip.frames!))
      blocks.push(block);
  } catch (error) {
    warn(complaint(clip, error));
  }
  return joinBlocks(blocks);
}

/** A clip as the mixer plays it. Damage that its headers did not show ends it early, with one warning. */
export class DecodedClip implements Playable {
  private readonly bytes: Promise<Uint8Array>;
  private readonly whole: Promise<Block> | undefined;
  private hasWarned = false;

  constructor(
    private readonly clip: AudioClip,
    private readonly warn: (text: string) => void,
  ) {
    // A file is read at once, before the game can change it. A failure is told when it is played.
    (this.bytes = contentOf(clip)).catch(() => undefined);
    this.whole = (clip.frames ?? Infinity) <= SHORT_CLIP ? this.decodeWhole() : undefined;
  }

  perform(loop: boolean, from: number): Performer {
    return new SourcePerformer((...start) => this.open(...start), loop, from);
  }

  private open(loop: boolean, from: number): Source {
    if (!loop && from >= (this.clip.frames ?? Infinity)) return fromMemory(joinBlocks([]));
    return skipping(this.whole ? this.replay(this.whole, loop) : this.decode(loop), from);
  }

  private async *replay(decoding: Promise<Block>, loop: boolean): Source {
    const whole = await decoding;
    yield* loop ? looping(() => fromMemory(whole), this.clip.loopPoints) : fromMemory(whole);
  }

  private async decodeWhole(): Promise<Block> {
    const blocks = [];
    for await (const block of this.decode(false)) blocks.push(block);
    return joinBlocks(blocks);
  }

  private async *decode(loop: boolean): Source {
    try {
      yield* decode(this.clip, await this.bytes, loop);
    } catch (error) {
      if (!this.hasWarned) this.warn(complaint(this.clip, error));
      this.hasWarned = true;
    }
  }
}
