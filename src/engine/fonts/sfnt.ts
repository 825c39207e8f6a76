// The tables of a TrueType or OpenType file. They are read here, and not by the platform's rasteriser, so that text
// measures the same everywhere. Libraries for this are several times the size of the engine's whole font code.
import { hasText, textAt } from '../../base/bytes';

/** Big-endian fields. Beyond the end they read as 0, so damage costs some letters or kerning, not the font. */
export class Table {
  constructor(readonly bytes: Uint8Array) {}

  uint16(at: number): number {
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  int16(at: number): number {
    return (this.uint16(at) << 16) >> 16;
  }

  uint32(at: number): number {
    return this.uint16(at) * 0x10000 + this.uint16(at + 2);
  }

  tag(at: number): string {
    return textAt(this.bytes, at, at + 4);
  }

  from(at: number): Table {
    return new Table(this.bytes.subarray(at));
  }

  /** What the 16-bit offset at this place points to. An offset of 0 gives an empty table. */
  child(at: number): Table {
    return this.from(this.uint16(at) || this.bytes.length);
  }

  /** Where each record starts, of as many as the table has room for. */
  records(start: number, count: number, size: number): number[] {
    const length = Math.min(count, (this.bytes.length - start) / size);
    return Array.from({ length }, (_, index) => start + index * size);
  }
}

export type Tables = ReadonlyMap<string, Table>;

/** In a sorted list, the first index whose key is at least `wanted`, or else `count`. */
export function firstAtLeast(wanted: number, count: number, keyAt: (index: number) => number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (keyAt(middle) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As parts of the em. */
export interface LineMetrics {
  ascent: number;
  descent: number;
  gap: number;
}

export const DIRECTORY_BYTES = 12;
export const ENTRY_BYTES = 16;
const USUAL_METRICS: LineMetrics = { ascent: 0.93, descent: 0.24, gap: 0 };
/** Where ascent, descent and gap stand in a row. The second is for fonts that leave the first at 0. */
const METRICS_AT = { hhea: 4, 'OS/2': 68 };
/** FreeType skips tables that lie beyond the end of the file, and without these would draw nothing. */
const OUTLINE_TABLES = ['glyf', 'loca', 'CFF ', 'CFF2'];

export const unitsPerEm = (tables: Tables): number => tables.get('head')?.uint16(18) ?? 0;

export function lineMetrics(tables: Tables): LineMetrics {
  const em = unitsPerEm(tables);
  for (const [name, at] of Object.entries(METRICS_AT)) {
    const [ascent, descent, gap] = [0, 2, 4].map(
      (field) => Math.abs(tables.get(name)?.int16(at + field) ?? 0) / em,
    );
    if (em > 0 && ascent > 0) return { ascent, descent, gap };
  }
  return USUAL_METRICS;
}

/** A bit of the OS/2 table's `fsSelection`. */
const USE_TYPO_METRICS = 128;

/** In whole pixels, as FreeType reports them for an em of this many. The descent is negative. */
export function pixelMetrics(tables: Tables, em: number) {
  const [hhea, os2] = [tables.get('hhea'), tables.get('OS/2')];
  const rowOf = (table: Table | undefined, at: number) =>
    [0, 2, 4].map((field) => table?.int16(at + field) ?? 0);
  const typographic = rowOf(os2, METRICS_AT['OS/2']);
  const windows = [os2?.int16(74) ?? 0, -(os2?.int16(76) ?? 0), 0];
  const rows =
    (os2?.uint16(62) ?? 0) & USE_TYPO_METRICS
      ? [typographic]
      : [rowOf(hhea, METRICS_AT.hhea), typographic, windows];
  const units = unitsPerEm(tables) || 1000;
  const [ascent, descent, gap] = rows.find(([up, down]) => up || down) ?? [
    USUAL_METRICS.ascent * units,
    -USUAL_METRICS.descent * units,
    0,
  ];
  // By way of 1/64 pixels.
  const scaled = (length: number) =>
    (Math.sign(length) * Math.round((Math.abs(length) * em * 64) / units)) / 64;
  return {
    ascent: Math.ceil(scaled(ascent)),
    descent: Math.floor(scaled(descent)),
    height: Math.round(scaled(ascent - descent + gap)),
    advance: Math.round(scaled(hhea?.uint16(10) ?? units)),
    glyphCount: tables.get('maxp')?.uint16(4) ?? 0,
  };
}

export const fontCutShort = (): Error => new Error('the font file is cut short');

/** Of a collection's first font. Empty for another kind of file. */
export function readTables(bytes: Uint8Array, warnings: string[]): Tables {
  const file = new Table(bytes);
  const isCollection = hasText(bytes, 0, 'ttcf');
  if (isCollection && file.uint32(8) > 1)
    warnings.push(`it is a collection of ${file.uint32(8)} fonts, of which the first is used`);
  const directory = file.from(isCollection ? file.uint32(12) : 0);
  const tables = new Map<string, Table>();
  if (!isCollection && !['\0\x01\0\0', '\0\x02\0\0', 'OTTO', 'true'].includes(file.tag(0))) return tables;
  const count = directory.uint16(4);
  if (DIRECTORY_BYTES + count * ENTRY_BYTES > directory.bytes.length) throw fontCutShort();
  for (const entry of directory.records(DIRECTORY_BYTES, count, ENTRY_BYTES)) {
    const [name, start] = [directory.tag(entry), directory.uint32(entry + 8)];
    const end = start + directory.uint32(entry + 12);
    if (end > bytes.length && OUTLINE_TABLES.includes(name)) throw fontCutShort();
    tables.set(name, new Table(bytes.subarray(start, end)));
  }
  return tables;
}
