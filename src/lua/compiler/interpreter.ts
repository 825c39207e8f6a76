// Runs a function until it has proved worth compiling. It shares its frames, caches and slow paths with compiled code,
// so the two can call each other, and a running loop can move from here into compiled code.
//
// Registers always hold plain values. One that a closure has captured also has a Cell in `frame.cells`, which is
// the true value: it is copied in before an instruction that names the register, and back after one that sets it.
import { NativeFunction } from '../binding/native';
import { FIRST_CONSTANT, Op, tableFor, templateAt } from '../bytecode';
import { Chore, type Instruction } from '../fengari/instruction';
import { store } from '../values/slots';
import { LuaTable } from '../values/table';
import { NOTHING, type Results, type Value } from '../values/value';
import { doChores, storeInCell } from './decode';
import { calculate, executeOther, joinText, newClosure, receive, stepLoop } from './interpreter-steps';
import type { Routine } from './routine';
import { bounce, BOUNCE, callable, callWith, land, listOf } from './runtime/calls';
import { Closure, type Cell, compiler } from './runtime/closure';
import { type Callable, type Frame, YIELD } from './runtime/frame';
import { assign, equal, index, length, order } from './runtime/operators';
import { postpone } from './runtime/suspension';

/** The entry of every closure that is not compiled. */
export function interpret(this: Closure, caller: Frame, ...args: Value[]): Results {
  const { routine } = this;
  if (compiler.hasHook) routine.keepInterpreted();
  if (routine.heat > routine.compilesAt && routine.mayCompile())
    return (this.run = routine.compile()).call(this, caller, ...args);
  const frame = caller.enter(this);
  if (frame.unwindsStack && postpone(caller, this, ...args)) return YIELD;
  return start(frame, this, args, 0, args.length);
}

/** The arguments are `values` from `first` up to `end`. */
function start(frame: Frame, closure: Closure, values: Value[], first: number, end: number): Results {
  const { numparams, maxstacksize, is_vararg } = closure.routine.proto;
  const registers = frame.saved;
  while (registers.length < maxstacksize) registers.push(undefined);
  for (let at = 0; at < numparams; at++) registers[at] = first + at < end ? values[first + at] : undefined;
  if (is_vararg) frame.varargs = listOf(values, first + numparams, end, NOTHING);
  frame.cells = undefined;
  frame.tracedPc = -1;
  return execute(frame, closure, 0, undefined);
}

