import { blit } from '../images/blit';
import type { ClipRectangle, Surface } from '../images/surface';
import { Vertex } from '../render/batch';
import { GUARD_BAND, snap } from '../render/points';
import type { Renderer } from '../render/renderer';
import { hasSimd } from '../render/software/simd/pixel-memory';
import { TEXEL_BIAS } from '../render/state';
import { stencilBufferOf } from '../render/stencil';
import { Output } from './output';
import { corners, fillQuad, texels } from './quad';
import { Settings } from './settings';
import { Shapes } from './shapes';
import { Transform } from './transform';

/** Where an image with its edge at this place starts, if it is not to be smoothed. */
export const firstPixel = (place: number): number => Math.ceil(snap(place) - 0.5);

/** Draws on any surface, under that surface's transform, clip rectangle, blend mode and filter. */
export class Canvas {
  readonly shapes = new Shapes(this);
  private readonly allSettings = new WeakMap<Surface, Settings>();
  private last: Settings | undefined = undefined;
  private startedOutput: Output | undefined = undefined;
  private shadedOutput: Output | undefined = undefined;
  /** From the region being drawn to the target's pixels. */
  private readonly placement = new Transform();
  private readonly bounds: ClipRectangle = { left: 0.5, top: 0.5, right: 0.5, bottom: 0.5 };

  /** `startGl` is called at the first draw, and gives nothing if software is to draw. A shader needs GL. */
  constructor(private readonly startGl: (isNeeded: boolean) => Renderer | undefined = () => undefined) {}

  /** For the surface whose settings were asked for last. */
  get output(): Output {
    const { last } = this;
    const shader = last?.shader;
    if (!shader && !(last?.stencil.isUsed && stencilBufferOf(last.surface).isOnlyOnGl))
      return (this.startedOutput ??= new Output(this.startGl(false)));
    this.shadedOutput ??= new Output(this.startGl(true));
    this.shadedOutput.shader = shader;
    return this.shadedOutput;
  }

  settingsOf(target: Surface): Settings {
    if (this.last?.surface === target) return this.last;
    let settings = this.allSettings.get(target);
    if (!settings) this.allSettings.set(target, (settings = new Settings(target)));
    return (this.last = settings);
  }

  isTransformed(target: Surface): boolean {
    const settings = this.last?.surface === target ? this.last : this.last && this.allSettings.get(target);
    return settings !== undefined && !settings.transform.isIdentity;
  }

  /** No transform, no clip rectangle, no shader, no mask, and alpha blending. */
  reset(target: Surface): void {
    this.settingsOf(target).reset();
  }

  /** The box around the clip rectangle, in the transform's coordinates. The next call reuses the object. */
  visibleBounds(target: Surface): Readonly<ClipRectangle> {
    const { bounds } = this;
    const { clip } = target;
    const { transform } = this.settingsOf(target);
    bounds.left = bounds.top = Infinity;
    bounds.right = bounds.bottom = -Infinity;
    for (let corner = 0; corner < 4; corner++) {
      const x = corner & 1 ? clip.right : clip.left;
      const y = corner & 2 ? clip.bottom : clip.top;
      bounds.left = Math.min(bounds.left, transform.fromX(x, y));
      bounds.right = Math.max(bounds.right, transform.fromX(x, y));
      bounds.top = Math.min(bounds.top, transform.fromY(x, y));
      bounds.bottom = Math.max(bounds.bottom, transform.fromY(x, y));
    }
    // A scale of 0 shows nothing.
    if (!Number.isFinite(bounds.left + bounds.top + bounds.right + bounds.bottom))
      bounds.left = bounds.top = bounds.right = bounds.bottom = 0;
    return bounds;
  }

