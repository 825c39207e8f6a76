import type { Value } from './value';

const MAX_SHARED_KEYS = 32;
// Shared shapes are never freed, so keys that a script makes up as it runs must not add them for ever.
const MAX_SHARED_SHAPES = { named: 20_000, computed: 2_000 };
let lastId = 0;
const sharedShapes = { named: 0, computed: 0 };

/**
 * Maps a table's keys to positions in its `slots`. Tables that got the same string keys in the same order
 * share one, which never changes. Any other table has its own, which only grows. Either way a key's position
 * in a shape is fixed, so compiled code can remember it.
 */
export class Shape {
  static readonly empty = new Shape([], true);

  readonly positions = new Map<Value, number>();
  /** Changes whenever the shape gains a key, so a cache may also remember that it lacks one. */
  id = ++lastId;
  /** The positions of __index and __newindex, or -1. */
  indexSlot = -1;
  newIndexSlot = -1;
  hasNumberKeys = false;
  /** Spares setmetatable two look-ups. */
  hasCollectorKeys = false;
  private transitions: Map<string, Shape> | undefined = undefined;

  constructor(
    readonly keys: Value[],
    readonly shared: boolean,
  ) {
    for (let position = 0; position < keys.length; position++) this.record(keys[position], position);
  }

  /** The shape with one more key at its end. `origin` says whether the source code spells the key out. */
  with(key: Value, origin: keyof typeof sharedShapes): Shape {
    if (!this.shared) {
      this.record(key, this.keys.push(key) - 1);
      this.id = ++lastId;
      return this;
    }
    if (typeof key !== 'string') return new Shape([...this.keys, key], false);
    const known = this.transitions?.get(key);
    if (known) return known;

    const shareable = this.keys.length < MAX_SHARED_KEYS && sharedShapes[origin] < MAX_SHARED_SHAPES[origin];
    const next = new Shape([...this.keys, key], shareable);
    if (shareable) {
      sharedShapes[origin]++;
      (this.transitions ??= new Map()).set(key, next);
    }
    return next;
  }

  private record(key: Value, position: number): void {
    this.positions.set(key, position);
    if (typeof key === 'number') this.hasNumberKeys = true;
    else if (key === '__index') this.indexSlot = position;
    else if (key === '__newindex') this.newIndexSlot = position;
    else if (key === '__mode' || key === '__gc') this.hasCollectorKeys = true;
  }
}
