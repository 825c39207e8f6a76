import { type Over, premultiply, tintPixel, WHITE } from '../images/color';
import type { ClipRectangle, Surface } from '../images/surface';
import type { Blend } from '../render/blend';
import type { Shader } from '../render/shader';
import { ALL_CHANNELS, type Filter } from '../render/state';
import { Stencil } from '../render/stencil';
import { type BlendMode, blendOf } from './blend-modes';
import { type LineCap, type LineJoin, MITER_LIMIT } from './stroke';
import { Transform } from './transform';

const MAX_STACK_DEPTH = 256;

class Options {
  readonly transform = new Transform();
  filter: Filter = 'nearest';
  /** Puts unscaled images on whole pixels, and keeps a filtered region from its neighbours. Without it, as GL does. */
  snapsImages = true;
  /** Whether shapes have smooth edges. */
  smooth = false;
  cap: LineCap = 'butt';
  join: LineJoin = 'miter';
  miterLimit = MITER_LIMIT;
  mode: BlendMode = 'alpha';
  /** For the mode `custom`. */
  customBlend: Blend | undefined = undefined;
  shader: Shader | undefined = undefined;
  /** Multiplies whatever is drawn. Signed, like the next. */
  sourceCoefficient = -1;
  /** Multiplies what is drawn over, when adding or subtracting. */
  targetCoefficient = -1;
  readonly stencil = new Stencil();
  colorMask = ALL_CHANNELS;
  /** Leaves out pixels whose alpha is 0, which then do not change the stencil. */
  alphaTest = false;
  /** How many masks lie inside each other. */
  maskLevel = 0;

  copy(other: Options): void {
    this.transform.copy(other.transform);
    this.filter = other.filter;
    this.snapsImages = other.snapsImages;
    this.smooth = other.smooth;
    this.cap = other.cap;
    this.join = other.join;
    this.miterLimit = other.miterLimit;
    this.mode = other.mode;
    this.customBlend = other.customBlend;
    this.shader = other.shader;
    this.sourceCoefficient = other.sourceCoefficient;
    this.targetCoefficient = other.targetCoefficient;
    this.stencil.set(other.stencil.compare, other.stencil.value, other.stencil.action);
    this.colorMask = other.colorMask;
    this.alphaTest = other.alphaTest;
    this.maskLevel = other.maskLevel;
  }
}

/** How the canvas draws on one surface. The clip rectangle is the surface's own, since the blitter heeds it too. */
export class Settings extends Options {
  private readonly saved: { options: Options; clip: ClipRectangle }[] = [];
  private depth = 0;

  constructor(readonly surface: Surface) {
    super();
  }

  /** Keeps the filter, smoothing, caps and joins, which a game chooses once. */
  reset(): void {
    this.depth = 0;
    this.shader = undefined;
    this.transform.reset();
    this.resetStencil();
    this.setBlendMode('alpha', WHITE, WHITE);
    this.setClip(0, 0, this.surface.width, this.surface.height);
  }

  setBlendMode(mode: BlendMode, sourceCoefficient: number, targetCoefficient: number): void {
    if (mode === 'custom' && !this.customBlend)
      throw new Error('the mode "custom" needs setBlendFactors first');
    this.mode = mode;
    this.sourceCoefficient = sourceCoefficient | 0;
    this.targetCoefficient = targetCoefficient | 0;
  }

  /** Blends by any factors, on the target's pixels just as they are stored. */
  setBlend(blend: Blend): void {
    this.customBlend = blend;
    this.setBlendMode('custom', WHITE, WHITE);
  }

  resetStencil(): void {
    this.stencil.set('always', 0);
    this.colorMask = ALL_CHANNELS;
    this.alphaTest = false;
    this.maskLevel = 0;
  }

  /** In the surface's pixels, whatever the transform. */
  setClip(left: number, top: number, right: number, bottom: number): void {
    const { clip, width, height } = this.surface;
    clip.left = Math.min(Math.max(left, 0), width) | 0;
    clip.top = Math.min(Math.max(top, 0), height) | 0;
    clip.right = Math.max(Math.min(right, width) || 0, clip.left) | 0;
    clip.bottom = Math.max(Math.min(bottom, height) || 0, clip.top) | 0;
  }

  push(): void {
    if (this.depth === MAX_STACK_DEPTH) throw new Error(`more than ${MAX_STACK_DEPTH} pushes without a pop`);
    const { left, top, right, bottom } = this.surface.clip;
    const { options, clip } = (this.saved[this.depth++] ??= {
      options: new Options(),
      clip: { left, top, right, bottom },
    });
    options.copy(this);
    clip.left = left;
    clip.top = top;
    clip.right = right;
    clip.bottom = bottom;
  }

  pop(): void {
    if (this.depth === 0) throw new Error('there is no push to undo');
    const { options, clip } = this.saved[--this.depth];
    this.copy(options);
    this.setClip(clip.left, clip.top, clip.right, clip.bottom);
  }

  /** The deepest level of masks that a `pop` can bring back. */
  get savedMaskLevel(): number {
    let level = 0;
    for (let at = 0; at < this.depth; at++) level = Math.max(level, this.saved[at].options.maskLevel);
    return level;
  }

  /** A colour as it is drawn. Signed. */
  shade(color: number): number {
    const tinted = this.sourceCoefficient === -1 ? color | 0 : tintPixel(color | 0, this.sourceCoefficient);
    return this.mode === 'premultiplied' ? premultiply(tinted) : tinted;
  }

  get blend(): Blend | undefined {
    const { mode } = this;
    return mode === 'custom' ? this.customBlend : blendOf(mode, this.surface.over, this.targetCoefficient);
  }

  /** Whether every pixel that is drawn changes in full, as the software short cuts assume. */
  get isUnmasked(): boolean {
    return this.colorMask === ALL_CHANNELS && !this.alphaTest && !this.stencil.isUsed;
  }

  /** Set if drawing is plain alpha blending, which the software short cuts can do. */
  get over(): Over | undefined {
    if (!this.isUnmasked) return undefined;
    return this.mode === 'alpha' ? this.surface.over : this.blend?.over;
  }

  get overwrites(): boolean {
    return this.mode === 'none' && this.isUnmasked;
  }

  /** A pixel that is overwritten, or that changes the stencil, cannot be drawn in part. */
  get drawsSmooth(): boolean {
    return this.smooth && this.mode !== 'none' && this.stencil.action === 'keep';
  }
}
