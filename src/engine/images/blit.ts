import { Over, overPixel } from './color';
import { firstRunAfter, type Runs } from './runs';
import { type Area, isTranslucent } from './stamp';
import { stampFor } from './stamp-cache';
import type { Surface } from './surface';

/** The clipped rectangle of the blit under way. One object serves all, so that a blit allocates nothing. */
const area: Area = { x: 0, y: 0, sourceX: 0, sourceY: 0, width: 0, height: 0 };

/**
 * Blends or copies a rectangle of `source` to x, y, clipped to both surfaces. The source may be the
 * target: the result is then as if it had been copied first.
 */
export function blit(
  target: Surface,
  x: number,
  y: number,
  source: Surface,
  sourceX: number,
  sourceY: number,
  width: number,
  height: number,
  blend: boolean,
  over = Over.Sum,
): void {
  const { clip } = target;
  const fromX = Math.trunc(sourceX);
  const fromY = Math.trunc(sourceY);
  const shiftX = Math.trunc(x) - fromX;
  const shiftY = Math.trunc(y) - fromY;
  const left = Math.max(fromX, 0, clip.left - shiftX);
  const top = Math.max(fromY, 0, clip.top - shiftY);
  const right = Math.min(fromX + Math.trunc(width), source.width, clip.right - shiftX);
  const bottom = Math.min(fromY + Math.trunc(height), source.height, clip.bottom - shiftY);
  // Written so that NaN draws nothing.
  if (!(left < right && top < bottom)) return;
  area.x = (left + shiftX) | 0;
  area.y = (top + shiftY) | 0;
  area.sourceX = left | 0;
  area.sourceY = top | 0;
  area.width = (right - left) | 0;
  area.height = (bottom - top) | 0;

  const { activeForwarder } = target;
  if (activeForwarder) return activeForwarder.blit(target, source, area, blend ? over : undefined);
  const staysOpaque = blend && target.isOpaque;
  drawArea(target, source, blend, staysOpaque ? Over.Sum : over, staysOpaque);
  if (staysOpaque) target.noteOpaque();
}

function drawArea(target: Surface, source: Surface, blend: boolean, over: Over, overOpaque: boolean): void {
  source.storage?.settle(source);
  if (source === target) return blitWithin(target, blend, over);
  if (!blend && area.width === target.width) return copyArea(target, source);
  const start = (area.y * target.width + area.x) | 0;
  const stamp = stampFor(source, area, blend, target.width, start & 1);
  if (stamp && (over === Over.Sum || !isTranslucent(stamp)))
    return stamp.arena.press(stamp, target.write(), target.pairs(), start & ~1, overOpaque);
  if (!blend) return copyArea(target, source);
  const runs = source.runCache.forBlit(source, source.version, area.width * area.height);
  if (!runs) blendArea(target, source, over);
  else if (!runs.allOpaque) blendRuns(target, source, runs, over);
  else {
    copyArea(target, source);
    if (area.width === target.width && area.height === target.height) target.noteOpaque();
  }
}

function copyArea(target: Surface, source: Surface): void {
  const from = source.read();
  const { x, y, sourceX, sourceY, width, height } = area;
  const to = width === target.width && height === target.height ? target.overwrite() : target.write();
  if (width === target.width && width * height === from.length) return to.set(from, y * width);
  for (let row = 0; row < height; row++) {
    copySpan(to, (y + row) * target.width + x, from, (sourceY + row) * source.width + sourceX, width);
  }
}

function blendArea(target: Surface, source: Surface, over: Over): void {
  const from = source.read();
  const to = target.write();
  const { x, y, sourceX, sourceY, width, height } = area;
  for (let row = 0; row < height; row++) {
    let read = (sourceY + row) * source.width + sourceX;
    let write = (y + row) * target.width + x;
    for (const end = read + width; read < end; read++, write++) {
      const pixel = from[read] | 0;
      const alpha = pixel >>> 24;
      if (alpha === 255) to[write] = pixel;
      else if (alpha !== 0) to[write] = overPixel(to[write] | 0, pixel, over);
    }
  }
}

function blendRuns(target: Surface, source: Surface, { rowStarts, spans }: Runs, over: Over): void {
  const from = source.read();
  const to = target.write();
  const { x, y, sourceX: left, sourceY, width, height } = area;
  const right = left + width;
  for (let row = 0; row < height; row++) {
    const read = (sourceY + row) * source.width;
    const write = (y + row) * target.width + x - left;
    const last = rowStarts[sourceY + row + 1];
    let run = rowStarts[sourceY + row];
    if (left > 0) run = firstRunAfter(spans, run, last, left);
    for (; run < last; run++) {
      const span = spans[run];
      const start = Math.max(span >> 16, left);
      if (start >= right) break;
      const count = Math.min((span & 0xffff) >> 1, right) - start;
      if (span & 1) copySpan(to, write + start, from, read + start, count);
      else blendSpan(to, write + start, from, read + start, count, over);
    }
  }
}

/** Goes in the direction that reads each pixel before it is overwritten. */
function blitWithin(surface: Surface, blend: boolean, over: Over): void {
  const pixels = surface.write();
  const { x, y, sourceX, sourceY, width, height } = area;
  const shift = (y - sourceY) * surface.width + x - sourceX;
  const backwards = shift > 0;
  for (let row = 0; row < height; row++) {
    const start = (sourceY + (backwards ? height - 1 - row : row)) * surface.width + sourceX;
    if (!blend) pixels.copyWithin(start + shift, start, start + width);
    else if (!backwards) blendSpan(pixels, start + shift, pixels, start, width, over);
    else {
      for (let read = start + width - 1; read >= start; read--) {
        pixels[read + shift] = overPixel(pixels[read + shift] | 0, pixels[read] | 0, over);
      }
    }
  }
}

/** Unrolled, since `set` on part of an array would need a new view for each row. */
function copySpan(to: Uint32Array, write: number, from: Uint32Array, read: number, count: number): void {
  const end = (read + count) | 0;
  for (; read < ((end - 3) | 0); read = (read + 4) | 0, write = (write + 4) | 0) {
    to[write] = from[read];
    to[(write + 1) | 0] = from[(read + 1) | 0];
    to[(write + 2) | 0] = from[(read + 2) | 0];
    to[(write + 3) | 0] = from[(read + 3) | 0];
  }
  while (read < end) to[write++] = from[read++];
}

function blendSpan(
  to: Uint32Array,
  write: number,
  from: Uint32Array,
  read: number,
  count: number,
  over: Over,
): void {
  for (const end = (read + count) | 0; read < end; read = (read + 1) | 0, write = (write + 1) | 0) {
    to[write] = overPixel(to[write] | 0, from[read] | 0, over);
  }
}
