// Kerning by pairs from OpenType's GPOS table, which is the only place where newer fonts have it.
import { firstAtLeast, type Table } from './sfnt';

/** In the font's units. `text` is the two characters, whose script chooses among the font's rules. */
export type PairKerning = (left: number, right: number, text: string) => number;

/** Its subtables, of which the first that knows a pair counts. */
type Lookup = Table[];

const [PAIR_LOOKUP, EXTENSION_LOOKUP] = [2, 9];
const [X_PLACEMENT, X_ADVANCE] = [1, 4];
const MAX_SUBTABLES = 4096;
const SCRIPTS = {
  latn: /\p{sc=Latin}/u,
  cyrl: /\p{sc=Cyrillic}/u,
  grek: /\p{sc=Greek}/u,
  armn: /\p{sc=Armenian}/u,
  geor: /\p{sc=Georgian}/u,
  thai: /\p{sc=Thai}/u,
  hang: /\p{sc=Hangul}/u,
  hani: /\p{sc=Han}/u,
  kana: /[\p{sc=Hiragana}\p{sc=Katakana}]/u,
};

/** In a list of ranges from byte 4 on, each a first glyph, a last glyph and a value. */
function rangeOf(table: Table, glyph: number): number | undefined {
  const count = table.uint16(2);
  const index = firstAtLeast(glyph, count, (index) => table.uint16(6 + 6 * index));
  return index < count && glyph >= table.uint16(4 + 6 * index) ? 4 + 6 * index : undefined;
}

/** In a counted list of records that each start with a glyph. */
function indexIn(table: Table, countAt: number, size: number, glyph: number): number | undefined {
  const glyphAt = (index: number) => table.uint16(countAt + 2 + size * index);
  const index = firstAtLeast(glyph, table.uint16(countAt), glyphAt);
  return index < table.uint16(countAt) && glyphAt(index) === glyph ? index : undefined;
}

function coverageIndex(coverage: Table, glyph: number): number | undefined {
  if (coverage.uint16(0) === 1) return indexIn(coverage, 2, 2, glyph);
  const range = rangeOf(coverage, glyph);
  return range && coverage.uint16(range + 4) + glyph - coverage.uint16(range);
}

function classOf(classes: Table, glyph: number): number {
  if (classes.uint16(0) === 1) {
    const index = glyph - classes.uint16(2);
    return index >= 0 && index < classes.uint16(4) ? classes.uint16(6 + 2 * index) : 0;
  }
  const range = rangeOf(classes, glyph);
  return range ? classes.uint16(range + 4) : 0;
}

/** A value record has two bytes for each bit of its format. */
const sizeOf = (format: number): number => format && 2 * (format & 1) + sizeOf(format >> 1);

function fromSubtable(subtable: Table, left: number, right: number): number | undefined {
  const covered = coverageIndex(subtable.child(2), left);
  if (covered === undefined) return undefined;
  const [first, second] = [subtable.uint16(4), subtable.uint16(6)];
  const size = sizeOf(first) + sizeOf(second);
  const amountAt = (table: Table, at: number) =>
    (first & X_ADVANCE ? table.int16(at + sizeOf(first & (X_ADVANCE - 1))) : 0) +
    (second & X_PLACEMENT ? table.int16(at + sizeOf(first)) : 0);
  if (subtable.uint16(0) === 1) {
    const pairs = subtable.child(10 + 2 * covered);
    const index = indexIn(pairs, 0, 2 + size, right);
    return index === undefined ? undefined : amountAt(pairs, 4 + index * (2 + size));
  }
  const [row, column] = [classOf(subtable.child(8), left), classOf(subtable.child(10), right)];
  const [rows, columns] = [subtable.uint16(12), subtable.uint16(14)];
  return row < rows && column < columns
    ? amountAt(subtable, 16 + (row * columns + column) * size)
    : undefined;
}

/** The lookups of the `kern` feature in a script's default language. */
function lookupsOf(gpos: Table, script: Table): { lookups: Lookup[]; isPartial: boolean } {
  const [features, list] = [gpos.child(6), gpos.child(8)];
  const language = script.child(script.uint16(0) ? 0 : 8);
  // The required feature comes first.
  const record = [2, ...language.records(6, language.uint16(4), 2)]
    .map((at) => 2 + 6 * language.uint16(at))
    .find((at) => features.tag(at) === 'kern');
  const lookups: Lookup[] = [];
  if (!record) return { lookups, isPartial: false };
  const feature = features.child(record + 4);
  let [count, isPartial] = [0, false];
  for (const index of new Set(feature.records(4, feature.uint16(2), 2).map((at) => feature.uint16(at)))) {
    const lookup = list.child(2 + 2 * index);
    if ((count += 1 + lookup.uint16(4)) > MAX_SUBTABLES) return { lookups, isPartial: true };
    const isExtension = lookup.uint16(0) === EXTENSION_LOOKUP;
    const subtables = lookup.records(6, lookup.uint16(4), 2).map((at) => lookup.child(at));
    if ((isExtension ? lookup.child(6).uint16(2) : lookup.uint16(0)) !== PAIR_LOOKUP) isPartial = true;
    else lookups.push(isExtension ? subtables.map((table) => table.from(table.uint32(4))) : subtables);
  }
  return { lookups, isPartial };
}

/** Undefined if the table has no kerning by pairs. */
export function readGpos(gpos: Table, warnings: string[]): PairKerning | undefined {
  const list = gpos.child(4);
  const records = list.records(2, list.uint16(0), 6);
  const forScript = (tag: string) => {
    const found = [tag, 'DFLT', 'dflt', 'latn'].flatMap((name) =>
      records.filter((at) => list.tag(at) === name),
    );
    return lookupsOf(gpos, list.child((found[0] ?? 2) + 4));
  };
  const scripts = Object.entries(SCRIPTS).map(([tag, letters]) => ({ letters, ...forScript(tag) }));
  // Digits and punctuation are kerned as in Latin text.
  const [latin] = scripts;
  if (latin.isPartial)
    warnings.push('of the kerning in its GPOS table, only that of pairs of letters is used');
  if (scripts.every(({ lookups }) => lookups.length === 0)) return undefined;
  return (left, right, text) => {
    let total = 0;
    for (const lookup of (scripts.find(({ letters }) => letters.test(text)) ?? latin).lookups) {
      let amount;
      for (const subtable of lookup) amount ??= fromSubtable(subtable, left, right);
      total += amount ?? 0;
    }
    return total;
  };
}
