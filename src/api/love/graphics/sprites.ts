import { reserveMemory } from '../../../base/memory';
import type { Transform } from '../../../engine/canvas/transform';

/** The numbers of a sprite. The first six are a transform from its texels, counted from its own corner. */
export const enum Sprite {
  XX,
  XY,
  YX,
  YY,
  X0,
  Y0,
  Left,
  Top,
  Width,
  Height,
  /** Signed. */
  Color,
  /** Which of the images that the list is drawn with. */
  Page,
  Size,
}

/** Placed rectangles of images: what an image, a sprite batch, a text and particles are all drawn as. */
export class Sprites {
  count = 0;
  numbers: Float64Array;

  constructor(capacity = 1) {
    reserveMemory(capacity * Sprite.Size * 8);
    this.numbers = new Float64Array(capacity * Sprite.Size);
  }

  get capacity(): number {
    return this.numbers.length / Sprite.Size;
  }

  /** Gives where the new sprite's numbers start. */
  add(): number {
    const at = this.count * Sprite.Size;
    if (at === this.numbers.length) {
      reserveMemory(2 * this.numbers.byteLength);
      const numbers = new Float64Array(2 * at);
      numbers.set(this.numbers);
      this.numbers = numbers;
    }
    this.count++;
    return at;
  }

  /** Puts a transform after that of a sprite. */
  transform(at: number, { xx, xy, yx, yy, x0, y0 }: Transform): void {
    const { numbers } = this;
    for (let column = 0; column < 3; column++) {
      const xAt = at + (column === 2 ? Sprite.X0 : Sprite.XX + column);
      const yAt = at + (column === 2 ? Sprite.Y0 : Sprite.YX + column);
      const x = numbers[xAt];
      const y = numbers[yAt];
      numbers[xAt] = xx * x + xy * y + (column === 2 ? x0 : 0);
      numbers[yAt] = yx * x + yy * y + (column === 2 ? y0 : 0);
    }
  }
}
