// These overwrite pixels, alpha included. Coordinates truncate toward zero, and NaN draws nothing.
import type { Surface } from './surface';

/** From this width on, the call to `fill` costs less than a loop. */
const WIDE_ROW = 144;
/** Wherever it starts, a row of this width holds four whole pairs of pixels. */
const PAIRED_ROW = 9;
/** Line ends are held within this, where sums of them are still exact. */
const MAX_COORDINATE = 2 ** 49;

/** As on the PSP, this clears the depth buffer too. */
export function clear(surface: Surface, color: number): void {
  surface.clearColor = color;
  surface.clearDepth(0);
  fillRect(surface, 0, 0, surface.width, surface.height, color);
}

export function fillRect(
  surface: Surface,
  x: number,
  y: number,
  width: number,
  height: number,
  color: number,
): void {
  const { clip } = surface;
  const left = Math.max(Math.trunc(x), clip.left);
  const top = Math.max(Math.trunc(y), clip.top);
  const right = Math.min(Math.trunc(x) + Math.trunc(width), clip.right);
  const bottom = Math.min(Math.trunc(y) + Math.trunc(height), clip.bottom);
  if (!(left < right && top < bottom)) return;
  const isWhole = right - left === surface.width && bottom - top === surface.height;
  const endsOpaque = color >>> 24 === 255 && (isWhole || surface.isOpaque);
  const { activeForwarder } = surface;
  activeForwarder?.fill(surface, left, top, right, bottom, color);
  const pixels = activeForwarder ? undefined : isWhole ? surface.overwrite() : surface.write();
  if (endsOpaque) surface.noteOpaque();
  if (!pixels) return;
  const stride = surface.width;
  const count = (right - left) | 0;
  const first = (top * stride + left) | 0;
  const end = (bottom * stride) | 0;
  if (count === stride) return void pixels.fill(color, first, end);
  const pixel = color | 0;
  for (let start = first; start < end; start += stride) {
    if (count < PAIRED_ROW) for (let at = start; at < start + count; at++) pixels[at] = pixel;
    else if (count < WIDE_ROW) fillPairs(pixels, surface.pairs(), start, count, pixel);
    else pixels.fill(pixel, start, start + count);
  }
}

function fillPairs(
  pixels: Uint32Array,
  pairs: BigInt64Array,
  start: number,
  count: number,
  pixel: number,
): void {
  pixels[start] = pixels[start + 1] = pixels[start + 2] = pixels[start + count - 1] = pixel;
  const first = (start + 1) >> 1;
  const last = ((start + count) >> 1) - 4;
  const pair = pairs[first];
  for (let next = first; next < last + 4; next += 4) {
    const at = Math.min(next, last);
    pairs[at] = pairs[at + 1] = pairs[at + 2] = pairs[at + 3] = pair;
  }
}

/** Bresenham's line with both ends. Clipping leaves the visible pixels where they would be without it. */
export function drawLine(
  surface: Surface,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  color: number,
): void {
  const x = lineEnd(x0);
  const y = lineEnd(y0);
  const dx = lineEnd(x1) - x;
  const dy = lineEnd(y1) - y;
  if (Number.isNaN(dx + dy)) return;

  // The line takes one step at a time along its major axis, and now and then one along the minor.
  const { left, top, right, bottom } = surface.clip;
  const flat = Math.abs(dx) > Math.abs(dy);
  const length = Math.abs(flat ? dx : dy);
  const rise = Math.abs(flat ? dy : dx);
  const stepX = dx < 0 ? -1 : 1;
  const stepY = dy < 0 ? -1 : 1;
  const toNearEdge = flat ? (dx < 0 ? x - right + 1 : left - x) : dy < 0 ? y - bottom + 1 : top - y;
  const first = Math.max(toNearEdge, 0);
  const last = Math.min(toNearEdge + (flat ? right - left : bottom - top) - 1, length);
  if (first > last) return;

  let minor = 0;
  let error = length;
  if (first > 0) {
    const travelled = 2n * BigInt(rise) * BigInt(first) + BigInt(length);
    minor = Number(travelled / BigInt(2 * length));
    error = Number(travelled % BigInt(2 * length));
  }
  const { activeForwarder } = surface;
  const pixels = activeForwarder ? undefined : surface.write();
  for (let major = first; major <= last; major++) {
    const column = x + stepX * (flat ? major : minor);
    const row = y + stepY * (flat ? minor : major);
    if (column >= left && column < right && row >= top && row < bottom) {
      if (pixels) pixels[row * surface.width + column] = color;
      else activeForwarder!.fill(surface, column, row, column + 1, row + 1, color);
    }
    error += 2 * rise;
    if (error >= 2 * length) {
      error -= 2 * length;
      minor++;
    }
  }
}

function lineEnd(coordinate: number): number {
  return Math.min(Math.max(Math.trunc(coordinate), -MAX_COORDINATE), MAX_COORDINATE);
}

export function getPixel(surface: Surface, x: number, y: number): number {
  return surface.read()[pixelIndex(surface, Math.trunc(x), Math.trunc(y))];
}

export function setPixel(surface: Surface, x: number, y: number, color: number): void {
  const column = Math.trunc(x);
  const row = Math.trunc(y);
  const index = pixelIndex(surface, column, row);
  const { left, top, right, bottom } = surface.clip;
  if (!(column >= left && column < right && row >= top && row < bottom)) return;
  const { activeForwarder } = surface;
  if (surface.storage) surface.storage.pokeColor(surface, index, color);
  else if (activeForwarder) activeForwarder.fill(surface, column, row, column + 1, row + 1, color);
  else surface.write()[index] = color;
}

export function pixelIndex({ width, height }: Surface, x: number, y: number): number {
  if (x >= 0 && x < width && y >= 0 && y < height) return (y * width + x) | 0;
  throw new Error(`pixel ${x}, ${y} is outside the ${width}x${height} image`);
}
