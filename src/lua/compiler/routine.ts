import type { Frame } from './runtime/frame';
import { Cell, type Closure, compiler, type Entry } from './runtime/closure';
import { debugging } from './runtime/observer';
import { unbox } from '../fengari/box';
import type { Proto } from '../fengari/types';
import type { Results, Value } from '../values/value';
import { traceFlow } from './flow';
import { generate } from './generate';
import { interpret, resumeInterpreted } from './interpreter';
import { resumeEntry, members, jumpEntry } from './scope';
type Reentry = (this: Closure, frame: Frame, result: Results, entry: number) => Results;

/** Each place of re-entry slows the loops around it, so they are added one by one. Past this many, all are. */
const MAX_SINGLE_REENTRIES = 3;

/** One prototype as it runs: interpreted at first, and then in compiled forms, each made when it is first needed. */
export class Routine {
  entry: Entry = interpret;
  /** The instructions interpreted so far. */
  heat = 0;
  compilesAt: number;
  constants: Value[] | undefined = undefined;
  private reentry: Reentry | undefined = undefined;
  private readonly reentries: number[] = [];

  constructor(
    readonly proto: Proto,
    /** Whether the interpreter looks for a hook at each instruction, and compiled code at each call. */
    public isTraced: boolean,
  ) {
    this.compilesAt = compiler.threshold * proto.code.length - 1;
  }

  keepInterpreted(): void {
    this.isTraced = true;
    this.compilesAt = Infinity;
    this.entry = interpret;
  }

  /** Asked once it is hot. */
  mayCompile(): boolean {
    if (compiler.hasHook) this.keepInterpreted();
    else if (!debugging.observer) return true;
    this.heat = 0;
    debugging.observer?.poll();
    return false;
  }

  /** For the first call. */
  prepare(): Value[] {
    debugging.observer?.entered(this);
    const constants: Value[] = [undefined];
    this.proto.k.forEach((constant, index) => (constants[index] = unbox(constant)));
    return (this.constants = constants);
  }

  compile(): Entry {
    return this.entry === interpret ? (this.entry = this.link<Entry>(undefined)) : this.entry;
  }

  /** Goes on after a yield. */
  resume(closure: Closure, frame: Frame, result: Results): Results {
    if (frame.isInterpreted) return resumeInterpreted(frame, result);
    const entry = resumeEntry(frame.pc);
    return this.reentryAt(entry).call(closure, frame, result, entry);
  }

  /** Takes over from the interpreter at the start of a loop. */
  enterLoop(closure: Closure, frame: Frame, pc: number): Results {
    const { saved, cells } = frame;
    for (const register of members(traceFlow(this.proto)[pc]!.cells))
      saved[register] = cells?.[register] ?? new Cell(saved[register] as Value);
    frame.cells = undefined;
    return this.reentryAt(jumpEntry(pc)).call(closure, frame, undefined, jumpEntry(pc));
  }

  private reentryAt(entry: number): Reentry {
    const { reentries } = this;
    if (entry === reentries[0] || reentries.length > MAX_SINGLE_REENTRIES || reentries.includes(entry))
      return this.reentry!;
    const entersAnywhere = reentries.push(entry) > MAX_SINGLE_REENTRIES;
    return (this.reentry = this.link<Reentry>((at) => entersAnywhere || reentries.includes(at)));
  }

  private link<Compiled>(entersAt: ((entry: number) => boolean) | undefined): Compiled {
    const { source, bindings } = generate(this.proto, entersAt);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- a script's text is only ever in `bindings`
    const factory = new Function(...bindings.keys(), source) as (...values: unknown[]) => Compiled;
    return factory(...bindings.values());
  }
}
