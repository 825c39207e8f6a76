import { SUBPIXELS } from '../render/state';
import type { Coverage } from './coverage';
import { Path, segmentsFor, TURN } from './path';
import type { Settings } from './settings';

export const LINE_CAPS = ['butt', 'square', 'round'] as const;
export const LINE_JOINS = ['miter', 'bevel', 'round', 'none'] as const;
export type LineCap = (typeof LINE_CAPS)[number];
export type LineJoin = (typeof LINE_JOINS)[number];

/** A corner whose point would reach further than this many half thicknesses is cut off. */
export const MITER_LIMIT = 3;
/** Puts a thin line at 10.0 in pixel 10 rather than 9, as drawLine does. */
export const LINE_NUDGE = 1 / SUBPIXELS;

/** Filled in place: V8 would allocate the arguments of so many calls to `add`. */
const piece = new Path();
const { data } = piece;
const arc = new Path();
/** Which side of the line each corner of a step's piece is on. */
const SIDES = [0, 1, 1, 0, -1, -1];

/** Covers a band along the path: a piece for each step, a wedge outside each corner, and a cap on each end. */
export function addStroke(
  coverage: Coverage,
  path: Path,
  isClosed: boolean,
  thickness: number,
  { cap, join, miterLimit, transform }: Settings,
): void {
  if (isClosed) path.close();
  const { count } = path;
  if (count === 0 || !(thickness > 0)) return;
  const half = thickness / 2;
  const segments = cap === 'round' || join === 'round' ? segmentsFor(half * transform.zoom) : 0;
  if (count === 1) {
    if (!isClosed && cap !== 'butt') addDot(coverage, path, half, cap === 'round' ? segments : 0);
    return;
  }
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
      const back = !isClosed && cap === 'square' && step === 0 ? 1 : 0;
      const ahead = !isClosed && cap === 'square' && step === count - 2 ? 1 : 0;
      // The wedges meet the piece at its ends' middles, so those are corners too: rounding then leaves no crack.
      for (let corner = 0; corner < 6; corner++) {
        const isAhead = corner >= 2 && corner <= 4;
        data[2 * corner] = (isAhead ? nextX - ahead * sideY : x + back * sideY) + SIDES[corner] * sideX;
        data[2 * corner + 1] = (isAhead ? nextY + ahead * sideX : y - back * sideX) + SIDES[corner] * sideY;
      }
      piece.count = 6;
      coverage.add(piece, 1);
    }
    if (step > 0 && join !== 'none') {
      const outward = lastSideX * sideY - lastSideY * sideX >= 0 ? 1 : -1;
      const spread = 1 + (lastSideX * sideX + lastSideY * sideY) / (half * half);
      data[0] = x;
      data[1] = y;
      data[2] = data[4] = x + outward * lastSideX;
      data[3] = data[5] = y + outward * lastSideY;
      if (join === 'miter' && spread > 2 / miterLimit ** 2) {
        data[4] = x + (outward * (lastSideX + sideX)) / spread;
        data[5] = y + (outward * (lastSideY + sideY)) / spread;
      }
      data[6] = x + outward * sideX;
      data[7] = y + outward * sideY;
      piece.count = 4;
      coverage.add(join === 'round' ? rounded(segments) : piece, outward);
    }
    lastSideX = sideX;
    lastSideY = sideY;
  }
  if (isClosed || cap !== 'round') return;
  for (let end = 0; end < count; end += count - 1)
    coverage.add(arc.begin().addArc(path.x(end), path.y(end), half, half, 0, TURN, segments), 1);
}

/** The wedge in `piece`, with an arc for its outer side. */
function rounded(segments: number): Path {
  const fromX = data[2] - data[0];
  const fromY = data[3] - data[1];
  const toX = data[6] - data[0];
  const toY = data[7] - data[1];
  const cross = fromX * toY - fromY * toX;
  // Where the line turns straight back, only this sign goes round the far side.
  const sweep = Math.atan2(cross === 0 ? 0 : cross, fromX * toX + fromY * toY);
  const radius = Math.sqrt(fromX * fromX + fromY * fromY);
  arc.begin().add(data[0], data[1]).add(data[2], data[3]);
  if (sweep !== 0) arc.addArc(data[0], data[1], radius, radius, Math.atan2(fromY, fromX), sweep, segments);
  return arc.add(data[6], data[7]);
}

/** Both caps of a line that has no length. Without segments, they are square. */
function addDot(coverage: Coverage, path: Path, half: number, segments: number): void {
  const x = path.x(0);
  const y = path.y(0);
  if (segments > 0) arc.begin().addArc(x, y, half, half, 0, TURN, segments);
  else arc.begin().addRectangle(x - half, y - half, 2 * half, 2 * half);
  coverage.add(arc, 1);
}
