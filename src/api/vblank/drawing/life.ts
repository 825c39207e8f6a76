import { BLACK } from '../../../engine/images/color';
import type { Surface } from '../../../engine/images/surface';

const ALIVE = 0xff00ff00;

/**
 * Draws the next generation of Conway's Life, in which pure green is alive. As in Lua Player, the first
 * row and column and the last two are left alone.
 */
export function lifeStep(current: Surface, next: Surface): void {
  const { width, height } = current;
  if (width !== next.width || height !== next.height) throw new Error('both images must have the same size');
  const cells = current.read();
  const result = next.write();
  const alive = (at: number) => (cells[at] === ALIVE ? 1 : 0);
  const column = (at: number) => alive(at - width) + alive(at) + alive(at + width);
  for (let y = 1; y < height - 2; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 2; at++) {
      const block = column(at - 1) + column(at) + column(at + 1);
      result[at] = block === 3 || (block === 4 && alive(at)) ? ALIVE : BLACK;
    }
  }
}
