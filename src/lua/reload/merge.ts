// Joins what a new run of the scripts made with the game in progress. Each variable and field has three values:
// the one that the last run gave it, the live one, and the one from the new run. Where the two runs agree, the
// source did not change, so the live value stays. A new table is poured into its old counterpart by the same
// rule, so that whatever refers to that table, as an object does to its class, sees the new code.
import { describeType } from '../binding/slot';
import { box, unbox } from '../fengari/box';
import type { TValue } from '../fengari/types';
import { LuaTable } from '../values/table';
import { isFunction, type LuaObject, Tag, Userdata, type Value } from '../values/value';
import { fileVariableOf } from './file-variables';
import { type Entries, entriesOf, entryOf, keysOf, setEntry, Survey, valuesHeldBy } from './survey';

/** How to treat the engine's objects, which cannot be looked into. */
export interface ObjectPolicy {
  /** Notes what an object is like as the scripts leave it. */
  remember(content: object): void;
  /** Whether the old object has state to keep, and the new one would only repeat its beginning. */
  keeps(typeName: string, old: object, fresh: object): boolean;
}

interface Variable {
  cell: TValue;
  register: number;
}

function variablesOf(survey: Survey, isWanted: (cell: TValue) => boolean): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  const ambiguous = new Set<string>();
  for (const closure of survey.closures) {
    closure.upvals.forEach((cell, index) => {
      const variable = isWanted(cell) ? fileVariableOf(closure, index) : undefined;
      if (!variable) return;
      // As for a variable of a loop, which has a cell for each turn.
      if ((variables.get(variable.key)?.cell ?? cell) !== cell) ambiguous.add(variable.key);
      variables.set(variable.key, { cell, register: variable.register });
    });
  }
  // In the order of declaration, so that a table is matched by the variable that made it, not by an alias.
  return new Map(
    [...variables].filter(([key]) => !ambiguous.has(key)).sort(([, a], [, b]) => a.register - b.register),
  );
}

/** What the scripts gave each table and file variable when they last ran. */
export class Baseline {
  readonly tables = new WeakMap<LuaTable, Entries>();
  readonly variables = new Map<string, { cell: TValue; initial: Value }>();

  constructor(readonly policy: ObjectPolicy) {}

  /** Adds what has no baseline yet. */
  extend(survey: Survey): void {
    for (const [table, entries] of survey.tables) {
      if (this.tables.has(table)) continue;
      this.tables.set(table, entries);
      entries.forEach((value) => this.noteObject(value));
    }
    for (const [key, { cell }] of variablesOf(survey, () => true)) {
      if (!this.variables.has(key)) this.variables.set(key, { cell, initial: this.noteObject(unbox(cell)) });
    }
  }

  noteObject(value: Value): Value {
    if (value instanceof Userdata && typeof value.content === 'object')
      this.policy.remember(value.content as object);
    return value;
  }
}

export class Merge {
  /** What every reference to a key is to become. */
  private readonly replacements = new Map<Value, Value>();
  private readonly claimed = new Set<LuaTable>();
  private readonly toPour: [kept: LuaTable, fresh: LuaTable][] = [];

  constructor(
    private readonly baseline: Baseline,
    private readonly before: Survey,
    private readonly roots: Value[],
  ) {}

  run(): void {
    const after = new Survey(this.roots);
    const sharedCells = this.mergeVariables(after);
    for (const [table, live] of this.before.tables) {
      const fresh = after.tables.get(table) ?? entriesOf(table);
      const assigned = [...keysOf(live, fresh)].filter((key) => !Object.is(live.get(key), fresh.get(key)));
      this.mergeEntries(table, assigned, (key) => live.get(key), fresh);
    }
    for (const [kept, fresh] of this.toPour) {
      const entries = entriesOf(fresh);
      this.mergeEntries(
        kept,
        keysOf(entries, this.baseline.tables.get(kept)),
        (key) => entryOf(kept, key),
        entries,
      );
    }
    for (const { upvals } of after.closures)
      upvals.forEach((cell, index) => (upvals[index] = sharedCells.get(cell) ?? cell));
    this.redirect(after);
    this.baseline.extend(new Survey(this.roots, (table) => this.before.tables.has(table)));
  }

