import { unbox } from '../fengari/box';
import type { TValue } from '../fengari/types';
import type { LuaTable } from '../values/table';
import type { Value } from '../values/value';
import { fileVariableOf } from './file-variables';
import { isEngineObject } from './journal';
import type { ObjectPolicy } from './objects';
import type { Entries, Survey } from './survey';

interface Variable {
  cell: TValue;
  name: string;
  register: number;
}

export function variablesOf(survey: Survey, isWanted: (cell: TValue) => boolean): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  const ambiguous = new Set<string>();
  for (const closure of survey.closures) {
    closure.upvals.forEach((cell, index) => {
      const variable = isWanted(cell) ? fileVariableOf(closure, index) : undefined;
      if (!variable) return;
      // As for a variable of a loop, which has a cell for each turn.
      if ((variables.get(variable.key)?.cell ?? cell) !== cell) ambiguous.add(variable.key);
      variables.set(variable.key, {
        cell,
        name: closure.p.upvalues[index].name!.text,
        register: variable.register,
      });
    });
  }
  // In the order of declaration, so that a table is matched by the variable that made it, not by an alias.
  return new Map(
    [...variables].filter(([key]) => !ambiguous.has(key)).sort(([, a], [, b]) => a.register - b.register),
  );
}

/** What the scripts gave each table and variable when they last ran. */
export class Baseline {
  readonly tables = new WeakMap<LuaTable, Entries>();
  readonly variables = new Map<string, { cell: TValue; initial: Value }>();
  /** The other variables that functions have kept, such as a counter's own count. */
  readonly cells = new WeakMap<TValue, Value>();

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
    for (const [cell, value] of survey.cells)
      if (!this.cells.has(cell)) this.cells.set(cell, this.noteObject(value));
  }

  noteObject(value: Value): Value {
    if (isEngineObject(value)) this.policy.remember(value.content);
    return value;
  }

  /** Follows the objects that a reload has exchanged for others. */
  redirect(survey: Survey, replaced: (value: Value) => Value): void {
    const follow = (value: Value) => (isEngineObject(value) ? this.noteObject(replaced(value)) : value);
    for (const table of survey.tables.keys()) {
      const entries = this.tables.get(table);
      entries?.forEach((value, key) => entries.set(key, follow(value)));
    }
    for (const cell of survey.cells.keys())
      if (this.cells.has(cell)) this.cells.set(cell, follow(this.cells.get(cell)));
    for (const variable of this.variables.values()) variable.initial = follow(variable.initial);
  }
}
