import { checkSize, Surface } from './surface';
import { reserveMemory } from '../../base/memory';

type Lookup = (position: number) => number;

function resample(source: Surface, width: number, height: number, column: Lookup, row: Lookup): Surface {
  checkSize(width, height);
  reserveMemory(width * height * 4);
  const result = new Surface(width, height);
  const from = source.read();
  const to = result.write();
  for (let y = 0; y < height; y++) {
    const start = row(y) * source.width;
    for (let x = 0; x < width; x++) to[y * width + x] = from[start + column(x)];
  }
  return result;
}

/** A copy at another size, from the nearest pixels. */
export function resized(source: Surface, width: number, height: number): Surface {
  const nearest = (oldSide: number, side: number) => (at: number) =>
    Math.floor(((at + 0.5) * oldSide) / side);
  return resample(source, width, height, nearest(source.width, width), nearest(source.height, height));
}

export function mirrored(source: Surface, leftToRight: boolean, upsideDown: boolean): Surface {
  const { width, height } = source;
  const lookup = (side: number, turned: boolean) => (at: number) => (turned ? side - 1 - at : at);
  return resample(source, width, height, lookup(width, leftToRight), lookup(height, upsideDown));
}
