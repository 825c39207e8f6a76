import { type Letter, NO_LETTER, pairKey } from '../../../engine/fonts/face';
import type { Surface } from '../../../engine/images/surface';
import { loveType } from '../declare';
import { LINE_SPACING } from '../font';
import type { Rasterizer } from '../font/rasterizer';
import type { Options } from './state';
import { Census } from './statistics';
import { Sampler } from './texture';

const [TAB, SPACE, SPACES_IN_TAB] = [9, 32, 4];

/** Its measures are in LÖVE's units, but for the letter's own. */
export interface Glyph {
  readonly letter: Letter;
  readonly page: number;
  /** Units to a pixel. */
  readonly scale: number;
  /** From the pen, at the top of the line. */
  readonly left: number;
  readonly top: number;
  readonly advance: number;
}

export class LoveFont extends Sampler {
  lineHeight = 1;
  private rasterizers: Rasterizer[];
  private readonly images: Surface[] = [];
  private readonly glyphs = new Map<number, Glyph>();
  private readonly kernings = new Map<number, number>();

  constructor(
    defaults: Options,
    public rasterizer: Rasterizer,
  ) {
    super(defaults);
    this.rasterizers = [rasterizer];
  }

  pages(): readonly Surface[] {
    return this.images;
  }

  get height(): number {
    return this.inUnits(this.rasterizer.height);
  }

  get baseline(): number {
    const { ascent, isOutline } = this.rasterizer;
    return this.inUnits(ascent) || (isOutline ? Math.round(this.height / LINE_SPACING) : 0);
  }

  inUnits(pixels: number, { density } = this.rasterizer): number {
    return Math.floor(pixels / density + 0.5) | 0;
  }

  setFallbacks(fonts: readonly LoveFont[]): void {
    if (fonts.some(({ rasterizer }) => rasterizer.isOutline !== this.rasterizer.isOutline))
      throw new Error('an outline font and a font of images cannot stand in for each other');
    this.use([this, ...fonts].map(({ rasterizer }) => rasterizer));
  }

  /** Takes over the letters of a font whose file has changed. */
  renew({ rasterizer }: LoveFont): void {
    this.use([(this.rasterizer = rasterizer), ...this.rasterizers.slice(1)]);
  }

  has(code: number): boolean {
    return this.rasterizers.some((rasterizer) => rasterizer.has(code));
  }

  glyph(code: number): Glyph {
    return this.glyphs.get(code) ?? this.addGlyph(code);
  }

  kerning(before: number, code: number): number {
    return this.kernings.get(pairKey(before, code)) ?? this.addKerning(before, code);
  }

  private use(rasterizers: Rasterizer[]): void {
    this.rasterizers = rasterizers;
    this.glyphs.clear();
    this.kernings.clear();
  }

  private addKerning(before: number, code: number): number {
    const source = this.rasterizers.find((each) => each.has(before) && each.has(code)) ?? this.rasterizer;
    const amount = this.inUnits(source.kerning(before, code), source);
    this.kernings.set(pairKey(before, code), amount);
    return amount;
  }

  private addGlyph(code: number): Glyph {
    const { rasterizer, images } = this;
    const isSpaces = code === TAB && !rasterizer.has(TAB);
    const source = (!isSpaces && this.rasterizers.find((each) => each.has(code))) || rasterizer;
    const letter = isSpaces
      ? { ...NO_LETTER, advance: SPACES_IN_TAB * source.letter(SPACE).advance }
      : source.letter(code);
    if (letter.image && !images.includes(letter.image)) images.push(letter.image);
    const scale = 1 / source.density;
    const glyph = {
      letter,
      page: letter.image ? images.indexOf(letter.image) : -1,
      scale,
      left: letter.left * scale,
      top: (letter.top - source.origin) * scale + (source.isOutline ? this.baseline : 0),
      advance: this.inUnits(letter.advance, source),
    };
    this.glyphs.set(code, glyph);
    return glyph;
  }
}

export const fontType = loveType<LoveFont>('Font', { onRelease: (font) => fonts.release(font) });
export const fonts = new Census<LoveFont>();
