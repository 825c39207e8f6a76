import { reserveMemory } from '../../base/memory';
import { LuaError } from './errors';
import { Shape } from './shape';
import { store } from './slots';
import { Tag, type Value } from './value';

// Shared by every table that has no such part yet, and never written to.
const NO_ITEMS: Value[] = [undefined];
const NO_SLOTS: Value[] = NO_ITEMS.slice(1);

// V8 ends the process, rather than throw, when an array outgrows its limit.
const MAX_ITEMS = 2 ** 26;
const BYTES_TO_GROW_PER_ITEM = 12;
const BYTES_TO_GROW_PER_SLOT = 100;

const isPowerOfTwo = (count: number): boolean => (count & (count - 1)) === 0;

/** A list of one or two values with room for six, since V8 would make room for 18 at the next push. */
function withRoom(first: Value, second: Value, length: number): Value[] {
  const list = [first, second, undefined, undefined, undefined, undefined];
  while (list.length > length) list.pop();
  return list;
}

/** Where a traversal stands: 1 and up in the array, then 0, then -1 and down in the slots. */
export type Cursor = number;

/** A Lua table. Its methods are raw: they pay no heed to the metatable. */
export class LuaTable {
  declare readonly tag: typeof Tag.table;

  metatable: LuaTable | null = null;

  constructor(
    public shape = Shape.empty,
    /** The values of the shape's keys. A removed key keeps its slot, holding undefined. */
    public slots = NO_SLOTS,
    /** The values of the keys 0 to n, where t[n] is not nil and t[n + 1] is. */
    public array = NO_ITEMS,
  ) {}

  static fromList(items: readonly Value[]): LuaTable {
    const table = new LuaTable();
    table.setList(1, items);
    return table;
  }

  static fromRecord(fields: Readonly<Record<string, Value>>): LuaTable {
    const table = new LuaTable();
    for (const name in fields) table.setField(name, fields[name]);
    return table;
  }

  length(): number {
    return this.array.length - 1;
  }

  toList(): Value[] {
    return this.array.slice(1);
  }

  get(key: Value): Value {
    if (typeof key === 'number') {
      if ((key | 0) === key && key >= 0 && key < this.array.length) return this.array[key];
      if (!this.shape.hasNumberKeys) return undefined;
    }
    return this.getField(key);
  }

  /** `get` for a key that cannot be in the array. */
  getField(key: Value): Value {
    const position = this.shape.find(key);
    return position < 0 ? undefined : this.slots.at(position);
  }

  set(key: Value, value: Value): void {
    if (typeof key === 'number') {
      if ((key | 0) === key && key >= 0 && key <= this.array.length) return this.setItem(key, value);
      if (key !== key) throw new LuaError('table index is NaN');
    } else if (key === undefined) {
      throw new LuaError('table index is nil');
    }
    this.setField(key, value, 'computed');
  }

  /** `set` for a key that cannot be in the array. */
  setField(key: Value, value: Value, origin: 'named' | 'computed' = 'named'): void {
    const position = this.shape.find(key);
    if (position >= 0) store(this.slots, position, value);
    else if (value !== undefined) {
      if (this.slots.length >= 16 && isPowerOfTwo(this.slots.length)) this.checkSlotGrowth();
      this.addSlot(this.shape.with(key, origin), value);
    }
  }

  /** Moves to a shape that has one more key, whose value this is. */
  addSlot(shape: Shape, value: Value): void {
    this.shape = shape;
    if (this.slots === NO_SLOTS) this.slots = withRoom(value, undefined, 1);
    else this.slots.push(value);
  }

  /** Sets t[#t + 1]. */
  append(value: Value): void {
    if (value === undefined) return;
    if (this.array === NO_ITEMS) this.array = withRoom(undefined, value, 2);
    else if ((this.array.push(value) & 1023) === 0) this.checkArrayGrowth();
    if (this.shape.hasNumberKeys) this.absorbNumberKeys(this.array.length - 1);
  }

