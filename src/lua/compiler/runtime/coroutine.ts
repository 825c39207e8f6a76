// A yield returns YIELD through each frame, which saves its registers. A resume re-enters only the innermost
// frame, and each outer one when the one above it returns.
import { Op } from '../../bytecode';
import { lobject, lstate } from '../../fengari/modules';
import { mainThread } from '../../state';
import { type Results, Tag, type Value } from '../../values/value';
import { BOUNCE, join, land } from './calls';
import { caught, fail, protectorOf, protectors } from './failure';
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
  /** The frame that the next resume gives its values to, once the coroutine has started. */
  waiting: Frame | undefined = undefined;
  /** What it last yielded, returned or failed with. */
  outcome: Results = undefined;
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

  /** Runs until it yields or ends, and says whether it did so without an error. */
  resume(args: Value[]): boolean {
    let frame = this.waiting ?? this.root;
    let results: Results = args;
    this.state = 'running';
    for (;;) {
      try {
        if (this.body) results = this.start(args);
        for (; results !== YIELD && frame !== this.root; frame = frame.parent!)
          results = proceed(frame, results);
        break;
      } catch (thrown) {
        const problem = caught(frame, thrown);
        const protector = protectorOf(frame);
        if (!protector) return this.end(problem, false);
        this.unyieldable = 0;
        [frame, results] = [protector.parent!, [false, problem]];
      }
    }
    if (results !== YIELD) {
      this.ci = this.root;
      this.root.child = undefined;
      return this.end(results, true);
    }
    this.state = 'suspended';
    return true;
  }

  private start(args: Value[]): Results {
    const body = this.body!;
    this.body = undefined;
    return body.run(this.root, ...args);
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
