// Runs a function until it has proved worth compiling. It shares its frames, caches and slow paths with compiled code,
// so the two can call each other, and a running loop can move from here into compiled code.
//
// Registers always hold plain values. One that a closure has captured also has a Cell in `frame.cells`, which is
// the true value: it is copied in before an instruction that names the register, and back after one that sets it.
import { FIRST_CONSTANT, ITEMS_PER_SETLIST, Op, startsStep, tableFor, templateAt } from '../bytecode';
import type { Instruction } from '../fengari/instruction';
import type { TValue } from '../fengari/types';
import { LuaTable } from '../values/table';
import { isTruthy, NOTHING, type Results, type Value } from '../values/value';
import {
  calculate,
  call,
  compare,
  listOf,
  read,
  receive,
  stepLoop,
  tailCall,
  write,
} from './interpreter-steps';
import type { Routine } from './routine';
import { callable } from './runtime/calls';
import { Closure, Cell, compiler } from './runtime/closure';
import { trace } from './runtime/debug-library';
import { type Frame, YIELD } from './runtime/frame';
import { concat, length, loopNumber } from './runtime/operators';
import { postpone } from './runtime/suspension';

/** The entry of every closure that is not compiled. */
export function interpret(this: Closure, caller: Frame): Results {
  /* eslint-disable prefer-rest-params -- V8 reads `arguments` in place, and would allocate a rest parameter */
  const { routine } = this;
  if (compiler.hasHook) routine.keepInterpreted();
  if (routine.heat > routine.compilesAt && routine.mayCompile())
    return Reflect.apply((this.run = routine.compile()), this, arguments) as Results;
  const frame = caller.enter(this);
  if (frame.unwindsStack && postpone(caller, this, ...([...arguments].slice(1) as Value[]))) return YIELD;
  const { numparams, maxstacksize, is_vararg } = routine.proto;
  const registers = frame.saved;
  while (registers.length < maxstacksize) registers.push(undefined);
  for (let at = 0; at < numparams; at++)
    registers[at] = at + 1 < arguments.length ? arguments[at + 1] : undefined;
  if (is_vararg) {
    const varargs: Value[] = (frame.varargs = []);
    for (let at = numparams + 1; at < arguments.length; at++) varargs.push(arguments[at] as Value);
  }
  /* eslint-enable prefer-rest-params */
  frame.cells = undefined;
  frame.tracedPc = -1;
  return execute(frame, this, 0, undefined);
}

/** Goes on after a yield, with what the instruction was waiting for. */
export function resumeInterpreted(frame: Frame, results: Results): Results {
  const closure = frame.closure!;
  const { code } = closure.p;
  const { opcode, A, C } = code[frame.pc];
  const registers = frame.saved as Value[];
  let pc = frame.pc + 1;
  frame.isInterpreted = false;
  if (opcode === Op.CALL) receive(registers, A, C - 1, results);
  else if (opcode === Op.TFORCALL) receive(registers, A + 3, C, results);
  else if (opcode >= Op.EQ && opcode <= Op.LE) pc += results === (A === 1) ? 0 : 1;
  else if (setsA(opcode)) {
    registers[A] = results as Value;
    storeInCell(frame, A);
  }
  return execute(frame, closure, pc, results);
}

function suspend(frame: Frame, routine: Routine, steps: number): Results {
  routine.heat += steps;
  frame.isInterpreted = true;
  return YIELD;
}

