import { LuaTable } from '../values/table';
import { Userdata, type Value } from '../values/value';
import { luaType, type LuaType, MISMATCH } from './slot';

export type ObjectType<T> = LuaType<T> & {
  readonly metatable: LuaTable;
  /** Lets a Lua table pass for an object of this type, as `screen` does for an image. */
  standIn(table: LuaTable, content: T): void;
  /** The object for which a table stands in. */
  standingIn(): T | undefined;
};

/**
 * A type of engine object, which Lua holds as userdata. Each result of this type is a new userdata;
 * with `identity`, the same content always gives the same one, so that it compares equal and works as a key.
 */
export function objectType<T>(name: string, { identity = false } = {}): ObjectType<T> {
  const metatable = LuaTable.fromRecord({ __name: name });
  const known = new WeakMap<object, Value>();
  let substitute: { table: LuaTable; content: T } | undefined;

  const type = luaType<T>({
    notation: name,
    read(value) {
      if ((value as Userdata | undefined)?.kind === metatable) return (value as Userdata<T>).content;
      return substitute !== undefined && value === substitute.table ? substitute.content : MISMATCH;
    },
    write(content) {
      if (substitute !== undefined && content === substitute.content) return substitute.table;
      if (!identity) return new Userdata(metatable, content, metatable);
      if (!known.has(content as object))
        known.set(content as object, new Userdata(metatable, content, metatable));
      return known.get(content as object);
    },
  });
  return Object.assign(type, {
    metatable,
    standingIn: () => substitute?.content,
    standIn(table: LuaTable, content: T) {
      substitute = { table, content };
    },
  });
}
