import type { Frame } from '../compiler/runtime/frame';
import { callsFrom } from './frames';
import type { ScriptFile, StepKind } from './protocol';

/** Says where a step ends. Stepping over or out stays in its coroutine, however often that yields. */
export class Step {
  /** Whether the engine called the function, and so no Lua goes on after it. */
  private readonly isOutermost: boolean;

  constructor(
    private kind: StepKind,
    private readonly from: Frame,
    /** A step enters a file of the engine's library only if it began there. */
    readonly file: ScriptFile | undefined,
    isGame: (frame: Frame) => boolean,
  ) {
    this.isOutermost = ![...callsFrom(from)].slice(1).some(isGame);
  }

  /** Once a callback has returned to the library, as to `love.run`, the next one ends the step. */
  passLibrary(frame: Frame): void {
    if (this.isOutermost && frame.thread === this.from.thread && frame.depth < this.from.depth)
      this.kind = 'in';
  }

  /** `previous` is the last instruction of this call, or -1. */
  endsAt(frame: Frame, previous: number): boolean {
    const { from, kind } = this;
    const { lineinfo } = frame.closure!.p;
    const startsLine = frame.pc <= previous || lineinfo[frame.pc] !== lineinfo[previous];
    if (frame.thread !== from.thread) return kind === 'in' || from.thread.state === 'dead';
    if (frame.depth < from.depth) return true;
    if (frame.depth > from.depth && kind === 'in') return startsLine;
    // Frames are used again, so this is another call.
    const isLaterCall = frame.depth === from.depth && previous < 0;
    if (isLaterCall) return kind !== 'out' || this.isOutermost;
    return frame.depth === from.depth && kind !== 'out' && startsLine;
  }
}
