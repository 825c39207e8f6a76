// The desktop's rasteriser as WebAssembly, so that text measures and looks the same.
import type { Size } from '../../../base/geometry';
import { type FontFace, type Glyph, type Hinting, system } from '../../../base/system';
import { GLYPH_PLATFORM, withGlyphCharmap } from './glyph-charmap';

const [NO_SCALE, NO_HINTING, RENDER, NO_BITMAP, MONOCHROME] = [1, 2, 4, 8, 1 << 12];
const [LIGHT_TARGET, MONO_TARGET] = [1 << 16, 2 << 16];
const HINTING_FLAGS = { normal: 0, light: LIGHT_TARGET, mono: MONOCHROME | MONO_TARGET, none: NO_HINTING };
const HAS_OUTLINES = 1;
/** The letters "unic". */
const UNICODE = 0x756e6963;
/** FreeType counts in 64ths. */
const UNIT = 64;

interface Face {
  family_name: string;
  style_name: string;
  face_flags: number;
  charmaps: { platform_id: number; encoding: number }[];
}

interface Slot {
  glyph_index: number;
  metrics: Size & { horiAdvance: number };
  bitmap: { width: number; rows: number; imagedata: ImageData | null };
  bitmap_left: number;
  bitmap_top: number;
}

interface FreeType {
  LoadFontFromBytes(bytes: Uint8Array): Face[];
  SetFont(family: string, style: string): Face;
  SetCharmapByIndex(index: number): unknown;
  SetCharSize(width: number, height: number, across: number, down: number): unknown;
  LoadGlyphs(codes: number[], flags: number): Map<number, Slot>;
}

let compiled: WebAssembly.Module | undefined;

/** Each font has its own, since the binding holds only one font of a name. */
function startFreeType(): FreeType {
  const module = (compiled ??= new WebAssembly.Module(
    system.packages.readFile('freetype-wasm/dist/freetype.wasm') as BufferSource,
  ));
  // Given an instance at once, the package fills this object before it returns its promise.
  const library = {
    locateFile: () => '',
    print: () => undefined,
    printErr: () => undefined,
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance);
      return instance.exports;
    },
  };
  system.packages
    .load<{ default(library: object): unknown }>('freetype-wasm/dist/freetype.js')
    .default(library);
  return library as unknown as FreeType;
}

export function openFont(file: Uint8Array): FontFace | undefined {
  const [library, font] = [startFreeType(), withGlyphCharmap(file)];
  try {
    const [face] = library.LoadFontFromBytes(font);
    if (!(face.face_flags & HAS_OUTLINES)) return undefined;
    library.SetFont(face.family_name, face.style_name);
    return new WasmFace(library, face);
  } catch {
    return undefined;
  }
}

class WasmFace implements FontFace {
  private em: Size = { width: 0, height: 0 };
  private readonly glyphMap: number;
  /** The map that FreeType would choose, or make up from the glyphs' names. */
  private readonly unicodeMap: number;
  /** For a font without our map: the character that led to each glyph. */
  private readonly codes = new Map([[0, 0]]);

  constructor(
    private readonly library: FreeType,
    { charmaps }: Face,
  ) {
    this.glyphMap = charmaps.findIndex(({ platform_id }) => platform_id === GLYPH_PLATFORM);
    this.unicodeMap = charmaps.findLastIndex(({ encoding }) => encoding === UNICODE);
  }

  render(glyph: number, em: Size, hinting: Hinting, maxSide: number): Glyph | undefined {
    if (em.width !== this.em.width || em.height !== this.em.height)
      this.library.SetCharSize(em.width * UNIT, em.height * UNIT, 1, 1);
    this.em = em;
    const flags = NO_BITMAP | HINTING_FLAGS[hinting];
    const [map, code] =
      this.glyphMap < 0 ? [this.unicodeMap, this.codes.get(glyph)!] : [this.glyphMap, glyph];
    const metrics = this.load(map, code, flags)?.metrics;
    if (!metrics || Math.max(metrics.width, metrics.height) > maxSide * UNIT) return undefined;
    const slot = this.load(map, code, flags | RENDER);
    if (!slot) return undefined;
    const { width = 0, height = 0, data } = slot.bitmap.imagedata ?? {};
    const coverage = new Uint8Array(width * height).map((_, at) => data![at * 4 + 3]);
    const advance = metrics.horiAdvance >> 6;
    return { advance, left: slot.bitmap_left, top: slot.bitmap_top, width, height, coverage };
  }

  glyphOf(code: number): number {
    const glyph = this.unicodeMap < 0 ? 0 : (this.load(this.unicodeMap, code, NO_SCALE)?.glyph_index ?? 0);
    if (glyph !== 0) this.codes.set(glyph, code);
    return glyph;
  }

  private load(map: number, code: number, flags: number): Slot | undefined {
    try {
      if (map >= 0) this.library.SetCharmapByIndex(map);
      return this.library.LoadGlyphs([code], flags).get(code);
    } catch {
      return undefined;
    }
  }
}
