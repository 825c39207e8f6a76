// Takes what is simple enough past the triangle rasteriser, to the blitter and the loops for placed images.
import { corners, fillQuad, texels } from '../../../engine/canvas/quad';
import { Transform } from '../../../engine/canvas/transform';
import { blit } from '../../../engine/images/blit';
import { fillRect } from '../../../engine/images/shapes';
import type { Surface } from '../../../engine/images/surface';
import { whitePixel } from '../../../engine/images/white-pixel';
import { type Batch, Vertex, VERTEX_WORDS } from '../../../engine/render/batch';
import { Blend, formula } from '../../../engine/render/blend';
import { GUARD_BAND, snap } from '../../../engine/render/points';
import { hasSimd } from '../../../engine/render/software/simd/pixel-memory';
import { FINE_SUBPIXELS, TEXEL_BIAS, wrapOfAxis } from '../../../engine/render/state';
import type { Output } from './output';
import { Sprite } from './sprites';

/** LÖVE rounds a letter's place in its texture down, so one at a half pixel lands on the next. */
const LETTER_LAG = 1 / 256;
/** A wrapped image is drawn tile by tile if the tiles are few and large, and its texels' places exact. */
const [MAX_TILES, MIN_TILE_AREA, MAX_TEXELS] = [2048, 1024, 2 ** 24];
const REPLACE = new Blend(formula('one', 'zero'), { alpha: formula('one', 'zero') });
/** Two triangles, as bits: 1 is the right side, and 2 the bottom. */
export const SPRITE_CORNERS = [0, 2, 1, 1, 2, 3];

/** The sprite being drawn. It is a transform from its texels, counted from its own corner. */
class CurrentSprite extends Transform {
  readonly onTarget = new Transform();
  left = 0.5;
  top = 0.5;
  width = 0.5;
  height = 0.5;
  /** The box around it on the target. */
  readonly bounds = { left: 0.5, top: 0.5, right: 0.5, bottom: 0.5 };

  /** `page` is a mipmap of `original`, if that is given. */
  load(numbers: Float64Array, at: number, original?: Surface, page?: Surface): void {
    const across = original ? page!.width / original.width : 1;
    const down = original ? page!.height / original.height : 1;
    this.xx = numbers[at + Sprite.XX] / across;
    this.xy = numbers[at + Sprite.XY] / down;
    this.yx = numbers[at + Sprite.YX] / across;
    this.yy = numbers[at + Sprite.YY] / down;
    this.x0 = numbers[at + Sprite.X0];
    this.y0 = numbers[at + Sprite.Y0];
    this.left = numbers[at + Sprite.Left] * across;
    this.top = numbers[at + Sprite.Top] * down;
    this.width = numbers[at + Sprite.Width] * across;
    this.height = numbers[at + Sprite.Height] * down;
  }

  /** A letter has blank texels around it, and grows by the half texel into which a filter fades it. */
  place(placement: Transform, isLetter: boolean, isBilinear: boolean): void {
    const { onTarget, bounds } = this;
    if (isLetter && !isBilinear) this.translate(LETTER_LAG, LETTER_LAG);
    onTarget.multiply(placement, this);
    if (isLetter && isBilinear && !(onTarget.onlyMoves && onTarget.isOnPixels)) {
      this.translate(-0.5, -0.5);
      onTarget.translate(-0.5, -0.5);
      this.left -= 0.5;
      this.top -= 0.5;
      this.width++;
      this.height++;
    }
    const { xx, xy, yx, yy, x0, y0 } = onTarget;
    const { width, height } = this;
    bounds.left = x0 + Math.min(xx * width, 0) + Math.min(xy * height, 0);
    bounds.right = x0 + Math.max(xx * width, 0) + Math.max(xy * height, 0);
    bounds.top = y0 + Math.min(yx * width, 0) + Math.min(yy * height, 0);
    bounds.bottom = y0 + Math.max(yx * width, 0) + Math.max(yy * height, 0);
  }

  /** How many times a side is halved on the way to the target, along the axis where that is most. */
  shrinking(): number {
    const { xx, xy, yx, yy } = this.onTarget;
    return Math.log2(Math.sqrt(Math.max(yy * yy + yx * yx, xy * xy + xx * xx)) / Math.abs(xx * yy - xy * yx));
  }
}

