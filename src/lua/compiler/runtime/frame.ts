import { Op } from '../../bytecode';
import { box } from '../../fengari/box';
import type { Instruction } from '../../fengari/instruction';
import { lstate, MAX_LUA_CALLS } from '../../fengari/modules';
import { CALLS_FOR_HANDLERS } from '../../fengari/patch-calls';
import type { CallInfo, TValue } from '../../fengari/types';
import type { LuaObject, Results, Value } from '../../values/value';
import { waits } from '../../waits';
import type { Cell, Closure } from './closure';
import type { Coroutine } from './coroutine';

/** A function as compiled code calls it. */
export interface Callable {
  run(caller: Frame, ...args: Value[]): Results;
}

/** Returned in place of results while a coroutine's calls unwind for a yield. */
export const YIELD: LuaObject = { tag: -1 };

/** The callee of a protected call that the engine makes, which Lua does not see. */
export const guard: LuaObject & Callable = { tag: -1, run: () => undefined };

export const firstOf = (results: Results): Value => (Array.isArray(results) ? results[0] : results);

const TAIL_CALLS_PER_UNWINDING = 64;
const CALLS_PER_STACK = 256;
/** One depth alone could always fall to a native function, such as pcall. */
const DEPTHS_THAT_UNWIND = 3;

/** The message handlers that are running. They may go a little past the limit of calls. */
export const handlers = { running: 0 };

/**
 * One call in progress. A frame keeps the one above it for the next call, so a call allocates nothing and
 * a return does nothing. Its getters make it a CallInfo, which is how fengari's debug library sees compiled code.
 */
export class Frame implements CallInfo {
  callee: (LuaObject & Callable) | undefined = undefined;
  /** Set before anything that can call or fail. */
  pc = 0;
  child: Frame | undefined = undefined;
  readonly unwindsTailCalls: boolean;
  /** Whether a call starts here on a fresh JavaScript stack, since a browser's holds only a few thousand. */
  readonly unwindsStack: boolean;
  /** The interpreter's registers, or those of compiled code while it is suspended. */
  saved: unknown[] = [undefined];
  /** For the interpreter: the cells of captured registers. */
  cells: (Cell | undefined)[] | undefined = undefined;
  /** Set while the interpreter is suspended here. */
  isInterpreted = false;
  varargs: Value[] | undefined = undefined;
  /** What a native function or a half-done operator needs in order to go on. */
  pending: Results = undefined;
  tracedPc = -1;
  next: CallInfo | null = null;

  constructor(
    readonly parent: Frame | undefined,
    readonly thread: Coroutine,
    readonly depth: number,
  ) {
    this.unwindsTailCalls = depth % TAIL_CALLS_PER_UNWINDING === 0;
    this.unwindsStack = waits.suspends && depth % CALLS_PER_STACK >= CALLS_PER_STACK - DEPTHS_THAT_UNWIND;
  }

  grow(): Frame {
    if (this.depth >= MAX_LUA_CALLS + (handlers.running > 0 ? CALLS_FOR_HANDLERS : 0))
      this.thread.overflow(this);
    return (this.child = new Frame(this, this.thread, this.depth + 1));
  }

  /** The frame of a native function called from this one. Most never need theirs. */
  enter(callee: LuaObject & Callable): Frame {
    const frame = this.child ?? this.grow();
    frame.callee = callee;
    return frame;
  }

  /** Those from a call's function up may still hold what earlier calls left there. */
  forgetDeadRegisters(): void {
    const { instruction } = this;
    if (!instruction) this.saved.fill(undefined);
    else if (instruction.opcode === Op.CALL) this.saved.fill(undefined, instruction.A);
    if (!this.closure?.p.is_vararg) this.varargs = undefined;
  }

  get closure(): Closure | undefined {
    const callee = this.callee as Partial<Closure> | undefined;
    return callee?.routine === undefined ? undefined : (callee as Closure);
  }

  get instruction(): Instruction | undefined {
    return this.closure?.p.code[this.pc];
  }

  /** A caller that made a tail call is still here, but Lua must not see it. */
  get wasTailCalled(): boolean {
    return this.closure !== undefined && this.parent!.instruction?.opcode === Op.TAILCALL;
  }

  get previous(): Frame | null {
    let frame = this as Frame;
    while (frame.wasTailCalled) frame = frame.parent!;
    return (frame.parent?.callee === guard ? frame.parent.parent : frame.parent) ?? null;
  }

  get callstatus(): number {
    return this.closure ? lstate.CIST_LUA | (this.wasTailCalled ? lstate.CIST_TAIL : 0) : 0;
  }

  get func(): TValue {
    return box(this.callee);
  }

  get l_code(): Instruction[] | null {
    return this.closure?.p.code ?? null;
  }

  get l_savedpc(): number {
    return this.pc + 1;
  }

  // A frame has no part of fengari's stack, so it claims all of it.
  get top(): number {
    return this.thread.stack_last;
  }

  set top(_: number) {}

  get funcOff(): number {
    return 0;
  }

  get l_base(): number {
    return this.top;
  }
}
