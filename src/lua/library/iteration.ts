import { fn, TailCall, type TableDeclaration } from '../binding/declare';
import { rawFunction, withInstance } from '../binding/native';
import { describeType } from '../binding/slot';
import * as t from '../binding/types';
import { dialect } from '../dialect';
import { iterateBareTablesWith } from '../fengari/hooks';
import { index, metamethod } from '../operations';
import { ArgumentError } from '../values/errors';
import { LuaTable } from '../values/table';
import { isFunction, type Value } from '../values/value';

export function entryAfter(table: LuaTable, key: Value): Value[] {
  const cursor = table.advance(table.cursorOf(key));
  return cursor === undefined ? [undefined] : [table.keyAt(cursor), table.valueAt(cursor)];
}

export const next = withInstance(
  fn('next', {
    doc: 'Returns the key and value that follow `key`, or the first for nil.',
    params: [t.table('table'), t.value('key').optional()],
    results: [t.value('entry').rest()],
    call: entryAfter,
  }),
);

export const nextItem = rawFunction('ipairs', (list, position) => {
  const key = (typeof position === 'number' ? position : 0) + 1;
  const item = dialect.isLuaJit && list instanceof LuaTable ? list.get(key) : index(list, key);
  return item === undefined ? undefined : [key, item];
});

/** Stands in for __call on a table that a `for` loop names directly, as Lua 5.0 allowed. */
const nextInBareTable = rawFunction('for iterator', (table, _, key) => entryAfter(table as LuaTable, key));

iterateBareTablesWith(nextInBareTable);

function tableExpected(value: Value): never {
  throw new ArgumentError(1, `table expected, got ${describeType(value)}`);
}

export const pairs = withInstance(
  fn('pairs', {
    doc: 'Iterates over every key and value of a table.',
    params: [t.value('table')],
    results: [t.value('iterator').rest()],
    call(table) {
      const handler = metamethod(table, '__pairs');
      if (isFunction(handler) && !dialect.isLuaJit) return new TailCall(handler, [table]);
      return table instanceof LuaTable ? [next.instance, table, undefined] : tableExpected(table);
    },
  }),
);

export const ipairs = withInstance(
  fn('ipairs', {
    doc: 'Iterates over a list, up to its first nil.',
    params: [t.value('list')],
    results: [t.value('iterator').rest()],
    call(list) {
      const isIndexable =
        list instanceof LuaTable || (typeof list === 'object' && metamethod(list, '__index'));
      return isIndexable ? [nextItem, list, 0] : tableExpected(list);
    },
  }),
);

export const iterationLibrary: TableDeclaration = {
  name: '_G',
  doc: 'Loops over tables.',
  functions: [pairs, ipairs, next],
};
