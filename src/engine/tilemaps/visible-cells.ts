// The cells within a rectangle of pixels, in the order in which Tiled draws them.
import type { ClipRectangle } from '../images/surface';
import type { Layout, MapData, Stagger } from './model';
import { cellAt, footOf, shiftOf } from './projection';

/** Takes a cell's index, and its bottom left corner in pixels. */
type Visit = (at: number, left: number, bottom: number) => void;
type Order = Pick<MapData, 'drawsLeftward' | 'drawsUpward'>;

export function visitCells(grid: Layout, order: Order, view: ClipRectangle, visit: Visit): void {
  if (grid.orientation === 'isometric') diamonds(grid, view, visit);
  else if (grid.stagger) staggered(grid, grid.stagger, cellsAround(grid, view, 1), visit);
  else rows(grid, order, cellsAround(grid, view, grid.orientation === 'oblique' ? 1 : 0), visit);
}

function cellsAround(grid: Layout, view: ClipRectangle, margin: number): ClipRectangle {
  const corners = [view.left, view.right].flatMap((x) =>
    [view.top, view.bottom].map((y) => cellAt(grid, x, y)),
  );
  const [columns, rows] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  return {
    left: Math.max(Math.min(...columns) - margin, 0),
    top: Math.max(Math.min(...rows) - margin, 0),
    right: Math.min(Math.max(...columns) + margin + 1, grid.width),
    bottom: Math.min(Math.max(...rows) + margin + 1, grid.height),
  };
}

function rows(grid: Layout, order: Order, { left, top, right, bottom }: ClipRectangle, visit: Visit): void {
  const { width, tileWidth, skewY = 0 } = grid;
  for (let down = top; down < bottom; down++) {
    const row = order.drawsUpward ? top + bottom - 1 - down : down;
    const [x, y] = footOf(grid, 0, row);
    for (let across = left; across < right; across++) {
      const column = order.drawsLeftward ? left + right - 1 - across : across;
      visit(row * width + column, x + column * tileWidth, y + column * skewY);
    }
  }
}

/** Where columns are staggered, those that lie higher come first in each row. */
function staggered(
  grid: Layout,
  stagger: Stagger,
  { left, top, right, bottom }: ClipRectangle,
  visit: Visit,
): void {
  const step = stagger.axis === 'x' ? 2 : 1;
  for (let row = top; row < bottom; row++) {
    for (let pass = 0; pass < step; pass++) {
      const first = step === 2 && shiftOf(stagger, left) !== pass ? left + 1 : left;
      const [x, y] = footOf(grid, first, row);
      const stride = (footOf(grid, first + step, row)[0] - x) / step;
      for (let column = first; column < right; column += step)
        visit(row * grid.width + column, x + (column - first) * stride, y);
    }
  }
}

/** Goes down the screen by the lines on which column + row is the same. */
function diamonds({ width, height, tileWidth, tileHeight }: Layout, view: ClipRectangle, visit: Visit): void {
  const [stepX, stepY] = [tileWidth / 2, tileHeight / 2];
  const firstLine = Math.max(Math.floor(view.top / stepY) - 2, 0);
  const lastLine = Math.min(view.bottom / stepY, width + height - 2);
  // The range of column - row.
  const min = view.left / stepX - height - 1;
  const max = view.right / stepX - height + 1;
  for (let line = firstLine; line <= lastLine; line++) {
    const first = Math.max(Math.floor((line + min) / 2), line - height + 1, 0);
    const last = Math.min((line + max) / 2, line, width - 1);
    for (let column = first; column <= last; column++) {
      const row = line - column;
      visit(row * width + column, (column - row + height - 1) * stepX, (line + 2) * stepY);
    }
  }
}
