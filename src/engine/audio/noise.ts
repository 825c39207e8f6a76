/** The same run of random numbers every time, which keeps recordings repeatable. */
export class Noise {
  private state = 0x2545f491;

  /** From -1 to 1. */
  next(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return this.state / 2 ** 31;
  }
}