  /** Stores items as a constructor does: a nil among them stays a hole, which the length passes over. */
  setList(first: number, items: readonly Value[]): void {
    for (let index = items.length - 1; index >= 0; index--) this.setListItem(first + index, items[index]);
  }

  /** `setList` from 1, given a new array of nil and then the items, which the table may keep. */
  adoptArray(array: Value[]): void {
    if (this.array === NO_ITEMS && !this.shape.hasNumberKeys && array[array.length - 1] !== undefined)
      this.array = array;
    else this.setList(1, array.slice(1));
  }

  setListItem(key: number, value: Value): void {
    if (value === undefined || key < this.array.length) return this.set(key, value);
    if (this.array === NO_ITEMS) this.array = [undefined];
    while (this.array.length < key) this.array.push(this.takeSlot(this.array.length));
    this.append(value);
  }

  /** The first entry after `cursor`, or the table's first for undefined. Gives undefined after the last. */
  advance(cursor: Cursor | undefined): Cursor | undefined {
    const { array, slots } = this;
    if (cursor === undefined || cursor > 0) {
      for (let key = (cursor ?? 0) + 1; key < array.length; key++) if (array[key] !== undefined) return key;
      if (array[0] !== undefined) return 0;
      cursor = 0;
    }
    for (let position = 0 - cursor; position < slots.length; position++) {
      if (slots[position] !== undefined) return ~position;
    }
    return undefined;
  }

  cursorOf(key: Value): Cursor | undefined {
    if (key === undefined) return undefined;
    const position = this.shape.find(key);
    if (position >= 0) return ~position;
    // The array may have shrunk since this key was visited.
    if (typeof key === 'number' && (key | 0) === key && key >= 0) return key;
    throw new LuaError("invalid key to 'next'");
  }

  keyAt(cursor: Cursor): Value {
    return cursor >= 0 ? cursor : this.shape.keys[(this.shape.visited = ~cursor)];
  }

  valueAt(cursor: Cursor): Value {
    return cursor >= 0 ? this.array[cursor] : this.slots[~cursor];
  }

  *entries(): Generator<[key: Value, value: Value]> {
    for (let at = this.advance(undefined); at !== undefined; at = this.advance(at)) {
      yield [this.keyAt(at), this.valueAt(at)];
    }
  }

  private setItem(key: number, value: Value): void {
    if (key === this.array.length) return this.append(value);
    if (this.array === NO_ITEMS) this.array = [undefined];
    const { array } = this;
    array[key] = value;
    if (value === undefined) while (array.length > 1 && array[array.length - 1] === undefined) array.pop();
  }

  private absorbNumberKeys(appended: number): void {
    this.takeSlot(appended);
    for (let next; (next = this.takeSlot(this.array.length)) !== undefined;) this.array.push(next);
  }

  private takeSlot(key: number): Value {
    const position = this.shape.find(key);
    if (position < 0) return undefined;
    const value = this.slots[position];
    this.slots[position] = undefined;
    this.shape.forget(key);
    return value;
  }

  private checkArrayGrowth(): void {
    const { array } = this;
    if (array.length >= MAX_ITEMS) {
      array.pop();
      throw new LuaError('not enough memory: a list holds at most 67,108,862 items');
    }
    if (array.length % 65_536 === 0) reserveMemory(array.length * BYTES_TO_GROW_PER_ITEM);
    // A queue clears its head as its tail grows, and would leave an ever longer array of holes.
    if (!isPowerOfTwo(array.length)) return;
    if (array[1] !== undefined || array.filter((item) => item !== undefined).length > array.length / 4)
      return;
    this.array = [array[0]];
    for (let key = 2; key < array.length; key++) this.setField(key, array[key]);
  }

  private checkSlotGrowth(): void {
    const { slots } = this;
    reserveMemory(slots.length * BYTES_TO_GROW_PER_SLOT);
    const kept = slots.filter((value) => value !== undefined);
    if (kept.length * 2 > slots.length) return;
    const keys = this.shape.keys.filter((_, position) => slots[position] !== undefined);
    this.shape = new Shape(keys, false);
    this.slots = kept;
  }
}
Object.assign(LuaTable.prototype, { tag: Tag.table });
