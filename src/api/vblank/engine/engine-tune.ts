import { type Choice, type Range, stepFor } from '../../../runtime/panel/tuning';
import { ArgumentError, fn, t, type TableDeclaration, type Value } from '../../../lua';
import type { Needs } from '../../../runtime/services';

const isChoice = (value: Value): value is Choice => value !== undefined && typeof value !== 'object';

function rangeOf(value: Value, min: number | Value[] | undefined, max = Infinity, step?: number): Range {
  if (Array.isArray(min)) {
    if (min.length > 0 && min.every(isChoice)) return { choices: min };
    throw new ArgumentError(3, 'the choices must be one or more strings, numbers or booleans');
  }
  if (typeof value === 'boolean') return { choices: [false, true] };
  if (typeof value !== 'number')
    throw new ArgumentError(2, 'the field must hold a number or a boolean, or be given a list of choices');
  min ??= -Infinity;
  if (!(min <= max)) throw new ArgumentError(4, 'max is less than min');
  step ??= stepFor(Number.isFinite(max - min) ? max - min : 2 * Math.abs(value));
  if (!(step > 0 && step < Infinity)) throw new ArgumentError(5, 'the step must be above 0');
  return { min, max, step };
}

export function engineTuneTable({ tuning }: Needs<'tuning'>): TableDeclaration {
  return {
    name: 'Engine',
    doc: 'Live tuning.',
    functions: [
      fn('tune', {
        doc: 'Lists `table[key]` in the developer panel (F9), where it can be changed: a boolean, a number from `min` to `max`, or one of a list of choices given in place of `min`.',
        params: [
          t.table('table'),
          t.string('key'),
          t.either(t.number, t.list(t.value))('min').optional(),
          t.number('max').optional(),
          t.number('step').optional(),
        ],
        call: (table, key, min, max, step) =>
          tuning.add({ table, key, range: rangeOf(table.get(key), min, max, step) }),
      }),
    ],
  };
}
