/** The last few seconds of one channel. */
export class DelayLine {
  private readonly samples: Float32Array;
  private next = 0;

  constructor(frames: number) {
    this.samples = new Float32Array(Math.ceil(frames) + 2);
  }

  /** Limited, so that no feedback can grow without end. */
  write(sample: number): void {
    this.samples[this.next] = Math.min(Math.max(sample, -2), 2);
    if (++this.next === this.samples.length) this.next = 0;
  }

  /** `age` is in frames, from 1 for the newest, and may lie between two. */
  read(age: number): number {
    const { samples } = this;
    const position = this.next - age + samples.length;
    const index = Math.floor(position);
    const older = samples[index % samples.length];
    return older + (samples[(index + 1) % samples.length] - older) * (position - index);
  }
}
