import { CHUNK_WORDS, type ChunkQueue } from '../../engine/render/gl/stream';

const CHUNK_COUNT = 3;

/** Either thread's view of the ring of GL commands, in shared memory. */
export class SharedChunks {
  private readonly words: Int32Array[];
  /** For each chunk, the words that the host has yet to run. */
  private readonly lengths: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(CHUNK_COUNT * (1 + CHUNK_WORDS) * 4)) {
    this.lengths = new Int32Array(memory, 0, CHUNK_COUNT);
    this.words = Array.from(
      { length: CHUNK_COUNT },
      (_, chunk) => new Int32Array(memory, (CHUNK_COUNT + chunk * CHUNK_WORDS) * 4, CHUNK_WORDS),
    );
  }

  /** The game's end. `announce` tells the host of a chunk. */
  queue(announce: (chunk: number) => void): ChunkQueue {
    const { words, lengths } = this;
    return {
      words,
      submit(chunk, length) {
        Atomics.store(lengths, chunk, length);
        announce(chunk);
      },
      waitUntilRun(chunk) {
        for (let length; (length = Atomics.load(lengths, chunk)) !== 0;) Atomics.wait(lengths, chunk, length);
      },
    };
  }

  /** The host's end: runs a chunk, and gives it back to the game. */
  take(chunk: number, run: (words: Int32Array) => void): void {
    run(this.words[chunk].subarray(0, Atomics.load(this.lengths, chunk)));
    Atomics.store(this.lengths, chunk, 0);
    Atomics.notify(this.lengths, chunk);
  }
}
