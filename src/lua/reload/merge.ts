// Joins what a new run of the scripts made with the game in progress. Each variable and field has three values:
// the one that the last run gave it, the live one, and the one from the new run. Where the two runs agree, the
// source did not change, so the live value stays. The journal and the clock readings see to it that chance and
// time do not make them differ. A new table is poured into its old counterpart by the same rule, so that whatever
// refers to that table, as an object does to its class, sees the new code.
import type { Task } from '../../base/task';
import { box, unbox } from '../fengari/box';
import type { LClosure, TValue } from '../fengari/types';
import { LuaTable } from '../values/table';
import { isFunction, type LuaObject, Tag, Userdata, type Value } from '../values/value';
import { type Baseline, variablesOf } from './baseline';
import type { Edits } from './edits';
import { isEngineObject } from './journal';
import type { Change } from './missed-edits';
import { ObjectMerge } from './objects';
import {
  type Entries,
  entriesOf,
  entryOf,
  isClosure,
  keysOf,
  setEntry,
  Survey,
  valuesHeldBy,
} from './survey';

export class Merge {
  readonly changes: Change[] = [];
  readonly objects: ObjectMerge;
  /** What every reference to a key is to become. */
  private readonly replacements = new Map<Value, Value>();
  private readonly claimed = new Set<LuaTable | TValue>();
  private readonly toPour: [kept: LuaTable, fresh: LuaTable][] = [];
  /** Old and new functions go on with one cell for each variable. This has the old cell for each new one. */
  private readonly sharedCells = new Map<TValue, TValue>();
  /** The file variables of both runs, which are matched by their names. */
  private readonly fileCells = new Set<TValue>();

  constructor(
    private readonly baseline: Baseline,
    private readonly before: Survey,
    private readonly roots: Value[],
    private readonly edits: Edits,
    private readonly onlyReadsClock: (name: string) => boolean,
  ) {
    this.objects = new ObjectMerge(baseline.policy, (old, fresh) => {
      if (valuesHeldBy(old)) this.resolve(valuesHeldBy(old), valuesHeldBy(old), valuesHeldBy(fresh));
    });
  }

  *run(): Task {
    const after = new Survey(this.roots);
    this.mergeVariables(after);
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
      upvals.forEach((cell, index) => (upvals[index] = this.sharedCells.get(cell) ?? cell));
    yield* this.objects.finish((value) => this.replaced(value));
    this.redirect(after);
    this.dropDeletedFunctions();
    this.baseline.redirect(this.before, (value) => this.replaced(value));
    this.baseline.extend(new Survey(this.roots, (table) => this.before.tables.has(table)));
  }

  private replaced(value: Value): Value {
    return (
      (isEngineObject(value) ? this.objects.replacements.get(value.content) : this.replacements.get(value)) ??
      value
    );
  }

  private mergeVariables(after: Survey): void {
    const variables = variablesOf(after, (cell) => !this.before.cells.has(cell));
    for (const { cell } of [...variables.values(), ...this.baseline.variables.values()])
      this.fileCells.add(cell);
    for (const [key, { cell, name }] of variables) {
      const fresh = unbox(cell);
      const old = this.baseline.variables.get(key) ?? { cell, initial: fresh };
      if (old.cell !== cell) this.mergeCell(old.cell, cell, name, old.initial);
      this.baseline.variables.set(key, { cell: old.cell, initial: this.asBaseline(fresh) });
    }
  }

  private mergeCell(old: TValue, fresh: TValue, name: string, initial: Value): void {
    this.sharedCells.set(fresh, old);
    old.setfrom(box(this.settle(old, name, initial, unbox(old), unbox(fresh))));
  }

  /** Two versions of a function share the variables of the calls that made them. */
  private mergeUpvalues(old: LClosure, fresh: LClosure): void {
    const { baseline, claimed, fileCells } = this;
    fresh.upvals.forEach((cell, index) => {
      const name = fresh.p.upvalues[index].name!.text;
      const kept = old.upvals[old.p.upvalues.findIndex((upvalue) => upvalue.name!.text === name)];
      if (name === '_ENV' || !baseline.cells.has(kept) || claimed.has(kept) || fileCells.has(kept)) return;
      if (this.before.cells.has(cell) || this.sharedCells.has(cell) || fileCells.has(cell)) return;
      claimed.add(kept);
      this.mergeCell(kept, cell, name, baseline.cells.get(kept));
      baseline.cells.set(kept, this.asBaseline(unbox(cell)));
    });
  }

