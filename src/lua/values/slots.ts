// V8 keeps an array of numbers unboxed, until a place in the code that has met other arrays converts it. So code that
// all tables share reads their slots with `at`, which converts nothing, and writes them here.
import type { Value } from './value';

/** A place that has met very many kinds of array converts none, and so this one is shown some at once. */
function storeNumber(slots: Value[], slot: number, value: number): void {
  slots[slot] = value;
}
for (let kind = 0; kind < 64; kind++) storeNumber(Object.assign([0], { [`kind${kind & 7}`]: 0 }), 0, 0);

export function store(slots: Value[], slot: number, value: Value): void {
  if (typeof value === 'number') storeNumber(slots, slot, value);
  else slots[slot] = value;
}
