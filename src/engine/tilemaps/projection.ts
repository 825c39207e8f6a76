// Between cells and pixels. The pixel 0, 0 is the top left corner of the box around the map.
import { modulo } from '../../base/numbers';
import type { Layout, Stagger } from './model';

export type Pair = [x: number, y: number];

/** Puts the stagger axis second, and back again, so that one formula serves both axes. */
export const alongStagger = ({ axis }: Stagger, x: number, y: number): Pair =>
  axis === 'y' ? [x, y] : [y, x];

/** 1 for a line of cells that is shifted by half a cell, 0 for the others, and in between for fractions. */
export const shiftOf = ({ shiftsEven }: Stagger, line: number): number =>
  1 - Math.abs(modulo(line + Number(shiftsEven), 2) - 1);

/** Half a cell along a line, the depth of a cell's pointed end, and the step between lines. Tiled rounds them down. */
export function measureStagger({ tileWidth, tileHeight }: Layout, stagger: Stagger) {
  const [length, depth] = alongStagger(stagger, tileWidth, tileHeight);
  const tip = (depth - stagger.sideLength) >> 1;
  return { half: length >> 1, tip, step: tip + stagger.sideLength };
}

/** Cells may be fractions: x + 0.5, y + 0.5 is a cell's centre. */
export function toPixel(layout: Layout, x: number, y: number): Pair {
  const { orientation, width, height, tileWidth, tileHeight, stagger, skewX = 0, skewY = 0 } = layout;
  if (orientation === 'isometric') return [((x - y + height) * tileWidth) / 2, ((x + y) * tileHeight) / 2];
  if (!stagger)
    return [
      x * tileWidth + y * skewX - Math.min(skewX * height, 0),
      y * tileHeight + x * skewY - Math.min(skewY * width, 0),
    ];
  const { half, tip, step } = measureStagger(layout, stagger);
  const [place, line] = alongStagger(stagger, x, y);
  return alongStagger(stagger, (2 * place + shiftOf(stagger, line - 0.5)) * half, line * step + tip / 2);
}

/** The bottom left corner of a cell, on which its tile stands. */
export function footOf(layout: Layout, column: number, row: number): Pair {
  const { orientation, tileHeight, stagger } = layout;
  if (!stagger) {
    const [x, y] = toPixel(layout, column, row + 1);
    return [x, orientation === 'isometric' ? y + tileHeight / 2 : y];
  }
  const { half, tip, step } = measureStagger(layout, stagger);
  const [width, height] = alongStagger(stagger, 2 * half, step + tip);
  const [x, y] = toPixel(layout, column + 0.5, row + 0.5);
  return [x - width / 2, y + height / 2];
}

export function cellAt(layout: Layout, x: number, y: number): Pair {
  const { orientation, height, tileWidth, tileHeight, stagger, skewX = 0, skewY = 0 } = layout;
  if (orientation === 'isometric') {
    const [across, down] = [x / tileWidth, y / tileHeight];
    return [Math.floor(down + across - height / 2), Math.floor(down - across + height / 2)];
  }
  if (stagger) return staggeredCellAt(layout, stagger, x, y);
  if (orientation === 'orthogonal') return [Math.floor(x / tileWidth), Math.floor(y / tileHeight)];
  const [left, top] = toPixel(layout, 0, 0);
  const area = tileWidth * tileHeight - skewX * skewY;
  return [
    Math.floor(((x - left) * tileHeight - (y - top) * skewX) / area),
    Math.floor(((y - top) * tileWidth - (x - left) * skewY) / area),
  ];
}

function staggeredCellAt(layout: Layout, stagger: Stagger, x: number, y: number): Pair {
  const { half, tip, step } = measureStagger(layout, stagger);
  const [along, down] = alongStagger(stagger, x, y);
  const halvesInto = (line: number) => along / half - shiftOf(stagger, line);
  let line = Math.floor(down / step);
  // Beside a cell's tip lie the ends of the line before.
  if (down - line * step < tip * Math.abs(modulo(halvesInto(line), 2) - 1)) line--;
  return alongStagger(stagger, Math.floor(halvesInto(line) / 2), line);
}

export function pixelSize(layout: Layout): Pair {
  const { orientation, width, height, tileWidth, tileHeight, stagger, skewX = 0, skewY = 0 } = layout;
  if (orientation === 'isometric') return [toPixel(layout, width, 0)[0], toPixel(layout, width, height)[1]];
  if (!stagger)
    return [width * tileWidth + height * Math.abs(skewX), height * tileHeight + width * Math.abs(skewY)];
  const { half, tip, step } = measureStagger(layout, stagger);
  const [places, lines] = alongStagger(stagger, width, height);
  return alongStagger(
    stagger,
    (2 * places + Number(lines > 1 || stagger.shiftsEven)) * half,
    lines * step + tip,
  );
}
