// Calls that compiled code cannot make directly: tail calls without end, and values that are no functions.
import { describeType } from '../../binding/slot';
import { Op } from '../../bytecode';
import { metamethod } from '../../operations';
import { entryAfter } from '../../library/iteration';
import { type Cursor, LuaTable } from '../../values/table';
import { isFunction, type LuaObject, NOTHING, type Results, type Value } from '../../values/value';
import { Closure } from './closure';
import { attempt, fail, failOn } from './failure';
import type { Callable, Frame } from './frame';

/** Returned in place of results while a chain of tail calls unwinds to its first frame. */
export const BOUNCE: LuaObject = { tag: -1 };
const bounced = { callee: undefined as Closure | undefined, args: [] as Value[] };

export function join(first: Value[], rest: Results): Value[] {
  if (!Array.isArray(rest)) first.push(rest);
  else for (let at = 0; at < rest.length; at++) first.push(rest[at]);
  return first;
}

/** A function as it is, or another value through its __call. */
export function callable(frame: Frame, value: Value): Callable {
  return isFunction(value) ? (value as Value & Callable) : throughMetamethod(frame, value);
}

// This and the other rare paths with a closure stand apart, since V8 allocates for one on entering its function.
function throughMetamethod(frame: Frame, value: Value): Callable {
  const handler = metamethod(value, '__call');
  if (isFunction(handler))
    return { run: (caller, ...args) => (handler as Value & Callable).run(caller, value, ...args) };
  const { instruction } = frame;
  if (!instruction) return fail(frame, `attempt to call a ${describeType(value)} value`);
  return failOn(
    frame,
    'call',
    value,
    instruction.opcode === Op.CALL || instruction.opcode === Op.TAILCALL ? instruction.A : undefined,
  );
}

/** For what compiled code does not call itself, so that V8 sees one callee at each of its calls. */
export function callOther(frame: Frame, callee: Value, ...args: Value[]): Results {
  return callable(frame, callee).run(frame, ...args);
}

/** The registers from `first` up to `end`, and then an open list. */
export function listOf(R: Value[], first: number, end: number, open: Results): Value[] {
  if (open === NOTHING && end - first === 2) return [R[first], R[first + 1]];
  return join(R.slice(first, end), open);
}

/** Calls with such values, and without making a list of the usual few. */
export function callWith(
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

/** For a call that ends in an open list. */
export function callWithList(frame: Frame, callee: Value, args: Value[]): Results {
  return callWith(frame, callable(frame, callee), args, 0, args.length, NOTHING);
}

/** The same after one more value, as for a method. */
export function callWithSelf(frame: Frame, callee: Value, self: Value, args: Value[]): Results {
  const target = callable(frame, callee);
  if (args.length === 2) return target.run(frame, self, args[0], args[1]);
  return args.length === 1 ? target.run(frame, self, args[0]) : target.run(frame, self, ...args);
}

/** A tail call is an ordinary call, but every so many frames it is handed down to the chain's first. */
export function bounce(frame: Frame, callee: Callable, args: Value[]): Results {
  if (!frame.wasTailCalled || !(callee instanceof Closure)) return callee.run(frame, ...args);
  bounced.callee = callee;
  bounced.args = args;
  return BOUNCE;
}

export function land(frame: Frame): Results {
  if (frame.wasTailCalled) return BOUNCE;
  for (;;) {
    const results = bounced.callee!.run(frame, ...bounced.args);
    if (results !== BOUNCE) return results;
  }
}

/** `next`, which needs no look-up as long as the last cursor is still at the last key. */
export function advance(
  frame: Frame,
  pc: number,
  table: LuaTable,
  cursor: Cursor | undefined,
  key: Value,
): Cursor | undefined {
  if (key === undefined) return table.advance(undefined);
  if (cursor !== undefined && table.keyAt(cursor) === key) return table.advance(cursor);
  frame.pc = pc;
  return advanceFrom(frame, table, key);
}

const advanceFrom = (frame: Frame, table: LuaTable, key: Value): Cursor | undefined =>
  attempt(frame, () => table.advance(table.cursorOf(key)));

const iterateBareTable = (frame: Frame, table: LuaTable, key: Value): Results =>
  attempt(frame, () => entryAfter(table, key));

export function iterate(frame: Frame, pc: number, iterator: Value, state: Value, control: Value): Results {
  frame.pc = pc;
  const isBareTable = iterator instanceof LuaTable && metamethod(iterator, '__call') === undefined;
  if (isBareTable) return iterateBareTable(frame, iterator, control);
  return callable(frame, iterator).run(frame, state, control);
}
