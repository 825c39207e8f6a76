import type { Task } from '../../base/task';
import type { LuaTable } from '../values/table';
import type { LuaFunction, Results, Value } from '../values/value';
import type { NativeFunction } from './native';
import type { Slot } from './slot';

type Contents<Slots extends readonly Slot[]> = { -readonly [Index in keyof Slots]: Slots[Index]['content'] };

/** Nothing for no results, the content of one, or a tuple, which may stop short of its optional results. */
type Returned<Slots extends readonly Slot[]> = Slots extends readonly []
  ? void
  : Slots extends readonly [Slot<infer Only>]
    ? Only
    : Readonly<Contents<Slots> | Shortened<Contents<Slots>>>;

type Shortened<Tuple> = Tuple extends [...infer Start, infer Last]
  ? undefined extends Last
    ? Start | Shortened<Start>
    : never
  : never;

/** Returned in place of results: Lua goes on by calling this function, which may yield. */
export class TailCall {
  constructor(
    readonly callee: LuaFunction,
    readonly args: Value[],
  ) {}
}

/** The condition keeps TypeScript from guessing the parameters from the body. */
type Body<Params, Outputs> = [Params, Outputs] extends [
  infer P extends readonly Slot[],
  infer O extends readonly Slot[],
]
  ? (...args: Contents<P>) => Returned<O> | TailCall
  : never;

type TaskBody<Params, Outputs> = [Params, Outputs] extends [
  infer P extends readonly Slot[],
  infer O extends readonly Slot[],
]
  ? (...args: Contents<P>) => Task<Returned<O>>
  : never;

/** What compiled code calls in a function's place, given just these arguments. It must not fail, wait or call Lua. */
export interface Shortcut {
  readonly takes: readonly ('number' | 'string' | 'any')[];
  readonly call: (...args: never[]) => Results;
}

export interface FunctionDeclaration {
  readonly name: string;
  readonly doc: string;
  readonly params: readonly Slot[];
  readonly results: readonly Slot[];
  readonly call: (...args: never[]) => unknown;
  /** Whether `call` gives a task. */
  readonly waits: boolean;
  /** Told of a call with an argument too many that is not nil. */
  readonly onExtra?: () => void;
  readonly shortcut?: Shortcut;
  /** The Lua function, if the engine's own code needs to know it. */
  readonly instance?: NativeFunction;
}

/**
 * Declares a Lua function. Argument checks, their messages, the reference and the editor stubs all come from
 * this. A first parameter named `self` makes it a method. An Error that `call` throws becomes a Lua error
 * behind the function's name. Of several declarations of one name, a call takes the last one for whose required
 * parameters it has enough arguments, and whose `deciding` ones they fit. Extra arguments are ignored. A function
 * that waits has `task` in place of `call`.
 */
export function fn<const Params extends readonly Slot[] = [], const Outputs extends readonly Slot[] = []>(
  name: string,
  declaration: {
    doc: string;
    params?: Params;
    results?: Outputs;
    onExtra?: () => void;
    shortcut?: Shortcut;
  } & (
    { call: Body<Params, Outputs>; task?: undefined } | { task: TaskBody<Params, Outputs>; call?: undefined }
  ),
): FunctionDeclaration {
  const { doc, params = [], results = [], call, task, onExtra, shortcut } = declaration;
  return { name, doc, params, results, call: (task ?? call)!, waits: task !== undefined, onExtra, shortcut };
}

/** A global table, or the methods of a type of object, or both. A second declaration of a name adds to the first. */
export interface TableDeclaration {
  /** `_G` declares global functions. */
  readonly name: string;
  readonly doc: string;
  /** Names that start with two underscores are metamethods of `instances`. */
  readonly functions: readonly FunctionDeclaration[];
  readonly constants?: Readonly<Record<string, number | string>>;
  /** For the reference: what `onCreate` or the script itself puts in the table. */
  readonly fields?: readonly { name: string; notation: string; doc: string }[];
  /** Objects of this type find their methods in the table. */
  readonly instances?: { readonly metatable: LuaTable };
  /** The table only serves its instances, and is no global. */
  readonly hidden?: boolean;
  /** Called with the table once it is filled. */
  readonly onCreate?: (table: LuaTable) => void;
}
