import type { Task } from '../../base/task';
import { LuaTable, type Value } from '../../lua';
import { clamp } from '../../base/numbers';
import { decodeText } from '../../base/encoding';

/** A game that registers each object that it makes must not keep them all alive. */
const MAX_VALUES = 200;

export type Choice = string | number | boolean;
export type Range = { min: number; max: number; step: number } | { choices: Choice[] };

export interface Tunable {
  table: LuaTable;
  key: string;
  range: Range;
}

interface Entry extends Omit<Tunable, 'table'> {
  id: number;
  /** The run of the scripts that registered it, or nothing if a callback did. */
  run: number | undefined;
}

/** A power of ten that crosses the span in 20 to 200 steps. */
export const stepFor = (span: number): number => 10 ** Math.floor(Math.log10((span || 20) / 20));

export function valueText({ table, key }: Tunable): string {
  const value = table.get(key);
  if (typeof value === 'string') return decodeText(value);
  if (typeof value === 'object') return '?';
  return String(typeof value === 'number' ? Number(value.toPrecision(6)) : (value ?? 'nil'));
}

/** Moves a number by steps, or goes to the next or previous choice. */
export function adjust({ table, key, range }: Tunable, steps: number): void {
  const value = table.get(key);
  if ('choices' in range) {
    const { choices } = range;
    table.set(key, choices.at((choices.indexOf(value as Choice) + Math.sign(steps)) % choices.length));
  } else if (typeof value === 'number') {
    // Rounding keeps 0.1 + 0.2 at 0.3.
    const moved = Number((value + steps * range.step).toPrecision(12));
    table.set(key, clamp(moved, range.min, range.max));
  }
}

/** The fields that a game has registered with Engine.tune. */
export class Tuning {
  /** Each entry's table, by id. A reload points these at the tables that go on, as it does any other reference. */
  readonly tables = new LuaTable();
  private entries: Entry[] = [];
  private lastId = 0;
  private runs = 0;
  private isReloading = false;

  constructor(private readonly isInLoop: () => boolean) {}

  add({ table, key, range }: Tunable): void {
    const run = this.isReloading || !this.isInLoop() ? this.runs : undefined;
    const known = this.find(table, key);
    if (known) return void Object.assign(known, { range, run });
    this.tables.set(++this.lastId, table);
    this.entries.push({ id: this.lastId, key, range, run });
    if (this.entries.length > MAX_VALUES) this.tables.set(this.entries.shift()!.id, undefined);
  }

  list(): Tunable[] {
    return this.entries.flatMap(({ id, key, range }) => {
      const table = this.tables.get(id);
      return table instanceof LuaTable ? [{ table, key, range }] : [];
    });
  }

  /** After a reload that works, what the scripts register replaces what they registered before. */
  *throughReload<Failure>(reload: Task<Failure | undefined>): Task<Failure | undefined> {
    const before = this.entries.map((entry) => ({ ...entry }));
    this.runs++;
    this.isReloading = true;
    const failure = yield* reload;
    this.isReloading = false;
    if (failure) this.entries = before;
    else {
      for (const entry of this.entries.splice(0)) {
        const isStale = entry.run !== undefined && entry.run < this.runs;
        const twin = this.find(this.tables.get(entry.id), entry.key);
        if (isStale || twin) this.tables.set(entry.id, undefined);
        else this.entries.push(entry);
        if (twin && !isStale) twin.range = entry.range;
      }
    }
    return failure;
  }

  private find(table: Value, key: Value): Entry | undefined {
    return this.entries.find((entry) => entry.key === key && this.tables.get(entry.id) === table);
  }
}
