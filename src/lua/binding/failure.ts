import { messageOf } from '../../base/errors';
import { OutOfMemory } from '../../base/memory';
import { encodeText } from '../../base/encoding';
import { calledAs, positionAt } from '../call-stack';
import { ArgumentError, LuaError } from '../values/errors';
import type { Value } from '../values/value';

/** False for a Lua error already on its way, which must pass untouched. */
export function isNativeFailure(thrown: unknown): boolean {
  return thrown instanceof LuaError || thrown instanceof ArgumentError || thrown instanceof Error;
}

/** V8's words for running out of something, in Lua's. */
function describeExhaustion(thrown: unknown): string | undefined {
  if (thrown instanceof OutOfMemory) return thrown.message;
  if (!(thrown instanceof Error)) return undefined;
  if (thrown.message.includes('call stack size')) return 'stack overflow';
  const isTooLarge =
    /Invalid (string|array|typed array) length|allocation failed|maximum size|string longer than/;
  return isTooLarge.test(thrown.message) ? 'not enough memory' : undefined;
}

/** The message for something thrown outside any native function. */
export function describeThrown(thrown: unknown): string {
  if (thrown instanceof LuaError) return thrown.value as string;
  return describeExhaustion(thrown) ?? encodeText(messageOf(thrown));
}

/** The Lua error value for something thrown by the running native function, whose name is `fullName`. */
export function errorValueOf(thrown: unknown, fullName: string): Value {
  if (thrown instanceof LuaError) {
    const hasPosition = typeof thrown.value === 'string' && thrown.level > 0;
    return hasPosition ? positionAt(thrown.level) + thrown.value : thrown.value;
  }
  if (thrown instanceof ArgumentError) {
    const { name = fullName, isMethod } = calledAs();
    const position = thrown.position - (isMethod ? 1 : 0);
    const subject =
      position === 0 ? `calling '${name}' on bad self` : `bad argument #${position} to '${name}'`;
    return `${positionAt(1)}${subject} (${thrown.problem})`;
  }
  return positionAt(1) + (describeExhaustion(thrown) ?? `${fullName}: ${encodeText(messageOf(thrown))}`);
}
