// How much closer two letters stand than their widths say.
import type { CharacterMap } from './cmap';
import { type PairKerning, readGpos } from './gpos';
import { firstAtLeast, type Table, type Tables, unitsPerEm } from './sfnt';

/** In whole pixels, for two characters and an em of this many pixels. */
export type Kerning = (before: number, code: number, em: number) => number;

const MAX_SUBTABLES = 32;
const PAIR_BYTES = 6;
/** Below this many pixels FreeType weakens the `kern` table's values, lest rounding make them too large. */
const FULL_STRENGTH_EM = 25;

/** By a subtable's format. `body` follows its header, from whose start format 2 counts its offsets. */
const READERS: Partial<
  Record<number, (left: number, right: number, body: Table, whole: Table) => number | undefined>
> = {
  0(left, right, body) {
    const [wanted, count] = [left * 0x10000 + right, body.uint16(0)];
    const pairAt = (index: number) => body.uint32(8 + index * PAIR_BYTES);
    let index = firstAtLeast(wanted, count, pairAt);
    // Some fonts do not sort their pairs.
    if (pairAt(index) !== wanted) for (index = 0; index < count && pairAt(index) !== wanted;) index++;
    return index < count ? body.int16(12 + index * PAIR_BYTES) : undefined;
  },
  2(left, right, body, whole) {
    const [row, column] = [left, right].map((glyph, side) => {
      const classes = whole.from(body.uint16(2 + 2 * side));
      const index = glyph - classes.uint16(0);
      return index >= 0 && index < classes.uint16(2) ? classes.uint16(4 + 2 * index) : 0;
    });
    return row + column >= body.uint16(6) ? whole.int16(row + column) : undefined;
  },
};

/** The table has Microsoft's layout or Apple's. */
function readKern(kern: Table, warnings: string[]): PairKerning {
  const isApple = kern.uint16(0) === 1;
  const count = Math.min(isApple ? kern.uint32(4) : kern.uint16(2), MAX_SUBTABLES);
  const steps: ((total: number, left: number, right: number) => number)[] = [];
  for (let index = 0, next = kern.from(isApple ? 8 : 4); index < count; index++) {
    const [whole, coverage] = [next, next.uint16(4)];
    const [format, body] = isApple ? [coverage & 255, whole.from(8)] : [coverage >> 8, whole.from(6)];
    const isHorizontal = isApple ? (coverage & 0xe000) === 0 : (coverage & 7) === 1;
    const overrides = !isApple && (coverage & 8) !== 0;
    // Microsoft's length has only 16 bits, which many pairs overflow.
    const pairsEnd = format === 0 ? 14 + body.uint16(0) * PAIR_BYTES : 0;
    next = whole.from(isApple ? whole.uint32(0) : Math.max(whole.uint16(2), pairsEnd));
    const read = READERS[format];
    if (!isHorizontal) continue;
    if (!read) warnings.push(`its kern table has a part in format ${format}, which is not used`);
    else
      steps.push((total, left, right) => {
        const amount = read(left, right, body, whole);
        return amount === undefined ? total : amount + (overrides ? 0 : total);
      });
  }
  return (left, right) => steps.reduce((total, step) => step(total, left, right), 0);
}

const roundFromZero = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));

export function readKerning(tables: Tables, glyphOf: CharacterMap, warnings: string[]): Kerning {
  const [gpos, kern, units] = [tables.get('GPOS'), tables.get('kern'), unitsPerEm(tables)];
  const kerning = (gpos && readGpos(gpos, warnings)) ?? (kern && readKern(kern, warnings));
  if (!kerning && tables.has('kerx'))
    warnings.push("its kerning is in Apple's kerx table, which is not used");
  if (!kerning || units === 0) return () => 0;
  return (before, code, em) => {
    const amount = kerning(glyphOf(before), glyphOf(code), String.fromCodePoint(before, code));
    const strength = kern ? Math.min(Math.round(em) / FULL_STRENGTH_EM, 1) : 1;
    // By way of 1/64 pixels, as FreeType rounds.
    const scaled = roundFromZero((amount * Math.round(em * 64)) / units);
    return (roundFromZero(scaled * strength) + 32) >> 6;
  };
}
