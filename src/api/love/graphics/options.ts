// The tables of settings that images and canvases are made with.
import { luaType, LuaTable, MISMATCH, t } from '../../../lua';
import { PIXEL_FORMATS } from '../image/formats';
import type { LoveNeeds } from '../services';

/** As `t.record`, but another field is an error. */
export const knownFields: typeof t.record = (fields) => {
  const record = t.record(fields);
  const strayIn = (table: LuaTable) =>
    [...table.entries()].find(([key]) => typeof key !== 'string' || !Object.hasOwn(fields, key));
  return luaType({
    ...record,
    read: (value) => (value instanceof LuaTable && strayIn(value) ? MISMATCH : record.read(value)),
    explain(value) {
      const stray = value instanceof LuaTable && strayIn(value);
      if (!stray) return record.explain?.(value);
      return `there is no setting '${typeof stray[0] === 'string' ? stray[0] : '?'}': use ${Object.keys(fields).join(', ')}`;
    },
  });
};

export function warnOfDepth({ terminal }: LoveNeeds<'terminal'>, format: string): void {
  if (PIXEL_FORMATS[format]?.fitsBytes === false)
    terminal.warnOnce(`a texture of the format ${format} keeps only 8 bits of each channel, from 0 to 1`);
}
