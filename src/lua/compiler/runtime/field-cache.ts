import { metatableOf, parentIn } from '../../operations';
import { Shape } from '../../values/shape';
import { store } from '../../values/slots';
import { LuaTable } from '../../values/table';
import type { Value } from '../../values/value';
import type { Frame } from './frame';
import { assign, index } from './operators';

const NO_SHAPE = new Shape([], false);
const MAX_CACHED_CLASSES = 32;
const MAX_CACHED_ANCESTORS = 16;
/** From this many keys on, a table may tidy its slots as it grows, which a cached step would skip. */
const MAX_CACHED_ADDITIONS = 16;
/** An access that has changed its shape this often sees many, and gains nothing by following each. */
const MAX_QUICK_CHANGES = 8;

// What each access has found in each shape that it has met, as in V8's stub cache. A later entry replaces an earlier.
const ENTRIES = 2 ** 12;
const CACHE = 0;
const SHAPE = 1;
const SLOT = 2;
const ENTRY_SIZE = 4;
const found = new Float64Array(ENTRIES * ENTRY_SIZE);
let lastId = 0;

/** A table that __index led to. Its shape stands for it, since a cache must not keep a table alive. */
class ClassStep {
  readonly shapeId: number;
  /** The first of the classes that this one has been seen to inherit from. */
  next: ClassStep | undefined = undefined;
  /** Another class that has been met in the place of this one. */
  other: ClassStep | undefined = undefined;

  constructor(
    /** Of the metatable that led here. */
    readonly via: Shape,
    readonly shape: Shape,
    /** Of the key, or -1. */
    readonly slot: number,
  ) {
    this.shapeId = shape.id;
  }
}

/** The inline cache of one field access. Generated code tests `shape` itself, and calls here when that fails. */
export class FieldCache {
  shape = NO_SHAPE;
  slot = 0;
  private readonly id = ++lastId;
  private readonly hash = Math.imul(this.id, 0x9e3779b1) >>> 20;
  /** How often `shape` has changed. */
  changes = 0;
  /** The first shared shape that had no such key. */
  lacking: Shape | undefined = undefined;
  classes: ClassStep | undefined = undefined;
  private classCount = 0;
  private beforeAdding = NO_SHAPE;
  private afterAdding = NO_SHAPE;

  constructor(readonly key: string) {}

  get(frame: Frame, pc: number, object: Value): Value {
    let metatable: LuaTable | null;
    if (object instanceof LuaTable) {
      const slot = this.ownSlot(object.shape);
      const value = slot < 0 ? undefined : object.slots.at(slot);
      if (value !== undefined || (metatable = object.metatable) === null) return value;
    } else metatable = metatableOf(object);
    for (let depth = 0, last: ClassStep | undefined; depth < MAX_CACHED_ANCESTORS; depth++) {
      const parent = parentIn(metatable);
      if (!(parent instanceof LuaTable)) break;
      const { shape } = parent;
      let step: ClassStep | undefined = depth === 0 ? this.classes : last?.next;
      while (step !== undefined && step.shapeId !== shape.id) step = step.other;
      if (step === undefined && this.classCount < MAX_CACHED_CLASSES)
        step = this.addClass(last, metatable!, shape);
      const slot = step === undefined ? this.slotIn(shape) : step.slot;
      const value = slot < 0 ? undefined : parent.slots[slot];
      if (value !== undefined || (metatable = parent.metatable) === null) return value;
      last = step;
    }
    return index(frame, pc, object, this.key);
  }

  set(frame: Frame, pc: number, object: Value, value: Value): Value {
    if (!(object instanceof LuaTable)) return assign(frame, pc, object, this.key, value);
    const { shape, slots, metatable } = object;
    const slot = shape === this.beforeAdding ? -1 : this.ownSlot(shape);
    if ((slot < 0 || slots.at(slot) === undefined) && metatable !== null && metatable.shape.newIndexSlot >= 0)
      return assign(frame, pc, object, this.key, value);
    if (slot >= 0) store(slots, slot, value);
    else if (value === undefined) return undefined;
    else if (shape === this.beforeAdding) object.addSlot(this.afterAdding, value);
    else if (slots.length >= MAX_CACHED_ADDITIONS) return assign(frame, pc, object, this.key, value);
    else {
      object.setField(this.key, value);
      if (!object.shape.shared) return undefined;
      this.beforeAdding = shape;
      this.afterAdding = object.shape;
    }
    return undefined;
  }

  private addClass(child: ClassStep | undefined, metatable: LuaTable, shape: Shape): ClassStep {
    const step = new ClassStep(metatable.shape, shape, shape.find(this.key));
    if (child) [step.other, child.next] = [child.next, step];
    else [step.other, this.classes] = [this.classes, step];
    this.classCount++;
    return step;
  }

  private ownSlot(shape: Shape): number {
    if (shape === this.shape) return this.slot;
    if (shape === this.lacking) return -1;
    const slot = this.slotIn(shape);
    if (slot < 0 && this.lacking === undefined && shape.shared) this.lacking = shape;
    if (slot >= 0 && (this.changes = (this.changes + 1) & 4095) < MAX_QUICK_CHANGES) {
      this.shape = shape;
      this.slot = slot;
    }
    return slot;
  }

  /** The key's slot in a shape, or -1. */
  private slotIn(shape: Shape): number {
    const at = ((this.hash + shape.id) & (ENTRIES - 1)) * ENTRY_SIZE;
    return found[at + SHAPE] === shape.id && found[at + CACHE] === this.id
      ? found[at + SLOT] | 0
      : this.learn(shape, at);
  }

  private learn(shape: Shape, at: number): number {
    found[at + CACHE] = this.id;
    found[at + SHAPE] = shape.id;
    return (found[at + SLOT] = shape.find(this.key));
  }
}
