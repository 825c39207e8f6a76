// The parts of the interpreter that stay out of its loop, which V8 would otherwise optimise more often and more slowly.
import { ITEMS_PER_SETLIST, Op } from '../bytecode';
import type { Instruction } from '../fengari/instruction';
import type { TValue } from '../fengari/types';
import { next, nextItem } from '../library/iteration';
import { LuaTable } from '../values/table';
import { isTruthy, NOTHING, type Results, type Value } from '../values/value';
import { storeInCell } from './decode';
import { advance, iterate, listOf } from './runtime/calls';
import { Cell, Closure } from './runtime/closure';
import { type Frame, YIELD } from './runtime/frame';
import { arithmetic, concat, LONG_STRING, loopNumber } from './runtime/operators';

export function calculate(frame: Frame, pc: number, opcode: Op, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') {
    if (opcode === Op.ADD) return left + right;
    if (opcode === Op.SUB) return left - right;
    if (opcode === Op.MUL) return left * right;
  }
  return arithmetic(frame, pc, left, right);
}

export function joinText(frame: Frame, pc: number, R: Value[], first: number, last: number): Value {
  let text = '';
  for (let at = first; at <= last; at++) {
    const piece = R[at];
    if (typeof piece !== 'string' || text.length + piece.length > LONG_STRING)
      return concat(frame, pc, R.slice(first, last + 1));
    text += piece;
  }
  return text;
}

export function newClosure(frame: Frame, { routine, upvals }: Closure, index: number): Closure {
  const inner = routine.inner(index);
  const captured = inner.proto.upvalues.map(({ instack, idx }): TValue => {
    if (!instack) return upvals[idx];
    const cells = (frame.cells ??= []);
    while (cells.length <= idx) cells.push(undefined);
    return (cells[idx] ??= new Cell(frame.saved[idx] as Value));
  });
  return new Closure(inner, captured);
}

/** Puts `count` results in registers. It is -1 for a list that stays open. */
export function receive(R: Value[], first: number, count: number, results: Results): void {
  if (Array.isArray(results))
    for (let at = 0; at < count; at++) R[first + at] = at < results.length ? results[at] : undefined;
  else for (let at = 0; at < count; at++) R[first + at] = at === 0 ? results : undefined;
}

/** Sets the variables of a generic loop. False for a yield. */
export function stepLoop(frame: Frame, pc: number, R: Value[], instruction: Instruction): boolean {
  const { A, C: count, target } = instruction;
  const iterator = R[A];
  const state = R[A + 1];
  const control = R[A + 2];
  if (state instanceof LuaTable) {
    let key: Value;
    if (iterator === next.instance) {
      // The last cursor may be another table's, which only the place of a number could hide.
      const last = target < 0 && typeof control !== 'number' ? target : undefined;
      const cursor = advance(frame, pc, state, last, control);
      if (cursor === undefined) {
        R[A + 3] = undefined;
        return true;
      }
      key = state.keyAt((instruction.target = cursor));
      R[A + 4] = state.valueAt(cursor);
    } else if (
      iterator === nextItem &&
      typeof control === 'number' &&
      (R[A + 4] = state.get(control + 1)) !== undefined
    )
      key = control + 1;
    if (key !== undefined) {
      R[A + 3] = key;
      for (let at = 2; at < count; at++) R[A + 3 + at] = undefined;
      return true;
    }
  }
  const results = iterate(frame, pc, iterator, state, control);
  if (results !== YIELD) receive(R, A + 3, count, results);
  return results !== YIELD;
}

/** The rarer instructions. Gives the next pc. */
export function executeOther(frame: Frame, { routine, upvals }: Closure, pc: number, open: Results): number {
  const { code } = routine.proto;
  const { opcode, A, B, C, target } = code[pc];
  const R = frame.saved as Value[];
  switch (opcode) {
    case Op.SETUPVAL:
      (upvals[B] as Cell).content = R[A];
      return pc + 1;
    case Op.FORPREP:
      R[A + 1] = loopNumber(frame, pc, R[A + 1], 'limit');
      R[A + 2] = loopNumber(frame, pc, R[A + 2], 'step');
      R[A] = loopNumber(frame, pc, R[A], 'start') - (R[A + 2] as number);
      return target;
    case Op.SETLIST: {
      const first = ((C || code[pc + 1].Ax) - 1) * ITEMS_PER_SETLIST + 1;
      const items = listOf(R, A, B === 0 ? code[pc - 1].A : A + B + 1, B === 0 ? open : NOTHING);
      // The table's own register makes room for the key 0.
      items[0] = undefined;
      if (first === 1) (R[A] as LuaTable).adoptArray(items);
      else (R[A] as LuaTable).setList(first, items.slice(1));
      return pc + (C ? 1 : 2);
    }
    case Op.LOADNIL:
      for (let register = A; register <= A + B; register++) set(frame, register, undefined);
      return pc + 1;
    case Op.LOADKX:
      set(frame, A, routine.constants![code[pc + 1].Ax]);
      return pc + 2;
    case Op.LOADBOOL:
      set(frame, A, B !== 0);
      return pc + (C ? 2 : 1);
    case Op.TESTSET:
      if (isTruthy(R[B]) !== (C !== 0)) return pc + 2;
      set(frame, A, R[B]);
      return target;
    default:
      // NOT
      set(frame, A, !isTruthy(R[B]));
      return pc + 1;
  }
}

function set(frame: Frame, register: number, value: Value): void {
  frame.saved[register] = value;
  storeInCell(frame, register);
}
