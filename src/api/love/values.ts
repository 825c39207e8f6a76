import { luaType, MISMATCH, t } from '../../lua';

/** For a parameter that may also be a string, which must not be read as a number. */
export const exactNumber = luaType<number>({
  ...t.number,
  read: (value) => (typeof value === 'number' ? value : MISMATCH),
});
