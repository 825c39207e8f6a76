// Lines as LÖVE shapes them: a band of triangles, and for a smooth line a rim of one pixel that fades out.
// The engine's own strokes are filled by coverage, which gives other pixels.
import { type Batch, Vertex } from '../../../engine/render/batch';
import { Outline, Vector } from './outline';
import type { Painter } from './painter';

/** The sine of the angle below which a corner counts as straight. */
const STRAIGHT = 0.05;
/** A smooth line's band is narrower by this many pixels on each side. */
const RIM_INSET = 0.3;

/** The band's vertices, alternately on its left and right, and how each lies from the middle of the line. */
const band = new Outline();
const offsets = new Outline();
/** Half the band's width, and the rim's width. */
const widths = { half: 0.5, rim: 0.5 };
/** From the middle of the line to its left side. */
const side = new Vector();

export function drawLine(painter: Painter, outline: Outline): void {
  const { options, pixelScale, pixel } = painter.state;
  const isSmooth = options.lineStyle === 'smooth';
  widths.rim = 1 / Math.max(pixelScale, 1e-6);
  widths.half = options.lineWidth / 2 - (isSmooth ? RIM_INSET * widths.rim : 0);
  const { isClosed } = outline;
  dropRepeats(outline);
  if (outline.count < 2) return;
  // A mitre can be of any length.
  outline.reach =
    outline.count === 2 || options.lineJoin === 'none'
      ? Math.abs(options.lineWidth) + 2 * widths.rim
      : Infinity;
  if (painter.culls(outline)) return;
  if (options.lineJoin === 'none') addPieces(painter.begin('triangles'), outline, pixel, isSmooth);
  else {
    const batch = painter.begin('triangleStrip');
    findBand(outline, isClosed, options.lineJoin === 'bevel');
    for (let index = 0; index < band.count; index++) addVertex(batch, index, pixel);
    if (isSmooth) addRim(batch, pixel, isClosed);
  }
  painter.drawBatch();
}

/** A step of no length has no direction. */
function dropRepeats(outline: Outline): void {
  const { points, count } = outline;
  outline.count = Math.min(count, 1);
  for (let at = 2; at < 2 * count; at += 2)
    if (points[at] !== points[at - 2] || points[at + 1] !== points[at - 1]) outline.addCopy(at >> 1);
}

function findBand(outline: Outline, isClosed: boolean, bevels: boolean): void {
  const { points, count } = outline;
  const { half } = widths;
  band.count = offsets.count = 0;
  for (let index = 0; index < count; index++) {
    // An open line goes straight on at its ends.
    const before = 2 * (index > 0 ? index - 1 : isClosed ? count - 2 : 0);
    const after = 2 * (index < count - 1 ? index : isClosed ? 0 : count - 2);
    const inX = points[before + 2] - points[before];
    const inY = points[before + 3] - points[before + 1];
    const outX = points[after + 2] - points[after];
    const outY = points[after + 3] - points[after + 1];
    const inLength = Math.sqrt(inX * inX + inY * inY);
    const outLength = Math.sqrt(outX * outX + outY * outY);
    const sine = (inX * outY - inY * outX) / (inLength * outLength);
    const cosine = (inX * outX + inY * outY) / (inLength * outLength);
    const isStraight = Math.abs(sine) < STRAIGHT && cosine > 0;
    const isCut = bevels && !isStraight;
    // Where the two steps' left sides meet.
    const miterX = (-half * (inY / inLength + outY / outLength)) / (1 + cosine);
    const miterY = (half * (inX / inLength + outX / outLength)) / (1 + cosine);
    for (let vertex = 0; vertex < (isCut ? 4 : 2); vertex++) {
      const isLeft = (vertex & 1) === 0;
      const isMiter = isCut ? isLeft === sine > 0 : !isStraight;
      const followsOut = vertex >= 2 || (bevels && isStraight);
      side.x = isMiter ? miterX : followsOut ? (-half * outY) / outLength : (-half * inY) / inLength;
      side.y = isMiter ? miterY : followsOut ? (half * outX) / outLength : (half * inX) / inLength;
      addToBand(outline, index, isLeft);
    }
  }
}

