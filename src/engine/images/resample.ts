import type { Size } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import type { Frame } from './frame';
import { checkSize, Surface } from './surface';

/** The source's columns or rows that one of the result's covers. */
type Span = [first: number, count: number];
type Filter = (at: number, sourceSide: number, side: number) => Span;

const FILTERS = {
  nearest: (at, sourceSide, side) => [Math.floor(((at + 0.5) * sourceSide) / side), 1],
  box: (at, sourceSide, side) => {
    const first = Math.floor((at * sourceSide) / side);
    return [first, Math.max(Math.floor(((at + 1) * sourceSide) / side) - first, 1)];
  },
} satisfies Record<string, Filter>;

function resample(source: Frame, { width, height }: Size, columnAt: Filter, rowAt: Filter): Surface {
  checkSize(width, height);
  reserveMemory(width * height * 4);
  const result = new Surface(width, height);
  const [from, to] = [source.pixels, result.write()];
  const means = new Uint8ClampedArray(to.buffer);
  const columns = Array.from({ length: width }, (_, x) => columnAt(x, source.width, width));
  for (let y = 0; y < height; y++) {
    const [top, rows] = rowAt(y, source.height, height);
    columns.forEach(([left, count], x) => {
      const corner = top * source.width + left;
      if (rows * count === 1) return void (to[y * width + x] = from[corner]);
      for (let channel = 0; channel < 4; channel++) {
        let sum = 0;
        for (let row = 0; row < rows; row++)
          for (let column = 0; column < count; column++)
            sum += (from[corner + row * source.width + column] >>> (channel * 8)) & 255;
        means[(y * width + x) * 4 + channel] = sum / (rows * count);
      }
    });
  }
  return result;
}

/** A copy at another size. With the box filter each pixel is the mean of those that it covers. */
export function resized(source: Frame, size: Size, filter: keyof typeof FILTERS): Surface {
  return resample(source, size, FILTERS[filter], FILTERS[filter]);
}

export function mirrored(source: Frame, leftToRight: boolean, upsideDown: boolean): Surface {
  const along =
    (isFlipped: boolean): Filter =>
    (at, side) => [isFlipped ? side - 1 - at : at, 1];
  return resample(source, source, along(leftToRight), along(upsideDown));
}