/** `open` is the list of values that one instruction leaves for the next. */
function execute(frame: Frame, closure: Closure, pc: number, open: Results): Results {
  const { routine, upvals } = closure;
  const { code } = routine.proto;
  const K = routine.constants ?? routine.prepare();
  const R = frame.saved as Value[];
  let hasCells = frame.cells !== undefined;
  let steps = 0;
  let written = -1;
  let left: Value, right: Value, value: Value;
  for (;;) {
    const instruction = code[pc];
    const { A, B, C } = instruction;
    if (hasCells || routine.isTraced) written = watch(frame, routine, pc, written);
    steps++;
    switch (instruction.opcode) {
      case Op.MOVE:
        R[A] = R[B];
        pc++;
        continue;
      case Op.LOADK:
        R[A] = K[instruction.Bx];
        pc++;
        continue;
      case Op.GETUPVAL:
        R[A] = (upvals[B] as Cell).content;
        pc++;
        continue;
      case Op.SELF:
      case Op.GETTABUP:
      case Op.GETTABLE: {
        left = instruction.opcode === Op.GETTABUP ? (upvals[B] as Cell).content : R[B];
        right = C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
        if (instruction.opcode === Op.SELF) R[A + 1] = left;
        value = read(frame, pc, instruction, left, right);
        break;
      }
      case Op.SETTABUP:
      case Op.SETTABLE: {
        left = instruction.opcode === Op.SETTABUP ? (upvals[A] as Cell).content : R[A];
        right = B < FIRST_CONSTANT ? R[B] : K[B - FIRST_CONSTANT];
        value = C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
        if (write(frame, pc++, instruction, left, right, value) === YIELD)
          return suspend(frame, routine, steps);
        continue;
      }
      case Op.EQ:
      case Op.LT:
      case Op.LE: {
        left = B < FIRST_CONSTANT ? R[B] : K[B - FIRST_CONSTANT];
        right = C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
        const holds = compare(frame, pc, instruction.opcode, left, right);
        if (holds === YIELD) return suspend(frame, routine, steps);
        pc += holds === (A === 1) ? 1 : 2;
        continue;
      }
      case Op.TEST:
        pc += isTruthy(R[A]) === (C !== 0) ? 1 : 2;
        continue;
      case Op.CALL:
        frame.pc = pc++;
        // The callee may collect garbage, which V8 would keep for as long as these refer to it.
        // eslint-disable-next-line no-useless-assignment
        left = right = value = undefined;
        if (B !== 0) open = NOTHING;
        open = call(frame, callable(frame, R[A]), R, A + 1, B === 0 ? code[pc - 2].A : A + B, open);
        if (open === YIELD) return suspend(frame, routine, steps);
        receive(R, A, C - 1, open);
        continue;
      case Op.RETURN:
        routine.heat += steps;
        if (B === 2) return R[A];
        return B === 1
          ? NOTHING
          : listOf(R, A, B === 0 ? code[pc - 1].A : A + B - 1, B === 0 ? open : NOTHING);
      case Op.TAILCALL:
        routine.heat += steps;
        frame.pc = pc;
        return tailCall(frame, R, A, B === 0 ? code[pc - 1].A : A + B, B === 0 ? open : NOTHING);
      case Op.JMP:
      case Op.FORLOOP:
      case Op.TFORLOOP: {
        const offset = isTaken(frame, R, instruction) ? instruction.sBx : 0;
        pc += offset + 1;
        if (offset >= 0) continue;
        routine.heat += steps;
        steps = 0;
        if (routine.heat > routine.compilesAt && routine.mayCompile())
          return routine.enterLoop(closure, frame, pc);
        continue;
      }
      case Op.VARARG:
        receive(R, A, B - 1, (open = frame.varargs));
        pc++;
        continue;
      case Op.CLOSURE:
        value = newClosure(frame, closure, instruction);
        hasCells ||= frame.cells !== undefined;
        // It may have captured itself.
        written = A;
        break;
      default:
        if (instruction.opcode >= Op.ADD && instruction.opcode <= Op.BNOT) {
          left = B < FIRST_CONSTANT ? R[B] : K[B - FIRST_CONSTANT];
          right = instruction.opcode >= Op.UNM ? left : C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
          value = calculate(frame, pc, instruction.opcode, left, right);
          break;
        }
        if ((pc = executeOther(frame, closure, pc, open)) < 0) return suspend(frame, routine, steps);
        continue;
    }
    if (value === YIELD) return suspend(frame, routine, steps);
    R[A] = value;
    pc++;
  }
}

/** Keeps captured registers and their cells in step, and calls a hook. Gives the register that is about to be set, or -1. */
function watch(frame: Frame, routine: Routine, pc: number, written: number): number {
  const { code } = routine.proto;
  const { opcode, A, B, C } = code[pc];
  if (written >= 0) storeInCell(frame, written);
  if (routine.isTraced && startsStep(routine.proto, pc)) trace(frame, pc);
  const { cells } = frame;
  if (cells === undefined) return -1;
  loadFromCell(frame, cells, A);
  loadFromCell(frame, cells, B);
  loadFromCell(frame, cells, C);
  return setsA(opcode) ? A : -1;
}

