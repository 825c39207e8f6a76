import { reserveMemory } from '../../base/memory';
import type { Glyph } from '../../base/system';
import { Surface } from '../images/surface';
import { type Letter, NO_LETTER } from './face';

/** White even where it is transparent, so that filtering gives a letter no dark rim. */
const CLEAR_WHITE = 0x00ffffff;
const GAP = 1;

/** Packs glyphs in rows on white pages, which a tint then colours. */
export class Atlas {
  bytes = 0;
  private page: Surface | undefined;
  private x = GAP;
  private y = GAP;
  private rowHeight = 0;

  constructor(private readonly side: number) {}

  add({ width, height, coverage, left, top, advance }: Glyph, baseline: number): Letter {
    if (width * height === 0) return { ...NO_LETTER, advance };
    const image = this.findRoom(width + GAP, height + GAP);
    const { x, y } = this;
    const pixels = image.write();
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        pixels[(y + row) * image.width + x + column] |= coverage[row * width + column] << 24;
      }
    }
    this.x += width + GAP;
    this.rowHeight = Math.max(this.rowHeight, height + GAP);
    return { image, x, y, width, height, left, top: baseline - top, advance };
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
    this.page.overwrite().fill(CLEAR_WHITE);
    [this.x, this.y, this.rowHeight] = [GAP, GAP, 0];
    return this.page;
  }
}
