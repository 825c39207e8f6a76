// Plays a sound up to its loop's end, and then the loop for ever. Decoders cannot seek, so a short loop is kept
// in memory, and for a long one a second decoder works its way to the loop's start while the first is heard.
import { type LoopPoints, SHORT_CLIP } from './audio-clip';
import { type Block, BLOCK_FRAMES, joinBlocks, sliceBlock, type Source } from './source';

const WHOLE: LoopPoints = { start: 0, end: Infinity };

/** A source that can be read up to an exact frame. */
class Cursor {
  position = 0;
  private rest: Block | undefined = undefined;

  constructor(readonly source: Source) {}

  /** The next block, or undefined at `end` or the source's own. */
  async read(end: number): Promise<Block | undefined> {
    if (this.position >= end) return undefined;
    const block = this.rest ?? (await this.source.next()).value;
    if (!block) return undefined;
    const frames = Math.min(block.left.length, end - this.position);
    this.rest = frames < block.left.length ? sliceBlock(block, frames) : undefined;
    this.position += frames;
    return sliceBlock(block, 0, frames);
  }

  async skipTo(frame: number): Promise<void> {
    while (await this.read(frame));
  }
}

export function* fromMemory(whole: Block): Source {
  for (let start = 0; start < whole.left.length; start += BLOCK_FRAMES)
    yield sliceBlock(whole, start, start + BLOCK_FRAMES);
}

export async function* looping(open: () => Source, { start, end }: LoopPoints = WHOLE): Source {
  let [heard, next] = [new Cursor(open()), new Cursor(open())];
  try {
    for (let from = 0; ; from = start) {
      const kept: Block[] = [];
      // Without a known end, the shortest loop that is not kept sets the pace.
      const pace = start / ((end < Infinity ? end : start + SHORT_CLIP) - from);
      for (let block; (block = await heard.read(heard.position < start ? start : end));) {
        if (heard.position > start && heard.position - start <= SHORT_CLIP) kept.push(block);
        yield block;
        if (end - start > SHORT_CLIP)
          await next.skipTo(Math.min(Math.ceil((heard.position - from) * pace), start));
      }
      if (heard.position <= start) {
        // The sound ends before its loop starts.
        if (start > 0) yield* looping(open);
        return;
      }
      if (heard.position - start <= SHORT_CLIP) yield* forEver(joinBlocks(kept));
      await next.skipTo(start);
      await heard.source.return();
      [heard, next] = [next, new Cursor(open())];
    }
  } finally {
    await Promise.all([heard.source.return(), next.source.return()]);
  }
}

function* forEver(loop: Block): Source {
  while (loop.left.length < BLOCK_FRAMES) loop = joinBlocks([loop, loop]);
  for (;;) yield* fromMemory(loop);
}
