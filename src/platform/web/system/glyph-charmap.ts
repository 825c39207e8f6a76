// FreeType's binding for the web loads glyphs only by character. So it gets a font with one more character map, in
// which each glyph's character is its own number. The font's own maps stay, since automatic hinting reads them.
import { joinBytes, viewOf } from '../../../base/bytes';
import { DIRECTORY_BYTES, ENTRY_BYTES, readTables, Table } from '../../../engine/fonts/sfnt';

/** No real font has a map for this platform. */
export const GLYPH_PLATFORM = 200;
const [HEADER_BYTES, RECORD_BYTES, SEGMENTED_BYTES] = [4, 8, 28];
const SEGMENTED_FORMAT = 12;

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 4);
  values.forEach((value, index) => viewOf(bytes).setUint32(index * 4, value));
  return bytes;
}

/** A file with no `cmap` table is given back as it is. */
export function withGlyphCharmap(file: Uint8Array): Uint8Array {
  const tables = readTables(file, []);
  const [cmap, glyphs] = [tables.get('cmap'), tables.get('maxp')?.uint16(4)];
  if (!cmap || !glyphs) return file;
  const records = cmap.records(HEADER_BYTES, cmap.uint16(2), RECORD_BYTES);
  const ownAt = HEADER_BYTES + (records.length + 1) * RECORD_BYTES;
  const longer = joinBytes([
    words(records.length + 1, GLYPH_PLATFORM << 16, ownAt),
    ...records.map((at) => words(cmap.uint32(at), ownAt + SEGMENTED_BYTES + cmap.uint32(at + 4))),
    words(SEGMENTED_FORMAT << 16, SEGMENTED_BYTES, 0, 1, 0, glyphs - 1, 0),
    cmap.bytes,
  ]);
  const font = new Table(joinBytes([file, longer]));
  const isCollection = font.tag(0) === 'ttcf';
  // The binding would load every font of a collection, and one could take the first's name.
  if (isCollection) font.bytes.set(words(1), 8);
  const start = isCollection ? font.uint32(12) : 0;
  for (const entry of font.records(start + DIRECTORY_BYTES, font.uint16(start + 4), ENTRY_BYTES))
    if (font.tag(entry) === 'cmap') font.bytes.set(words(file.length, longer.length), entry + 8);
  return font.bytes;
}
