// Gives fengari the engine's tables, which hold plain values, in place of its own.
import { toBytes } from '../../base/bytes';
import { tableFor, templateAt } from '../bytecode';
import { dialect } from '../dialect';
import { LuaError } from '../values/errors';
import { LuaTable } from '../values/table';
import { Tag, type Value } from '../values/value';
import { box, unbox } from './box';
import type { LuaString } from './lua-string';
import { ldebug, lobject, lstate, ltable, ltm } from './modules';
import type { LClosure, State, TValue } from './types';

/** The parser's table of a chunk's constants. */
type Constants = Map<unknown, TValue>;

/** The parser only trusts a constant's index if it is an integer. */
class ConstantIndex extends lobject.TValue {
  override ttisinteger(): boolean {
    return true;
  }
}

const found = (value: Value): TValue => (value === undefined ? lobject.luaO_nilobject : box(value));

function raise(L: State, error: unknown): never {
  if (!(error instanceof LuaError)) throw error;
  return ldebug.luaG_runerror(L, toBytes(error.value as string));
}

function newTable({ ci }: State): LuaTable {
  const pc = ci.l_savedpc - 1;
  if (!(ci.callstatus & lstate.CIST_LUA) || ci.l_code![pc].C === 0) return new LuaTable();
  return tableFor(templateAt((ci.func.value as LClosure).p, pc));
}

Object.assign(ltable, {
  Table: LuaTable,
  invalidateTMcache: () => undefined,
  luaH_new: newTable,
  luaH_getn: (table: LuaTable) => table.length(),
  luaH_getint: (table: LuaTable, key: number) => found(table.get(key)),
  luaH_getstr: (table: LuaTable, key: LuaString) => found(table.getField(key.text)),
  luaH_setint: (table: LuaTable, key: number, value: TValue) => table.setListItem(key, unbox(value)),

  luaH_get(_: State, table: LuaTable | Constants, key: TValue) {
    return table instanceof Map ? (table.get(key.value) ?? found(undefined)) : found(table.get(unbox(key)));
  },

  luaH_setfrom(L: State, table: LuaTable | Constants, key: TValue, value: TValue) {
    try {
      if (table instanceof Map) table.set(key.value, new ConstantIndex(Tag.number, value.value));
      else table.set(unbox(key), unbox(value));
    } catch (error) {
      raise(L, error);
    }
  },

  luaH_next(L: State, table: LuaTable, keyIndex: number) {
    const cursor = table.advance(table.cursorOf(unbox(L.stack[keyIndex])));
    if (cursor === undefined) return false;
    L.stack[keyIndex].setfrom(box(table.keyAt(cursor)));
    L.stack[keyIndex + 1].setfrom(box(table.valueAt(cursor)));
    return true;
  },
});

ltm.fasttm = (L, metatable, event) => {
  const name = L.l_G.tmname[event].text;
  // Only a table's length comes this way.
  const handler = dialect.isLuaJit && name === '__len' ? undefined : metatable?.getField(name);
  return handler === undefined ? null : box(handler);
};
