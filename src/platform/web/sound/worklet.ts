// The device's own thread only copies. It has no means to fetch a decoder, and must never be held up by one.
import { BlockQueue } from './queue';

class Output extends AudioWorkletProcessor {
  private queue: BlockQueue | undefined = undefined;

  constructor() {
    super();
    this.port.onmessage = ({ ports }) => (this.queue = new BlockQueue(ports[0]));
  }

  process(_: Float32Array[][], [[left, right]]: Float32Array[][]): boolean {
    this.queue?.fill(left, right);
    return true;
  }
}

registerProcessor('output', Output);
