// LÖVE's words for the ways to draw, and what the renderer calls them.
import { Blend, type Equation, type Factor, formula } from '../../../engine/render/blend';
import type { AxisWrap, Filter } from '../../../engine/render/state';
import type { Compare, StencilAction } from '../../../engine/render/stencil';
import { luaType, type LuaType, t } from '../../../lua';

export const wordOf = <Word extends string>(words: Record<Word, unknown>): LuaType<Word> =>
  t.oneOf(...(Object.keys(words) as Word[]));

export const COMPARES = {
  equal: 'equal',
  notequal: 'notEqual',
  less: 'less',
  lequal: 'lessOrEqual',
  gequal: 'greaterOrEqual',
  greater: 'greater',
  never: 'never',
  always: 'always',
} satisfies Record<string, Compare>;
export type CompareMode = keyof typeof COMPARES;
export const compareMode = wordOf(COMPARES);

/** The renderer's depths grow towards the viewer. */
export const DEPTH_COMPARES: Record<CompareMode, Compare> = {
  ...COMPARES,
  less: 'greater',
  lequal: 'greaterOrEqual',
  gequal: 'lessOrEqual',
  greater: 'less',
};

export const STENCIL_ACTIONS = {
  replace: 'replace',
  increment: 'increment',
  decrement: 'decrement',
  incrementwrap: 'incrementWrap',
  decrementwrap: 'decrementWrap',
  invert: 'invert',
} satisfies Record<string, StencilAction>;

export const WRAPS = {
  clamp: 'clamp',
  repeat: 'repeat',
  mirroredrepeat: 'mirror',
  clampzero: 'border',
} satisfies Record<string, AxisWrap>;
export type WrapMode = keyof typeof WRAPS;

export type FilterMode = 'linear' | 'nearest';
export const filterMode = t.oneOf<FilterMode>('linear', 'nearest');
export const filterOf = (mode: FilterMode): Filter => (mode === 'linear' ? 'bilinear' : 'nearest');

/** Undefined is "none". */
export const mipmapFilterMode = luaType<FilterMode | undefined>({
  ...t.oneOf('linear', 'nearest', 'none'),
  read: (value) => (value === 'none' ? undefined : filterMode.read(value)),
  write: (mode) => mode,
});

export const usageHint = t.oneOf('dynamic', 'static', 'stream');

/** For premultiplied colours: the equation, the source's factor, the target's, and the source's for alpha. */
const BLENDS = {
  alpha: ['add', 'one', 'inverseSourceAlpha', 'one'],
  add: ['add', 'one', 'one', 'zero'],
  subtract: ['reverseSubtract', 'one', 'one', 'zero'],
  multiply: ['add', 'targetColor', 'zero', 'targetColor'],
  lighten: ['max', 'one', 'one', 'one'],
  darken: ['min', 'one', 'one', 'one'],
  screen: ['add', 'one', 'inverseSourceColor', 'one'],
  replace: ['add', 'one', 'zero', 'one'],
  none: ['add', 'one', 'zero', 'one'],
} satisfies Record<string, [Equation, Factor, Factor, Factor]>;
export type BlendMode = keyof typeof BLENDS;
export type AlphaMode = 'alphamultiply' | 'premultiplied';
export const blendMode = wordOf(BLENDS);
export const alphaMode = t.oneOf<AlphaMode>('alphamultiply', 'premultiplied');

const made: Record<AlphaMode, Map<BlendMode, Blend>> = { alphamultiply: new Map(), premultiplied: new Map() };

/** Nothing where the colour just overwrites the target's. */
export function blendOf(mode: BlendMode, alpha: AlphaMode): Blend | undefined {
  const multiplies = alpha === 'alphamultiply';
  if (mode === 'none' || (mode === 'replace' && !multiplies)) return undefined;
  let blend = made[alpha].get(mode);
  if (blend) return blend;
  if (multiplies && ['multiply', 'lighten', 'darken'].includes(mode))
    throw new Error(`the blend mode "${mode}" needs the alpha mode "premultiplied"`);
  const [equation, source, target, alphaSource] = BLENDS[mode];
  blend = new Blend(formula(multiplies ? 'sourceAlpha' : source, target, equation), {
    alpha: formula(alphaSource, target, equation),
  });
  made[alpha].set(mode, blend);
  return blend;
}
