// Takes what is simple enough past the triangle rasteriser, to the blitter and the loops for placed images.
import { corners, fillQuad, texels } from '../../../engine/canvas/quad';
import { Transform } from '../../../engine/canvas/transform';
import { blit } from '../../../engine/images/blit';
import { WHITE } from '../../../engine/images/color';
import { fillRect } from '../../../engine/images/shapes';
import { MAX_SIDE, Surface } from '../../../engine/images/surface';
import { type Batch, VERTEX_WORDS } from '../../../engine/render/batch';
import { snap } from '../../../engine/render/points';
import { hasSimd } from '../../../engine/render/software/simd/pixel-memory';
import { FINE_SUBPIXELS } from '../../../engine/render/state';
import type { Output } from './output';
import { Sprite } from './sprites';

/** Settles which texel a pixel shows when its centre falls just between two. */
const TEXEL_BIAS = 1 / 1024;
/** Beyond this, the renderer has to cut a quad down. */
const MAX_COORDINATE = 2 * MAX_SIDE;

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

  /** If it `spreads`, it grows by the half texel into which a filter fades it. */
  place(placement: Transform, spreads: boolean): void {
    const { onTarget, bounds } = this;
    onTarget.multiply(placement, this);
    if (spreads && !(onTarget.onlyMoves && onTarget.isOnPixels)) {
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

  /** In the corner's number, 1 is the right side and 2 the bottom. */
  addCorner(batch: Batch, corner: number, color: number): void {
    const across = corner & 1 ? this.width : 0;
    const down = corner & 2 ? this.height : 0;
    const at = batch.append(color);
    const { floats } = batch;
    floats[at] = this.xx * across + this.xy * down + this.x0;
    floats[at + 1] = this.yx * across + this.yy * down + this.y0;
    floats[at + 3] = this.left + across;
    floats[at + 4] = this.top + down;
  }
}

export const sprite = new CurrentSprite();

/** Written so that NaN is outside. */
export function isOutside({ clip }: Surface): boolean {
  const { left, top, right, bottom } = sprite.bounds;
  return !(left < clip.right && right > clip.left && top < clip.bottom && bottom > clip.top);
}

/** Draws the current sprite. False if it needs the rasteriser. */
export function fillSprite(
  output: Output,
  image: Surface,
  tint: number,
  isBilinear: boolean,
  wrap: string,
): boolean {
  const { surface: target, over } = output;
  const { blend } = output.drawState;
  const { left, top, width, height, onTarget, bounds } = sprite;
  // Opaque pixels cover what is there in several of the blend modes.
  if (blend?.over === undefined && !(output.coversWithOpaque && tint >> 24 === -1 && image.isOpaque))
    return false;
  const isInside = left >= 0 && top >= 0 && left + width <= image.width && top + height <= image.height;
  const isNear = Math.max(-bounds.left, -bounds.top, bounds.right, bounds.bottom) < MAX_COORDINATE;
  if (!(isInside && isNear && width > 0 && height > 0)) return false;

  const x = snap(onTarget.x0, FINE_SUBPIXELS);
  const y = snap(onTarget.y0, FINE_SUBPIXELS);
  const isWhole =
    (left | 0) === left && (top | 0) === top && (width | 0) === width && (height | 0) === height;
  const isCopy = isWhole && onTarget.onlyMoves && (!isBilinear || ((x | 0) === x && (y | 0) === y));
  if (isCopy && tint === -1 && !(image.runCache.isMuchTranslucent(image.version) && hasSimd())) {
    blit(
      target,
      Math.ceil(x - 0.5) | 0,
      Math.ceil(y - 0.5) | 0,
      image,
      left | 0,
      top | 0,
      width | 0,
      height | 0,
      true,
      over,
    );
    return true;
  }
  const filters = isBilinear && !isCopy;
  const touchesEdge =
    left < 1 || top < 1 || left + width > image.width - 1 || top + height > image.height - 1;
  if (filters && touchesEdge && wrap !== 'clamp') return false;
  for (let corner = 0; corner < 4; corner++) {
    const across = corner === 1 || corner === 2 ? width : 0;
    const down = corner >= 2 ? height : 0;
    corners[2 * corner] = snap(onTarget.toX(across, down), FINE_SUBPIXELS);
    corners[2 * corner + 1] = snap(onTarget.toY(across, down), FINE_SUBPIXELS);
  }
  const bias = filters ? 0 : TEXEL_BIAS;
  texels[0] = left + bias;
  texels[1] = top + bias;
  texels[2] = left + width + bias;
  texels[3] = top + height + bias;
  fillQuad(target, image, tint, over, filters);
  return true;
}

/** Tinted and stretched into translucent boxes. */
const dot = new Surface(1, 1);
dot.overwrite().fill(WHITE);

/** Alpha-blends the upright rectangle between the first and third vertices of a batch. */
export function fillBox(
  output: Output,
  { floats }: Batch,
  { xx, yy, x0, y0 }: Transform,
  color: number,
): void {
  const { surface: target } = output;
  const { clip } = target;
  for (let side = 0; side < 4; side++) {
    const at = side & 2 ? 2 * VERTEX_WORDS : 0;
    const place = side & 1 ? yy * floats[at + 1] + y0 : xx * floats[at] + x0;
    const tie = side & 1 && output.isScreen ? 1 : 0;
    corners[side] = Math.ceil((Math.floor(place * FINE_SUBPIXELS + 0.5) + tie) / FINE_SUBPIXELS - 0.5);
  }
  const left = Math.max(Math.min(corners[0], corners[2]), clip.left);
  const right = Math.min(Math.max(corners[0], corners[2]), clip.right);
  const top = Math.max(Math.min(corners[1], corners[3]), clip.top);
  const bottom = Math.min(Math.max(corners[1], corners[3]), clip.bottom);
  if (!(left < right && top < bottom) || color >>> 24 === 0) return;
  if (color >> 24 === -1)
    return fillRect(target, left | 0, top | 0, (right - left) | 0, (bottom - top) | 0, color);
  corners[0] = corners[6] = left;
  corners[2] = corners[4] = right;
  corners[1] = corners[3] = top;
  corners[5] = corners[7] = bottom;
  texels[0] = texels[1] = 0;
  texels[2] = texels[3] = 1;
  fillQuad(target, dot, color, output.over, false);
}
