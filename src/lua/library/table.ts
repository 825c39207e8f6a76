import { reserveMemory } from '../../base/memory';
import { fn, type FunctionDeclaration, type TableDeclaration } from '../binding/declare';
import { describeType } from '../binding/slot';
import * as t from '../binding/types';
import { dialect } from '../dialect';
import { assign, index, lessThan, metamethod } from '../operations';
import { packValues } from '../source/load';
import { callLua, running } from '../state';
import { ArgumentError, LuaError } from '../values/errors';
import { formatNumber, toNumber } from '../values/numbers';
import type { LuaTable } from '../values/table';
import { isTruthy, type LuaFunction, type Value } from '../values/value';

const MAX_UNPACKED = 100_000;

/** Sizes given by Lua 5.0's table.setn, which insert and remove then keep up. Made at its first use. */
let givenSizes: WeakMap<LuaTable, number> | undefined;

/** Lua 5.1's functions are raw, and Lua 5.3's are not. A table with __len is a proxy that needs the latter. */
const isProxy = (list: LuaTable): boolean =>
  list.metatable !== null && !dialect.isLuaJit && list.metatable.getField('__len') !== undefined;

const isPlain = (list: LuaTable): boolean =>
  !isProxy(list) && (givenSizes === undefined || !givenSizes.has(list));

function sizeOf(list: LuaTable): number {
  if (!isProxy(list)) return givenSizes?.get(list) ?? list.length();
  const size = toNumber(callLua(metamethod(list, '__len'), list)[0]);
  if (size === undefined) throw new LuaError('object length is not a number');
  return size;
}

function resize(list: LuaTable, size: number): void {
  if (givenSizes?.has(list)) givenSizes.set(list, size);
}

const itemAt = (list: LuaTable, key: number): Value => (isProxy(list) ? index(list, key) : list.get(key));

function setItem(list: LuaTable, key: number, item: Value): void {
  if (isProxy(list)) assign(list, key, item);
  else list.set(key, item);
}

function append(list: LuaTable, item: Value): void {
  if (isPlain(list)) list.append(item);
  else insert(list, sizeOf(list) + 1, item);
}

function insert(list: LuaTable, position: number, item: Value): void {
  if (position < -1e6) throw new ArgumentError(2, 'position out of bounds');
  const size = sizeOf(list);
  if (isPlain(list) && position >= 1 && position <= size) {
    const { array } = list;
    const last = array[size];
    for (let key = size; key > position; key--) array[key] = array[key - 1];
    array[position] = item;
    return list.append(last);
  }
  for (let key = size; key >= position; key--) setItem(list, key + 1, itemAt(list, key));
  setItem(list, position, item);
  resize(list, Math.max(size + 1, position));
}

function remove(list: LuaTable, position: number | undefined): Value {
  const size = sizeOf(list);
  position ??= size;
  if (position < 1 || position > size) return undefined;
  const item = itemAt(list, position);
  if (isPlain(list)) {
    const { array } = list;
    // V8 drops an array's first element without moving the others.
    if (position === 1 && size > 16) {
      array[1] = array[0];
      array.shift();
      return item;
    }
    for (let key = position; key < size; key++) array[key] = array[key + 1];
  } else {
    for (let key = position; key < size; key++) setItem(list, key, itemAt(list, key + 1));
    resize(list, size - 1);
  }
  setItem(list, size, undefined);
  return item;
}

function items(list: LuaTable, first: number, last: number): Value[] {
  if (!isProxy(list) && first >= 0 && last < list.array.length)
    return list.array.slice(first, Math.max(last + 1, 0));
  const found: Value[] = [];
  for (let key = first; key <= last; key++) found.push(itemAt(list, key));
  return found;
}

function concat(list: LuaTable, separator: string, first: number, last = sizeOf(list)): string {
  const pieces: string[] = [];
  let length = 0;
  for (let key = first; key <= last; key++) {
    const item = itemAt(list, key);
    const piece = typeof item === 'number' ? formatNumber(item) : item;
    if (typeof piece !== 'string') {
      throw new LuaError(`invalid value (${describeType(item)}) at index ${key} in table for 'concat'`);
    }
    pieces.push(piece);
    length += piece.length + separator.length;
  }
  reserveMemory(length);
  return pieces.join(separator);
}

