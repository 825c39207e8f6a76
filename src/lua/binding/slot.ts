import { LuaTable } from '../values/table';
import { typeOf, Userdata, type Value } from '../values/value';

export const MISMATCH = Symbol('mismatch');

/** How one kind of value crosses between Lua and TypeScript. */
export interface Conversion<T> {
  /** The type in LuaLS's notation, for the reference and the editor stubs. */
  readonly notation: string;
  /** The type in "... expected" messages, where that differs. */
  readonly expected?: string;
  read(this: void, value: Value): T | typeof MISMATCH;
  write(this: void, content: T): Value;
  /** Why `read` refused a value, when there is more to say than that its type is wrong. */
  explain?(this: void, value: Value): string | undefined;
}

/** Call a type with a name to get a parameter, result or field of that type. */
export type LuaType<T> = Conversion<T> & ((name: string) => Slot<T>);

export function luaType<T>(conversion: Conversion<T>): LuaType<T> {
  return Object.assign((name: string) => new Slot<T>(name, conversion, 'required'), conversion);
}

/** The last arguments of the call under way, in memory that the next call uses again. */
export class BorrowedArguments {
  count = 0;
  values: Value[] = [];

  take(first: number, ...all: Value[]): void {
    this.values = all.slice(first);
  }
}

type Presence = 'required' | 'optional' | 'omissible' | 'rest';

/** A named parameter or result that TypeScript sees as T. */
export class Slot<T = unknown> {
  declare readonly content: T;

  constructor(
    readonly name: string,
    readonly type: Conversion<unknown>,
    readonly presence: Presence,
    readonly fallback: unknown = undefined,
    readonly decides = false,
  ) {}

  /** May be nil or left out, and is then undefined. */
  optional(): Slot<T | undefined> {
    return new Slot(this.name, this.type, 'optional');
  }

  /** May be nil or left out, and is then `fallback`. */
  or(fallback: T): Slot<T> {
    return new Slot(this.name, this.type, 'optional', fallback);
  }

  /** Is `fallback` when left out, while a nil that is given counts as a value. */
  ifOmitted<F>(fallback: F): Slot<T | F> {
    return new Slot(this.name, this.type, 'omissible', fallback);
  }

  /** The form that has this parameter is taken only by a call whose argument fits it. */
  deciding(): Slot<T> {
    return new Slot(this.name, this.type, 'required', undefined, true);
  }

  /** Any number of these, in the last place. */
  rest(): Slot<T[]> {
    return new Slot(this.name, this.type, 'rest');
  }

  /** As `rest` of any values, for a function that must not allocate, and that calls no Lua. */
  borrowedRest(): Slot<BorrowedArguments> {
    return new Slot(this.name, this.type, 'rest', new BorrowedArguments());
  }
}

/** A value's type as error messages name it. */
export function describeType(value: Value): string {
  const metatable = value instanceof Userdata || value instanceof LuaTable ? value.metatable : null;
  const name = metatable?.getField('__name');
  return typeof name === 'string' ? name : typeOf(value);
}

export function describeMismatch(type: Conversion<unknown>, value: Value, got = describeType(value)): string {
  return type.explain?.(value) ?? `${type.expected ?? type.notation} expected, got ${got}`;
}
