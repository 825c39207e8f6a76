import { Over } from '../images/color';

/** In the order of the PSP's own codes. */
export const EQUATIONS = ['add', 'subtract', 'reverseSubtract', 'min', 'max', 'difference'] as const;
/** Those that GL has as they are. */
export const GL_FACTORS = [
  'zero',
  'one',
  'sourceColor',
  'inverseSourceColor',
  'sourceAlpha',
  'inverseSourceAlpha',
  'targetColor',
  'inverseTargetColor',
  'targetAlpha',
  'inverseTargetAlpha',
  'saturatedSourceAlpha',
] as const;
const FACTORS = [
  ...GL_FACTORS,
  'fixed',
  'doubleSourceAlpha',
  'inverseDoubleSourceAlpha',
  'doubleTargetAlpha',
  'inverseDoubleTargetAlpha',
] as const;
const FADES = ['none', 'black', 'white'] as const;

export type Equation = (typeof EQUATIONS)[number];
export type Factor = (typeof FACTORS)[number];

/** Joins `source` times what is drawn with `target` times what is there. min, max and difference use no factors. */
export interface Formula {
  readonly equation: Equation;
  readonly source: Factor;
  readonly target: Factor;
}

export const formula = (source: Factor, target: Factor, equation: Equation = 'add'): Formula => ({
  equation,
  source,
  target,
});

const ALPHA_SUM = formula('one', 'one');
export const ALPHA_OVER = formula('one', 'inverseSourceAlpha');

interface BlendOptions {
  /** The sum of both alphas, as in a blit, unless given. */
  alpha?: Formula;
  fade?: (typeof FADES)[number];
  composites?: boolean;
  sourceFixed?: number;
  targetFixed?: number;
}

const FORMULA_BITS = 11;
const FADE_AT = 2 * FORMULA_BITS;
export const COMPOSITES = 1 << (FADE_AT + 2);
const BLENDS = COMPOSITES << 1;

const packFormula = ({ equation, source, target }: Formula): number =>
  EQUATIONS.indexOf(equation) | (FACTORS.indexOf(source) << 3) | (FACTORS.indexOf(target) << 7);
const unpackFormula = (bits: number): Formula =>
  formula(FACTORS[(bits >> 3) & 15], FACTORS[(bits >> 7) & 15], EQUATIONS[bits & 7]);
const isSame = (left: Formula, right: Formula): boolean => packFormula(left) === packFormula(right);
const isUsual = ({ equation, source, target }: Formula): boolean =>
  equation !== 'difference' &&
  Math.max(FACTORS.indexOf(source), FACTORS.indexOf(target)) < FACTORS.indexOf('saturatedSourceAlpha');

/** How a colour joins the target's. Make one for each mode and keep it: drawing with it then costs nothing. */
export class Blend {
  readonly alpha: Formula;
  /** What the colour first fades to as its alpha falls. Fading to black premultiplies. */
  readonly fade: (typeof FADES)[number];
  /**
   * The target has straight alpha, and may be transparent. `color` then applies as far as the target is opaque,
   * and for the rest the colour lands as it is.
   */
  readonly composites: boolean;
  /** The colours of `fixed` factors, which only `color` may have. */
  sourceFixed: number;
  targetFixed: number;
  /** All but the fixed colours as one number, which is never 0. */
  readonly key: number;
  /** Whether it is no more than GL's usual equations and factors. */
  readonly isByFactors: boolean;
  /** Set if the blitter's own functions can do it. */
  readonly over: Over | undefined = undefined;

  constructor(
    readonly color: Formula,
    {
      alpha = ALPHA_SUM,
      fade = 'none',
      composites = false,
      sourceFixed = 0,
      targetFixed = 0,
    }: BlendOptions = {},
  ) {
    this.alpha = alpha;
    this.fade = fade;
    this.composites = composites;
    this.sourceFixed = sourceFixed;
    this.targetFixed = targetFixed;
    this.key = BLENDS | (composites ? COMPOSITES : 0) | (FADES.indexOf(fade) << FADE_AT);
    this.key |= packFormula(color) | (packFormula(alpha) << FORMULA_BITS);
    this.isByFactors = fade === 'none' && !composites && isUsual(color) && isUsual(alpha);
    if (fade !== 'none' || !isSame(color, formula('sourceAlpha', 'inverseSourceAlpha'))) return;
    if (isSame(alpha, ALPHA_OVER)) this.over = composites ? Over.Straight : Over.Premultiplied;
    else if (isSame(alpha, ALPHA_SUM) && !composites) this.over = Over.Sum;
  }

  static unpack(key: number): Blend | undefined {
    if (key === 0) return undefined;
    return new Blend(unpackFormula(key), {
      alpha: unpackFormula(key >> FORMULA_BITS),
      fade: FADES[(key >> FADE_AT) & 3],
      composites: (key & COMPOSITES) !== 0,
    });
  }

  /** Whether what is drawn is expected to be multiplied by its alpha already. */
  get takesPremultiplied(): boolean {
    return this.color.source === 'one' && this.fade === 'none';
  }

  get keepsOpaque(): boolean {
    const { equation, source, target } = this.alpha;
    return equation === 'add' && (target === 'one' || (source === 'one' && target === 'inverseSourceAlpha'));
  }

  /** Whether draws can be blended with each other first, and then with the target. */
  get isAssociative(): boolean {
    const { equation, source, target } = this.color;
    return equation === 'add' && source !== 'targetColor' && target !== 'fixed' && !this.takesPremultiplied;
  }

  /** Whether GL's own blending is sure to manage it. */
  get isPlain(): boolean {
    const { equation, source, target } = this.color;
    const isDoubled = Math.max(FACTORS.indexOf(source), FACTORS.indexOf(target)) > GL_FACTORS.length;
    return EQUATIONS.indexOf(equation) < 3 && !isDoubled && !(source === 'fixed' && target === 'fixed');
  }
}

/** Alpha blending, for each `Over`. */
export const OVER_BLENDS: readonly Blend[] = [
  {},
  { alpha: ALPHA_OVER, composites: true },
  { alpha: ALPHA_OVER },
].map((options) => new Blend(formula('sourceAlpha', 'inverseSourceAlpha'), options));

export const ALPHA_BLEND = OVER_BLENDS[Over.Sum];
