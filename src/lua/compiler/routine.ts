import type { Frame } from './runtime/frame';
import { Cell, type Closure, compiler, type Entry } from './runtime/closure';
import { debugging } from './runtime/observer';
import { Chore } from '../fengari/instruction';
import type { Proto } from '../fengari/types';
import type { Results, Value } from '../values/value';
import { traceFlow } from './flow';
import { generate } from './generate';
import { interpret, resumeInterpreted } from './interpreter';
import { resumeEntry, members, jumpEntry } from './scope';
type Reentry = (this: Closure, frame: Frame, result: Results, entry: number) => Results;

/** Each place of re-entry slows the loops around it, so they are added one by one. Past this many, all are. */
const MAX_SINGLE_REENTRIES = 3;
/** The threshold grows by its first value each time that this many instructions have been compiled. */
const THRESHOLD_STEP = 50;

/** One prototype as it runs: interpreted at first, and then in compiled forms, each made when it is first needed. */
export class Routine {
  entry: Entry = interpret;
  /** The instructions interpreted so far. */
  heat = 0;
  compilesAt: number;
  constants: Value[] | undefined = undefined;
  /** Whether the interpreter looks for a hook or a debugger at each instruction. */
  isTraced = false;
  /** The registers that its closures capture. */
  readonly captured: number[] = [];
  private reentry: Reentry | undefined = undefined;
  private lastResumed = 0;
  private readonly reentries: number[] = [];

  constructor(
    readonly proto: Proto,
    /** Whether compiled code looks for a hook at each call. */
    readonly mayBeHooked: boolean,
  ) {
    this.compilesAt = compiler.threshold * proto.sizecode - 1;
  }

  get isInterpreted(): boolean {
    return this.entry === interpret && this.reentry === undefined;
  }

  setTraced(isTraced: boolean): void {
    if (isTraced === this.isTraced) return;
    this.isTraced = isTraced;
    for (const instruction of this.proto.code) instruction.chores = Chore.Decode;
  }

  keepInterpreted(): void {
    this.setTraced(true);
    this.compilesAt = Infinity;
    this.entry = interpret;
  }

  /** Asked once it is hot. */
  mayCompile(): boolean {
    if (compiler.hasHook) this.keepInterpreted();
    else if (!debugging.observer) return !this.isInterpreted || this.isWorthCompiling();
    this.heat = 0;
    debugging.observer?.poll();
    return false;
  }

  /** New code is slower than a warm interpreter until V8 optimises it. The more there is, the longer that takes. */
  private isWorthCompiling(): boolean {
    const { sizecode } = this.proto;
    const threshold = Math.floor(compiler.threshold * (1 + compiler.compiledSize / THRESHOLD_STEP));
    this.compilesAt = Math.min(threshold, compiler.maxThreshold) * sizecode - 1;
    if (this.heat <= this.compilesAt) return false;
    compiler.compiledSize += sizecode;
    return true;
  }

  /** The routine of a function within this one. */
  inner(index: number): Routine {
    const proto = this.proto.p[index];
    return (proto.routine ??= new Routine(proto, false));
  }

  /** For the first call. */
  prepare(): Value[] {
    debugging.observer?.entered(this);
    const constants = this.proto.readConstants();
    // Keeps V8 from storing a list of numbers in another way.
    constants.push(undefined);
    // A whole number that V8 holds as a double would make doubles of all that is calculated from it.
    for (let at = 0; at < constants.length; at++) {
      const value = constants[at];
      if (typeof value === 'number' && Object.is(value | 0, value)) constants[at] = value | 0;
    }
    for (const { upvalues } of this.proto.p)
      for (const { instack, idx } of upvalues)
        if (instack && !this.captured.includes(idx)) this.captured.push(idx);
    return (this.constants = constants);
  }

  compile(): Entry {
    return this.entry === interpret ? (this.entry = this.link<Entry>(undefined)) : this.entry;
  }

  /** Goes on after a yield. */
  resume(closure: Closure, frame: Frame, result: Results): Results {
    if (frame.isInterpreted) return resumeInterpreted(frame, result);
    const entry = resumeEntry(frame.pc);
    if (entry !== this.lastResumed) this.reentryAt((this.lastResumed = entry));
    return this.reentry!.call(closure, frame, result, entry);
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
    if (reentries.length > MAX_SINGLE_REENTRIES || reentries.includes(entry)) return this.reentry!;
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
