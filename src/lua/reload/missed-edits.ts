// Finds the edits to Lua code that the running game will not feel.
import { wrapped } from '../compiler/runtime/control-library';
import { Coroutine } from '../compiler/runtime/coroutine';
import { unbox } from '../fengari/box';
import type { CallInfo, LClosure, State, TValue } from '../fengari/types';
import type { LuaTable } from '../values/table';
import { Tag, type Value } from '../values/value';
import { type Edits, fileOf } from './edits';
import { Reach } from './reach';
import { isClosure, type Survey } from './survey';

/** The functions that the engine calls. */
export interface EntryPoints {
  /** Has run once, and does not run again. */
  start: Value;
  callbacks: Value[];
}

/** A variable or a field that the reload has given another value. */
export interface Change {
  holder: TValue | LuaTable;
  key: Value;
}

/** The functions that a coroutine is in, given it or what coroutine.wrap made of it. */
function functionsRunningIn(value: Value): Value[] {
  if (typeof value !== 'object') return [];
  if (value instanceof Coroutine) return value.functions();
  // fengari's own wrap keeps it as an upvalue.
  const { upvalue } = value as { upvalue?: TValue[] };
  if (value.tag === Tag.nativeFunction)
    return functionsRunningIn(wrapped.get(value) ?? (upvalue?.[0] && unbox(upvalue[0])));
  const found: Value[] = [];
  if (value.tag === Tag.thread)
    for (let call: CallInfo | null = (value as State).ci; call?.previous; call = call.previous)
      found.push(unbox(call.func));
  return found;
}

const placeOf = ({ p }: LClosure): string => `${fileOf(p)}:${p.linedefined}: `;

export function missedEdits(
  survey: Survey,
  edits: Edits,
  changes: Change[],
  { start, callbacks }: EntryPoints,
): string[] {
  const running = [...survey.objects].flatMap(functionsRunningIn).filter(isClosure);
  const isOld = ({ p }: LClosure) => edits.isGone(p);
  const missed = [
    ...running.filter(isOld).map((closure) => `${placeOf(closure)}a coroutine is still in the old function`),
    ...survey.closures
      .filter(isOld)
      .map((closure) => `${placeOf(closure)}the game still has the old function`),
  ];
  if (!isClosure(start)) return missed;

  // Whatever is in a list, or waits in a coroutine, may be called at any time.
  const listed = [...survey.tables.values()].flatMap((entries) =>
    [...entries].flatMap(([key, value]) => (typeof key === 'string' ? [] : [key, value].filter(isClosure))),
  );
  const [once, later] = [
    new Reach(survey, [start]),
    new Reach(survey, [...callbacks, ...running, ...listed], start),
  ];
  const spent = [...once.closures].filter(
    (closure) => !later.closures.has(closure) && edits.isNew(closure.p),
  );
  const unread = changes.filter(({ holder, key }) => once.uses(holder, key) && !later.uses(holder, key));
  return [
    ...spent.map((closure) => `${placeOf(closure)}this function runs only at the start`),
    ...unread.map(({ key }) => `'${key as string}' is used only at the start`),
    ...missed,
  ];
}
