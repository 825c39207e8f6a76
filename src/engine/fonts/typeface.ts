import { type Glyph, type FontFace, type Hinting, system } from '../../base/system';
import { wrongKind } from '../files/identify';
import { type CharacterMap, readCharacterMap } from './cmap';
import { type Kerning, readKerning } from './kerning';
import { type LineMetrics, lineMetrics, readTables, type Tables } from './sfnt';
import { unpackWebFont } from './woff';

/** The size of the em square in 1/72 pixel, since the add-on takes only whole points and dots an inch. */
export class EmSize {
  readonly width: number;
  readonly height: number;
  readonly key: number;

  /** Takes pixels, which may be fractional. Less than one counts as one. */
  constructor(width: number, height: number) {
    const largest = Math.max(width, height);
    if (!(largest <= MAX_EM))
      throw new Error(`a font has at most ${MAX_EM} pixels, not ${Math.ceil(largest)}`);
    this.width = Math.round(Math.max(width, 1) * 72);
    this.height = Math.round(Math.max(height, 1) * 72);
    this.key = this.width * MAX_EM * 72 + this.height;
  }
}

const NO_GLYPH: Glyph = { advance: 0, left: 0, top: 0, width: 0, height: 0, coverage: new Uint8Array(0) };
export const MAX_EM = 1024;
export const MAX_GLYPH_SIDE = 4 * MAX_EM;
const CACHE_BYTES = 8 << 20;
const BYTES_PER_ENTRY = 400;

const COLOR_TABLES = ['COLR', 'SVG ', 'CBDT', 'sbix'];

const BUILT_IN_FILES = {
  proportional: () => system.packages.readFile('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
  monospaced: () => system.packages.readFile('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf'),
};
export type BuiltInFace = keyof typeof BUILT_IN_FILES;

/** Native faces are freed from the event loop, which a game never returns to. So each is opened once. */
const opened = new Map<string, Typeface>();

/** A font file's outlines, and the glyphs rendered from them so far. */
export class Typeface {
  readonly id = opened.size;
  readonly metrics: LineMetrics;
  /** What the file asks for and does not get. */
  readonly warnings: string[] = [];
  readonly tables: Tables;
  private readonly face: FontFace;
  private readonly glyphOf: CharacterMap;
  private readonly kerningOf: Kerning;
  private plainKerningOf: Kerning | undefined = undefined;
  private readonly glyphsBySize = new Map<number, Map<number, Glyph>>();
  private cachedBytes = 0;

  static builtIn(name: BuiltInFace): Typeface {
    return Typeface.once(name, BUILT_IN_FILES[name]);
  }

  static fromBytes(bytes: Uint8Array): Typeface {
    return Typeface.once(system.hexDigest('sha256', bytes), () => bytes);
  }

  private static once(key: string, read: () => Uint8Array): Typeface {
    const typeface = opened.get(key) ?? new Typeface(read());
    opened.set(key, typeface);
    return typeface;
  }

  private constructor(bytes: Uint8Array) {
    const file = unpackWebFont(bytes);
    const tables = readTables(file, this.warnings);
    const face = system.openFont(file);
    if (!face && (tables.size > 0 || file !== bytes))
      throw new Error('the font is damaged, or has no outlines');
    if (!face) throw new Error(wrongKind(file, 'a TrueType, OpenType, WOFF or BMFont font'));
    const mapped = readCharacterMap(tables, this.warnings);
    this.face = face;
    this.tables = tables;
    this.metrics = lineMetrics(tables);
    this.glyphOf = (code) => mapped(code) || face.glyphOf(code);
    this.kerningOf = readKerning(tables, this.glyphOf, this.warnings);
    const colors = COLOR_TABLES.find((name) => tables.has(name));
    if (colors) this.warnings.push(`its ${colors.trim()} table of coloured letters is not used`);
  }

  has(code: number): boolean {
    return this.glyphOf(code) !== 0;
  }

  glyph(code: number, size: EmSize): Glyph {
    const known = this.glyphsBySize.get(size.key)?.get(code);
    if (known) return known;

    const glyph = this.render(code, size, 'normal');
    if (this.cachedBytes > CACHE_BYTES) {
      this.glyphsBySize.clear();
      this.cachedBytes = 0;
    }
    const glyphs = this.glyphsBySize.get(size.key) ?? new Map<number, Glyph>();
    this.glyphsBySize.set(size.key, glyphs.set(code, glyph));
    this.cachedBytes += glyph.coverage.length + BYTES_PER_ENTRY;
    return glyph;
  }

  /** In whole pixels. */
  kerning(before: number, code: number, size: EmSize): number {
    return this.kerningOf(before, code, size.width / 72);
  }

  /** By the `kern` table alone, which is all that FreeType reads. */
  plainKerning(before: number, code: number, em: number): number {
    this.plainKerningOf ??= readKerning(
      new Map([...this.tables].filter(([name]) => name !== 'GPOS')),
      this.glyphOf,
      [],
    );
    return this.plainKerningOf(before, code, em);
  }

  /** It is not kept. A glyph that cannot be rendered is left out, as in Lua Player. */
  render(code: number, size: EmSize, hinting: Hinting): Glyph {
    return this.face.render(this.glyphOf(code), size, hinting, MAX_GLYPH_SIDE) ?? NO_GLYPH;
  }
}
