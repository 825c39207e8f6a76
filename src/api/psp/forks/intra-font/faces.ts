// What an IntraFont draws with: a PGF font, or outlines in place of one.
import { MEGABYTE, reserveMemory } from '../../../../base/memory';
import type { Glyph } from '../../../../base/system';
import { MAX_GLYPH_SIDE, type Typeface } from '../../../../engine/fonts/typeface';
import { outlineGlyphs } from '../lettering';
import { NO_GLYPH, type Pgf } from './pgf';

export interface Face {
  /** In pixels, at a size of 1. */
  readonly lineHeight: number;
  readonly pitch: number;
  /** Undefined for a character that it lacks. */
  letter(code: number, size: number): { glyph: Glyph; shadow: Glyph } | undefined;
}

const LINE_SPACING = 1.125;
const DEFAULT_PITCH = 0.625;
const CACHE_BYTES = 8 * MEGABYTE;
const BYTES_PER_ENTRY = 400;

/** Its shadow is an offset copy. */
export function outlineFace(typeface: Typeface, pixels: number): Face {
  return {
    lineHeight: pixels * LINE_SPACING,
    pitch: pixels * DEFAULT_PITCH,
    letter(code, size) {
      const glyph = outlineGlyphs(typeface, pixels * size)(code);
      return { glyph, shadow: { ...glyph, left: glyph.left + 1, top: glyph.top - 1 } };
    },
  };
}

export function pgfFace(pgf: Pgf): Face {
  const known = new Map<string, ReturnType<Face['letter']>>();
  let cachedBytes = 0;
  return {
    lineHeight: pgf.lineHeight,
    pitch: pgf.pitch,
    letter(code, size) {
      const key = `${code} ${size}`;
      if (known.has(key)) return known.get(key);
      if (cachedBytes > CACHE_BYTES) {
        known.clear();
        cachedBytes = 0;
      }
      const stored = pgf.glyph(code);
      const glyph = scaled(stored ?? NO_GLYPH, size);
      const shadow = { ...scaled(pgf.shadow(code), size * pgf.shadowScale), advance: glyph.advance };
      cachedBytes += glyph.coverage.length + shadow.coverage.length + BYTES_PER_ENTRY;
      return known.set(key, stored && { glyph, shadow }).get(key);
    },
  };
}

/** Filtered linearly, as the PSP stretches a texture. */
function scaled(glyph: Glyph, scale: number): Glyph {
  if (scale === 1) return glyph;
  if (!(scale > 0)) return NO_GLYPH;
  const [left, top] = [Math.floor(glyph.left * scale), Math.ceil(glyph.top * scale)];
  const width = Math.ceil((glyph.left + glyph.width) * scale) - left;
  const height = top - Math.floor((glyph.top - glyph.height) * scale);
  if (!(Math.max(width, height) <= MAX_GLYPH_SIDE))
    throw new Error(`a letter has at most ${MAX_GLYPH_SIDE} pixels a side`);
  reserveMemory(width * height);
  const at = (x: number, y: number): number =>
    x >= 0 && x < glyph.width && y >= 0 && y < glyph.height ? glyph.coverage[y * glyph.width + x] : 0;
  const coverage = new Uint8Array(width * height).map((_, index) => {
    const x = (left + (index % width) + 0.5) / scale - glyph.left - 0.5;
    const y = (Math.floor(index / width) - top + 0.5) / scale + glyph.top - 0.5;
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const along = (line: number) => at(column, line) * (column + 1 - x) + at(column + 1, line) * (x - column);
    return Math.round(along(row) * (row + 1 - y) + along(row + 1) * (y - row));
  });
  return { advance: glyph.advance * scale, left, top, width, height, coverage };
}