export const sprite = new CurrentSprite();

/** Written so that NaN is outside. */
export function isOutside({ clip }: Surface): boolean {
  const { left, top, right, bottom } = sprite.bounds;
  return !(left < clip.right && right > clip.left && top < clip.bottom && bottom > clip.top);
}

/** The part of the current sprite that is being drawn: left, top, right and bottom in its texels. */
const part = new Float64Array(4);
/** What is taken from the part's texels, across and down, to bring them inside the image. */
const shift = new Float64Array(2);

/** The blend, unless it is the usual one for this image. Opaque pixels cover what is there in several modes. */
function unusualBlend({ drawState, coversWithOpaque }: Output, isOpaque: boolean): Blend | undefined {
  const { blend = REPLACE } = drawState;
  return blend.over !== undefined || (coversWithOpaque && isOpaque) ? undefined : blend;
}

/** Draws the current sprite, but for any parts that it adds to the batch. False if all of it needs the rasteriser. */
export function fillSprite(output: Output, image: Surface, tint: number, batch: Batch): boolean {
  const { magFilter, wrap } = output.drawState;
  const { left, top, width, height, onTarget, bounds } = sprite;
  const isNear = Math.max(-bounds.left, -bounds.top, bounds.right, bounds.bottom) < GUARD_BAND;
  if (!(isNear && width > 0 && height > 0)) return false;

  const x = snap(onTarget.x0, FINE_SUBPIXELS);
  const y = snap(onTarget.y0, FINE_SUBPIXELS);
  const isBilinear = magFilter === 'bilinear';
  const isWhole =
    (left | 0) === left && (top | 0) === top && (width | 0) === width && (height | 0) === height;
  const isCopy = isWhole && onTarget.onlyMoves && (!isBilinear || ((x | 0) === x && (y | 0) === y));
  const filters = isBilinear && !isCopy;
  const room = Math.min(left, top, image.width - left - width, image.height - top - height);
  if (!(room >= (filters && wrap !== 'clamp' ? 1 : 0))) return fillTiles(output, image, tint, filters, batch);

  const isBlit = isCopy && tint === -1 && !unusualBlend(output, image.isOpaque);
  if (isBlit && !(image.runCache.isMuchTranslucent(image.version) && hasSimd())) {
    blit(
      output.surface,
      Math.ceil(x - 0.5) | 0,
      Math.ceil(y - 0.5) | 0,
      image,
      left | 0,
      top | 0,
      width | 0,
      height | 0,
      true,
      output.over,
    );
    return true;
  }
  part[0] = part[1] = shift[0] = shift[1] = 0;
  part[2] = width;
  part[3] = height;
  return fillPart(output, image, tint, filters);
}

function fillPart(output: Output, image: Surface, tint: number, filters: boolean): boolean {
  const { onTarget } = sprite;
  const bias = filters ? 0 : TEXEL_BIAS;
  for (let corner = 0; corner < 4; corner++) {
    const across = part[corner === 1 || corner === 2 ? 2 : 0];
    const down = part[corner >= 2 ? 3 : 1];
    corners[2 * corner] = snap(onTarget.toX(across, down), FINE_SUBPIXELS);
    corners[2 * corner + 1] = snap(onTarget.toY(across, down), FINE_SUBPIXELS);
  }
  for (let side = 0; side < 4; side++)
    texels[side] = (side & 1 ? sprite.top : sprite.left) + part[side] - shift[side & 1] + bias;
  const blend = unusualBlend(output, tint >> 24 === -1 && image.isOpaque);
  return fillQuad(output.surface, image, tint, output.over, filters, blend);
}

/**
 * Cuts an upright sprite where its image wraps. The seams that a filter mixes from both edges, and whatever
 * does not simply repeat the image, go to the batch.
 */
