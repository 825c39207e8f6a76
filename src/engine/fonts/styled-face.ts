// Bold and italic are made from a face's own pixels, so that they work for bitmap fonts as well.
import { mixPixel } from '../images/color';
import { Atlas, CLEAR_WHITE } from './atlas';
import type { Face, Letter } from './face';

/** How far an italic letter leans for each pixel of its height. */
const SLANT = 0.21;
/** Bold adds a pixel for each so many of a line's height. */
const HEIGHT_PER_WEIGHT = 20;

const styled = new WeakMap<Face, Face[]>();

/** `isSmooth` lets rows lean by parts of a pixel. It must always be the same for one face. */
export function styledFace(face: Face, isBold: boolean, isItalic: boolean, isSmooth: boolean): Face {
  if (!isBold && !isItalic) return face;
  if (!styled.has(face)) styled.set(face, []);
  const weight = isBold ? Math.max(Math.round(face.lineHeight / HEIGHT_PER_WEIGHT), 1) : 0;
  return (styled.get(face)![+isBold + 2 * +isItalic] ??= new StyledFace(
    face,
    weight,
    isItalic ? SLANT : 0,
    isSmooth,
  ));
}

class StyledFace implements Face {
  readonly lineHeight: number;
  readonly baseline: number;
  private readonly atlas: Atlas;
  private readonly letters = new Map<Letter, Letter>();

  constructor(
    private readonly plain: Face,
    private readonly weight: number,
    private readonly slant: number,
    private readonly isSmooth: boolean,
  ) {
    this.lineHeight = plain.lineHeight;
    this.baseline = plain.baseline;
    this.atlas = new Atlas(plain.lineHeight);
  }

  has(code: number): boolean {
    return this.plain.has(code);
  }

  letter(code: number): Letter {
    const plain = this.plain.letter(code);
    let letter = this.letters.get(plain);
    if (!letter) this.letters.set(plain, (letter = this.restyle(plain)));
    return letter;
  }

  kerning(before: number, code: number): number {
    return this.plain.kerning(before, code);
  }

  private restyle(plain: Letter): Letter {
    const { weight } = this;
    const { image, x, y, width, height, left, top } = plain;
    const advance = plain.advance && plain.advance + weight;
    if (!image) return { ...plain, advance };
    const pixels = image.read();
    // Alpha is a pixel's highest byte, so the greatest is the most opaque.
    const thickened = (column: number, row: number): number => {
      let pixel = CLEAR_WHITE;
      for (let from = Math.max(column - weight, 0); from <= Math.min(column, width - 1); from++)
        pixel = Math.max(pixel, pixels[(y + row) * image.width + x + from]);
      return pixel | 0;
    };
    const shiftOf = (row: number): number => {
      const shift = (this.baseline - top - row - 1) * this.slant;
      return this.isSmooth ? shift : Math.round(shift);
    };
    const least = Math.floor(shiftOf(height - 1));
    const shape = {
      width: width + weight + Math.ceil(shiftOf(0)) - least,
      height,
      left: left + least,
      top,
      advance,
    };
    return this.atlas.paint(shape, (column, row) => {
      const place = column + least - shiftOf(row);
      const before = Math.floor(place);
      const pixel = thickened(before, row);
      return place === before
        ? pixel
        : mixPixel(pixel, thickened(before + 1, row), Math.round((place - before) * 255));
    });
  }
}
