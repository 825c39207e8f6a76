// The little that is read from a TrueType or OpenType file without FreeType.

import { readInt16BE, textAt, readUint16BE, readUint32BE } from '../../base/bytes';

/** As parts of the em. */
export interface LineMetrics {
  ascent: number;
  descent: number;
  gap: number;
}

const USUAL_METRICS: LineMetrics = { ascent: 0.93, descent: 0.24, gap: 0 };

/** The add-on's `properties` has these too, but trips over fonts with no name. */
export function lineMetrics(file: Uint8Array): LineMetrics {
  const tables = tablesOf(file);
  const field = (name: string, offset: number) => {
    const at = (tables?.get(name)?.start ?? Infinity) + offset;
    return at + 2 <= file.length ? readInt16BE(file, at) : 0;
  };
  const em = field('head', 18);
  const [ascent, descent, gap] = [4, 6, 8].map((offset) => Math.abs(field('hhea', offset)) / em);
  return em > 0 && ascent > 0 ? { ascent, descent, gap } : USUAL_METRICS;
}

/** FreeType skips tables that lie beyond the end of the file, and would then draw nothing. */
export function isCutShort(file: Uint8Array): boolean {
  const tables = tablesOf(file);
  return !tables || ['glyf', 'loca', 'CFF '].some((name) => (tables.get(name)?.end ?? 0) > file.length);
}

/** Empty for another kind of file, and undefined if the file ends within the list. */
function tablesOf(file: Uint8Array): Map<string, { start: number; end: number }> | undefined {
  const tables = new Map<string, { start: number; end: number }>();
  if (!['\0\x01\0\0', 'OTTO', 'true'].includes(textAt(file, 0, 4))) return tables;
  const directoryEnd = file.length < 12 ? Infinity : 12 + 16 * readUint16BE(file, 4);
  if (directoryEnd > file.length) return undefined;
  for (let entry = 12; entry < directoryEnd; entry += 16) {
    const start = readUint32BE(file, entry + 8);
    tables.set(textAt(file, entry, entry + 4), {
      start,
      end: start + readUint32BE(file, entry + 12),
    });
  }
  return tables;
}
