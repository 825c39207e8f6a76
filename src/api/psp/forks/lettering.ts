import { blendPixel } from '../../../engine/images/color';
import type { Surface } from '../../../engine/images/surface';
import { EmSize, type Typeface } from '../../../engine/fonts/typeface';
import type { Glyph } from '../../../base/system';

export interface Line {
  text: string;
  /** Whether it was broken for lack of room, rather than by a line end. */
  wrapped: boolean;
}

export function outlineGlyphs(typeface: Typeface, pixels: number): (code: number) => Glyph {
  const size = new EmSize(pixels, pixels);
  return (code) => typeface.glyph(Math.max(code, 0x20), size);
}

/** Text as the PSP's firmware draws it: blended by the colour's alpha, where `Font` writes that alpha. */
export class Lettering {
  /** With a `pitch`, every character is centred in a cell of that width. */
  constructor(
    private readonly glyphs: (code: number) => Glyph,
    private readonly pitch?: number,
  ) {}

  measure(text: string): number {
    let width = 0;
    for (const character of text) width += this.pitch ?? this.glyphOf(character).advance;
    return width;
  }

  /** Breaks at line ends, then at spaces, and inside a word that is too wide by itself. */
  wrap(text: string, width: number): Line[] {
    return text.split('\n').flatMap((paragraph) => {
      const lines: Line[] = [];
      let line = '';
      let used = 0;
      for (const character of paragraph) {
        const advance = this.measure(character);
        if (used + advance > width && character !== ' ' && line !== '') {
          const end = line.lastIndexOf(' ') + 1 || line.length;
          lines.push({ text: line.slice(0, end).trimEnd(), wrapped: true });
          line = line.slice(end);
          used = this.measure(line);
        }
        line += character;
        used += advance;
      }
      return [...lines, { text: line, wrapped: false }];
    });
  }

  /** Draws one line, each space widened by `spacing`, and returns where it ends. */
  draw(surface: Surface, x: number, baseline: number, text: string, color: number, spacing = 0): number {
    let pen = x;
    for (const character of text) {
      const glyph = this.glyphOf(character);
      const advance = this.pitch ?? glyph.advance;
      const left = Math.round(pen + (advance - glyph.advance) / 2) + glyph.left;
      blendGlyph(surface, left, Math.round(baseline) - glyph.top, glyph, color);
      pen += advance + (character === ' ' ? spacing : 0);
    }
    return pen;
  }

  private glyphOf(character: string): Glyph {
    return this.glyphs(character.codePointAt(0)!);
  }
}

function blendGlyph(surface: Surface, x: number, y: number, glyph: Glyph, color: number): void {
  const { left, top, right, bottom } = surface.clip;
  const pixels = surface.write();
  for (let row = Math.max(y, top); row < Math.min(y + glyph.height, bottom); row++) {
    for (let column = Math.max(x, left); column < Math.min(x + glyph.width, right); column++) {
      const alpha = (glyph.coverage[(row - y) * glyph.width + column - x] * (color >>> 24)) / 255;
      const at = row * surface.width + column;
      pixels[at] = blendPixel(pixels[at] | 0, (color & 0xffffff) | (alpha << 24));
    }
  }
}
