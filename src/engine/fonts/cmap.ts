// A font's character map: which glyph each character has.
import { firstAtLeast, type Table, type Tables } from './sfnt';

/** Gives 0, the glyph for a missing character, where it has none. */
export type CharacterMap = (code: number) => number;

const [UNICODE, MACINTOSH, ISO, WINDOWS] = [0, 1, 2, 3];
/** Symbol fonts, such as Wingdings, keep their 256 characters here. */
const SYMBOL_AREA = 0xf000;
/** Mac Roman's characters from 128 on. */
const MAC_ROMAN =
  'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø' +
  '¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ';

function fromSegments(table: Table, code: number): number {
  const size = table.uint16(6) & ~1;
  const at = 14 + 2 * firstAtLeast(code, size / 2, (index) => table.uint16(14 + 2 * index));
  // The segments' ends are followed by two bytes, then by their starts, their deltas and their offsets.
  const [startAt, deltaAt, offsetAt] = [1, 2, 3].map((list) => at + 2 + list * size);
  const [start, delta, offset] = [startAt, deltaAt, offsetAt].map((place) => table.uint16(place));
  if (at >= 14 + size || code < start || offset === 0xffff) return 0;
  if (offset === 0) return (code + delta) & 0xffff;
  const glyph = table.uint16(offsetAt + offset + 2 * (code - start));
  return glyph && (glyph + delta) & 0xffff;
}

function fromGroups(table: Table, code: number, step: number): number {
  const count = Math.min(table.uint32(12), Math.floor((table.bytes.length - 16) / 12));
  const index = firstAtLeast(code, count, (index) => table.uint32(20 + 12 * index));
  const start = table.uint32(16 + 12 * index);
  return index < count && code >= start ? table.uint32(24 + 12 * index) + (code - start) * step : 0;
}

const fromList = (table: Table, at: number, index: number, count: number): number =>
  index >= 0 && index < count ? table.uint16(at + 2 * index) : 0;

/** By the subtable's format. */
const READERS: Partial<Record<number, (table: Table, code: number) => number>> = {
  0: (table, code) => (code < 256 ? table.uint16(5 + code) & 255 : 0),
  4: fromSegments,
  6: (table, code) => fromList(table, 10, code - table.uint16(6), table.uint16(8)),
  10: (table, code) => fromList(table, 20, code - table.uint32(12), table.uint32(16)),
  12: (table, code) => fromGroups(table, code, 1),
  13: (table, code) => fromGroups(table, code, 0),
};

export function readCharacterMap(tables: Tables, warnings: string[]): CharacterMap {
  const cmap = tables.get('cmap');
  if (!cmap) return () => 0;
  const subtables = cmap.records(4, cmap.uint16(2), 8).map((at) => ({
    platform: cmap.uint16(at),
    encoding: cmap.uint16(at + 2),
    table: cmap.from(cmap.uint32(at + 4)),
  }));
  /** Of several the last counts, as in FreeType. */
  const find = (fits: (platform: number, encoding: number) => boolean): CharacterMap | undefined => {
    const found = subtables.findLast(
      ({ platform, encoding, table }) => fits(platform, encoding) && READERS[table.uint16(0)],
    );
    return found && ((code) => READERS[found.table.uint16(0)]!(found.table, code));
  };

  const symbols = find((platform, encoding) => platform === WINDOWS && encoding === 0);
  const unicode =
    find((platform, encoding) =>
      platform === WINDOWS ? encoding === 10 : platform === UNICODE && encoding === 4,
    ) ??
    find((platform, encoding) =>
      platform === WINDOWS ? encoding === 1 : platform === UNICODE || platform === ISO,
    );
  if (symbols)
    return (code) => unicode?.(code) || (code < 256 && symbols(SYMBOL_AREA + code)) || symbols(code);
  if (unicode) return unicode;
  const roman = find((platform, encoding) => platform === MACINTOSH && encoding === 0);
  if (!roman)
    warnings.push('its cmap table has no Unicode, symbol or Mac Roman map, so letters may be missing');
  return (code) => {
    const index = MAC_ROMAN.indexOf(String.fromCodePoint(code));
    return roman && (code < 128 || index >= 0) ? roman(code < 128 ? code : 128 + index) : 0;
  };
}
