// What the interpreter works out once for each instruction, and the chores that only some instructions need.
import { FIRST_CONSTANT, Op, startsStep } from '../bytecode';
import { Chore } from '../fengari/instruction';
import type { Value } from '../values/value';
import type { Routine } from './routine';
import type { Cell } from './runtime/closure';
import { trace } from './runtime/debug-library';
import { FieldCache } from './runtime/field-cache';
import type { Frame } from './runtime/frame';

function decode({ proto, constants, captured, isTraced }: Routine, pc: number): void {
  const instruction = proto.code[pc];
  const { opcode, A, B, C } = instruction;
  const isStore = opcode === Op.SETTABUP || opcode === Op.SETTABLE;
  if (isStore || opcode === Op.GETTABUP || opcode === Op.GETTABLE || opcode === Op.SELF) {
    const operand = isStore ? B : C;
    const key = operand >= FIRST_CONSTANT ? constants![operand - FIRST_CONSTANT] : undefined;
    if (typeof key === 'string' && !instruction.template) instruction.cache ??= new FieldCache(key);
  } else if (opcode >= Op.EQ && opcode <= Op.TESTSET) {
    // A test makes its own jump, unless that closes cells or repeats a loop.
    const jump = proto.code[pc + 1];
    instruction.target = jump.A === 0 && jump.sBx >= 0 ? pc + 2 + jump.sBx : pc + 1;
  } else instruction.target = opcode === Op.LOADK ? instruction.Bx : pc + 1 + instruction.sBx;
  const namesCell =
    captured.length > 0 && (captured.includes(A) || captured.includes(B) || captured.includes(C));
  instruction.chores = (namesCell ? Chore.Cells : 0) | (isTraced && startsStep(proto, pc) ? Chore.Trace : 0);
}

export function doChores(frame: Frame, routine: Routine, pc: number): void {
  const instruction = routine.proto.code[pc];
  if (instruction.chores === Chore.Decode) decode(routine, pc);
  if (instruction.chores & Chore.Trace) trace(frame, pc);
  const { cells } = frame;
  if (cells === undefined) return;
  loadFromCell(frame, cells, instruction.A);
  loadFromCell(frame, cells, instruction.B);
  loadFromCell(frame, cells, instruction.C);
}

function loadFromCell(frame: Frame, cells: (Cell | undefined)[], register: number): void {
  const cell = register < cells.length ? cells[register] : undefined;
  if (cell !== undefined) frame.saved[register] = cell.content;
}

export function storeInCell({ cells, saved }: Frame, register: number): void {
  const cell = cells !== undefined && register < cells.length ? cells[register] : undefined;
  if (cell !== undefined) cell.content = saved[register] as Value;
}