  /** The pivot, counted from the region's top left corner, lands on x, y. A tint of opaque white changes nothing. */
  drawRegion(
    target: Surface,
    source: Surface,
    sourceX: number,
    sourceY: number,
    width: number,
    height: number,
    x: number,
    y: number,
    angle: number,
    scaleX: number,
    scaleY: number,
    pivotX: number,
    pivotY: number,
    tint: number,
  ): void {
    const left = Math.max(sourceX, 0);
    const top = Math.max(sourceY, 0);
    const right = Math.min(sourceX + width, source.width);
    const bottom = Math.min(sourceY + height, source.height);
    if (!(left < right && top < bottom)) return;
    const settings = this.settingsOf(target);
    const { placement } = this;
    placement.copy(settings.transform);
    placement.translate(x, y);
    if (angle !== 0) placement.rotate(angle);
    placement.scale(scaleX, scaleY);
    placement.translate(left - sourceX - pivotX, top - sourceY - pivotY);
    texels[0] = left;
    texels[1] = top;
    texels[2] = right;
    texels[3] = bottom;
    this.drawPlaced(settings, source, settings.shade(tint));
  }

  /** Whether `drawRegion` would blend what is only moved with the blitter. A map asks once for all its tiles. */
  blitsMoved(target: Surface, tint: number): boolean {
    const settings = this.settingsOf(target);
    const isPlain = settings.transform.onlyMoves && (settings.snapsImages || settings.filter === 'nearest');
    return isPlain && settings.over !== undefined && settings.shade(tint) === -1 && !this.output.isGl;
  }

  private drawPlaced(settings: Settings, source: Surface, tint: number): void {
    const { placement, output } = this;
    const { surface: target, over, snapsImages } = settings;
    const width = texels[2] - texels[0];
    const height = texels[3] - texels[1];
    const isPlain =
      placement.onlyMoves && (snapsImages || settings.filter === 'nearest' || placement.isOnPixels);
    if (isPlain) {
      placement.x0 = firstPixel(placement.x0);
      placement.y0 = firstPixel(placement.y0);
      const blits =
        over === undefined
          ? settings.overwrites
          : !(source.runCache.isMuchTranslucent(source.version) && hasSimd());
      if (tint === -1 && !output.isGl && blits) {
        const { x0, y0 } = placement;
        return blit(target, x0, y0, source, texels[0], texels[1], width, height, over !== undefined, over);
      }
    }

    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let corner = 0; corner < 4; corner++) {
      const across = corner === 1 || corner === 2 ? width : 0;
      const down = corner >= 2 ? height : 0;
      const x = (corners[2 * corner] = snap(placement.toX(across, down)));
      const y = (corners[2 * corner + 1] = snap(placement.toY(across, down)));
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
    const { clip } = target;
    // Written so that NaN draws nothing.
    if (!(left < clip.right && right > clip.left && top < clip.bottom && bottom > clip.top)) return;

    const filter = isPlain ? 'nearest' : settings.filter;
    if (filter === 'nearest') this.biasTexels();
    else if (snapsImages) keepFromNeighbours(source);
    const isNear = Math.max(-left, -top, right, bottom) < GUARD_BAND;
    if (!output.isGl && over !== undefined && isNear && source !== target)
      return void fillQuad(target, source, tint, over, filter === 'bilinear');

    const { batch } = output;
    batch.begin('triangleFan');
    for (let corner = 0; corner < 4; corner++) {
      const at = batch.append(tint);
      batch.floats[at] = corners[2 * corner];
      batch.floats[at + Vertex.Y] = corners[2 * corner + 1];
      batch.floats[at + Vertex.U] = texels[corner === 1 || corner === 2 ? 2 : 0];
      batch.floats[at + Vertex.V] = texels[corner >= 2 ? 3 : 1];
    }
    output.submit(settings, source, filter);
  }

  /** A pixel on the outline belongs to its top and left sides, so those must not lie on the texel beyond. */
  private biasTexels(): void {
    const { xx, xy, yx, yy } = this.placement;
    const isUpright = xy === 0 && yx === 0;
    texels[0] += TEXEL_BIAS;
    texels[1] += TEXEL_BIAS;
    texels[2] += isUpright && xx > 0 ? TEXEL_BIAS : -3 * TEXEL_BIAS;
    texels[3] += isUpright && yy > 0 ? TEXEL_BIAS : -3 * TEXEL_BIAS;
  }
}

/** Stops half a texel short of a region's inner sides, where filtering would mix in the next tile of a sheet. */
function keepFromNeighbours({ width, height }: Surface): void {
  if (texels[0] > 0) texels[0] += 0.5;
  if (texels[1] > 0) texels[1] += 0.5;
  if (texels[2] < width) texels[2] -= 0.5;
  if (texels[3] < height) texels[3] -= 0.5;
}