const setsA = (opcode: Op): boolean =>
  opcode < Op.SETTABUP ||
  (opcode > Op.SETTABLE && opcode < Op.JMP) ||
  opcode === Op.TESTSET ||
  opcode === Op.VARARG;

function loadFromCell(frame: Frame, cells: (Cell | undefined)[], register: number): void {
  const cell = register < cells.length ? cells[register] : undefined;
  if (cell !== undefined) frame.saved[register] = cell.content;
}

function storeInCell({ cells, saved }: Frame, register: number): void {
  const cell = cells !== undefined && register < cells.length ? cells[register] : undefined;
  if (cell !== undefined) cell.content = saved[register] as Value;
}

function newClosure(frame: Frame, { routine, upvals }: Closure, { Bx }: Instruction): Closure {
  const proto = routine.proto.p[Bx];
  const captured: TValue[] = [];
  for (const { instack, idx } of proto.upvalues) {
    const cells = instack ? (frame.cells ??= []) : undefined;
    while (cells !== undefined && cells.length <= idx) cells.push(undefined);
    captured.push(cells ? (cells[idx] ??= new Cell(frame.saved[idx] as Value)) : upvals[idx]);
  }
  return new Closure(proto.routine!, captured);
}

/** Whether a jump or a loop's end goes to its target. */
function isTaken(frame: Frame, R: Value[], { opcode, A }: Instruction): boolean {
  if (opcode === Op.JMP) {
    if (A > 0 && frame.cells !== undefined && frame.cells.length >= A) frame.cells.length = A - 1;
    return true;
  }
  if (opcode === Op.TFORLOOP) return (R[A] = R[A + 1]) !== undefined;
  const step = R[A + 2] as number;
  const index = (R[A + 3] = R[A] = (R[A] as number) + step);
  return step > 0 ? index <= (R[A + 1] as number) : (R[A + 1] as number) <= index;
}

/** The rarer instructions, which would only make V8 optimise `execute` again. Gives the next pc, or -1 for a yield. */
function executeOther(frame: Frame, { routine, upvals }: Closure, pc: number, open: Results): number {
  const { proto } = routine;
  const instruction = proto.code[pc];
  const { A, B, C } = instruction;
  const R = frame.saved as Value[];
  let value: Value;
  switch (instruction.opcode) {
    case Op.LOADKX:
      R[A] = routine.constants![proto.code[pc + 1].Ax];
      return pc + 2;
    case Op.LOADBOOL:
      R[A] = B !== 0;
      return pc + (C ? 2 : 1);
    case Op.LOADNIL:
      for (let register = A; register <= A + B; register++) {
        R[register] = undefined;
        storeInCell(frame, register);
      }
      return pc + 1;
    case Op.SETUPVAL:
      (upvals[B] as Cell).content = R[A];
      return pc + 1;
    case Op.TESTSET:
      if (isTruthy(R[B]) !== (C !== 0)) return pc + 2;
      value = R[B];
      break;
    case Op.FORPREP:
      R[A + 1] = loopNumber(frame, pc, R[A + 1], 'limit');
      R[A + 2] = loopNumber(frame, pc, R[A + 2], 'step');
      R[A] = loopNumber(frame, pc, R[A], 'start') - (R[A + 2] as number);
      return pc + 1 + instruction.sBx;
    case Op.TFORCALL:
      return stepLoop(frame, pc, R, A, C) ? pc + 1 : -1;
    case Op.SETLIST: {
      const first = ((C || proto.code[pc + 1].Ax) - 1) * ITEMS_PER_SETLIST + 1;
      const items = listOf(R, A, B === 0 ? proto.code[pc - 1].A : A + B + 1, B === 0 ? open : NOTHING);
      // The table's own register makes room for the key 0.
      items[0] = undefined;
      if (first === 1) (R[A] as LuaTable).adoptArray(items);
      else (R[A] as LuaTable).setList(first, items.slice(1));
      return pc + (C ? 1 : 2);
    }
    case Op.NEWTABLE:
      value = C === 0 ? new LuaTable() : tableFor(templateAt(proto, pc));
      break;
    case Op.NOT:
      value = !isTruthy(R[B]);
      break;
    case Op.LEN:
      value = length(frame, pc, R[B]);
      break;
    default:
      value = concat(frame, pc, R.slice(B, C + 1));
  }
  if (value === YIELD) return -1;
  R[A] = value;
  return pc + 1;
}