/** A merge sort: stable, and it ends whatever the comparison answers. */
function mergeSort(values: Value[], isBefore: (a: Value, b: Value) => Value): Value[] {
  let [from, to] = [values, values.slice()];
  for (let width = 1; width < values.length; width *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < values.length; start += 2 * width) {
      const middle = Math.min(start + width, values.length);
      const end = Math.min(middle + width, values.length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeRight = left === middle || (right < end && isTruthy(isBefore(from[right], from[left])));
        to[at] = takeRight ? from[right++] : from[left++];
      }
    }
  }
  return from;
}

function sort(list: LuaTable, comparison: LuaFunction | undefined): void {
  const unsorted = items(list, 1, sizeOf(list));
  const sorted = comparison
    ? running.tier.withCaller(comparison, (isBefore) => mergeSort(unsorted, isBefore))
    : mergeSort(unsorted, lessThan);
  sorted.forEach((item, at) => setItem(list, at + 1, item));
}

function move(source: LuaTable, first: number, last: number, position: number, target = source): LuaTable {
  if (last - first > 2 ** 26) throw new ArgumentError(3, 'too many elements to move');
  items(source, first, last).forEach((item, offset) => setItem(target, position + offset, item));
  return target;
}

function firstResult(entries: Iterable<[Value, Value]>, action: LuaFunction): Value {
  for (const [key, value] of entries) {
    const [result] = callLua(action, key, value);
    if (result !== undefined) return result;
  }
  return undefined;
}

function* listEntries(list: LuaTable): Generator<[Value, Value]> {
  for (let key = 1, size = sizeOf(list); key <= size; key++) yield [key, itemAt(list, key)];
}

const list = t.table('list');

export const unpack: FunctionDeclaration = fn('unpack', {
  doc: "Returns a list's items.",
  params: [list, t.integer('first').or(1), t.integer('last').optional()],
  results: [t.value('items').rest()],
  call(list, first, last = sizeOf(list)) {
    if (last - first >= MAX_UNPACKED) throw new LuaError('too many results to unpack');
    return items(list, first, last);
  },
});

export const tableLibrary: TableDeclaration = {
  name: 'table',
  doc: 'Lists.',
  functions: [
    unpack,
    fn('insert', { doc: 'Adds an item at the end.', params: [list, t.value('item')], call: append }),
    fn('insert', {
      doc: 'Adds an item at a position, moving the later ones up.',
      params: [list, t.integer('position'), t.value('item')],
      call: insert,
    }),
    fn('remove', {
      doc: 'Takes out an item, by default the last, moving the later ones down.',
      params: [list, t.integer('position').optional()],
      results: [t.value('item')],
      call: remove,
    }),
    fn('concat', {
      doc: 'Joins strings and numbers.',
      params: [list, t.string('separator').or(''), t.integer('first').or(1), t.integer('last').optional()],
      results: [t.string('text')],
      call: concat,
    }),
    fn('sort', {
      doc: 'Sorts in place. Equal items keep their order.',
      params: [list, t.callback('isBefore').optional()],
      call: sort,
    }),
    fn('pack', {
      doc: 'Makes a list of its arguments, with their count in the field n.',
      params: [t.value('items').rest()],
      results: [list],
      call: packValues,
    }),
    fn('move', {
      doc: 'Copies a range of items to a position.',
      params: [
        t.table('source'),
        t.integer('first'),
        t.integer('last'),
        t.integer('position'),
        t.table('target').optional(),
      ],
      results: [t.table('target')],
      call: move,
    }),
    fn('getn', { doc: "A list's size.", params: [list], results: [t.integer('size')], call: sizeOf }),
    fn('setn', {
      doc: 'Sets the size that the table functions see, as in Lua 5.0.',
      params: [list, t.integer('size')],
      call: (list, size) => void (givenSizes ??= new WeakMap()).set(list, size),
    }),
    fn('maxn', {
      doc: 'The greatest positive key that is a number, or 0.',
      params: [t.table('table')],
      results: [t.number('key')],
      call: (table) =>
        [...table.entries()].reduce((max, [key]) => (typeof key === 'number' && key > max ? key : max), 0),
    }),
    fn('foreach', {
      doc: 'Calls a function with each key and value, until it returns something.',
      params: [t.table('table'), t.callback('action')],
      results: [t.value('result')],
      call: (table, action) => firstResult(table.entries(), action),
    }),
    fn('foreachi', {
      doc: 'Calls a function with each position and item, until it returns something.',
      params: [list, t.callback('action')],
      results: [t.value('result')],
      call: (list, action) => firstResult(listEntries(list), action),
    }),
  ],
};
