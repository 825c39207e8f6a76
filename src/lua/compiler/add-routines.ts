// Decides which of a chunk's functions may be compiled, since the debug library sees only interpreted code.
import { FIRST_CONSTANT, Op } from '../bytecode';
import type { Proto } from '../fengari/types';
import type { Value } from '../values/value';
import { Routine } from './routine';
import { debugging } from './runtime/observer';

/** Whether it reads a field of that name. A table that only lists the library's names does not count. */
function readsField(proto: Proto, name: string): boolean {
  const index = proto.readConstants().indexOf(name);
  if (index < 0) return false;
  // Later constants go by way of a register.
  if (index >= FIRST_CONSTANT) return proto.code.some(({ opcode }) => opcode === Op.GETTABLE);
  return proto.code.some(
    ({ opcode, C }) => (opcode === Op.GETTABLE || opcode === Op.GETTABUP) && C === FIRST_CONSTANT + index,
  );
}

const readsAnywhere = (proto: Proto, name: string): boolean =>
  readsField(proto, name) || proto.p.some((inner) => readsAnywhere(inner, name));

export function addRoutines(chunk: Proto, constants: readonly Value[]): Routine {
  const reads = (name: string) => constants.includes(name) && readsAnywhere(chunk, name);
  const readsLocals = reads('getlocal') || reads('setlocal');
  const mayBeHooked = reads('sethook');
  const add = (proto: Proto): Routine => {
    // Any other function gets its routine with its first closure.
    if (readsLocals || mayBeHooked) proto.p.forEach(add);
    const routine = (proto.routine = new Routine(proto, mayBeHooked));
    if (readsLocals || (mayBeHooked && readsField(proto, 'sethook'))) routine.keepInterpreted();
    return routine;
  };
  const routine = add(chunk);
  debugging.observer?.loaded(chunk);
  return routine;
}
