import { Atlas } from '../../../engine/fonts/atlas';
import { BitmapFace, type Face, type Letter, NO_LETTER } from '../../../engine/fonts/face';
import { outlineFace } from '../../../engine/fonts/outline-face';
import { pixelMetrics } from '../../../engine/fonts/sfnt';
import { EmSize, type Typeface } from '../../../engine/fonts/typeface';
import type { Hinting } from '../../../base/system';
import { TRANSPARENT } from '../../../engine/images/color';
import type { Surface } from '../../../engine/images/surface';
import { loveType } from '../declare';

export const HINTINGS = ['normal', 'light', 'mono', 'none'] as const satisfies Hinting[];

/** In pixels. */
interface Metrics {
  height: number;
  /** The greatest. */
  advance: number;
  ascent: number;
  descent: number;
  glyphCount: number;
}

/** One of the engine's faces, with the measures that LÖVE gives it. Each letter has a blank margin on its image. */
export interface Rasterizer extends Metrics, Pick<Face, 'has' | 'letter' | 'kerning'> {
  readonly isOutline: boolean;
  /** Pixels to one of LÖVE's units. */
  readonly density: number;
  /** How far a letter's origin lies below the place that its `top` counts from. */
  readonly origin: number;
}

export const rasterizerType = loveType<Rasterizer>('Rasterizer');

export function outlineRasterizer(
  typeface: Typeface,
  size: number,
  hinting: Hinting,
  density: number,
): Rasterizer {
  const pixels = Math.round(size * density);
  if (!(pixels > 0)) throw new Error(`a font's size must be at least 1, not ${pixels}`);
  const em = new EmSize(pixels, pixels);
  const face = outlineFace(typeface, em, hinting);
  return {
    ...pixelMetrics(typeface.tables, pixels),
    isOutline: true,
    density,
    origin: face.baseline,
    has: (code) => face.has(code),
    letter: (code) => face.letter(code),
    kerning: (before, code) => typeface.plainKerning(before, code, pixels),
  };
}

/** `keyColor` becomes transparent. */
export function bitmapRasterizer(face: BitmapFace, density: number, keyColor?: number): Rasterizer {
  const atlas = new Atlas(face.lineHeight, TRANSPARENT);
  const copies = new Map<number, Letter>();
  function copy({ image, x, y, ...shape }: Letter): Letter {
    const pixels = image?.read();
    const copied = atlas.paint(shape, (column, row) => {
      const pixel = pixels![(y + row) * image!.width + x + column];
      return pixel === keyColor ? TRANSPARENT : pixel;
    });
    return { ...copied, ...shape };
  }
  return {
    height: face.lineHeight,
    advance: 0,
    ascent: face.baseline,
    descent: 0,
    glyphCount: face.letters.size,
    isOutline: false,
    density,
    origin: 0,
    has: (code) => face.has(code),
    letter: (code) =>
      copies.get(code) ?? copies.set(code, copy(face.letters.get(code) ?? NO_LETTER)).get(code)!,
    kerning: (before, code) => face.kerning(before, code),
  };
}

/** The letters stand in one row, between columns of the first pixel's colour. */
export function imageRasterizer(
  image: Surface,
  characters: string,
  spacing: number,
  density: number,
): Rasterizer {
  const { width, height, pixels } = image;
  const [separator] = pixels;
  const face = new BitmapFace(height, height, 0);
  let end = 0;
  for (const character of characters) {
    let x = end;
    while (x < width && pixels[x] === separator) x++;
    for (end = x; end < width && pixels[end] !== separator;) end++;
    if (end > x)
      face.letters.set(character.codePointAt(0)!, {
        ...NO_LETTER,
        image,
        x,
        width: end - x,
        height,
        advance: end - x + spacing,
      });
  }
  return { ...bitmapRasterizer(face, density, separator), glyphCount: [...characters].length };
}
