import { SUBPIXELS } from '../render/points';
import type { Coverage } from './coverage';
import { Path } from './path';

/** A corner whose point would reach further than this many half thicknesses is cut off. */
export const MITRE_LIMIT = 3;
/** Puts a thin line at 10.0 in pixel 10 rather than 9, as drawLine does. */
export const LINE_NUDGE = 1 / SUBPIXELS;

/** Filled in place: V8 would allocate the arguments of so many calls to `add`. */
const piece = new Path();
const { data } = piece;
/** Which side of the line each corner of a step's piece is on. */
const SIDES = [0, 1, 1, 0, -1, -1];

/** Covers a band along the path: a piece for each step, and a wedge outside each corner. Ends are cut square. */
export function addStroke(coverage: Coverage, path: Path, isClosed: boolean, thickness: number): void {
  if (isClosed) path.close();
  const { count } = path;
  if (count < 2 || !(thickness > 0)) return;
  const half = thickness / 2;
  let lastSideX = 0;
  let lastSideY = 0;
  // A closed path takes its first step again, for the corner before it.
  for (let step = 0; step < (isClosed ? count + 1 : count - 1); step++) {
    const x = path.x(step % count);
    const y = path.y(step % count);
    const nextX = path.x((step + 1) % count);
    const nextY = path.y((step + 1) % count);
    const scale = half / Math.sqrt((nextX - x) ** 2 + (nextY - y) ** 2);
    const sideX = (nextY - y) * scale;
    const sideY = (x - nextX) * scale;
    if (step < count) {
      // The wedges meet the piece at its ends' middles, so those are corners too: rounding then leaves no crack.
      for (let corner = 0; corner < 6; corner++) {
        const isAhead = corner >= 2 && corner <= 4;
        data[2 * corner] = (isAhead ? nextX : x) + SIDES[corner] * sideX;
        data[2 * corner + 1] = (isAhead ? nextY : y) + SIDES[corner] * sideY;
      }
      piece.count = 6;
      coverage.add(piece, 1);
    }
    if (step > 0) {
      const outward = lastSideX * sideY - lastSideY * sideX >= 0 ? 1 : -1;
      const spread = 1 + (lastSideX * sideX + lastSideY * sideY) / (half * half);
      data[0] = x;
      data[1] = y;
      data[2] = data[4] = x + outward * lastSideX;
      data[3] = data[5] = y + outward * lastSideY;
      if (spread > 2 / MITRE_LIMIT ** 2) {
        data[4] = x + (outward * (lastSideX + sideX)) / spread;
        data[5] = y + (outward * (lastSideY + sideY)) / spread;
      }
      data[6] = x + outward * sideX;
      data[7] = y + outward * sideY;
      piece.count = 4;
      coverage.add(piece, outward);
    }
    lastSideX = sideX;
    lastSideY = sideY;
  }
}
