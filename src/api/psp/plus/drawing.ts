// How Lua Player Plus draws. The graphics chip draws on the screen and blends, while on an image pixels are replaced.
import type { Rectangle } from '../../../base/geometry';
import { drawTiled } from '../../../engine/canvas/patterns';
import { blit } from '../../../engine/images/blit';
import { blendPixel, mixPixel, packColor, TRANSPARENT, WHITE } from '../../../engine/images/color';
import { clear, fillRect } from '../../../engine/images/shapes';
import { Surface } from '../../../engine/images/surface';
import type { Needs } from '../../../runtime/services';
import { blitFaded } from '../forks/numeric-blit';

const OPAQUE = 255;
const isPowerOfTwo = (side: number): boolean => (side & (side - 1)) === 0;

export class Painter {
  private scratch: Surface | undefined = undefined;

  constructor(private readonly services: Needs<'canvas' | 'screen'>) {}

  /** Lets `draw` set pixels to the colour, and blends those where the image is the screen. */
  paint(image: Surface, color: number, draw: (target: Surface) => void): void {
    if (image !== this.services.screen.drawn || color >>> 24 === OPAQUE) return draw(image);
    const { width, height } = image;
    if (this.scratch?.width !== width || this.scratch.height !== height)
      this.scratch = new Surface(width, height);
    clear(this.scratch, TRANSPARENT);
    draw(this.scratch);
    blit(image, 0, 0, this.scratch, 0, 0, width, height, true);
  }

  blit(
    image: Surface,
    x: number,
    y: number,
    source: Surface,
    alpha: number,
    degrees: number,
    part: Rectangle,
  ): void {
    const { canvas, screen } = this.services;
    const { x: left, y: top, width, height } = part;
    if (image !== screen.drawn) return blit(image, x, y, source, left, top, width, height, true);
    if (degrees !== 0) return this.rotated(image, source, x, y, degrees, source.width / 2, source.height / 2);
    const overhangs = left + width > source.width || top + height > source.height;
    // A texture repeats. One of another size has padding after it, which is blank.
    if (overhangs && isPowerOfTwo(source.width) && isPowerOfTwo(source.height))
      drawTiled(canvas, image, source, x, y, width, height, left, top, 1, 1, packColor(255, 255, 255, alpha));
    else blitFaded(image, x, y, source, [left, top, width, height], alpha);
  }

  /** Clockwise, with the pivot at x, y. */
  rotated(
    image: Surface,
    source: Surface,
    x: number,
    y: number,
    degrees: number,
    pivotX: number,
    pivotY: number,
  ): void {
    const { width, height } = source;
    const angle = (degrees * Math.PI) / 180;
    this.services.canvas.drawRegion(
      image,
      source,
      0,
      0,
      width,
      height,
      x,
      y,
      angle,
      1,
      1,
      pivotX,
      pivotY,
      WHITE,
    );
  }
}

export function outlineRect(
  image: Surface,
  x: number,
  y: number,
  width: number,
  height: number,
  color: number,
): void {
  for (const row of [y, y + height - 1]) fillRect(image, x, row, width, 1, color);
  for (const column of [x, x + width - 1]) fillRect(image, column, y, 1, height, color);
}

export function drawCircle(
  image: Surface,
  x: number,
  y: number,
  radius: number,
  color: number,
  isFilled: boolean,
): void {
  const reach = (row: number) => (row > radius ? -1 : Math.round(Math.sqrt(radius ** 2 - row ** 2)));
  for (let row = Math.max(y - radius, 0); row <= Math.min(y + radius, image.height - 1); row++) {
    const outer = reach(Math.abs(row - y));
    const inner = isFilled ? 0 : Math.min(reach(Math.abs(row - y) + 1) + 1, outer);
    for (const start of [x - outer, x + inner]) fillRect(image, start, row, outer - inner + 1, 1, color);
  }
}

/** The colours are those of the top left, top right, bottom left and bottom right corners. */
export function drawGradient(image: Surface, { x, y, width, height }: Rectangle, corners: number[]): void {
  const pixels = image.write();
  const { clip } = image;
  for (let row = Math.max(y, clip.top); row < Math.min(y + height, clip.bottom); row++) {
    const down = Math.round(((row - y + 0.5) / height) * 255);
    const [left, right] = [0, 1].map((side) => mixPixel(corners[side] | 0, corners[side + 2] | 0, down));
    for (let column = Math.max(x, clip.left); column < Math.min(x + width, clip.right); column++) {
      const at = row * image.width + column;
      pixels[at] = blendPixel(
        pixels[at] | 0,
        mixPixel(left, right, Math.round(((column - x + 0.5) / width) * 255)),
      );
    }
  }
}
