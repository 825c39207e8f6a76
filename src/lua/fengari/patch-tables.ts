// Gives fengari the engine's tables, which hold plain values, in place of its own.
import { toBytes } from '../../base/bytes';
import { templateAt } from '../bytecode';
import { LuaError } from '../values/errors';
import { LuaTable } from '../values/table';
import { Tag, type Value } from '../values/value';
import { box, unbox } from './box';
import type { LuaString } from './lua-string';
import { ldebug, llex, lobject, lstate, ltable, ltm } from './modules';
import type { LClosure, State, TValue } from './types';

/** The parser's table of a chunk's strings and constants, whose insides the lexer reaches into. */
class ScannerTable {
  readonly constants = new Map<unknown, TValue>();
  private readonly strings = new Map<string, { key: TValue }>();

  readonly strong = {
    get: (text: string) => {
      if (!this.strings.has(text)) this.strings.set(text, { key: box(text) });
      return this.strings.get(text);
    },
  };
}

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
  const { shape } = templateAt((ci.func.value as LClosure).p, pc);
  return new LuaTable(
    shape,
    shape.keys.map(() => undefined),
  );
}

Object.assign(ltable, {
  Table: LuaTable,
  invalidateTMcache: () => undefined,
  luaH_new: newTable,
  luaH_getn: (table: LuaTable) => table.length(),
  luaH_getint: (table: LuaTable, key: number) => found(table.get(key)),
  luaH_getstr: (table: LuaTable, key: LuaString) => found(table.getField(key.text)),
  luaH_setint: (table: LuaTable, key: number, value: TValue) => table.setListItem(key, unbox(value)),

  luaH_get(_: State, table: LuaTable | ScannerTable, key: TValue) {
    return table instanceof ScannerTable
      ? (table.constants.get(key.value) ?? found(undefined))
      : found(table.get(unbox(key)));
  },

  luaH_setfrom(L: State, table: LuaTable | ScannerTable, key: TValue, value: TValue) {
    try {
      if (table instanceof ScannerTable)
        table.constants.set(key.value, new ConstantIndex(Tag.number, value.value));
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
  const handler = metatable?.getField(L.l_G.tmname[event].text);
  return handler === undefined ? null : box(handler);
};

const setInput = llex.luaX_setinput;
llex.luaX_setinput = (L, lexer, ...rest) => {
  lexer.h = new ScannerTable();
  setInput(L, lexer, ...rest);
};
