// Decides which of a chunk's functions may be compiled, since the debug library sees only interpreted code.
import { FIRST_CONSTANT, Op } from '../bytecode';
import { unbox } from '../fengari/box';
import type { Proto } from '../fengari/types';
import { Routine } from './routine';
import { debugging } from './runtime/observer';

/** Whether it reads a field of that name. A table that only lists the library's names does not count. */
function readsField({ k, code }: Proto, name: string): boolean {
  const index = k.findIndex((constant) => unbox(constant) === name);
  // Later constants go by way of a register.
  if (index < 0 || index >= FIRST_CONSTANT)
    return index >= 0 && code.some(({ opcode }) => opcode === Op.GETTABLE);
  return code.some(
    ({ opcode, C }) => (opcode === Op.GETTABLE || opcode === Op.GETTABUP) && C === FIRST_CONSTANT + index,
  );
}

const readsAnywhere = (proto: Proto, name: string): boolean =>
  readsField(proto, name) || proto.p.some((inner) => readsAnywhere(inner, name));

export function addRoutines(chunk: Proto): Routine {
  const readsLocals = readsAnywhere(chunk, 'getlocal') || readsAnywhere(chunk, 'setlocal');
  const mayBeHooked = readsAnywhere(chunk, 'sethook');
  const add = (proto: Proto): Routine => {
    proto.p.forEach(add);
    const routine = (proto.routine = new Routine(proto, mayBeHooked));
    if (readsLocals || (mayBeHooked && readsField(proto, 'sethook'))) routine.keepInterpreted();
    return routine;
  };
  const routine = add(chunk);
  debugging.observer?.loaded(chunk);
  return routine;
}
