// Lua's operators with their metamethods, for native functions.
import { describeType } from './binding/slot';
import { callLua, mainThread } from './state';
import { LuaError } from './values/errors';
import { formatNumber } from './values/numbers';
import { LuaTable } from './values/table';
import { addressOf, isFunction, isTruthy, Tag, Userdata, type Value } from './values/value';

const MAX_METATABLE_STEPS = 2000;

/** Values other than tables and userdata share one metatable for each type, kept under its basic tag. */
function basicTag(value: Value): number {
  if (typeof value === 'object') return value.tag & 0xf;
  if (typeof value === 'string') return Tag.string & 0xf;
  return value === undefined ? Tag.nil : typeof value === 'number' ? Tag.number : Tag.boolean;
}

export function metatableOf(value: Value): LuaTable | null {
  if (value instanceof LuaTable || value instanceof Userdata) return value.metatable;
  return mainThread.l_G.mt[basicTag(value)] ?? null;
}

export function setMetatableOf(value: Value, metatable: LuaTable | null): void {
  if (value instanceof LuaTable || value instanceof Userdata) value.metatable = metatable;
  else mainThread.l_G.mt[basicTag(value)] = metatable;
}

export function metamethod(value: Value, event: string): Value {
  return metatableOf(value)?.getField(event);
}

/** A metatable's __index. */
export function parentIn(metatable: LuaTable | null): Value {
  return metatable === null || metatable.shape.indexSlot < 0
    ? undefined
    : metatable.slots[metatable.shape.indexSlot];
}

/** How an indexing calls and fails: from a native function, or from a frame of compiled code. */
export interface Indexing<Context> {
  call(context: Context, handler: Value, args: Value[]): Value;
  fail(context: Context, message: string): never;
  /** `isOperand` is false for a value that a metatable led to. */
  failOn(context: Context, object: Value, isOperand: boolean): never;
}

export function indexWith<Context>(
  how: Indexing<Context>,
  context: Context,
  object: Value,
  key: Value,
): Value {
  for (let step = 0; step < MAX_METATABLE_STEPS; step++) {
    const found = object instanceof LuaTable ? object.get(key) : undefined;
    if (found !== undefined) return found;
    const handler = parentIn(metatableOf(object));
    if (handler === undefined)
      return object instanceof LuaTable ? undefined : how.failOn(context, object, step === 0);
    if (isFunction(handler)) return how.call(context, handler, [object, key]);
    object = handler;
  }
  return how.fail(context, "'__index' chain too long; possible loop");
}

/** Gives what a __newindex function returned. */
export function assignWith<Context>(
  how: Indexing<Context>,
  context: Context,
  object: Value,
  key: Value,
  value: Value,
): Value {
  for (let step = 0; step < MAX_METATABLE_STEPS; step++) {
    const handler = metamethod(object, '__newindex');
    if (object instanceof LuaTable && (handler === undefined || object.get(key) !== undefined)) {
      return void object.set(key, value);
    }
    if (handler === undefined) return how.failOn(context, object, step === 0);
    if (isFunction(handler)) return how.call(context, handler, [object, key, value]);
    object = handler;
  }
  return how.fail(context, "'__newindex' chain too long; possible loop");
}

const fromNative: Indexing<undefined> = {
  call: (_, handler, args) => callLua(handler, ...args)[0],
  fail(_, message) {
    throw new LuaError(message, 0);
  },
  failOn: (_, object) => fromNative.fail(_, `attempt to index a ${describeType(object)} value`),
};

export const index = (object: Value, key: Value): Value => indexWith(fromNative, undefined, object, key);

export function assign(object: Value, key: Value, value: Value): void {
  assignWith(fromNative, undefined, object, key, value);
}

export function orderProblem(a: Value, b: Value): string {
  const [left, right] = [describeType(a), describeType(b)];
  return `attempt to compare ${left === right ? `two ${left} values` : `${left} with ${right}`}`;
}

export function lessThan(a: Value, b: Value): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a < b;
  if (typeof a === 'string' && typeof b === 'string') return a < b;
  const handler = metamethod(a, '__lt') ?? metamethod(b, '__lt');
  if (handler === undefined) throw new LuaError(orderProblem(a, b));
  return isTruthy(callLua(handler, a, b)[0]);
}

export function toText(value: Value): string {
  const handler = metamethod(value, '__tostring');
  if (handler !== undefined) {
    const [text] = callLua(handler, value);
    if (typeof text === 'string') return text;
    if (typeof text === 'number') return formatNumber(text);
    throw new LuaError("'__tostring' must return a string");
  }
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value !== 'object') return value === undefined ? 'nil' : `${value}`;
  return `${describeType(value)}: ${addressOf(value)}`;
}
