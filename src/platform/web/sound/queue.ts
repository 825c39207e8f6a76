import type { Block } from '../../../engine/audio/source';

/** Plays the blocks that arrive on a port end to end, and answers with the length of each that is over. */
export class BlockQueue {
  private readonly blocks: Block[] = [];
  private position = 0;

  constructor(private readonly port: MessagePort) {
    port.onmessage = ({ data }: MessageEvent<Block>) => this.blocks.push(data);
  }

  fill(left: Float32Array, right: Float32Array): void {
    let done = 0;
    while (done < left.length && this.blocks.length > 0) {
      const [block] = this.blocks;
      const end = Math.min(this.position + left.length - done, block.left.length);
      left.set(block.left.subarray(this.position, end), done);
      right.set(block.right.subarray(this.position, end), done);
      done += end - this.position;
      this.position = end % block.left.length;
      if (this.position === 0) this.port.postMessage(this.blocks.shift()!.left.length);
    }
    left.fill(0, done);
    right.fill(0, done);
  }
}
