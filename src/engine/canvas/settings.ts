import { tintPixel, WHITE } from '../images/color';
import type { ClipRectangle, Surface } from '../images/surface';
import type { Shader } from '../render/shader';
import { ALPHA_BLEND, type Blend, type Filter } from '../render/state';
import { Transform } from './transform';

export const BLEND_MODES = ['none', 'alpha', 'add', 'subtract', 'multiply'] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

const MAX_STACK_DEPTH = 256;
const MULTIPLY: Readonly<Blend> = { ...ALPHA_BLEND, source: 'otherColor', premultiplies: true };

class Options {
  readonly transform = new Transform();
  filter: Filter = 'nearest';
  mode: BlendMode = 'alpha';
  shader: Shader | undefined = undefined;
  /** Multiplies whatever is drawn. Signed, like the next. */
  sourceCoefficient = -1;
  /** Multiplies what is drawn over, when adding or subtracting. */
  targetCoefficient = -1;

  copy(other: Options): void {
    this.transform.copy(other.transform);
    this.filter = other.filter;
    this.mode = other.mode;
    this.shader = other.shader;
    this.sourceCoefficient = other.sourceCoefficient;
    this.targetCoefficient = other.targetCoefficient;
  }
}

/** How the canvas draws on one surface. The clip rectangle is the surface's own, since the blitter heeds it too. */
export class Settings extends Options {
  private readonly saved: { options: Options; clip: ClipRectangle }[] = [];
  private depth = 0;
  private readonly sum: Blend = { ...ALPHA_BLEND, target: 'fixed' };

  constructor(readonly surface: Surface) {
    super();
  }

  /** Keeps the filter, which a game chooses once. */
  reset(): void {
    this.depth = 0;
    this.shader = undefined;
    this.transform.reset();
    this.setBlendMode('alpha', WHITE, WHITE);
    this.setClip(0, 0, this.surface.width, this.surface.height);
  }

  setBlendMode(mode: BlendMode, sourceCoefficient: number, targetCoefficient: number): void {
    this.mode = mode;
    this.sourceCoefficient = sourceCoefficient | 0;
    this.targetCoefficient = targetCoefficient | 0;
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

  /** A colour as it is drawn. Signed. */
  shade(color: number): number {
    return this.sourceCoefficient === -1 ? color | 0 : tintPixel(color | 0, this.sourceCoefficient);
  }

  get blend(): Readonly<Blend> | undefined {
    const { mode, sum } = this;
    if (mode === 'alpha') return ALPHA_BLEND;
    if (mode === 'none') return undefined;
    if (mode === 'multiply') return MULTIPLY;
    sum.equation = mode === 'add' ? 'add' : 'reverseSubtract';
    sum.targetFixed = this.targetCoefficient & 0xffffff;
    return sum;
  }
}
