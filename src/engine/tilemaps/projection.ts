// Between cells and pixels. The pixel 0, 0 is the top left corner of the box around the map.
import type { Layout } from './model';

type Pair = [x: number, y: number];

/** Cells may be fractions: x + 0.5, y + 0.5 is a cell's centre. */
export function toPixel({ orientation, height, tileWidth, tileHeight }: Layout, x: number, y: number): Pair {
  if (orientation === 'orthogonal') return [x * tileWidth, y * tileHeight];
  return [((x - y + height) * tileWidth) / 2, ((x + y) * tileHeight) / 2];
}

export function cellAt({ orientation, height, tileWidth, tileHeight }: Layout, x: number, y: number): Pair {
  const [across, down] = [x / tileWidth, y / tileHeight];
  if (orientation === 'orthogonal') return [Math.floor(across), Math.floor(down)];
  return [Math.floor(down + across - height / 2), Math.floor(down - across + height / 2)];
}

export function pixelSize(layout: Layout): Pair {
  return [toPixel(layout, layout.width, 0)[0], toPixel(layout, layout.width, layout.height)[1]];
}
