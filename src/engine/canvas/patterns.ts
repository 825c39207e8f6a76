// Images that are laid out in pieces: repeated, as a frame, or along a line.
import type { Surface } from '../images/surface';
import { modulo } from '../../base/numbers';
import type { Canvas } from './canvas';
import { countPoints } from './path';
import { MITER_LIMIT } from './stroke';

/** Smaller tiles are drawn faster as one repeating texture than one by one. */
const MIN_BLITTED_AREA = 64;

/** The offset is the place in the source that the rectangle's top left corner shows. */
export function drawTiled(
  canvas: Canvas,
  target: Surface,
  source: Surface,
  x: number,
  y: number,
  width: number,
  height: number,
  offsetX: number,
  offsetY: number,
  scaleX: number,
  scaleY: number,
  tint: number,
): void {
  const settings = canvas.settingsOf(target);
  const isPlain = settings.transform.onlyMoves && scaleX === 1 && scaleY === 1;
  // What cannot be seen is cut off first, which keeps texture positions small, and so exact.
  const visible = canvas.visibleBounds(target);
  const left = x + Math.max(Math.floor(visible.left - x), 0);
  const top = y + Math.max(Math.floor(visible.top - y), 0);
  const across = Math.min(x + width, visible.right + 1) - left;
  const down = Math.min(y + height, visible.bottom + 1) - top;
  const u = modulo((isPlain ? Math.round(offsetX) : offsetX) + (left - x) / scaleX, source.width);
  const v = modulo((isPlain ? Math.round(offsetY) : offsetY) + (top - y) / scaleY, source.height);
  if (!(across > 0 && down > 0 && Number.isFinite(u + v))) return;

  if (isPlain && source.width * source.height >= MIN_BLITTED_AREA && source !== target) {
    for (let row = -Math.round(v); row < down; row += source.height) {
      for (let column = -Math.round(u); column < across; column += source.width) {
        const fromX = Math.max(-column, 0);
        const fromY = Math.max(-row, 0);
        const columns = Math.ceil(across - column - fromX);
        const rows = Math.ceil(down - row - fromY);
        canvas.drawRegion(
          target,
          source,
          fromX,
          fromY,
          columns,
          rows,
          left + column + fromX,
          top + row + fromY,
          0,
          1,
          1,
          0,
          0,
          tint,
        );
      }
    }
    return;
  }
  const { shapes } = canvas;
  shapes.on(target);
  shapes.begin('triangleFan');
  shapes.corner(left, top, tint, u, v);
  shapes.corner(left + across, top, tint, u + across / scaleX, v);
  shapes.corner(left + across, top + down, tint, u + across / scaleX, v + down / scaleY);
  shapes.corner(left, top + down, tint, u, v + down / scaleY);
  shapes.submit(source, 'repeat');
}

/** Where the three parts of one axis start and end: four places in the source, then four on the target. */
const columns = new Float64Array(8);
const rows = new Float64Array(8);
const ON_TARGET = 4;

function divide(
  cuts: Float64Array,
  side: number,
  first: number,
  last: number,
  start: number,
  length: number,
): void {
  if (!(first >= 0 && last >= 0 && first + last < side))
    throw new Error(`borders of ${first} and ${last} leave no middle in a side of ${side} pixels`);
  const shrink = Math.min(length / (first + last), 1);
  cuts[1] = first;
  cuts[2] = side - last;
  cuts[3] = side;
  cuts[ON_TARGET] = start;
  cuts[ON_TARGET + 1] = start + first * shrink;
  cuts[ON_TARGET + 2] = start + length - last * shrink;
  cuts[ON_TARGET + 3] = start + length;
}

/** The corners keep their size, unless there is no room for them, and the rest stretches. */
export function drawNinePatch(
  canvas: Canvas,
  target: Surface,
  source: Surface,
  x: number,
  y: number,
  width: number,
  height: number,
  tint: number,
  left = Math.floor(source.width / 3),
  top = Math.floor(source.height / 3),
  right = left,
  bottom = top,
): void {
  divide(columns, source.width, left, right, x, width);
  divide(rows, source.height, top, bottom, y, height);
  if (!(width > 0 && height > 0)) return;
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const across = columns[column + 1] - columns[column];
      const down = rows[row + 1] - rows[row];
      const scaleX = (columns[ON_TARGET + column + 1] - columns[ON_TARGET + column]) / across;
      const scaleY = (rows[ON_TARGET + row + 1] - rows[ON_TARGET + row]) / down;
      canvas.drawRegion(
        target,
        source,
        columns[column],
        rows[row],
        across,
        down,
        columns[ON_TARGET + column],
        rows[ON_TARGET + row],
        0,
        scaleX,
        scaleY,
        0,
        0,
        tint,
      );
    }
  }
}

type ForEachPoint = number | readonly number[];
const atPoint = (values: ForEachPoint, index: number): number =>
  typeof values === 'number' ? values : values[index];

/** Bends the source along a line: its left side is at the first point, and its right side at the last. */
export function drawRibbon(
  { shapes }: Canvas,
  target: Surface,
  source: Surface,
  points: readonly number[],
  widths: ForEachPoint,
  tints: ForEachPoint,
): void {
  const count = countPoints(points);
  for (const values of [widths, tints]) {
    if (typeof values !== 'number' && values.length !== count)
      throw new Error(`${count} points need as many widths and tints, not ${values.length}`);
  }
  shapes.on(target);
  shapes.begin('triangleStrip');
  let lastX = 0;
  let lastY = 0;
  for (let index = 0; index < count; index++) {
    const x = points[2 * index];
    const y = points[2 * index + 1];
    const stepX = index + 1 < count ? points[2 * index + 2] - x : 0;
    const stepY = index + 1 < count ? points[2 * index + 3] - y : 0;
    const length = Math.sqrt(stepX * stepX + stepY * stepY);
    const nextX = length > 0 ? stepX / length : lastX;
    const nextY = length > 0 ? stepY / length : lastY;
    // Half-way between the two steps' sides, and far enough out to keep the width round a bend.
    const spread = Math.max(1 + lastX * nextX + lastY * nextY, 2 / MITER_LIMIT ** 2);
    const reach = atPoint(widths, index) / 2 / spread;
    const sideX = (lastY + nextY) * reach;
    const sideY = -(lastX + nextX) * reach;
    const u = (source.width * index) / (count - 1);
    shapes.corner(x + sideX, y + sideY, atPoint(tints, index), u, 0);
    shapes.corner(x - sideX, y - sideY, atPoint(tints, index), u, source.height);
    lastX = nextX;
    lastY = nextY;
  }
  shapes.submit(source);
}
