// JavaScript for the last stages of one pixel: the stencil, blending and the colour mask.
// src/engine/render/gl/runner/blend-source.ts blends in GLSL.
import type { Blend, Factor, Formula } from '../blend';
import { ALL_CHANNELS } from '../state';
import type { Compare, StencilAction } from '../stencil';
import { capped, type Channel, channelOf, eachColor, scaled, times } from './pixel-source';

const OPPOSITES = {
  equal: '!==',
  notEqual: '===',
  less: '>=',
  lessOrEqual: '>',
  greater: '<=',
  greaterOrEqual: '<',
};

const ACTIONS: Record<StencilAction, string> = {
  keep: '',
  zero: 'stencils[at] = 0;',
  replace: 'stencils[at] = stencilValue;',
  increment: 'if (stencils[at] < 255) stencils[at]++;',
  decrement: 'if (stencils[at] > 0) stencils[at]--;',
  incrementWrap: 'stencils[at]++;',
  decrementWrap: 'stencils[at]--;',
  invert: 'stencils[at] ^= 255;',
};

/** Skips the pixel unless `left` compares so with `right`. */
export function testSource(left: string, compare: Compare, right: string): string {
  if (compare === 'always') return '';
  return `if (${compare === 'never' ? 'true' : `${left} ${OPPOSITES[compare]} ${right}`}) continue;`;
}

export const stencilActionSource = (action: StencilAction): string => ACTIONS[action];

function factorSource(factor: Factor, c: Channel, fixed: string): string {
  return {
    zero: '0',
    one: '255',
    sourceColor: c,
    inverseSourceColor: `255 - ${c}`,
    sourceAlpha: 'a',
    inverseSourceAlpha: '255 - a',
    targetColor: channelOf('under', c),
    inverseTargetColor: `255 - ${channelOf('under', c)}`,
    targetAlpha: 'underAlpha',
    inverseTargetAlpha: '255 - underAlpha',
    saturatedSourceAlpha: c === 'a' ? '255' : 'Math.min(a, 255 - underAlpha)',
    fixed: channelOf(fixed, c),
    doubleSourceAlpha: '2 * a',
    inverseDoubleSourceAlpha: 'Math.max(255 - 2 * a, 0)',
    doubleTargetAlpha: '2 * underAlpha',
    inverseDoubleTargetAlpha: 'Math.max(255 - 2 * underAlpha, 0)',
  }[factor];
}

/** It may exceed 255. */
function formulaSource({ equation, source, target }: Formula, c: Channel): string {
  const under = channelOf('under', c);
  const top = times(c, factorSource(source, c, 'sourceFixed'));
  const bottom = times(under, factorSource(target, c, 'targetFixed'));
  return {
    add: source === 'one' && target === 'one' ? `(${c} + ${under})` : scaled(`${top} + ${bottom}`),
    subtract: scaled(`Math.max(${top} - ${bottom} | 0, 0)`),
    reverseSubtract: scaled(`Math.max(${bottom} - ${top} | 0, 0)`),
    min: `Math.min(${c}, ${under})`,
    max: `Math.max(${c}, ${under})`,
    difference: `Math.abs(${c} - ${under})`,
  }[equation];
}

function fadingSource({ fade }: Blend): string {
  if (fade === 'none') return '';
  return eachColor((c) => `${c} = ${scaled(times(c, 'a'))}${fade === 'white' ? ' + 255 - a' : ''};`);
}

/** Blends with `pixels[at]`. */
export function blendingSource(blend: Blend): string {
  const { color, alpha, composites } = blend;
  // What lands where the target is transparent: the premultiplied colour, out of 255 * 255.
  const alone = eachColor((c) => `const ${c}Alone = ${times(c, blend.takesPremultiplied ? '255' : 'a')};`);
  const compositing = `if (underAlpha !== 255 && a !== 0) {
    ${eachColor((c) => `${c} = ((255 - underAlpha) * ${c}Alone / 255 + underAlpha * ${c}) / a + 0.5 | 0;`)}
  }`;
  return `${blend.over === undefined ? '' : 'if (a !== 255)'} {
    const under = pixels[at] | 0, underAlpha = under >>> 24;
    ${composites ? alone : ''}
    ${fadingSource(blend)}
    ${eachColor((c) => `${c} = ${formulaSource(color, c)};`)}
    a = ${capped(formulaSource(alpha, 'a'))};
    ${composites ? compositing : ''}
    ${eachColor((c) => `${c} = ${capped(c)};`)}
  }`;
}

export function storingSource(colorMask: number): string {
  const pixel = 'r | g << 8 | b << 16 | a << 24';
  if (colorMask === ALL_CHANNELS) return `pixels[at] = ${pixel};`;
  const bits = [0, 1, 2, 3].reduce((bits, at) => bits | (((colorMask >> at) & 1) * (255 << (8 * at))), 0);
  return bits === 0 ? '' : `pixels[at] = pixels[at] & ${~bits} | (${pixel}) & ${bits};`;
}
