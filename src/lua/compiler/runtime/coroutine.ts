// A yield returns YIELD through each frame, which saves its registers. A resume re-enters only the innermost
// frame, and each outer one when the one above it returns.
import type { Task } from '../../../base/task';
import { Op } from '../../bytecode';
import { lobject, lstate } from '../../fengari/modules';
import { mainThread } from '../../state';
import { type Results, Tag, type Value } from '../../values/value';
import { BOUNCE, join, land } from './calls';
import { caught, fail, protectors, Thrown } from './failure';
import { type Callable, Frame, YIELD } from './frame';
import { finishOperator } from './operators';

export interface Hook {
  callback: Value;
  mask: string;
  every: number;
  countdown: number;
  isRunning: boolean;
}

const STACK_RESERVE = 5;

export class Coroutine extends lstate.lua_State {
  state: 'suspended' | 'running' | 'normal' | 'dead' = 'suspended';
  /** The native calls in progress that cannot be suspended. */
  unyieldable = 0;
  /** What `unyieldable` is while a wait can suspend: a task that calls Lua stops yields, but not waits. */
  suspendsAt = 0;
  /** What a native function has left to do, while its wait unwinds the calls. */
  task: Task<Results> | undefined = undefined;
  /** The frame that the next resume gives its values to, once the coroutine has started. */
  waiting: Frame | undefined = undefined;
  /** What it last yielded, returned or failed with. */
  outcome: Results = undefined;
  /** While it runs: the call that resumed it. */
  resumer: Frame | undefined = undefined;
  tracer: Hook | undefined = undefined;
  readonly root = new Frame(undefined, this, 0);

  constructor(private body: Callable | undefined) {
    super(mainThread.l_G);
    // Only fengari's own library functions use this stack, and they grow it.
    this.stack = [new lobject.TValue(Tag.nil, null)];
    this.stack.length += STACK_RESERVE + 1;
    this.stack_last = 2;
    this.top = 1;
    this.ci = this.base_ci = this.root;
  }

  /** Runs until it yields, waits or ends, and says whether it did so without an error. */
  resume(args: Value[]): boolean {
    this.state = 'running';
    try {
      return this.settle(this.body ? this.start(args) : this.goOn(this.root, this.waiting!, args));
    } catch (thrown) {
      return this.end(caught(this.root, thrown), false);
    }
  }

  /** What it is suspended in, or is yet to start. */
  functions(): Value[] {
    const found = [this.body as Value];
    for (let frame = this.waiting; frame && this.state === 'suspended'; frame = frame.parent)
      found.push(frame.closure);
    return found;
  }

  /** The rest of a `resume` that has left a `task`. */
  *finishResume(): Task<boolean> {
    try {
      return this.settle(yield* this.finishWaits(this.root));
    } catch (thrown) {
      return this.end(caught(this.root, thrown), false);
    }
  }

  /** Goes on with the calls above `base`, which a wait has suspended, until they return or yield. */
  *finishWaits(base: Frame): Task<Results> {
    let results: Results = YIELD;
    while (this.task) {
      const { task } = this;
      let frame = this.waiting!;
      this.task = undefined;
      try {
        results = yield* task;
      } catch (thrown) {
        [frame, results] = this.recover(base, frame, thrown);
      }
      results = this.goOn(base, frame, results);
    }
    return results;
  }

  /** Gives `results` to a suspended frame, and each frame's own to the one below, as far as `base`. */
  private goOn(base: Frame, frame: Frame, results: Results): Results {
    for (;;) {
      try {
        for (; results !== YIELD && frame !== base; frame = frame.parent!) results = proceed(frame, results);
        return results;
      } catch (thrown) {
        [frame, results] = this.recover(base, frame, thrown);
      }
    }
  }

  /** Where to go on after an error, and with what. Throws it if no suspended frame above `base` catches it. */
  private recover(base: Frame, frame: Frame, thrown: unknown): [Frame, Results] {
    const problem = caught(frame, thrown);
    this.unyieldable = this.suspendsAt;
    for (; frame !== base; frame = frame.parent!) {
      frame.isInterpreted = false;
      if (protectors.has(frame.callee)) return [frame.parent!, [false, problem]];
    }
    throw new Thrown(problem);
  }

  private start(args: Value[]): Results {
    const body = this.body!;
    this.body = undefined;
    return body.run(this.root, ...args);
  }

  private settle(results: Results): boolean {
    if (results !== YIELD) {
      this.ci = this.root;
      this.root.child = undefined;
      return this.end(results, true);
    }
    if (!this.task) this.state = 'suspended';
    return true;
  }

  private end(outcome: Results, succeeded: boolean): boolean {
    this.state = 'dead';
    this.outcome = outcome;
    return succeeded;
  }

  overflow(frame: Frame): never {
    return fail(frame, 'stack overflow');
  }
}

/** Gives a suspended frame the results of the call that it was waiting for. */
function proceed(frame: Frame, results: Results): Results {
  const { closure, pc } = frame;
  if (!closure) return protectors.has(frame.callee) ? join([true], results) : results;
  const { routine } = closure;
  const { opcode } = routine.proto.code[pc];
  if (opcode === Op.TAILCALL) return results === BOUNCE ? land(frame) : results;
  const value = finishOperator(frame, opcode, results);
  return value === YIELD ? YIELD : routine.resume(closure, frame, value);
}