/** Calls the instruction's register. One interpreted function gives another its arguments straight from its registers. */
function call(frame: Frame, R: Value[], instruction: Instruction, end: number, open: Results): Results {
  const at = instruction.A;
  const callee = R[at];
  if (callee instanceof NativeFunction) {
    instruction.callee = callee;
    return callWith(frame, callee as Callable, R, at + 1, end, open);
  }
  if (callee instanceof Closure) {
    const { heat, compilesAt } = (instruction.callee = callee.routine);
    if (callee.run === interpret && open === NOTHING && !compiler.hasHook) {
      const inner = frame.enter(callee);
      if (heat <= compilesAt && !inner.unwindsStack) return start(inner, callee, R, at + 1, end);
    }
  }
  return callWith(frame, callable(frame, callee), R, at + 1, end, open);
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
  else if (opcode !== Op.SETTABUP && opcode !== Op.SETTABLE) {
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
  let steps = 0;
  let left: Value, right: Value, value: Value;
  for (;;) {
    const instruction = code[pc];
    const { opcode, A, B, C, chores } = instruction;
    if (chores !== Chore.None) doChores(frame, routine, pc);
    steps++;
    switch (opcode) {
      case Op.MOVE:
        value = R[B];
        break;
      case Op.LOADK:
        value = K[instruction.target];
        break;
      case Op.GETUPVAL:
        value = (upvals[B] as Cell).content;
        break;
      case Op.SELF:
      case Op.GETTABUP:
      case Op.GETTABLE: {
        const { cache } = instruction;
        left = opcode === Op.GETTABUP ? (upvals[B] as Cell).content : R[B];
        right = C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
        if (opcode === Op.SELF) R[A + 1] = left;
        if (cache === undefined) value = index(frame, pc, left, right);
        else if (
          !(left instanceof LuaTable) ||
          left.shape !== cache.shape ||
          (value = left.slots.at(cache.slot)) === undefined
        )
          value = cache.get(frame, pc, left);
        break;
      }
      case Op.SETTABUP:
      case Op.SETTABLE: {
        const { cache, template } = instruction;
        left = opcode === Op.SETTABUP ? (upvals[A] as Cell).content : R[A];
        right = B < FIRST_CONSTANT ? R[B] : K[B - FIRST_CONSTANT];
        value = C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
        if (template !== undefined) {
          if (typeof value !== 'number') template.isMixed = true;
          store((left as LuaTable).slots, instruction.target, value);
        } else if (
          (cache ? cache.set(frame, pc, left, value) : assign(frame, pc, left, right, value)) === YIELD
        )
          return suspend(frame, routine, steps);
        pc++;
        continue;
      }
      case Op.EQ:
      case Op.LT:
      case Op.LE: {
        left = B < FIRST_CONSTANT ? R[B] : K[B - FIRST_CONSTANT];
        right = C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
        if (opcode !== Op.EQ) value = order(frame, pc, left, right);
        else value = left === right || (typeof right === 'object' && equal(frame, pc, left, right));
        if (value === YIELD) return suspend(frame, routine, steps);
        pc = (value === true) === (A === 1) ? instruction.target : pc + 2;
        continue;
      }
      case Op.TEST:
        value = R[A];
        pc = (value === undefined || value === false) === (C === 0) ? instruction.target : pc + 2;
        continue;
      case Op.CALL:
      case Op.TAILCALL: {
        const end = B === 0 ? code[pc - 1].A : A + B;
        frame.pc = pc++;
        // The callee may collect garbage, which V8 would keep for as long as these refer to it.
        // eslint-disable-next-line no-useless-assignment
        left = right = value = undefined;
        if (B !== 0) open = NOTHING;
        routine.heat += steps;
        steps = 0;
        open =
          opcode === Op.TAILCALL && frame.unwindsTailCalls
            ? bounce(frame, callable(frame, R[A]), listOf(R, A + 1, end, open))
            : call(frame, R, instruction, end, open);
        if (opcode === Op.TAILCALL) return open === BOUNCE ? land(frame) : open;
        if (open === YIELD) return suspend(frame, routine, steps);
        if (C === 2 && !Array.isArray(open)) R[A] = open;
        else if (C > 1) receive(R, A, C - 1, open);
        continue;
      }
      case Op.RETURN:
        routine.heat += steps;
        if (B === 2) return R[A];
        return B === 1
          ? NOTHING
          : listOf(R, A, B === 0 ? code[pc - 1].A : A + B - 1, B === 0 ? open : NOTHING);
      case Op.TFORCALL:
        if (!stepLoop(frame, pc++, R, instruction)) return suspend(frame, routine, steps);
        continue;
      case Op.JMP:
      case Op.FORLOOP:
      case Op.TFORLOOP: {
        const from = pc;
        pc = (opcode === Op.JMP && A === 0) || isTaken(frame, R, opcode, A) ? instruction.target : pc + 1;
        if (pc > from) continue;
        routine.heat += steps;
        steps = 0;
        if (routine.heat > routine.compilesAt && routine.mayCompile())
          return routine.enterLoop(closure, frame, pc);
        continue;
      }
      case Op.VARARG:
        receive(R, A, B - 1, (open = frame.varargs));
        if (B > 1) storeInCell(frame, A);
        pc++;
        continue;
      case Op.NEWTABLE:
        value = C === 0 ? new LuaTable() : tableFor(instruction.template ?? templateAt(routine.proto, pc));
        break;
      case Op.LEN:
        value = length(frame, pc, R[B]);
        break;
      case Op.CONCAT:
        value = joinText(frame, pc, R, B, C);
        break;
      case Op.CLOSURE:
        value = newClosure(frame, closure, instruction.Bx);
        break;
      default:
        if (opcode >= Op.ADD && opcode <= Op.BNOT) {
          left = B < FIRST_CONSTANT ? R[B] : K[B - FIRST_CONSTANT];
          right = opcode >= Op.UNM ? left : C < FIRST_CONSTANT ? R[C] : K[C - FIRST_CONSTANT];
          value = calculate(frame, pc, opcode, left, right);
          break;
        }
        pc = executeOther(frame, closure, pc, open);
        continue;
    }
    if (value === YIELD) return suspend(frame, routine, steps);
    R[A] = value;
    if (chores !== Chore.None) storeInCell(frame, A);
    pc++;
  }
}

/** Whether a jump or a loop's end goes to its target. */
function isTaken(frame: Frame, R: Value[], opcode: Op, A: number): boolean {
  if (opcode === Op.JMP) {
    while (frame.cells !== undefined && frame.cells.length >= A) frame.cells.pop();
    return true;
  }
  if (opcode === Op.TFORLOOP) return (R[A] = R[A + 1]) !== undefined;
  const step = R[A + 2] as number;
  const index = (R[A + 3] = R[A] = (R[A] as number) + step);
  return step > 0 ? index <= (R[A + 1] as number) : (R[A + 1] as number) <= index;
}
