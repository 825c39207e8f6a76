// What an expression names: a variable, a part of one, or values that are held nowhere.
import { basicType, type BasicType, sizeOf, type StructType, type Type } from '../types';
import { range } from './arithmetic';
import type { Builder } from './builder';
import { type Cell, int, isConstant, type Value } from './code';

export interface Place {
  type: Type;
  load: () => Value[];
  store: (values: Value[]) => void;
  /** Set if the place is one element of these cells. */
  storage?: { cells: Cell[]; index: Value };
}

/** The members of basic types within a type, each with the number of elements that the arrays around it make. */
export function leavesOf(type: Type, length = 1): { type: BasicType; length: number }[] {
  if (type.kind === 'basic') return [{ type, length }];
  if (type.kind === 'array') return leavesOf(type.element, length * type.length);
  return type.fields.flatMap((field) => leavesOf(field.type, length));
}

const cellsFor = (type: Type): Cell[] =>
  leavesOf(type).flatMap(({ type, length }) => range(type.size).map(() => ({ type: type.scalar, length })));

const cellCount = (type: Type): number => sizeOf(leavesOf(type));

/** The cell and the index of each scalar in a place. */
function scalarsIn(b: Builder, place: Place): [Cell, Value][] {
  const { type } = place;
  const { cells, index } = place.storage!;
  if (type.kind === 'basic') return cells.map((cell) => [cell, index]);
  if (type.kind === 'struct') return type.fields.flatMap((_, at) => scalarsIn(b, fieldOf(b, place, at)));
  return range(type.length).flatMap((at) => scalarsIn(b, elementOf(b, place, int(at))));
}

export function inCells(b: Builder, type: Type, cells = cellsFor(type), index: Value = int(0)): Place {
  b.spend(cells.length / 4);
  const place: Place = {
    type,
    storage: { cells, index },
    load: () => scalarsIn(b, place).map(([cell, index]) => b.load(cell, index)),
    store: (values) => scalarsIn(b, place).forEach(([cell, index], at) => b.store(cell, values[at], index)),
  };
  return place;
}

export function held(type: Type, values: Value[]): Place {
  return {
    type,
    load: () => values,
    store() {
      throw new Error('the checker let a value be assigned to');
    },
  };
}

const tables = new WeakMap<Value[], Place>();

/** Puts held values in cells, where they can be indexed. Constants become a table, which is filled only once. */
function spilled(b: Builder, type: Type, values: Value[]): Place {
  const known = tables.get(values)?.storage;
  const place = inCells(b, type, known?.cells);
  if (known) return place;
  if (values.every(isConstant)) {
    scalarsIn(b, place).forEach(([cell], at) => (cell.constants ??= []).push(values[at].value));
    tables.set(values, place);
  } else place.store(values);
  return place;
}

/** The scalars at these offsets. */
export function partOf(b: Builder, base: Place, type: Type, offsets: number[]): Place {
  const pick = <Item>(items: Item[]) => offsets.map((offset) => items[offset]);
  b.spend(offsets.length / 4);
  if (base.storage) return inCells(b, type, pick(base.storage.cells), base.storage.index);
  return {
    type,
    load: () => pick(base.load()),
    store: (values) => base.store(base.load().map((old, at) => values[offsets.indexOf(at)] ?? old)),
  };
}

export function fieldOf(b: Builder, base: Place, index: number): Place {
  const { fields } = base.type as StructType;
  const { type } = fields[index];
  const count = base.storage ? cellCount : (type: Type) => type.size;
  const start = fields.slice(0, index).reduce((sum, field) => sum + count(field.type), 0);
  b.spend(index / 16);
  return partOf(
    b,
    base,
    type,
    range(count(type)).map((at) => start + at),
  );
}

/** The type and the number of the things that `[]` picks from. */
export function elementsOf(type: Exclude<Type, StructType>): [Type, number] {
  if (type.kind === 'array') return [type.element, type.length];
  return type.columns > 1
    ? [basicType('float', type.rows), type.columns]
    : [basicType(type.scalar), type.rows];
}

/** An index out of range is clamped, as WebGL does. */
export function elementOf(b: Builder, base: Place, given: Value): Place {
  const [type, length] = elementsOf(base.type as Exclude<Type, StructType>);
  const index = b.apply('clampIndex', given, int(length - 1));
  const nth = (at: number) =>
    partOf(
      b,
      base,
      type,
      range(type.size).map((offset) => at * type.size + offset),
    );
  if (base.type.kind === 'array' && (base.storage || !isConstant(index))) {
    const { cells, index: outer } = base.storage ?? spilled(b, base.type, base.load()).storage!;
    return inCells(b, type, cells, b.apply('intAdd', b.apply('intMultiply', outer, int(length)), index));
  }
  if (isConstant(index)) return nth(index.value);

  // A vector or a matrix has at most four to choose from.
  const options = range(length).map((at) => ({ place: nth(at), isIt: b.apply('same', index, int(at)) }));
  const select = (test: Value, yes: Value[], no: Value[]) =>
    yes.map((value, at) => b.apply('select', test, value, no[at]));
  return {
    type,
    load: () =>
      options.slice(1).reduce((rest, { place, isIt }) => select(isIt, place.load(), rest), nth(0).load()),
    store: (values) => options.forEach(({ place, isIt }) => place.store(select(isIt, values, place.load()))),
  };
}
