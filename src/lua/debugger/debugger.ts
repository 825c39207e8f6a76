// Stops the game at breakpoints, steps and errors, and answers the editor's questions meanwhile.
// A function is traced only while it has a breakpoint or a step is under way, so the others run at the interpreter's speed.
import { decodeText, encodeText } from '../../base/encoding';
import { messageOf } from '../../base/errors';
import type { Routine } from '../compiler/routine';
import type { Frame } from '../compiler/runtime/frame';
import { debugging, type Observer } from '../compiler/runtime/observer';
import type { Proto } from '../fengari/types';
import { textOfError } from '../run';
import { sourceText } from '../source/load';
import { globals } from '../state';
import { LuaTable } from '../values/table';
import { isTruthy, type Value } from '../values/value';
import { Evaluator } from './evaluator';
import { callsFrom, isCaught, localsOf, nameOf, upvaluesOf } from './frames';
import type { DebugCalls, DebugLink, DebugSettings, ScriptFile, Stop } from './protocol';
import { type PlacedBreakpoint, Scripts } from './scripts';
import { Step } from './step';
import { type Part, Values } from './values';

const INSTRUCTIONS_BETWEEN_POLLS = 10_000;

export interface DebuggedGame {
  mainScript: string;
  locate(name: string): ScriptFile;
  /** Keeps the game's clock still while the action runs. */
  hold<Result>(action: () => Result): Result;
}

function isDue({ hitCondition, hits }: PlacedBreakpoint): boolean {
  if (!hitCondition?.trim()) return true;
  const [, operator, digits] = /^\s*(>=?|%|=?=?)\s*(\d+)\s*$/.exec(hitCondition) ?? [];
  if (digits === undefined) throw new Error('a hit count is a number, which may follow >, >= or %');
  const count = Number(digits);
  return { '>': hits > count, '>=': hits >= count, '%': hits % count === 0 }[operator] ?? hits === count;
}

export class Debugger implements Observer {
  private readonly scripts: Scripts;
  private readonly evaluator: Evaluator;
  private readonly values: Values;
  /** Those that have run. */
  private readonly routines = new Set<Routine>();
  private errors: DebugSettings['errors'] = 'none';
  private step: Step | undefined = undefined;
  private pauseReason: 'pause' | 'entry' | undefined = undefined;
  /** The calls in progress, while the game is stopped. */
  private stack: Frame[] | undefined = undefined;
  /** The error that was last stopped at. It may be passed on with more text around it. */
  private lastError: string | undefined = undefined;
  private instructions = 0;

  constructor(
    private readonly link: DebugLink,
    private readonly game: DebuggedGame,
  ) {
    this.scripts = new Scripts(
      (name) => game.locate(name),
      (id, line) => link.tell({ kind: 'placed', id, line }),
    );
    this.evaluator = new Evaluator(game.mainScript);
    this.values = new Values((action) => {
      try {
        return this.evaluator.protect(action);
      } catch {
        return undefined;
      }
    });
    debugging.observer = this;
    this.poll();
  }

  passVblank(): void {
    this.lastError = undefined;
    this.poll();
  }

  loaded(chunk: Proto): void {
    this.poll();
    this.scripts.add(chunk);
  }

  entered(routine: Routine): void {
    if (!this.scripts.fileOf(routine.proto)) return;
    this.routines.add(routine);
    this.retrace(routine);
  }

  poll(): void {
    if (this.evaluator.isRunning) return this.evaluator.checkTime();
    while (!this.stack && this.link.hasRequest()) this.game.hold(() => this.answer());
  }

  reached(frame: Frame, previous: number): void {
    if (++this.instructions % INSTRUCTIONS_BETWEEN_POLLS === 0) this.poll();
    if (this.evaluator.isRunning) return;
    const proto = frame.closure!.p;
    const breakpoint = this.scripts.breakpointsOf(proto)?.get(frame.pc);
    const hit = breakpoint && this.holding(frame, () => this.check(breakpoint, frame));
    if (hit) return this.stop(frame, hit);
    if (!this.step && !this.pauseReason) return;
    const file = this.scripts.fileOf(proto);
    if (!file || (file.isLibrary && file !== this.step?.file)) return this.step?.passLibrary(frame);
    if (this.pauseReason) this.stop(frame, { reason: this.pauseReason });
    else if (this.step!.endsAt(frame, previous)) this.stop(frame, { reason: 'step' });
  }

  raised(frame: Frame, value: Value): void {
    if (this.errors === 'none' || this.evaluator.isRunning || this.stack) return;
    if (this.errors === 'uncaught' && isCaught(frame, (each) => this.fileAt(each)?.isLibrary ?? false))
      return;
    const text =
      this.holding(frame, () => this.values.attempt(() => decodeText(textOfError(value)))) ?? 'an error';
    if (this.lastError && text.includes(this.lastError) && text !== this.lastError) return;
    this.lastError = text;
    this.stop(frame, { reason: 'exception', text });
  }

  private fileAt({ closure }: Frame): ScriptFile | undefined {
    return closure && this.scripts.fileOf(closure.p);
  }

