// The software path of a rotated or scaled image: one pass over a four-cornered outline, stepping through
// the source in fixed point. It covers the pixels that the rasteriser's two triangles would.
import { type Over, overPixel, tintPixel } from '../images/color';
import { MAX_SIDE, type Surface } from '../images/surface';

/** As many as leave room for MAX_SIDE in a signed word. */
const FRACTION_BITS = 18;
const ONE = 1 << FRACTION_BITS;

/** x and y of the corners that show the source's top left, top right, bottom right and bottom left. */
export const corners = new Float64Array(8);
/** Left, top, right and bottom in the source. */
export const texels = new Float64Array(4);

/** For each row, the first pixel inside and the first beyond. */
const spans = new Int32Array(2 * MAX_SIDE);

/** Alpha-blends `texels` of the source onto `corners`, with the nearest filter. The tint is signed. */
export function fillQuad(target: Surface, source: Surface, tint: number, over: Over): void {
  const { clip } = target;
  const top =
    Math.max(Math.ceil(Math.min(corners[1], corners[3], corners[5], corners[7]) - 0.5), clip.top) | 0;
  const bottom =
    Math.min(Math.ceil(Math.max(corners[1], corners[3], corners[5], corners[7]) - 0.5), clip.bottom) | 0;
  const acrossX = corners[2] - corners[0];
  const acrossY = corners[3] - corners[1];
  const downX = corners[6] - corners[0];
  const downY = corners[7] - corners[1];
  const area = acrossX * downY - downX * acrossY;
  if (top >= bottom || area === 0) return;
  for (let from = 0; from < 8; from += 2) traceEdge(from, (from + 2) & 7, area > 0, top, bottom);

  const perWidth = ((texels[2] - texels[0]) * ONE) / area;
  const perHeight = ((texels[3] - texels[1]) * ONE) / area;
  const [uPerX, uPerY] = [downY * perWidth, -downX * perWidth];
  const [vPerX, vPerY] = [-acrossY * perHeight, acrossX * perHeight];
  const u0 = texels[0] * ONE + uPerX * (0.5 - corners[0]) + uPerY * (0.5 - corners[1]);
  const v0 = texels[1] * ONE + vPerX * (0.5 - corners[0]) + vPerY * (0.5 - corners[1]);
  const minU = (Math.floor(texels[0]) * ONE) | 0;
  const minV = (Math.floor(texels[1]) * ONE) | 0;
  const maxU = (Math.ceil(texels[2] - 1 / 128) * ONE - 1) | 0;
  const maxV = (Math.ceil(texels[3] - 1 / 128) * ONE - 1) | 0;
  const usualStepU = Math.round(uPerX) | 0;
  const usualStepV = Math.round(vPerX) | 0;

  const wasOpaque = target.isOpaque;
  const from = source.read();
  const to = target.write();
  const { left: clipLeft, right: clipRight } = clip;
  const stride = source.width;
  for (let y = top; y < bottom; y++) {
    const left = Math.max(spans[2 * y], clipLeft);
    const steps = (Math.min(spans[2 * y + 1], clipRight) - left - 1) | 0;
    if (steps < 0) continue;
    const u = within(u0 + uPerX * left + uPerY * y, minU, maxU);
    const v = within(v0 + vPerX * left + vPerY * y, minV, maxV);
    const stepU = stepWithin(u, usualStepU, steps, minU, maxU);
    const stepV = stepWithin(v, usualStepV, steps, minV, maxV);
    const at = (Math.imul(y, target.width) + left) | 0;
    if (tint === -1) fillRow(to, at, (at + steps) | 0, from, stride, u, v, stepU, stepV, over);
    else fillTintedRow(to, at, (at + steps) | 0, from, stride, u, v, stepU, stepV, over, tint);
  }
  if (wasOpaque) target.noteOpaque();
}

type Row = (
  to: Uint32Array,
  at: number,
  last: number,
  from: Uint32Array,
  stride: number,
  u: number,
  v: number,
  stepU: number,
  stepV: number,
  over: Over,
  tint?: number,
) => void;

const fillRow: Row = (to, at, last, from, stride, u, v, stepU, stepV, over) => {
  for (; at <= last; at = (at + 1) | 0, u = (u + stepU) | 0, v = (v + stepV) | 0) {
    const pixel = from[(Math.imul(v >> FRACTION_BITS, stride) + (u >> FRACTION_BITS)) | 0] | 0;
    if (pixel >> 24 === -1) to[at] = pixel;
    else if (pixel >> 24 !== 0) to[at] = overPixel(to[at] | 0, pixel, over);
  }
};

const fillTintedRow: Row = (to, at, last, from, stride, u, v, stepU, stepV, over, tint = -1) => {
  for (; at <= last; at = (at + 1) | 0, u = (u + stepU) | 0, v = (v + stepV) | 0) {
    const texel = from[(Math.imul(v >> FRACTION_BITS, stride) + (u >> FRACTION_BITS)) | 0] | 0;
    if (texel >> 24 === 0) continue;
    const pixel = tintPixel(texel, tint);
    to[at] = pixel >> 24 === -1 ? pixel : overPixel(to[at] | 0, pixel, over);
  }
};

function within(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value | 0;
}

/** Keeping both ends of a row inside the region spares a test at each pixel. */
function stepWithin(start: number, step: number, steps: number, min: number, max: number): number {
  const end = start + step * steps;
  if (end >= min && end <= max) return step;
  return (((end < min ? min : max) - start) / steps) | 0;
}

function traceEdge(from: number, to: number, clockwise: boolean, top: number, bottom: number): void {
  const descends = corners[to + 1] > corners[from + 1];
  const upper = descends ? from : to;
  const lower = descends ? to : from;
  const x = corners[upper] - 0.5;
  const y = corners[upper + 1] - 0.5;
  const height = corners[lower + 1] - corners[upper + 1];
  const slope = (corners[lower] - corners[upper]) / height;
  const side = descends === clockwise ? 1 : 0;
  const end = Math.min(Math.ceil(y + height), bottom) | 0;
  // Corners lie on sixteenths, so an edge that misses a pixel's centre does so by far more than this.
  const start = x - 1e-9;
  for (let row = Math.max(Math.ceil(y), top) | 0; row < end; row++) {
    spans[2 * row + side] = Math.ceil(start + (row - y) * slope);
  }
}
