import { metatableOf } from '../../operations';
import { Shape } from '../../values/shape';
import { LuaTable } from '../../values/table';
import type { Value } from '../../values/value';
import type { Frame } from './frame';
import { assign, index } from './operators';

const NO_SHAPE = new Shape([], false);
const MAX_CACHED_ANCESTORS = 8;
/** From this many keys on, a table may tidy its slots as it grows, which a cached step would skip. */
const MAX_CACHED_ADDITIONS = 16;

/** Remembers where one key is in the last two shapes that had it, and two shapes that lack it. */
class KeyCache {
  shape = NO_SHAPE;
  slot = 0;
  private otherShape = NO_SHAPE;
  private otherSlot = 0;
  private lacking = NO_SHAPE;
  private otherLacking = NO_SHAPE;

  constructor(readonly key: string) {}

  /** The key's slot in a shape, or -1. */
  slotIn(shape: Shape): number {
    if (shape === this.shape) return this.slot;
    if (shape === this.lacking || shape === this.otherLacking) return -1;
    return shape === this.otherShape ? this.otherSlot : this.learn(shape);
  }

  read(table: LuaTable): Value {
    const slot = this.slotIn(table.shape);
    return slot < 0 ? undefined : table.slots[slot];
  }

  private learn(shape: Shape): number {
    const slot = shape.positions.get(this.key);
    if (slot !== undefined) {
      this.otherShape = this.shape;
      this.otherSlot = this.slot;
      this.shape = shape;
      return (this.slot = slot);
    }
    // A table's own shape may gain the key later.
    if (shape.shared) {
      this.otherLacking = this.lacking;
      this.lacking = shape;
    }
    return -1;
  }
}

/** The inline cache of one field access. Generated code tests `shape` itself, and calls here when that fails. */
export class FieldCache extends KeyCache {
  private handler: KeyCache | undefined = undefined;
  /** The same access on the table that __index leads to. */
  private inherited: FieldCache | undefined = undefined;
  private beforeAdding = NO_SHAPE;
  private afterAdding = NO_SHAPE;

  get(frame: Frame, pc: number, object: Value): Value {
    let holder = object;
    for (let cache = this as FieldCache, depth = 0; depth < MAX_CACHED_ANCESTORS; depth++) {
      let metatable;
      if (holder instanceof LuaTable) {
        const value = cache.read(holder);
        if (value !== undefined || (metatable = holder.metatable) === null) return value;
      } else if ((metatable = metatableOf(holder)) === null) break;
      holder = (cache.handler ??= new KeyCache('__index')).read(metatable);
      if (!(holder instanceof LuaTable)) break;
      cache = cache.inherited ??= new FieldCache(this.key);
    }
    return index(frame, pc, object, this.key);
  }

  set(frame: Frame, pc: number, object: Value, value: Value): Value {
    if (!(object instanceof LuaTable)) return assign(frame, pc, object, this.key, value);
    const { shape, slots, metatable } = object;
    const slot = this.slotIn(shape);
    const isPresent = slot >= 0 && slots[slot] !== undefined;
    if (
      !isPresent &&
      metatable !== null &&
      (this.handler ??= new KeyCache('__newindex')).read(metatable) !== undefined
    ) {
      return assign(frame, pc, object, this.key, value);
    }
    if (slot >= 0) slots[slot] = value;
    else if (value === undefined) return undefined;
    else if (shape === this.beforeAdding) object.addSlot(this.afterAdding, value);
    else if (slots.length >= MAX_CACHED_ADDITIONS) return assign(frame, pc, object, this.key, value);
    else {
      object.setField(this.key, value);
      if (object.shape.shared) [this.beforeAdding, this.afterAdding] = [shape, object.shape];
    }
    return undefined;
  }
}
