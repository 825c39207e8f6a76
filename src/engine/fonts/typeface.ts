import { readFileSync } from 'node:fs';
import type * as FreeType from '@julusian/freetype2';
import { hexDigest } from '../../base/bytes';
import { throughNativeGate } from '../../platform/desktop/native-gate';
import { isCutShort, type LineMetrics, lineMetrics } from './sfnt';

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

export interface Glyph {
  readonly advance: number;
  /** From the pen to the bitmap's top left corner, rightwards and upwards. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** 0..255 for each pixel, in rows of `width`. */
  readonly coverage: Uint8Array;
}

const NO_GLYPH: Glyph = { advance: 0, left: 0, top: 0, width: 0, height: 0, coverage: new Uint8Array(0) };
const MAX_EM = 1024;
export const MAX_GLYPH_SIDE = 4 * MAX_EM;
/** FreeType's numbers for them. */
const [MONO_TARGET, FITTED_KERNING] = [2, 0];
const CACHE_BYTES = 8 << 20;
const BYTES_PER_ENTRY = 400;

const BUILT_IN_FILES = { proportional: 'DejaVuSans.ttf', monospaced: 'DejaVuSansMono.ttf' };
export type BuiltInFace = keyof typeof BUILT_IN_FILES;

/** Native faces are freed from the event loop, which a game never returns to. So each is opened once. */
const opened = new Map<string, Typeface>();

/** A font file's outlines, and the glyphs rendered from them so far. */
export class Typeface {
  readonly id = opened.size;
  readonly metrics: LineMetrics;
  private readonly face: FreeType.FontFace;
  private readonly glyphsBySize = new Map<number, Map<number, Glyph>>();
  private cachedBytes = 0;
  private selectedSize = 0;

  static builtIn(name: BuiltInFace): Typeface {
    return Typeface.once(name, () =>
      readFileSync(require.resolve(`dejavu-fonts-ttf/ttf/${BUILT_IN_FILES[name]}`)),
    );
  }

  static fromBytes(bytes: Uint8Array): Typeface {
    return Typeface.once(hexDigest('sha256', bytes), () => Buffer.from(bytes));
  }

  private static once(key: string, read: () => Buffer): Typeface {
    const typeface = opened.get(key) ?? new Typeface(read());
    opened.set(key, typeface);
    return typeface;
  }

  private constructor(file: Buffer) {
    const freetype = throughNativeGate(() => require('@julusian/freetype2') as typeof FreeType);
    if (isCutShort(file)) throw new Error('the font file is cut short');
    this.metrics = lineMetrics(file);
    try {
      this.face = throughNativeGate(() => freetype.NewMemoryFace(file));
      // Fails for a font without outlines. `properties` would tell too, but trips over fonts with no name.
      throughNativeGate(() => this.face.setCharSize(MAX_EM, MAX_EM, 72, 72));
    } catch {
      throw new Error('not a TrueType or OpenType font');
    }
  }

  glyph(code: number, size: EmSize): Glyph {
    const known = this.glyphsBySize.get(size.key)?.get(code);
    if (known) return known;

    const glyph = throughNativeGate(() => this.render(code, size));
    if (this.cachedBytes > CACHE_BYTES) {
      this.glyphsBySize.clear();
      this.cachedBytes = 0;
    }
    const glyphs = this.glyphsBySize.get(size.key) ?? new Map<number, Glyph>();
    this.glyphsBySize.set(size.key, glyphs.set(code, glyph));
    this.cachedBytes += glyph.coverage.length + BYTES_PER_ENTRY;
    return glyph;
  }

  /** Fitted to whole pixels, each of which is covered or not. */
  hardGlyph(code: number, size: EmSize): Glyph {
    const flags = { monochrome: true, loadTarget: MONO_TARGET };
    const {
      coverage: bits,
      width: pitch,
      ...glyph
    } = throughNativeGate(() => this.render(code, size, flags));
    const coverage = new Uint8Array(bits.length * 8).map((_, at) =>
      (bits[at >> 3] << (at & 7)) & 128 ? 255 : 0,
    );
    return { ...glyph, width: pitch * 8, coverage };
  }

  /** In whole pixels, from the font's `kern` table. */
  kerning(before: number, code: number, size: EmSize): number {
    return throughNativeGate(() => {
      try {
        this.select(size);
        const [left, right] = [before, code].map((character) => this.face.getCharIndex(character) ?? 0);
        // The add-on's types promise a pair.
        const { x } = this.face.getKerning(left, right, FITTED_KERNING) as unknown as { x: number };
        return x >> 6;
      } catch {
        return 0;
      }
    });
  }

  private select(size: EmSize): void {
    if (size.key === this.selectedSize) return;
    this.face.setCharSize(size.width, size.height, 1, 1);
    this.selectedSize = size.key;
  }

  /** A glyph that FreeType cannot render is left out, as in Lua Player. */
  private render(code: number, size: EmSize, flags: FreeType.LoadFlags = {}): Glyph {
    try {
      this.select(size);
      const { metrics } = this.face.loadChar(code, { ...flags, noBitmap: true });
      if (Math.max(metrics.width, metrics.height) > MAX_GLYPH_SIDE * 64) return NO_GLYPH;
      const advance = metrics.horiAdvance >> 6;
      const { bitmap, bitmapLeft, bitmapTop } = this.face.loadChar(code, {
        ...flags,
        noBitmap: true,
        render: true,
      });
      if (!bitmap) return { ...NO_GLYPH, advance };
      const { pitch, height, buffer } = bitmap;
      return { advance, left: bitmapLeft ?? 0, top: bitmapTop ?? 0, width: pitch, height, coverage: buffer };
    } catch {
      return NO_GLYPH;
    }
  }
}
