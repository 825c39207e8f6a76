import type * as FreeType from '@julusian/freetype2';
import type { Size } from '../../../base/geometry';
import type { FontFace, Glyph, Hinting } from '../../../base/system';
import { throughNativeGate } from '../native-gate';

/** The targets are FreeType's numbers. */
const HINTING_FLAGS = {
  normal: {},
  light: { loadTarget: 1 },
  mono: { monochrome: true, loadTarget: 2 },
  none: { noHinting: true },
};
const ANY_SIZE = 1024;

export function openFont(file: Uint8Array): FontFace | undefined {
  return throughNativeGate(() => {
    const freetype = require('@julusian/freetype2') as typeof FreeType;
    try {
      const face = freetype.NewMemoryFace(Buffer.from(file));
      // Fails for a font without outlines. `properties` would tell too, but trips over fonts with no name.
      face.setCharSize(ANY_SIZE, ANY_SIZE, 72, 72);
      return new FreeTypeFace(face);
    } catch {
      return undefined;
    }
  });
}

class FreeTypeFace implements FontFace {
  private em: Size = { width: 0, height: 0 };

  constructor(private readonly face: FreeType.FontFace) {}

  render(glyph: number, em: Size, hinting: Hinting, maxSide: number): Glyph | undefined {
    const flags = { noBitmap: true, ...HINTING_FLAGS[hinting] };
    const isHard = hinting === 'mono';
    return this.atSize(em, () => {
      const { metrics } = this.face.loadGlyph(glyph, flags);
      if (Math.max(metrics.width, metrics.height) > maxSide * 64) return undefined;
      const { bitmap, bitmapLeft, bitmapTop } = this.face.loadGlyph(glyph, { ...flags, render: true });
      const { pitch = 0, height = 0, buffer = new Uint8Array(0) } = bitmap ?? {};
      return {
        advance: metrics.horiAdvance >> 6,
        left: (bitmap && bitmapLeft) ?? 0,
        top: (bitmap && bitmapTop) ?? 0,
        width: isHard ? pitch * 8 : pitch,
        height,
        coverage: isHard ? bytePerBit(buffer) : buffer,
      };
    });
  }

  glyphOf(code: number): number {
    return throughNativeGate(() => this.face.getCharIndex(code) ?? 0);
  }

  private atSize<T>(em: Size, action: () => T): T | undefined {
    return throughNativeGate(() => {
      try {
        if (em.width !== this.em.width || em.height !== this.em.height)
          this.face.setCharSize(em.width, em.height, 1, 1);
        this.em = em;
        return action();
      } catch {
        return undefined;
      }
    });
  }
}

const bytePerBit = (bits: Uint8Array): Uint8Array =>
  new Uint8Array(bits.length * 8).map((_, at) => ((bits[at >> 3] << (at & 7)) & 128 ? 255 : 0));
