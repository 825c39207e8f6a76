import { ALPHA_OVER, Blend, formula, type Formula } from '../render/blend';
import { Over } from '../images/color';

export const BLEND_MODES = [
  'none',
  'alpha',
  'add',
  'subtract',
  'multiply',
  'premultiplied',
  'screen',
  'min',
  'max',
  /** The factors that were last set. */
  'custom',
] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

/** For a target that is taken to be opaque, and for one that may be transparent. */
type Pair = readonly [flat: Blend, compositing: Blend];

const pair = (color: Formula, fade: Blend['fade'] = 'none', alpha = ALPHA_OVER): Pair => [
  new Blend(color, { fade }),
  new Blend(color, { fade, alpha, composites: true }),
];

const ONE_AND_ONE = formula('one', 'one');
const DIMMED_ADDITION = pair(formula('sourceAlpha', 'fixed'), 'none', ONE_AND_ONE);
const BLENDS: ReadonlyMap<BlendMode, Pair> = new Map([
  ['alpha', pair(formula('sourceAlpha', 'inverseSourceAlpha'))],
  ['add', pair(formula('sourceAlpha', 'one'), 'none', ONE_AND_ONE)],
  ['subtract', pair(formula('sourceAlpha', 'fixed', 'reverseSubtract'))],
  ['multiply', pair(formula('targetColor', 'inverseSourceAlpha'), 'black')],
  ['premultiplied', pair(formula('one', 'inverseSourceAlpha'))],
  ['screen', pair(formula('one', 'inverseSourceColor'), 'black')],
  ['min', pair(formula('one', 'one', 'min'), 'white')],
  ['max', pair(formula('one', 'one', 'max'), 'black')],
]);

/** `dimming` is a signed colour that multiplies what is added to or subtracted from. It lasts until the next call. */
export function blendOf(mode: BlendMode, over: Over, dimming = -1): Blend | undefined {
  const blends = mode === 'add' && dimming !== -1 ? DIMMED_ADDITION : BLENDS.get(mode);
  const blend = blends?.[over === Over.Sum ? 0 : 1];
  if (blend?.color.target === 'fixed') blend.targetFixed = dimming & 0xffffff;
  return blend;
}
