import { reserveMemory } from '../../base/memory';
import type { Glyph } from '../../base/system';
import { Surface } from '../images/surface';
import { type Letter, NO_LETTER } from './face';

/** White even where it is transparent, so that filtering gives a letter no dark rim. */
export const CLEAR_WHITE = 0x00ffffff;
const GAP = 1;

/** Packs glyphs in rows on white pages, which a tint then colours. */
export class Atlas {
  bytes = 0;
  private page: Surface | undefined;
  private x = GAP;
  private y = GAP;
  private rowHeight = 0;
  private readonly side: number;

  /** For letters of about this many pixels. `gapColor` lies between them. */
  constructor(
    size: number,
    private readonly gapColor = CLEAR_WHITE,
  ) {
    this.side = Math.min(2 ** Math.ceil(Math.log2(Math.max(size, 1) * 8)), 1024);
  }

  add({ width, height, coverage, left, top, advance }: Glyph, baseline: number): Letter {
    const shape = { width, height, left, top: baseline - top, advance };
    return this.paint(shape, (column, row) => CLEAR_WHITE | (coverage[row * width + column] << 24));
  }

  paint(shape: Omit<Letter, 'image' | 'x' | 'y'>, pixelAt: (column: number, row: number) => number): Letter {
    const { width, height, left, top, advance } = shape;
    if (width * height === 0) return { ...NO_LETTER, advance };
    const image = this.findRoom(width + GAP, height + GAP);
    const { x, y } = this;
    const pixels = image.write();
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++)
        pixels[(y + row) * image.width + x + column] = pixelAt(column, row);
    }
    this.x += width + GAP;
    this.rowHeight = Math.max(this.rowHeight, height + GAP);
    return { image, x, y, width, height, left, top, advance };
  }

  private findRoom(width: number, height: number): Surface {
    const { page } = this;
    if (page && this.x + width > page.width)
      [this.x, this.y, this.rowHeight] = [GAP, this.y + this.rowHeight, 0];
    if (page && this.x + width <= page.width && this.y + height <= page.height) return page;
    const side = Math.max(this.side, width + GAP, height + GAP);
    reserveMemory(side * side * 4);
    this.bytes += side * side * 4;
    this.page = new Surface(side, side);
    this.page.overwrite().fill(this.gapColor);
    [this.x, this.y, this.rowHeight] = [GAP, GAP, 0];
    return this.page;
  }
}
