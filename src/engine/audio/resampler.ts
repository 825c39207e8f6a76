import type { VoiceSettings } from './commands';
import { type Block, joinBlocks, type Performer, sliceBlock, type Source } from './source';

/** A source on its way into the mix: read ahead, resampled by linear interpolation, and panned. */
export class Resampler implements Performer {
  private ahead: Block = joinBlocks([]);
  /** In `ahead`, and between frames. */
  private position = 0;
  private isExhausted = false;
  private isReading = false;

  constructor(private readonly source: Source) {}

  get isOver(): boolean {
    return this.isExhausted && this.position >= this.ahead.left.length - 1;
  }

  holds(frames: number): boolean {
    return this.isExhausted || this.position + frames + 2 <= this.ahead.left.length;
  }

  async readAhead(frames: number): Promise<void> {
    if (this.isReading) return;
    this.isReading = true;
    while (!this.holds(frames)) {
      const { value } = await this.source.next();
      this.isExhausted ||= !value;
      // One frame of silence after the end gives the last frame something to be interpolated with.
      const block = value ?? { left: new Float32Array(1), right: new Float32Array(1) };
      const played = Math.min(Math.floor(this.position), this.ahead.left.length);
      this.ahead = joinBlocks([sliceBlock(this.ahead, played), block]);
      this.position -= played;
    }
    this.isReading = false;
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

  close(): void {
    this.isExhausted = true;
    void this.source.return();
  }
}
