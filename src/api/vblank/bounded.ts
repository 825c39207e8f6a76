import { t } from '../../lua';
import { luaType, type LuaType, MISMATCH } from '../../lua/binding/slot';

/** A number within a range, which leaves out NaN. */
export function bounded(least: number, most: number, base = t.number): LuaType<number> {
  return luaType<number>({
    notation: base.notation,
    expected: 'number',
    read(value) {
      const number = t.number.read(value);
      return number !== MISMATCH && number >= least && number <= most ? base.read(value) : MISMATCH;
    },
    write: base.write,
    explain(value) {
      const number = t.number.read(value);
      return number === MISMATCH ? undefined : `a number from ${least} to ${most} expected, got ${number}`;
    },
  });
}
