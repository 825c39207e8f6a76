import { lobject } from '../fengari/modules';
import { markOf } from '../profile-marks';
import { running } from '../state';
import type { Results, Tag, Value } from '../values/value';
import type { FunctionDeclaration, Shortcut, TailCall } from './declare';
import { errorValueOf, isNativeFailure } from './failure';
import { wrap } from './wrapper';

/** `caller` is whatever the tier passes to say where the call came from. */
export type Run = (this: NativeFunction, caller: object, ...args: Value[]) => Results | TailCall;

/** A Lua function written in TypeScript, which takes and gives plain values. To fengari it is a C closure. */
export class NativeFunction {
  declare readonly tag: typeof Tag.nativeFunction;

  constructor(
    readonly fullName: string,
    public run: Run,
    readonly shortcut?: Shortcut,
  ) {}

  /** Raises what the function's body threw as a Lua error. */
  fail(caller: object, thrown: unknown): never {
    if (!isNativeFailure(thrown)) throw thrown;
    running.caller = caller;
    running.native = this;
    return running.tier.raise(errorValueOf(thrown, this.fullName));
  }
}
Object.setPrototypeOf(NativeFunction.prototype, lobject.CClosure.prototype);
Object.assign(NativeFunction.prototype, { nupvalues: 0 });

/** A Lua function for code that checks its own arguments, such as an iterator. */
export function rawFunction(fullName: string, body: (...args: Value[]) => Results): NativeFunction {
  return new NativeFunction(fullName, function (caller, ...args) {
    running.caller = caller;
    running.native = this;
    try {
      return body(...args);
    } catch (thrown) {
      return this.fail(caller, thrown);
    }
  });
}

export const declaredFunctions = new Map<NativeFunction, readonly FunctionDeclaration[]>();
/** Told the full name of each declared function at its first call. */
export const firstCallListeners: ((fullName: string) => void)[] = [];

/** A Lua function for the forms of one declared name. Its wrapper is generated at the first call. */
export function declaredFunction(fullName: string, forms: readonly FunctionDeclaration[]): NativeFunction {
  const firstRun: Run = function (caller, ...args) {
    for (const listener of firstCallListeners) listener(fullName);
    this.run = wrap(forms, markOf(fullName));
    return this.run(caller, ...args);
  };
  const native = new NativeFunction(fullName, firstRun, forms[0].shortcut);
  declaredFunctions.set(native, forms);
  return native;
}

/** For a global function that the engine's own code compares values with. */
export function withInstance(form: FunctionDeclaration): FunctionDeclaration & { instance: NativeFunction } {
  return { ...form, instance: declaredFunction(form.name, [form]) };
}