  /** Old and new functions go on with one cell for each variable. Gives the old cell for each new one. */
  private mergeVariables(after: Survey): Map<TValue, TValue> {
    const shared = new Map<TValue, TValue>();
    for (const [key, { cell }] of variablesOf(after, (cell) => !this.before.cells.has(cell))) {
      const fresh = unbox(cell);
      const old = this.baseline.variables.get(key) ?? { cell, initial: fresh };
      if (old.cell !== cell) old.cell.setfrom(box(this.resolve(old.initial, unbox(old.cell), fresh)));
      this.baseline.variables.set(key, { cell: old.cell, initial: this.asBaseline(fresh) });
      shared.set(cell, old.cell);
    }
    return shared;
  }

  private mergeEntries(
    table: LuaTable,
    keys: Iterable<Value>,
    liveAt: (key: Value) => Value,
    fresh: Entries,
  ): void {
    for (const key of keys) {
      const initials = this.baseline.tables.get(table) ?? new Map<Value, Value>();
      setEntry(table, key, this.resolve(initials.get(key), liveAt(key), fresh.get(key)));
      this.baseline.tables.set(table, initials.set(key, this.asBaseline(fresh.get(key))));
    }
  }

  private asBaseline(fresh: Value): Value {
    return this.replacements.get(fresh) ?? this.baseline.noteObject(fresh);
  }

  private resolve(initial: Value, live: Value, fresh: Value): Value {
    if (Object.is(fresh, initial)) return live;
    const old = initial ?? (typeof live === 'object' ? live : undefined);
    if (isFunction(fresh) && isFunction(old) && fresh !== old && !this.isRunning(fresh)) {
      if (!this.replacements.has(old)) this.replacements.set(old, fresh);
      return live === old ? fresh : live;
    }
    if (!this.replacements.has(fresh) && fresh !== old && this.isCounterpart(old, fresh)) {
      this.replacements.set(fresh, old);
      if (valuesHeldBy(old)) this.resolve(valuesHeldBy(old), valuesHeldBy(old), valuesHeldBy(fresh));
    }
    return Object.is(this.replacements.get(fresh) ?? fresh, old) ? live : fresh;
  }

  private isCounterpart(old: Value, fresh: Value): boolean {
    if (old instanceof LuaTable && fresh instanceof LuaTable) {
      if (this.claimed.has(old) || this.before.tables.has(fresh)) return false;
      this.claimed.add(old);
      this.toPour.push([old, fresh]);
      return true;
    }
    if (old instanceof Userdata && fresh instanceof Userdata) {
      if (old.kind !== fresh.kind) return false;
      const isPlain = typeof old.content !== 'object';
      return isPlain
        ? old.content === fresh.content
        : this.baseline.policy.keeps(describeType(old), old.content as object, fresh.content as object);
    }
    return this.isRunning(fresh) && typeof old === 'object' && old.tag === (fresh as LuaObject).tag;
  }

  /** A coroutine, or a new native function, as coroutine.wrap makes. */
  private isRunning(fresh: Value): boolean {
    if (typeof fresh !== 'object') return false;
    return fresh.tag === Tag.thread || (fresh.tag === Tag.nativeFunction && !this.before.objects.has(fresh));
  }

  private redirect(after: Survey): void {
    const replaced = (value: Value): Value => this.replacements.get(value) ?? value;
    for (const table of new Set([...this.before.tables.keys(), ...after.tables.keys()])) {
      for (const [key, value] of entriesOf(table)) {
        if (replaced(key) !== key) setEntry(table, key, undefined);
        // A new table as a key meets the entry of its old counterpart, which stays.
        const isTaken = replaced(key) !== key && entryOf(table, replaced(key)) !== undefined;
        if (!isTaken) setEntry(table, replaced(key), replaced(value));
      }
    }
    for (const cell of [...this.before.cells.keys(), ...after.cells.keys()])
      cell.setfrom(box(replaced(unbox(cell))));
  }
}
