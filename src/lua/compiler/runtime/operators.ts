// The operators' slow paths. Each is complete, and gives YIELD when a metamethod yields.
import { dialect } from '../../dialect';
import { reserveMemory } from '../../../base/memory';
import { modulo } from '../../../base/numbers';
import { Op } from '../../bytecode';
import * as operations from '../../operations';
import { metamethod, orderProblem } from '../../operations';
import { formatNumber, shiftLeft, toNumber } from '../../values/numbers';
import { LuaTable } from '../../values/table';
import { isTruthy, type LuaObject, type Results, Userdata, type Value } from '../../values/value';
import { callable } from './calls';
import { asThrown, attempt, fail, failOn } from './failure';
import { firstOf, type Frame, YIELD } from './frame';

/** In the order of their opcodes, from ADD. */
const ARITHMETIC: [event: string, operate: (a: number, b: number) => number][] = [
  ['__add', (a, b) => a + b],
  ['__sub', (a, b) => a - b],
  ['__mul', (a, b) => a * b],
  ['__mod', modulo],
  ['__pow', Math.pow],
  ['__div', (a, b) => a / b],
  ['__idiv', (a, b) => Math.floor(a / b)],
  ['__band', (a, b) => (a & b) >>> 0],
  ['__bor', (a, b) => (a | b) >>> 0],
  ['__bxor', (a, b) => (a ^ b) >>> 0],
  ['__shl', shiftLeft],
  ['__shr', (a, b) => shiftLeft(a, -b)],
  ['__unm', (a) => -a],
  ['__bnot', (a) => ~a >>> 0],
];

/** A string this long is reserved, since V8 joins lazily and would only allocate it much later. */
export const LONG_STRING = 2 ** 20;

const LOOP_ROLES = { start: 'initial value', limit: 'limit', step: 'step' };

const handlerOf = (a: Value, b: Value, event: string): Value => metamethod(a, event) ?? metamethod(b, event);

function invoke(frame: Frame, handler: Value, a: Value, b: Value): Value {
  return firstOf(callable(frame, handler).run(frame, a, b));
}

export function arithmetic(frame: Frame, pc: number, a: Value, b: Value): Value {
  frame.pc = pc;
  const instruction = frame.instruction!;
  const operator = ARITHMETIC[instruction.opcode - Op.ADD];
  const left = toNumber(a);
  const right = toNumber(b);
  if (left !== undefined && right !== undefined) return operator[1](left, right);
  const handler = handlerOf(a, b, operator[0]);
  if (handler !== undefined) return invoke(frame, handler, a, b);
  const { opcode, B, C } = instruction;
  const isBitwise = opcode === Op.BNOT || (opcode >= Op.BAND && opcode <= Op.SHR);
  const action = isBitwise ? 'perform bitwise operation on' : 'perform arithmetic on';
  return left === undefined ? failOn(frame, action, a, B) : failOn(frame, action, b, C);
}

function decide(frame: Frame, handler: Value, a: Value, b: Value, negated: boolean): boolean | LuaObject {
  frame.pending = negated;
  const result = invoke(frame, handler, a, b);
  return result === YIELD ? YIELD : isTruthy(result) !== negated;
}

export function equal(frame: Frame, pc: number, a: Value, b: Value): boolean | LuaObject {
  if (a === b) return true;
  const areAlike =
    a instanceof LuaTable ? b instanceof LuaTable : a instanceof Userdata && b instanceof Userdata;
  const handler = areAlike ? handlerOf(a, b, '__eq') : undefined;
  if (handler === undefined) return false;
  if (dialect.isLuaJit && metamethod(a, '__eq') !== metamethod(b, '__eq')) return false;
  frame.pc = pc;
  return decide(frame, handler, a, b, false);
}

