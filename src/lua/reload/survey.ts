import { box, unbox } from '../fengari/box';
import type { LClosure, TValue } from '../fengari/types';
import { LuaTable } from '../values/table';
import { type LuaObject, Tag, Userdata, type Value } from '../values/value';

/** A table's entries at one moment. Its metatable is among them, under this key. */
export type Entries = Map<Value, Value>;
const METATABLE: LuaObject = { tag: -1 };

export function entriesOf(table: LuaTable): Entries {
  const entries: Entries = new Map(table.entries());
  return table.metatable ? entries.set(METATABLE, table.metatable) : entries;
}

export const entryOf = (table: LuaTable, key: Value): Value =>
  key === METATABLE ? (table.metatable ?? undefined) : table.get(key);

export function setEntry(table: LuaTable, key: Value, value: Value): void {
  if (key === METATABLE) table.metatable = (value as LuaTable | undefined) ?? null;
  else table.set(key, value);
}

export const isClosure = (value: Value): value is LClosure =>
  typeof value === 'object' && value.tag === Tag.luaFunction;

export const keysOf = (...all: (Entries | undefined)[]): Set<Value> =>
  new Set(all.flatMap((entries) => [...(entries?.keys() ?? [])]));

/** An engine object that holds on to Lua's values, such as callbacks, keeps them in a table called `luaValues`. */
export const valuesHeldBy = (value: Value): LuaTable | undefined =>
  value instanceof Userdata ? (value.content as { luaValues?: LuaTable } | null)?.luaValues : undefined;

/** One that holds other objects, as a world does its bodies, lists their tables in `innerLuaValues`. */
function innerValuesOf(value: Value): Iterable<LuaTable> {
  const content =
    value instanceof Userdata && (value.content as { innerLuaValues?(): Iterable<LuaTable> } | null);
  return (content && content.innerLuaValues?.()) || [];
}

/** Everything that can be reached from some values, other than through a coroutine, with what it held then. */
export class Survey {
  readonly tables = new Map<LuaTable, Entries>();
  readonly cells = new Map<TValue, Value>();
  readonly closures: LClosure[] = [];
  readonly objects = new Set<Value>();

  constructor(roots: Value[], isKnown: (table: LuaTable) => boolean = () => false) {
    // A Set visits what is added to it on the way.
    const found = this.objects;
    const add = (value: Value): unknown => typeof value === 'object' && found.add(value);
    roots.forEach(add);
    for (const object of found as Set<LuaObject>) {
      if (object instanceof LuaTable && !isKnown(object)) {
        const entries = entriesOf(object);
        this.tables.set(object, entries);
        entries.forEach((value, key) => (add(key), add(value)));
      } else if (object.tag === Tag.luaFunction) {
        this.closures.push(object as LClosure);
        for (const cell of (object as LClosure).upvals) add(this.cells.set(cell, unbox(cell)).get(cell));
      } else [valuesHeldBy(object), ...innerValuesOf(object)].forEach(add);
    }
  }

  /** Puts back what everything held. */
  restore(): void {
    for (const [table, entries] of this.tables) {
      for (const key of keysOf(entriesOf(table), entries)) setEntry(table, key, entries.get(key));
    }
    for (const [cell, value] of this.cells) cell.setfrom(box(value));
  }
}
