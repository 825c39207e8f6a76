// Weak tables and __gc on top of V8's collector. Between collections a weak table is an ordinary one.
// A collection takes the weak entries out, lets V8 run, and puts back those that survived.
import { MEGABYTE } from '../../base/memory';
import { system } from '../../base/system';
import { fn, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import { dialect } from '../dialect';
import { callLua, running } from '../state';
import { Shape } from '../values/shape';
import { LuaTable } from '../values/table';
import { Userdata, type LuaObject, type Value } from '../values/value';

type Collectable = LuaTable | Userdata;
type Held = Exclude<Value, LuaObject> | { deref(): LuaObject | undefined };

let watched: WeakRef<Collectable>[] = [];
const isWatched = new WeakSet<Collectable>();
let loadAfterCollection = 0;
let memoryAfterCollection = 0;
let isRunning = true;
let isCollecting = false;

export function watchForCollection(object: Collectable): void {
  if (isWatched.has(object)) return;
  isWatched.add(object);
  watched.push(new WeakRef(object));
}

const hold = (value: Value, weakly: boolean): Held =>
  typeof value !== 'object' ? value : weakly ? new WeakRef(value) : { deref: () => value };
const recover = (held: Held): Value => (typeof held === 'object' ? held.deref() : held);

/** Values under weak keys sit in a WeakMap, so that one which refers to its own key does not keep it. */
const detached = new WeakMap<
  LuaTable,
  { keys: Held[]; byKey: WeakMap<object, Held>; plain: Map<Value, Held> }
>();

function detachEntries(table: LuaTable, mode: string): void {
  const parts = { keys: [] as Held[], byKey: new WeakMap<object, Held>(), plain: new Map<Value, Held>() };
  for (const [key, value] of table.entries()) {
    parts.keys.push(hold(key, mode.includes('k')));
    if (typeof key === 'object') parts.byKey.set(key, hold(value, mode.includes('v')));
    else parts.plain.set(key, hold(value, mode.includes('v')));
  }
  detached.set(table, parts);
  Object.assign(table, { shape: Shape.empty, slots: [], array: [undefined] });
}

function restoreEntries(table: LuaTable): void {
  const parts = detached.get(table);
  detached.delete(table);
  for (const key of parts?.keys.map(recover) ?? []) {
    if (key !== undefined)
      table.set(key, recover(typeof key === 'object' ? parts!.byKey.get(key) : parts!.plain.get(key)));
  }
}

/** V8 cannot bring an object back, so its finalizer gets a twin with the same contents. */
function twinOf(object: Collectable): Collectable {
  if (object instanceof Userdata) return new Userdata(object.kind, object.content, object.metatable);
  return Object.assign(new LuaTable(object.shape, object.slots, object.array), {
    metatable: object.metatable,
  });
}

/** In a function of its own, so that no local variable of `collect` keeps an object alive. */
function prepare(): Map<WeakRef<Collectable>, Collectable> {
  const twins = new Map<WeakRef<Collectable>, Collectable>();
  const weakTables = new Map<LuaTable, string>();
  for (const reference of watched) {
    const object = reference.deref();
    const mode = object?.metatable?.getField('__mode');
    const mayFinalize = !dialect.isLuaJit || object instanceof Userdata;
    if (mayFinalize && object?.metatable?.getField('__gc') !== undefined)
      twins.set(reference, twinOf(object));
    if (object instanceof LuaTable && typeof mode === 'string') weakTables.set(object, mode);
  }
  weakTables.forEach((mode, table) => detachEntries(table, mode));
  return twins;
}

function load(): number {
  return watched.reduce((sum, reference) => {
    const object = reference.deref();
    return sum + 1 + (object instanceof LuaTable ? object.slots.length + object.array.length : 0);
  }, 0);
}

function collect(): void {
  if (isCollecting) return;
  running.tier.forgetReturnedCalls();
  const twins = prepare();
  system.heap.collect();
  const dead = watched.filter((reference) => !reference.deref()).reverse();
  watched = watched.filter((reference) => reference.deref());
  for (const reference of watched) {
    const object = reference.deref();
    if (object instanceof LuaTable) restoreEntries(object);
  }
  loadAfterCollection = load();
  memoryAfterCollection = system.heap.used();
  isCollecting = true;
  try {
    for (const twin of dead.map((reference) => twins.get(reference))) {
      const finalizer = twin?.metatable?.getField('__gc');
      if (finalizer !== undefined) callLua(finalizer, twin);
    }
  } finally {
    isCollecting = false;
  }
}

/** Keeps weak tables from growing for ever in a game that never calls collectgarbage. */
export function collectIfGrown(): void {
  if (isRunning && load() > 2 * loadAfterCollection + 1000) collect();
}

/** Many games ask every frame, and V8 needs no asking: so only when it can make a difference. */
function collectOnRequest(): void {
  if (watched.length > 0 || system.heap.used() > 1.25 * memoryAfterCollection + 4 * MEGABYTE) collect();
}

const tuning = { setpause: 200, setstepmul: 200 };

export const collectorLibrary: TableDeclaration = {
  name: '_G',
  doc: 'Memory.',
  functions: [
    fn('collectgarbage', {
      doc: 'Collects garbage, which clears weak tables and runs finalizers; "count" gives the kilobytes in use.',
      params: [
        t
          .either(
            t.number,
            t.oneOf('collect', 'count', 'step', 'stop', 'restart', 'isrunning', 'setpause', 'setstepmul'),
          )('option')
          .or('collect'),
        t.integer('setting').or(0),
      ],
      results: [t.value('result')],
      call(option, setting) {
        if (option === 'count') return system.heap.used() / 1024;
        if (option === 'isrunning') return isRunning;
        if (option === 'setpause' || option === 'setstepmul') {
          const previous = tuning[option];
          tuning[option] = setting;
          return previous;
        }
        if (option === 'stop' || option === 'restart') isRunning = option === 'restart';
        // LÖVE's games take a small step each frame to keep pauses short.
        else if (option === 'step' && dialect.isLuaJit) collectIfGrown();
        else collectOnRequest();
        return option === 'step' || 0;
      },
    }),
    fn('gcinfo', {
      doc: 'Returns the kilobytes in use.',
      results: [t.integer('kilobytes')],
      call: () => Math.floor(system.heap.used() / 1024),
    }),
  ],
};