function fillTiles(output: Output, image: Surface, tint: number, filters: boolean, batch: Batch): boolean {
  const { onTarget, bounds, left, top, width, height } = sprite;
  const { wrap } = output.drawState;
  const tiles = (width / image.width + 1) * (height / image.height + 1);
  const area = (bounds.right - bounds.left) * (bounds.bottom - bounds.top);
  const isSmall = Math.abs(left) + Math.abs(top) + width + height < MAX_TEXELS;
  if (
    onTarget.xy !== 0 ||
    onTarget.yx !== 0 ||
    !(isSmall && tiles < MAX_TILES && area > tiles * MIN_TILE_AREA)
  )
    return false;
  for (part[1] = 0; part[1] < height; part[1] = part[3]) {
    const isInRow = findTile(1, image.height, wrapOfAxis(wrap, 1), filters);
    for (part[0] = 0; part[0] < width; part[0] = part[2]) {
      const isInColumn = findTile(0, image.width, wrapOfAxis(wrap, 0), filters);
      if (!(isInRow && isInColumn && fillPart(output, image, tint, filters))) addPart(batch, tint);
    }
  }
  return true;
}

/** Ends the part at the next cut along an axis. True if it is a plain piece of the image. */
function findTile(axis: 0 | 1, side: number, wrap: string, filters: boolean): boolean {
  const origin = axis === 0 ? sprite.left : sprite.top;
  const seam = filters && wrap !== 'clamp' ? 0.5 : 0;
  // Rounding must not find the last cut again.
  const place = origin + part[axis] + TEXEL_BIAS;
  const start = Math.floor((place + seam) / side) * side;
  const isSeam = place < start + seam;
  const end = isSeam ? start + seam : start + side - seam;
  part[axis + 2] = Math.min(end - origin, axis === 0 ? sprite.width : sprite.height);
  shift[axis] = start;
  return !isSeam && (start === 0 || wrap === 'repeat');
}

/** Adds the current sprite as two triangles. */
export function addSprite(batch: Batch, color: number): void {
  part[0] = part[1] = 0;
  part[2] = sprite.width;
  part[3] = sprite.height;
  addPart(batch, color);
}

function addPart(batch: Batch, color: number): void {
  for (let corner = 0; corner < 6; corner++) {
    const across = part[SPRITE_CORNERS[corner] & 1 ? 2 : 0];
    const down = part[SPRITE_CORNERS[corner] & 2 ? 3 : 1];
    const at = batch.append(color);
    const { floats } = batch;
    floats[at] = sprite.xx * across + sprite.xy * down + sprite.x0;
    floats[at + Vertex.Y] = sprite.yx * across + sprite.yy * down + sprite.y0;
    floats[at + Vertex.U] = sprite.left + across;
    floats[at + Vertex.V] = sprite.top + down;
  }
}

/** Draws the upright rectangle between the first and third vertices of a batch. False if it needs the rasteriser. */
export function fillBox(
  output: Output,
  { floats }: Batch,
  { xx, yy, x0, y0 }: Transform,
  color: number,
): boolean {
  const { surface: target } = output;
  const { clip } = target;
  for (let side = 0; side < 4; side++) {
    const at = side & 2 ? 2 * VERTEX_WORDS : 0;
    const place = side & 1 ? yy * floats[at + Vertex.Y] + y0 : xx * floats[at] + x0;
    const tie = side & 1 && output.isScreen ? 1 : 0;
    corners[side] = Math.ceil((Math.floor(place * FINE_SUBPIXELS + 0.5) + tie) / FINE_SUBPIXELS - 0.5);
  }
  const left = Math.max(Math.min(corners[0], corners[2]), clip.left);
  const right = Math.min(Math.max(corners[0], corners[2]), clip.right);
  const top = Math.max(Math.min(corners[1], corners[3]), clip.top);
  const bottom = Math.min(Math.max(corners[1], corners[3]), clip.bottom);
  const blend = unusualBlend(output, color >> 24 === -1);
  if (!(left < right && top < bottom) || (!blend && color >>> 24 === 0)) return true;
  if (!blend && color >> 24 === -1) {
    fillRect(target, left | 0, top | 0, (right - left) | 0, (bottom - top) | 0, color);
    return true;
  }
  corners[0] = corners[6] = left;
  corners[2] = corners[4] = right;
  corners[1] = corners[3] = top;
  corners[5] = corners[7] = bottom;
  texels[0] = texels[1] = 0;
  texels[2] = texels[3] = 1;
  return fillQuad(target, whitePixel, color, output.over, false, blend);
}
