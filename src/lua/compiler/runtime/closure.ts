import type { Routine } from '../routine';
import { box, unbox } from '../../fengari/box';
import { lobject } from '../../fengari/modules';
import type { LClosure, Proto, TValue } from '../../fengari/types';
import { type Results, Tag, type Value } from '../../values/value';
import type { Callable, Frame } from './frame';

export type Entry = (this: Closure, caller: Frame, ...args: Value[]) => Results;

export const compiler = {
  /** The first function is compiled once it has interpreted this many instructions for each that it has. */
  threshold: 30,
  maxThreshold: 4500,
  /** The instructions of all the functions compiled so far. */
  compiledSize: 0,
  /** While a hook is set, functions that are interpreted stay so. */
  hasHook: false,
};

/** An upvalue. To fengari's debug library it looks like a TValue. */
export class Cell implements TValue {
  constructor(public content: Value) {}

  get type(): number {
    return box(this.content).type;
  }

  get value(): unknown {
    return box(this.content).value;
  }

  setfrom(other: TValue): void {
    this.content = unbox(other);
  }

  ttisinteger(): boolean {
    return false;
  }
}
// The rest of a TValue's methods only read `type` and `value`.
Object.setPrototypeOf(Cell.prototype, lobject.TValue.prototype);

/** A Lua function. Once it is compiled, its `run` is shared by all closures of its prototype, so V8 can inline calls to it. */
export class Closure implements LClosure, Callable {
  declare readonly tag: typeof Tag.luaFunction;
  run: Entry;

  constructor(
    readonly routine: Routine,
    readonly upvals: TValue[],
  ) {
    this.run = routine.entry;
  }

  get p(): Proto {
    return this.routine.proto;
  }

  get nupvalues(): number {
    return this.upvals.length;
  }
}
Object.assign(Closure.prototype, { tag: Tag.luaFunction });
