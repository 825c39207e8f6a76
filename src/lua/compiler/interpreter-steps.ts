// What the interpreter does for tables, operators and calls: a common case, and else the slow path of compiled code.
import { type Callable, type Frame, YIELD } from './runtime/frame';
import { arithmetic, assign, equal, index, order } from './runtime/operators';
import { advance, bounce, BOUNCE, callable, iterate, join, land } from './runtime/calls';
import { FIRST_CONSTANT, Op } from '../bytecode';
import type { Instruction } from '../fengari/instruction';
import { next, nextItem } from '../library/iteration';
import { LuaTable } from '../values/table';
import { type Value, type LuaObject, type Results, NOTHING } from '../values/value';
import { FieldCache } from './runtime/field-cache';

export function read(frame: Frame, pc: number, instruction: Instruction, object: Value, key: Value): Value {
  if (instruction.C < FIRST_CONSTANT || typeof key !== 'string') return index(frame, pc, object, key);
  return (instruction.cache ??= new FieldCache(key)).get(frame, pc, object);
}

export function write(
  frame: Frame,
  pc: number,
  instruction: Instruction,
  object: Value,
  key: Value,
  value: Value,
): Value {
  if (instruction.B < FIRST_CONSTANT || typeof key !== 'string') return assign(frame, pc, object, key, value);
  return (instruction.cache ??= new FieldCache(key)).set(frame, pc, object, value);
}

export function calculate(frame: Frame, pc: number, opcode: Op, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') {
    if (opcode === Op.ADD) return left + right;
    if (opcode === Op.SUB) return left - right;
    if (opcode === Op.MUL) return left * right;
  }
  return arithmetic(frame, pc, left, right);
}

export function compare(
  frame: Frame,
  pc: number,
  opcode: Op,
  left: Value,
  right: Value,
): boolean | LuaObject {
  if (opcode === Op.EQ) return left === right || (typeof left === 'object' && equal(frame, pc, left, right));
  if (typeof left !== 'number' || typeof right !== 'number') return order(frame, pc, left, right);
  return opcode === Op.LT ? left < right : left <= right;
}

/** The registers from `first` up to `end`, and then an open list. */
export function listOf(R: Value[], first: number, end: number, open: Results): Value[] {
  return join(R.slice(first, end), open);
}

export function call(
  frame: Frame,
  callee: Callable,
  R: Value[],
  first: number,
  end: number,
  open: Results,
): Results {
  if (open === NOTHING)
    switch (end - first) {
      case 0:
        return callee.run(frame);
      case 1:
        return callee.run(frame, R[first]);
      case 2:
        return callee.run(frame, R[first], R[first + 1]);
      case 3:
        return callee.run(frame, R[first], R[first + 1], R[first + 2]);
      case 4:
        return callee.run(frame, R[first], R[first + 1], R[first + 2], R[first + 3]);
    }
  return callee.run(frame, ...listOf(R, first, end, open));
}

export function tailCall(frame: Frame, R: Value[], at: number, end: number, open: Results): Results {
  const callee = callable(frame, R[at]);
  const results = frame.unwindsTailCalls
    ? bounce(frame, callee, listOf(R, at + 1, end, open))
    : call(frame, callee, R, at + 1, end, open);
  return results === BOUNCE ? land(frame) : results;
}

/** Puts `count` results in registers. It is -1 for a list that stays open. */
export function receive(R: Value[], first: number, count: number, results: Results): void {
  if (Array.isArray(results))
    for (let at = 0; at < count; at++) R[first + at] = at < results.length ? results[at] : undefined;
  else for (let at = 0; at < count; at++) R[first + at] = at === 0 ? results : undefined;
}

/** Sets the variables of a generic loop. False for a yield. */
export function stepLoop(frame: Frame, pc: number, R: Value[], A: number, count: number): boolean {
  const iterator = R[A];
  const state = R[A + 1];
  const control = R[A + 2];
  if (state instanceof LuaTable) {
    let key: Value;
    if (iterator === next) {
      const cursor = advance(frame, pc, state, undefined, control);
      if (cursor === undefined) {
        R[A + 3] = undefined;
        return true;
      }
      key = state.keyAt(cursor);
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