  private retrace(routine: Routine): void {
    const isStepping = this.step !== undefined || this.pauseReason !== undefined;
    const hasBreakpoint = this.scripts.breakpointsOf(routine.proto) !== undefined;
    routine.setTraced(isStepping || hasBreakpoint || routine.compilesAt === Infinity);
  }

  private retraceAll(): void {
    for (const routine of this.routines) this.retrace(routine);
  }

  private holding<Result>(frame: Frame, action: () => Result): Result {
    this.evaluator.top = frame;
    try {
      return this.game.hold(action);
    } finally {
      this.evaluator.top = undefined;
    }
  }

  /** A condition that fails stops the game, since its author would otherwise never hear of it. */
  private check(breakpoint: PlacedBreakpoint, frame: Frame): Stop | undefined {
    const { id, condition, logMessage } = breakpoint;
    const stop: Stop = { reason: 'breakpoint', hitBreakpointIds: [id] };
    try {
      if (condition?.trim() && !isTruthy(this.evaluator.evaluate(condition, frame)[0])) return undefined;
      breakpoint.hits++;
      if (!isDue(breakpoint)) return undefined;
      if (!logMessage) return stop;
      this.link.tell({ kind: 'log', text: this.evaluator.interpolate(logMessage, frame) });
    } catch (error) {
      this.link.tell({
        kind: 'log',
        text: `The breakpoint on line ${breakpoint.line} failed: ${messageOf(error)}`,
      });
    }
    return logMessage ? undefined : stop;
  }

  private stop(frame: Frame, stop: Stop): void {
    const calls = [...callsFrom(frame)];
    // An error is shown at the line that called the function which raised it.
    this.stack = calls.slice(
      Math.max(
        calls.findIndex(({ closure }) => closure),
        0,
      ),
    );
    this.step = this.pauseReason = undefined;
    this.link.tell({ kind: 'stopped', stop });
    this.holding(frame, () => {
      while (this.stack) this.answer();
    });
    this.link.tell({ kind: 'resumed' });
  }

  private answer(): void {
    const { id, name, args } = this.link.take();
    try {
      const value = (this.calls[name] as (...args: unknown[]) => unknown)(...args);
      this.link.tell({ kind: 'answer', id, value });
    } catch (error) {
      this.link.tell({ kind: 'answer', id, problem: messageOf(error) });
    }
  }

  private frameAt(level: number): Frame {
    if (!this.stack?.[level])
      throw new Error(this.stack ? 'there is no such frame' : 'the game is not stopped');
    return this.stack[level];
  }

  /** The frame that each scope belongs to, for the expressions that set its variables. */
  private readonly scopeFrames = new Map<number, Frame>();

  private readonly calls: DebugCalls = {
    configure: ({ breakpoints, errors }) => {
      this.errors = errors;
      this.scripts.setBreakpoints(breakpoints);
      this.retraceAll();
    },
    pause: (reason) => {
      if (!this.stack) this.pauseReason = reason;
      this.retraceAll();
    },
    resume: (kind) => {
      const frame = this.stack?.[0];
      this.step =
        kind &&
        frame &&
        new Step(kind, frame, this.fileAt(frame), (each) => this.fileAt(each)?.isLibrary === false);
      this.stack = this.pauseReason = undefined;
      this.values.forget();
      this.scopeFrames.clear();
      this.retraceAll();
    },
    stack: (start, count) => {
      const stack = this.stack ?? [];
      const frames = stack.slice(start, start + count).map((frame, at) => ({
        level: start + at,
        name: nameOf(frame),
        file: this.fileAt(frame),
        line: frame.closure?.p.lineinfo[frame.pc] ?? 0,
      }));
      return { frames, total: stack.length };
    },
    scopes: (level) => {
      const frame = this.frameAt(level);
      const upvalues = upvaluesOf(frame);
      const environment = upvalues.get('_ENV')?.get() ?? globals;
      upvalues.delete('_ENV');
      const varargs =
        frame.closure?.p.is_vararg && frame.varargs?.length ? LuaTable.fromList(frame.varargs) : undefined;
      const locals: Part[] = [...localsOf(frame)];
      if (varargs) locals.push(['...', { get: () => varargs }]);
      const references = {
        Locals: this.values.refer({ indexed: 0, named: () => locals }),
        Upvalues: this.values.refer({ indexed: 0, named: () => [...upvalues] }),
        Globals: this.values.show(environment).variablesReference,
      };
      return Object.entries(references).map(([name, variablesReference]) => {
        this.scopeFrames.set(variablesReference, frame);
        return { name, variablesReference };
      });
    },
    variables: (reference, page) => this.values.list(reference, page),
    setVariable: (reference, name, expression) => {
      const frame = this.scopeFrames.get(reference) ?? this.stack?.[0];
      return this.values.set(reference, name, this.evaluator.evaluate(expression, frame)[0]);
    },
    evaluate: (expression, level) => {
      const frame = level === undefined ? undefined : this.stack?.[level];
      const shown = this.evaluator.evaluate(expression, frame).map((value) => this.values.show(value));
      if (shown.length === 1) return shown[0];
      return { value: shown.map(({ value }) => value).join(', '), type: '', variablesReference: 0 };
    },
    source: (name) => {
      const text = sourceText(encodeText(name));
      if (text === undefined) throw new Error(`${name} has not been loaded`);
      return decodeText(text);
    },
  };
}
