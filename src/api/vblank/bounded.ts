import { t } from '../../lua';
import { luaType, type LuaType, MISMATCH } from '../../lua/binding/slot';

/** A number within a range, which leaves out NaN. */
export function bounded(min: number, max: number, base = t.number): LuaType<number> {
  return luaType<number>({
    notation: base.notation,
    expected: 'number',
    read(value) {
      const number = t.number.read(value);
      return number !== MISMATCH && number >= min && number <= max ? base.read(value) : MISMATCH;
    },
    write: base.write,
    explain(value) {
      const number = t.number.read(value);
      return number === MISMATCH ? undefined : `a number from ${min} to ${max} expected, got ${number}`;
    },
  });
}