function addToBand({ points }: Outline, index: number, isLeft: boolean): void {
  const at = band.add();
  offsets.add();
  band.points[at] = points[2 * index] + (offsets.points[at] = isLeft ? side.x : -side.x);
  band.points[at + 1] = points[2 * index + 1] + (offsets.points[at + 1] = isLeft ? side.y : -side.y);
}

function addVertex(batch: Batch, index: number, color: number): number {
  const at = batch.append(color);
  batch.floats[at] = band.points[2 * index];
  batch.floats[at + Vertex.Y] = band.points[2 * index + 1];
  return at;
}

/** Goes out along the left side and back along the right, as more of the same strip. */
function addRim(batch: Batch, color: number, isClosed: boolean): void {
  const { count } = band;
  // Triangles of no area lead from the band to the rim.
  addVertex(batch, count - 1, color);
  addVertex(batch, 0, color);
  for (let step = 0; step < (isClosed ? count : count + 1); step++) {
    const index = step === count ? 0 : 2 * step < count ? 2 * step : 2 * (count - step) - 1;
    addVertex(batch, index, color);
    const at = addVertex(batch, index, color & 0xffffff);
    findOutward(index);
    batch.floats[at] += side.x;
    batch.floats[at + Vertex.Y] += side.y;
    if (isClosed || (index >= 2 && index < count - 2)) continue;
    findOnward(index < 2 ? 0 : count - 2, index < 2 ? 2 : count - 4);
    batch.floats[at] += side.x;
    batch.floats[at + Vertex.Y] += side.y;
  }
}

/** Makes `side` as long as the rim is wide. */
function fitToRim(): void {
  const scale = widths.rim / Math.sqrt(side.x * side.x + side.y * side.y);
  side.x *= scale;
  side.y *= scale;
}

function findOutward(index: number): void {
  side.x = offsets.points[2 * index];
  side.y = offsets.points[2 * index + 1];
  fitToRim();
}

/** The way that the rim's outer edge goes from one of the band's vertices to another, at an end of the line. */
function findOnward(end: number, inner: number): void {
  findOutward(inner);
  const fromX = band.points[2 * inner] + side.x;
  const fromY = band.points[2 * inner + 1] + side.y;
  findOutward(end);
  side.x += band.points[2 * end] - fromX;
  side.y += band.points[2 * end + 1] - fromY;
  fitToRim();
}

/** The corners of a piece, going round it, as vertices of the band. */
const AROUND = [0, 1, 3, 2];
/** A quadrilateral as two triangles. */
const HALVES = [0, 1, 2, 2, 1, 3];

/** Without joins, each step is a rectangle with a rim of its own. */
function addPieces(batch: Batch, outline: Outline, color: number, isSmooth: boolean): void {
  const { points, count } = outline;
  for (let index = 0; index + 1 < count; index++) {
    const stepX = points[2 * index + 2] - points[2 * index];
    const stepY = points[2 * index + 3] - points[2 * index + 1];
    const length = Math.sqrt(stepX * stepX + stepY * stepY);
    band.count = offsets.count = 0;
    side.x = (-widths.half * stepY) / length;
    side.y = (widths.half * stepX) / length;
    for (let vertex = 0; vertex < 4; vertex++) addToBand(outline, index + (vertex >> 1), (vertex & 1) === 0);
    for (let corner = 0; corner < 6; corner++) addVertex(batch, HALVES[corner], color);
    for (let corner = 0; isSmooth && corner < 24; corner++) {
      const place = HALVES[corner % 6];
      const vertex = AROUND[(((corner / 6) | 0) + (place & 1)) & 3];
      const at = addVertex(batch, vertex, place < 2 ? color : color & 0xffffff);
      if (place < 2) continue;
      findOutward(vertex);
      const onward = (vertex < 2 ? -widths.rim : widths.rim) / length;
      batch.floats[at] += side.x + onward * stepX;
      batch.floats[at + Vertex.Y] += side.y + onward * stepY;
    }
  }
}
