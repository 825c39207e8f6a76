import type { Value } from './value';

const MAX_SHARED_KEYS = 32;
// Shared shapes are never freed, so keys that a script makes up as it runs must not add them for ever.
const MAX_SHARED_SHAPES = { named: 20_000, computed: 2_000 };
/** Most shared shapes are only passed through, so one gets its index when it has been searched this often. */
const MAX_SEARCHES = 2;
/** Past this many, the index outgrows the processor's caches, and a look-up is worth sparing. */
const MANY_KEYS = 1024;
let lastId = 0;
const sharedShapes = { named: 0, computed: 0 };

/**
 * Maps a table's keys to positions in its `slots`. Tables that got the same string keys in the same order
 * share one, which never changes. Any other table has its own, which only grows. Either way a key's position
 * in a shape is fixed, so compiled code can remember it.
 */
export class Shape {
  static readonly empty = new Shape([], true);

  /** Changes whenever the shape gains a key, so a cache may also remember that it lacks one. */
  id = ++lastId;
  /** The positions of __index and __newindex, or -1. */
  indexSlot = -1;
  newIndexSlot = -1;
  hasNumberKeys = false;
  /** These two spare setmetatable three look-ups. */
  hasCollectorKeys = false;
  hasProtectionKey = false;
  /** The position that a traversal has last reached. Its loop is likely to ask for that key. */
  visited = 0;
  private positions: Map<Value, number> | undefined = undefined;
  private searches = 0;
  private transitions: Map<string, Shape> | undefined = undefined;

  constructor(
    readonly keys: Value[],
    readonly shared: boolean,
  ) {
    for (let position = 0; position < keys.length; position++) this.record(keys[position], position);
    if (!shared) this.index();
  }

  /** A key's position, or -1. */
  find(key: Value): number {
    if (this.positions === undefined && this.searches++ < MAX_SEARCHES) return this.keys.indexOf(key);
    if (this.keys.length > MANY_KEYS && typeof key === 'string' && this.keys[this.visited] === key)
      return this.visited;
    return (this.positions ?? this.index()).get(key) ?? -1;
  }

  /** Gives up the position of a number that has moved to the array. Such a shape is never shared. */
  forget(key: number): void {
    this.positions!.delete(key);
  }

  /** The shape with one more key at its end. `origin` says whether the source code spells the key out. */
  with(key: Value, origin: keyof typeof sharedShapes): Shape {
    if (!this.shared) {
      this.positions!.set(key, this.keys.length);
      this.record(key, this.keys.push(key) - 1);
      this.id = ++lastId;
      return this;
    }
    const known = typeof key === 'string' ? this.transitions?.get(key) : undefined;
    if (known) return known;

    const shareable =
      typeof key === 'string' &&
      this.keys.length < MAX_SHARED_KEYS &&
      sharedShapes[origin] < MAX_SHARED_SHAPES[origin];
    const next = new Shape([...this.keys, key], shareable);
    if (shareable) {
      sharedShapes[origin]++;
      (this.transitions ??= new Map()).set(key, next);
    }
    return next;
  }

  private index(): Map<Value, number> {
    const positions = (this.positions = new Map<Value, number>());
    for (let position = 0; position < this.keys.length; position++)
      positions.set(this.keys[position], position);
    return positions;
  }

  private record(key: Value, position: number): void {
    if (typeof key === 'number') this.hasNumberKeys = true;
    else if (typeof key !== 'string' || !key.startsWith('__')) return;
    else if (key === '__index') this.indexSlot = position;
    else if (key === '__newindex') this.newIndexSlot = position;
    else if (key === '__mode' || key === '__gc') this.hasCollectorKeys = true;
    else if (key === '__metatable') this.hasProtectionKey = true;
  }
}
