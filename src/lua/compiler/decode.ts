// What the interpreter works out once for each instruction, and the chores that only some instructions need.
import { FIRST_CONSTANT, Op, startsStep } from '../bytecode';
import { Chore, type Instruction } from '../fengari/instruction';
import type { Value } from '../values/value';
import type { Routine } from './routine';
import type { Cell } from './runtime/closure';
import { trace } from './runtime/debug-library';
import { FieldCache } from './runtime/field-cache';
import type { Frame } from './runtime/frame';

/** The field that an instruction reads or writes, if it names one. */
function fieldOf({ constants }: Routine, { opcode, B, C, template }: Instruction): string | undefined {
  const isStore = (opcode === Op.SETTABUP || opcode === Op.SETTABLE) && !template;
  const isLoad = opcode === Op.GETTABUP || opcode === Op.GETTABLE || opcode === Op.SELF;
  const operand = isStore ? B : isLoad ? C : 0;
  const key = operand >= FIRST_CONSTANT ? constants![operand - FIRST_CONSTANT] : undefined;
  return typeof key === 'string' ? key : undefined;
}

function decode(routine: Routine, pc: number): void {
  const { proto, captured, isTraced } = routine;
  const instruction = proto.code[pc];
  const { opcode, A, B, C } = instruction;
  if (opcode >= Op.EQ && opcode <= Op.TESTSET) {
    // A test makes its own jump, unless that closes cells or repeats a loop.
    const jump = proto.code[pc + 1];
    instruction.target = jump.A === 0 && jump.sBx >= 0 ? pc + 2 + jump.sBx : pc + 1;
  } else if (opcode >= Op.JMP) instruction.target = pc + 1 + instruction.sBx;
  else if (opcode === Op.LOADK) instruction.target = instruction.Bx;
  const namesCell =
    captured.length > 0 && (captured.includes(A) || captured.includes(B) || captured.includes(C));
  instruction.chores =
    (namesCell ? Chore.Cells : 0) |
    (isTraced && startsStep(proto, pc) ? Chore.Trace : 0) |
    (fieldOf(routine, instruction) === undefined ? 0 : Chore.Cache);
}

export function doChores(frame: Frame, routine: Routine, pc: number): void {
  const instruction = routine.proto.code[pc];
  if (instruction.chores === Chore.Decode) decode(routine, pc);
  else if (instruction.chores & Chore.Cache) {
    instruction.cache ??= new FieldCache(fieldOf(routine, instruction)!);
    instruction.chores ^= Chore.Cache;
  }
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
