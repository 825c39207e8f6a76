// The calls in progress and their variables, as a debugger sees them.
import { decodeText } from '../../base/encoding';
import { toByteString } from '../../base/bytes';
import { NativeFunction } from '../binding/native';
import { localNames } from '../bytecode';
import type { Cell } from '../compiler/runtime/closure';
import { pcall } from '../compiler/runtime/control-library';
import { protectorOf } from '../compiler/runtime/failure';
import { type Frame, guard } from '../compiler/runtime/frame';
import { defs, ldebug } from '../fengari/modules';
import type { Variable } from '../prompt';
import type { Value } from '../values/value';

/** The innermost first. A coroutine's calls are followed by those of whoever resumed it. */
export function* callsFrom(top: Frame): Generator<Frame> {
  for (let start: Frame | undefined = top; start; start = start.thread.resumer)
    for (let frame: Frame | null = start; frame?.callee; frame = frame.previous)
      if (frame.callee !== guard) yield frame;
}

/** Whether it is a call of what coroutine.wrap gave. */
const isWrapped = ({ callee }: Frame): boolean => callee instanceof NativeFunction && callee.fullName === '?';

export function nameOf(frame: Frame): string {
  if (isWrapped(frame)) return 'coroutine.wrap';
  if (frame.callee instanceof NativeFunction) return frame.callee.fullName;
  const record = Object.assign(new defs.lua_Debug(), { i_ci: frame });
  ldebug.lua_getinfo(frame.thread, 'n', record);
  const line = frame.closure?.p.linedefined;
  if (record.name) return decodeText(toByteString(record.name));
  return line === 0 ? 'main chunk' : `function at line ${line}`;
}

const inCell = (cell: Cell): Variable => ({
  get: () => cell.content,
  set: (value) => (cell.content = value),
});

/** An inner one hides an outer one of the same name. */
export function localsOf(frame: Frame): Map<string, Variable> {
  const locals = new Map<string, Variable>();
  const { closure, saved, cells } = frame;
  (closure ? localNames(closure.p, frame.pc) : []).forEach((name, register) => {
    const cell = cells?.[register];
    const plain: Variable = {
      get: () => saved[register] as Value,
      set: (value) => (saved[register] = value),
    };
    if (!name.startsWith('(')) locals.set(name, cell ? inCell(cell) : plain);
  });
  return locals;
}

export function upvaluesOf({ closure }: Frame): Map<string, Variable> {
  const names = closure?.p.upvalues.map(({ name }) => name!.text) ?? [];
  return new Map(names.map((name, at) => [name, inCell(closure!.upvals[at] as Cell)]));
}

/** The engine's libraries catch an error with xpcall or resume only to pass it on, as coroutine.wrap does. */
export function isCaught(origin: Frame, isLibrary: (frame: Frame) => boolean): boolean {
  for (let frame: Frame | undefined = origin; frame;) {
    const catcher: Frame | undefined = protectorOf(frame) ?? frame.thread.resumer;
    if (!catcher) break;
    if (catcher.callee === guard) return catcher.pending === undefined;
    if (!isWrapped(catcher) && (catcher.callee === pcall || !isLibrary(catcher.parent!))) return true;
    frame = catcher.parent;
  }
  return false;
}
