// Lua 5.1's function environments, as the _ENV upvalue of Lua 5.3.
import { fn, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import { functionAt } from '../call-stack';
import { unbox } from '../fengari/box';
import type { LClosure } from '../fengari/types';
import { globals, running } from '../state';
import { ArgumentError, LuaError } from '../values/errors';
import { isFunction, Tag, type LuaFunction, type Value } from '../values/value';

/** What newly loaded chunks get. */
export const chunkEnvironment = { current: globals };

/** The environments of functions that use no global, and so have no _ENV. */
const unusedEnvironments = new WeakMap<LuaFunction, Value>();

const environmentIndex = (closure: LClosure): number =>
  closure.p.upvalues.findIndex(({ name }) => name?.text === '_ENV');

export function environmentOf(target: LuaFunction): Value {
  const upvalue = target.tag === Tag.luaFunction ? environmentIndex(target as LClosure) : -1;
  return upvalue < 0
    ? (unusedEnvironments.get(target) ?? chunkEnvironment.current)
    : unbox((target as LClosure).upvals[upvalue]);
}

export function setEnvironment(target: LuaFunction, environment: Value): void {
  if (target.tag !== Tag.luaFunction)
    throw new LuaError("'setfenv' cannot change environment of given object");
  const upvalue = environmentIndex(target as LClosure);
  // A new upvalue, since the chunk's other functions share the old one.
  if (upvalue >= 0) (target as LClosure).upvals[upvalue] = running.tier.newUpvalue(environment);
  else unusedEnvironments.set(target, environment);
}

export function functionOrLevel(target: LuaFunction | number): LuaFunction {
  if (typeof target !== 'number') return target;
  if (target < 0) throw new ArgumentError(1, 'level must be non-negative');
  const found = functionAt(target);
  if (!isFunction(found)) throw new ArgumentError(1, 'invalid level');
  return found;
}

const target = t.either(t.callback, t.integer)('functionOrLevel');

export const environmentLibrary: TableDeclaration = {
  name: '_G',
  doc: 'Function environments.',
  functions: [
    fn('getfenv', {
      doc: "Returns the table that holds a function's globals.",
      params: [target.or(1)],
      results: [t.value('environment')],
      call: (target) => environmentOf(functionOrLevel(target)),
    }),
    fn('setfenv', {
      doc: "Sets the table that holds a function's globals. Level 0 sets it for chunks loaded from now on.",
      params: [target, t.table('environment')],
      results: [t.callback('function').optional()],
      call(target, environment) {
        if (target === 0) return void (chunkEnvironment.current = environment);
        const found = functionOrLevel(target);
        setEnvironment(found, environment);
        return found;
      },
    }),
  ],
};