export function order(frame: Frame, pc: number, a: Value, b: Value): boolean | LuaObject {
  frame.pc = pc;
  const isStrict = frame.instruction!.opcode === Op.LT;
  if ((typeof a === 'string' && typeof b === 'string') || (typeof a === 'number' && typeof b === 'number')) {
    return isStrict ? a < b : a <= b;
  }
  const handler = handlerOf(a, b, isStrict ? '__lt' : '__le');
  if (handler !== undefined) return decide(frame, handler, a, b, false);
  const reversed = isStrict ? undefined : handlerOf(b, a, '__lt');
  return reversed === undefined ? fail(frame, orderProblem(a, b)) : decide(frame, reversed, b, a, true);
}

export function length(frame: Frame, pc: number, value: Value): Value {
  if (typeof value === 'string') return value.length;
  frame.pc = pc;
  const handler = dialect.isLuaJit && value instanceof LuaTable ? undefined : metamethod(value, '__len');
  if (handler !== undefined) return invoke(frame, handler, value, value);
  return value instanceof LuaTable
    ? value.length()
    : failOn(frame, 'get length of', value, frame.instruction!.B);
}

const textOf = (value: Value): string | undefined =>
  typeof value === 'string' ? value : typeof value === 'number' ? formatNumber(value) : undefined;

export function reserveString(frame: Frame, pc: number, text: string): void {
  frame.pc = pc;
  attempt(frame, () => reserveMemory(text.length));
}

/** Joins from the right, two at a time. The values still to join wait in `pending` while a metamethod runs. */
export function concat(frame: Frame, pc: number, values: Value[]): Value {
  frame.pc = pc;
  while (values.length > 1) {
    const b = values.pop();
    const a = values.pop();
    const left = textOf(a);
    const right = textOf(b);
    if (left !== undefined && right !== undefined) {
      values.push(left + right);
      continue;
    }
    const handler = handlerOf(a, b, '__concat');
    const culprit = left === undefined ? 0 : 1;
    if (handler === undefined)
      failOn(frame, 'concatenate', [a, b][culprit], frame.instruction!.B + values.length + culprit);
    frame.pending = values;
    const joined = invoke(frame, handler, a, b);
    if (joined === YIELD) return YIELD;
    values.push(joined);
  }
  if (typeof values[0] === 'string') reserveString(frame, pc, values[0]);
  return values[0];
}

const indexing: operations.Indexing<Frame> = {
  call: (frame, handler, args) => firstOf(callable(frame, handler).run(frame, ...args)),
  fail,
  failOn(frame, object, isOperand) {
    const { opcode, A, B } = frame.instruction!;
    const operand = opcode === Op.SETTABLE || opcode === Op.SETTABUP ? A : B;
    const origin = opcode === Op.GETTABUP || opcode === Op.SETTABUP ? { upvalue: operand } : operand;
    return failOn(frame, 'index', object, isOperand ? origin : undefined);
  },
};

export function index(frame: Frame, pc: number, object: Value, key: Value): Value {
  if (object instanceof LuaTable && object.metatable === null) return object.get(key);
  frame.pc = pc;
  return operations.indexWith(indexing, frame, object, key);
}

export function assign(frame: Frame, pc: number, object: Value, key: Value, value: Value): Value {
  frame.pc = pc;
  try {
    if (object instanceof LuaTable && object.metatable === null) return void object.set(key, value);
    return operations.assignWith(indexing, frame, object, key, value);
  } catch (thrown) {
    throw asThrown(frame, thrown);
  }
}

export function loopNumber(frame: Frame, pc: number, value: Value, role: keyof typeof LOOP_ROLES): number {
  frame.pc = pc;
  return toNumber(value) ?? fail(frame, `'for' ${LOOP_ROLES[role]} must be a number`);
}

/** What the instruction that a frame yielded in makes of the results that it was waiting for. */
export function finishOperator(frame: Frame, opcode: Op, results: Results): Results {
  if (opcode === Op.CALL || opcode === Op.TFORCALL) return results;
  const value = firstOf(results);
  if (opcode === Op.EQ || opcode === Op.LT || opcode === Op.LE) return isTruthy(value) !== frame.pending;
  return opcode === Op.CONCAT ? concat(frame, frame.pc, [...(frame.pending as Value[]), value]) : value;
}