  private mergeEntries(
    table: LuaTable,
    keys: Iterable<Value>,
    liveAt: (key: Value) => Value,
    fresh: Entries,
  ): void {
    for (const key of keys) {
      const initials = this.baseline.tables.get(table) ?? new Map<Value, Value>();
      setEntry(table, key, this.settle(table, key, initials.get(key), liveAt(key), fresh.get(key)));
      this.baseline.tables.set(table, initials.set(key, this.asBaseline(fresh.get(key))));
    }
  }

  private asBaseline(fresh: Value): Value {
    return this.baseline.noteObject(this.replaced(fresh));
  }

  /** The value that a variable or a field goes on with. */
  private settle(holder: Change['holder'], key: Value, initial: Value, live: Value, fresh: Value): Value {
    const isData = initial !== undefined && fresh !== undefined && !isFunction(fresh);
    if (isData && typeof key === 'string' && this.onlyReadsClock(key)) {
      if (fresh instanceof LuaTable && initial instanceof LuaTable) this.replacements.set(fresh, initial);
      if (isEngineObject(fresh) && isEngineObject(initial))
        this.objects.replacements.set(fresh.content, initial);
      return live;
    }
    const value = this.resolve(initial, live, fresh);
    // Whatever holds an engine object gets its successor too.
    if (isData && !Object.is(value, live) && !isEngineObject(value)) this.changes.push({ holder, key });
    return value;
  }

  private resolve(initial: Value, live: Value, fresh: Value): Value {
    if (Object.is(fresh, initial)) return live;
    const old = initial ?? (typeof live === 'object' ? live : undefined);
    if (isFunction(fresh) && isFunction(old) && fresh !== old && !this.isRunning(fresh)) {
      if (!this.replacements.has(old)) this.replacements.set(old, fresh);
      if (isClosure(old) && isClosure(fresh)) this.mergeUpvalues(old, fresh);
      return live === old ? fresh : live;
    }
    if (isEngineObject(old) && isEngineObject(fresh)) return this.objects.pair(old, fresh) ? live : fresh;
    if (!this.replacements.has(fresh) && fresh !== old && this.isCounterpart(old, fresh))
      this.replacements.set(fresh, old);
    return Object.is(this.replacements.get(fresh) ?? fresh, old) ? live : fresh;
  }

  private isCounterpart(old: Value, fresh: Value): boolean {
    if (old instanceof LuaTable && fresh instanceof LuaTable) {
      if (this.claimed.has(old) || this.before.tables.has(fresh)) return false;
      this.claimed.add(old);
      this.toPour.push([old, fresh]);
      return true;
    }
    if (old instanceof Userdata && fresh instanceof Userdata)
      return old.kind === fresh.kind && old.content === fresh.content;
    return this.isRunning(fresh) && typeof old === 'object' && old.tag === (fresh as LuaObject).tag;
  }

  /** A coroutine, or a new native function, as coroutine.wrap makes. */
  private isRunning(fresh: Value): boolean {
    if (typeof fresh !== 'object') return false;
    return fresh.tag === Tag.thread || (fresh.tag === Tag.nativeFunction && !this.before.objects.has(fresh));
  }

  private redirect(after: Survey): void {
    const replaced = (value: Value): Value => this.replaced(value);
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

  /** A table that outlasts the runs, such as that of the globals, still has what the new source no longer defines. */
  private dropDeletedFunctions(): void {
    for (const table of this.edits.isEmpty ? [] : this.before.tables.keys()) {
      const initials = this.baseline.tables.get(table);
      for (const [key, value] of initials ?? []) {
        if (
          typeof key !== 'string' ||
          !isClosure(value) ||
          table.get(key) !== value ||
          !this.edits.isGone(value.p)
        )
          continue;
        table.set(key, undefined);
        initials!.delete(key);
      }
    }
  }
}
