import type { AudioClip } from './audio-clip';
import type { Bus } from './commands';
import { type Block, sliceBlock } from './source';
import { type Stage, Voice } from './voice';

const MAX_WAITING_SECONDS = 60;
const MAX_WAITING_BLOCKS = 4096;

/** Plays samples as they are given. Its clip is all that it was given so far: it ends when it runs dry. */
export class QueueVoice extends Voice {
  protected override readonly canGrow = true;
  /** Each with the frame of the clip at which it ends. */
  private blocks: { block: Block; end: number }[] = [];

  constructor(stage: Stage, rate: number, channels: number, bus?: Bus) {
    const content = new Uint8Array(0);
    const clip: AudioClip = { id: 0, format: 'queue', name: 'a queue', content, rate, channels, frames: 0 };
    super(stage, clip, false, bus);
  }

  /** What has not been played to its end, and how much of its first block has. */
  waiting(time = this.stage.poll()): { blocks: number; seconds: number; fromFirst: number } {
    const position = this.position(time);
    while (this.blocks[0]?.end <= position) this.blocks.shift();
    const [{ blocks }, { frames, rate }] = [this, this.clip];
    const fromFirst = blocks.length > 0 ? position - blocks[0].end + blocks[0].block.left.length : 0;
    return { blocks: blocks.length, seconds: (frames! - position) / rate, fromFirst: fromFirst / rate };
  }

  /** One that has run dry plays on, and one that is stopped keeps the samples for later. */
  append(block: Block): void {
    const time = this.settle();
    const { blocks, seconds } = this.waiting(time);
    if (blocks >= MAX_WAITING_BLOCKS || seconds + block.left.length / this.clip.rate > MAX_WAITING_SECONDS)
      throw new Error(`at most ${MAX_WAITING_SECONDS} seconds can wait, in ${MAX_WAITING_BLOCKS} pieces`);
    this.rebase(this.position(time));
    this.clip.frames! += block.left.length;
    this.blocks.push({ block, end: this.clip.frames! });
    if (!this.isStopped) this.sendBlock(block, time);
    if (this.isAwaited) this.stage.watch(this);
  }

  /** Only forward, since what was played is gone. */
  override seek(seconds: number): boolean {
    return super.seek(Math.max(seconds, this.seconds()));
  }

  override setLoop(loop: boolean): void {
    if (loop) throw new Error('a queue cannot loop');
  }

  protected override sendPlay(from: number, time: number): void {
    this.stage.send({ kind: 'stop', voice: this.id }, time);
    for (const { block, end } of this.blocks)
      if (end > from) this.sendBlock(sliceBlock(block, Math.max(from - end + block.left.length, 0)), time);
  }

  private sendBlock(block: Block, time: number): void {
    this.stage.send({ kind: 'append', voice: this.id, bus: this.bus, settings: this.toSend(), block }, time);
  }
}
