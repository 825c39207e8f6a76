import type { LoopChange, VoiceSettings } from './commands';
import { type Block, joinBlocks, type Performer, sliceBlock, type Source } from './source';

/** One frame after the end, which gives the last frame something to be interpolated with. */
const PADDING: Block = { left: new Float32Array(1), right: new Float32Array(1) };

/** Samples on their way into the mix: resampled by linear interpolation, and panned. */
abstract class Resampler {
  private ahead: Block = joinBlocks([]);
  /** In `ahead`, and between frames. */
  private position = 0;
  /** The frames before `ahead`. */
  private dropped = 0;
  protected isExhausted = false;

  get isOver(): boolean {
    return this.isExhausted && this.position >= this.ahead.left.length - 1;
  }

  addTo(output: Block, outputRate: number, gain: number, { pan, rate }: VoiceSettings): void {
    const { left, right } = this.ahead;
    const { left: leftOutput, right: rightOutput } = output;
    const leftGain = gain * (1 - pan);
    const rightGain = gain * (1 + pan);
    const step = rate / outputRate;
    let { position } = this;
    for (let frame = 0; frame < leftOutput.length && position < left.length - 1; frame++, position += step) {
      const index = position | 0;
      const fraction = position - index;
      leftOutput[frame] += (left[index] + (left[index + 1] - left[index]) * fraction) * leftGain;
      rightOutput[frame] += (right[index] + (right[index + 1] - right[index]) * fraction) * rightGain;
    }
    this.position = position;
  }

  protected get framesTaken(): number {
    return this.dropped + this.ahead.left.length - Number(this.isExhausted);
  }

  protected has(frames: number): boolean {
    return this.position + frames + 2 <= this.ahead.left.length;
  }

  /** `undefined` marks the end. */
  protected take(block: Block | undefined): void {
    const played = Math.min(Math.floor(this.position), this.ahead.left.length);
    this.ahead = joinBlocks([sliceBlock(this.ahead, played), block ?? PADDING]);
    this.position -= played;
    this.dropped += played;
    this.isExhausted = !block;
  }

  /** Forgets what it has taken from this frame on, and any end, so that other samples can follow. */
  protected cutAt(frame: number): void {
    this.ahead = sliceBlock(this.ahead, 0, Math.max(Math.min(frame, this.framesTaken) - this.dropped, 0));
    this.isExhausted = false;
  }
}

/** Reads a sound ahead of the mix. */
export class SourcePerformer extends Resampler implements Performer {
  private reader: Reader;
  /** What takes over after a change of looping. */
  private next: { after: number; reader: Reader } | undefined = undefined;
  private isReading = false;
  private isClosed = false;

  constructor(
    private readonly open: (loop: boolean, from: number) => Source,
    loop: boolean,
    from: number,
  ) {
    super();
    this.reader = new Reader(open(loop, from));
  }

  holds(frames: number): boolean {
    return this.isExhausted || this.has(frames);
  }

  async readAhead(frames: number): Promise<void> {
    if (this.isReading) return;
    this.isReading = true;
    while (!this.isClosed && !this.holds(frames)) {
      const { reader } = this;
      const block = await reader.read();
      if (reader === this.reader) this.take(block);
      this.changeIfDue();
    }
    this.isReading = false;
  }

  changeLoop({ after, loop, from }: LoopChange): void {
    this.next?.reader.close();
    this.next = { after, reader: new Reader(this.open(loop, from)) };
    this.changeIfDue();
  }

  close(): void {
    this.isClosed = true;
    this.reader.close();
    this.next?.reader.close();
  }

  private changeIfDue(): void {
    const { next } = this;
    if (!next || (!this.isExhausted && this.framesTaken < next.after)) return;
    this.cutAt(next.after);
    this.reader.close();
    [this.reader, this.next] = [next.reader, undefined];
  }
}

/** Starts on its first block at once, since decoding up to it may take a while. */
class Reader {
  private first: ReturnType<Source['next']> | undefined;

  constructor(private readonly source: Source) {
    this.first = source.next();
  }

  async read(): Promise<Block | undefined> {
    const result = this.first ?? this.source.next();
    this.first = undefined;
    return (await result).value ?? undefined;
  }

  close(): void {
    void this.source.return();
  }
}

/** Plays the blocks that it is given, and is over when it has no more. */
export class QueuePerformer extends Resampler implements Performer {
  private readonly blocks: Block[] = [];

  append(block: Block): void {
    this.cutAt(Infinity);
    this.blocks.push(block);
  }

  holds(frames: number): boolean {
    while (!this.isExhausted && !this.has(frames)) this.take(this.blocks.shift());
    return true;
  }

  async readAhead(): Promise<void> {}
  changeLoop(): void {}
  close(): void {}
}
