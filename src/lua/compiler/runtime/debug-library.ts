// Hooks and local variables. They need the interpreter, whose registers are in its frames.
import { localNames, Op } from '../../bytecode';
import { toNumber } from '../../values/numbers';
import { isFunction, type Results, type Value } from '../../values/value';
import { callable } from './calls';
import { Closure, compiler } from './closure';
import { frameFunction, reject } from './control-library';
import { Coroutine, type Hook } from './coroutine';
import { fail } from './failure';
import type { Frame } from './frame';
import { debugging } from './observer';

function fire(frame: Frame, hook: Hook, event: string, line?: number): void {
  hook.isRunning = true;
  frame.thread.unyieldable++;
  try {
    callable(frame, hook.callback).run(frame, event, line);
  } finally {
    hook.isRunning = false;
    frame.thread.unyieldable--;
  }
}

/** Called before each instruction of a traced function. */
export function trace(frame: Frame, pc: number): void {
  const { tracedPc } = frame;
  const hook = frame.thread.tracer;
  frame.pc = frame.tracedPc = pc;
  debugging.observer?.reached(frame, tracedPc);
  if (!hook || hook.isRunning) return;
  const { lineinfo, code } = frame.closure!.p;
  if (tracedPc < 0 && hook.mask.includes('c')) fire(frame, hook, frame.wasTailCalled ? 'tail call' : 'call');
  if (hook.every > 0 && --hook.countdown <= 0) {
    hook.countdown = hook.every;
    fire(frame, hook, 'count');
  }
  if (hook.mask.includes('l') && (pc <= tracedPc || lineinfo[pc] !== lineinfo[tracedPc])) {
    fire(frame, hook, 'line', lineinfo[pc]);
  }
  if (code[pc].opcode === Op.RETURN && hook.mask.includes('r')) fire(frame, hook, 'return');
}

type Self = ReturnType<typeof frameFunction>;

/** A function whose first argument may be a coroutine. */
function threadFunction(
  name: string,
  body: (thread: Coroutine, args: Value[], own: Frame, self: Self) => Results,
): Self {
  return frameFunction(`debug.${name}`, function (caller, ...args) {
    const own = (caller.thread.ci = caller.enter(this));
    return body(args[0] instanceof Coroutine ? (args.shift() as Coroutine) : caller.thread, args, own, this);
  });
}

/** The list that holds a local variable or a vararg, and its place there. */
function findLocal(thread: Coroutine, [level, position]: Value[], own: Frame, self: Self) {
  let frame = thread.ci as Frame | null;
  for (let steps = toNumber(level) ?? -1; steps !== 0 && frame; steps--) frame = frame.previous;
  if (!frame?.callee) return reject(self, own.parent!, 1, 'level out of range');
  const { closure } = frame;
  if (closure && closure.routine.compilesAt !== Infinity) {
    fail(own.parent!, `${self.fullName}: the local variables of another file are only kept with --no-jit`);
  }
  const number = toNumber(position) ?? 0;
  if (closure?.p.is_vararg && number < 0 && -number <= frame.varargs!.length) {
    return { name: '(*vararg)', list: frame.varargs as unknown[], at: -number - 1, cell: undefined };
  }
  const name = closure && localNames(closure.p, frame.pc)[number - 1];
  return name === undefined
    ? undefined
    : { name, list: frame.saved, at: number - 1, cell: frame.cells?.[number - 1] };
}

export const debugFunctions = {
  getlocal: threadFunction('getlocal', (thread, args, own, self) => {
    const [target, position] = args;
    if (isFunction(target))
      return target instanceof Closure ? localNames(target.p, 0)[(toNumber(position) ?? 0) - 1] : undefined;
    const local = findLocal(thread, args, own, self);
    return local && [local.name, local.cell ? local.cell.content : (local.list[local.at] as Value)];
  }),

  setlocal: threadFunction('setlocal', (thread, args, own, self) => {
    const local = findLocal(thread, args, own, self);
    if (local?.cell) local.cell.content = args[2];
    else if (local) local.list[local.at] = args[2];
    return local?.name;
  }),

  sethook: threadFunction('sethook', (thread, [callback, mask, count], own, self) => {
    if (callback !== undefined && !isFunction(callback)) reject(self, own.parent!, 1, 'function expected');
    const every = toNumber(count) ?? 0;
    const events = [...'crl'].filter((event) => typeof mask === 'string' && mask.includes(event)).join('');
    thread.tracer =
      callback === undefined
        ? undefined
        : { callback, mask: events, every, countdown: every, isRunning: false };
    compiler.hasHook = callback !== undefined;
    for (let frame = thread.ci as Frame | undefined; frame && compiler.hasHook; frame = frame.parent)
      if (frame.closure?.routine.isInterpreted) frame.closure.routine.keepInterpreted();
    return [];
  }),

  gethook: threadFunction('gethook', ({ tracer }) => [
    tracer?.callback,
    tracer?.mask ?? '',
    tracer?.every ?? 0,
  ]),
};
