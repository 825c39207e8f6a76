import type { Glyph } from '../../base/system';
import type { Letter } from './face';
import { MAX_GLYPH_SIDE } from './typeface';

/** A bitmap font's letter as `fontPrint` needs it: its alpha alone, at a scale. */
export function bitmapGlyph(letter: Letter, baseline: number, [scaleX, scaleY]: readonly number[]): Glyph {
  const { image } = letter;
  const width = image ? Math.min(Math.round(letter.width * scaleX), MAX_GLYPH_SIDE) : 0;
  const height = image ? Math.min(Math.round(letter.height * scaleY), MAX_GLYPH_SIDE) : 0;
  const coverage = new Uint8Array(width * height);
  for (let row = 0; image && row < height; row++) {
    const pixels = image.read();
    const start = (letter.y + Math.floor(row / scaleY)) * image.width + letter.x;
    for (let x = 0; x < width; x++) coverage[row * width + x] = pixels[start + Math.floor(x / scaleX)] >>> 24;
  }
  const [advance, left] = [letter.advance, letter.left].map((length) => Math.round(length * scaleX));
  return { advance, left, top: Math.round((baseline - letter.top) * scaleY), width, height, coverage };
}
