import { toBytes } from '../../base/bytes';
import { fn, type TableDeclaration } from '../binding/declare';
import { withInstance } from '../binding/native';
import { describeType } from '../binding/slot';
import * as t from '../binding/types';
import type { LuaHost } from '../host';
import { metamethod, metatableOf, toText } from '../operations';
import { ArgumentError, LuaError } from '../values/errors';
import { toNumber } from '../values/numbers';
import { LuaTable } from '../values/table';
import { isTruthy, typeOf, Userdata, type Value } from '../values/value';
import { watchForCollection } from './collector';

function parseInBase(text: string, base: number): number | undefined {
  if (base === 10) return toNumber(text);
  if (base < 2 || base > 36) throw new ArgumentError(2, 'base out of range');
  const match = (base === 16 ? /^\s*([+-]?)(?:0x)?([\da-z]+)\s*$/i : /^\s*([+-]?)([\da-z]+)\s*$/i).exec(text);
  if (!match || [...match[2]].some((digit) => parseInt(digit, 36) >= base)) return undefined;
  return parseInt(match[1] + match[2], base);
}

function selectFrom(selector: Value, values: Value[]): Value[] {
  if (selector === '#') return [values.length];
  const position = t.integer.read(selector);
  if (typeof position !== 'number')
    throw new ArgumentError(1, `number expected, got ${describeType(selector)}`);
  if (position === 0 || position < -values.length) throw new ArgumentError(1, 'index out of range');
  return values.slice(position > 0 ? position - 1 : position);
}

export const select = withInstance(
  fn('select', {
    doc: 'Returns the values from a position on, or their count for "#".',
    params: [t.value('selector'), t.value('values').rest()],
    results: [t.value('values').rest()],
    call: selectFrom,
  }),
);

function setMetatable(table: LuaTable, metatable: LuaTable | undefined): LuaTable {
  if (table.metatable?.shape.hasProtectionKey && table.metatable.getField('__metatable') !== undefined) {
    throw new LuaError('cannot change a protected metatable');
  }
  table.metatable = metatable ?? null;
  if (metatable !== undefined && metatable.shape.hasCollectorKeys) watchForCollection(table);
  return table;
}

function newProxy(model: Value): Userdata {
  const metatable = model === true ? new LuaTable() : model instanceof Userdata ? model.metatable : null;
  const proxy = new Userdata(undefined, undefined, metatable);
  if (metatable) watchForCollection(proxy);
  return proxy;
}

export function baseLibrary(host: LuaHost): TableDeclaration {
  return {
    name: '_G',
    doc: "Lua's basic functions.",
    constants: { _VERSION: 'Lua 5.1' },
    functions: [
      select,
      fn('print', {
        doc: 'Writes its arguments to standard output.',
        params: [t.value('values').rest()],
        call: (values) => host.terminal.write('stdout', toBytes(`${values.map(toText).join('\t')}\n`)),
      }),
      fn('type', {
        doc: "Names a value's type.",
        params: [t.value('value')],
        results: [t.string('name')],
        call: typeOf,
        shortcut: { takes: ['any'], call: typeOf },
      }),
      fn('tostring', {
        doc: 'Turns any value into a string.',
        params: [t.value('value')],
        results: [t.string('text')],
        call: toText,
      }),
      fn('tonumber', {
        doc: 'Reads a number, or gives nil.',
        params: [t.value('value'), t.integer('base').optional()],
        results: [t.number('number').optional()],
        call(value, base) {
          if (base === undefined) return toNumber(value);
          const text = t.string.read(value);
          if (typeof text !== 'string')
            throw new ArgumentError(1, `string expected, got ${describeType(value)}`);
          return parseInBase(text, base);
        },
      }),
      fn('assert', {
        doc: 'Returns its arguments, or raises the second as an error when the first is false or nil.',
        params: [t.value('values').rest()],
        results: [t.value('values').rest()],
        call(values) {
          if (isTruthy(values[0])) return values;
          if (values.length === 0) throw new ArgumentError(1, 'value expected');
          throw values[1] === undefined ? new LuaError('assertion failed!') : new LuaError(values[1], 0);
        },
      }),
      fn('error', {
        doc: 'Raises an error. A string gets the position of the function `level` calls up.',
        params: [t.value('value').optional(), t.integer('level').or(1)],
        call(value, level) {
          throw new LuaError(value, level);
        },
      }),
      fn('getmetatable', {
        doc: "Returns a value's metatable.",
        params: [t.value('value')],
        results: [t.value('metatable')],
        call: (value) => metamethod(value, '__metatable') ?? metatableOf(value) ?? undefined,
      }),
      fn('setmetatable', {
        doc: "Sets or removes a table's metatable.",
        params: [t.table('table'), t.table('metatable').optional()],
        results: [t.table('table')],
        call: setMetatable,
      }),
      fn('rawequal', {
        doc: 'Compares without __eq.',
        params: [t.value('a'), t.value('b')],
        results: [t.boolean('equal')],
        call: (a, b) => a === b,
      }),
      fn('rawlen', {
        doc: 'Measures without __len.',
        params: [t.either(t.table, t.string)('value')],
        results: [t.integer('length')],
        call: (value) => (typeof value === 'string' ? value.length : value.length()),
      }),
      fn('rawget', {
        doc: 'Reads a field without __index.',
        params: [t.table('table'), t.value('key')],
        results: [t.value('value')],
        call: (table, key) => table.get(key),
      }),
      fn('rawset', {
        doc: 'Sets a field without __newindex.',
        params: [t.table('table'), t.value('key'), t.value('value')],
        results: [t.table('table')],
        call(table, key, value) {
          table.set(key, value);
          return table;
        },
      }),
      fn('newproxy', {
        doc: "Makes an empty userdata: with a new metatable for true, or with another proxy's.",
        params: [t.value('model').optional()],
        results: [t.value('proxy')],
        call: newProxy,
      }),
    ],
  };
}
