// GLSL for blends that GL cannot do itself. src/engine/render/software/output-source.ts says the same in JavaScript.
import { unpackColor } from '../../../images/color';
import type { Blend, Factor, Formula } from '../../blend';

/** Fills the part of a layer that is drawn on without blending. Nothing is likely to draw this colour. */
export const UNTOUCHED = 0x00030201;

function factorSource(factor: Factor, fixed: string): string {
  return {
    zero: '0.0',
    one: '1.0',
    sourceColor: 'result',
    inverseSourceColor: '(1.0 - result)',
    sourceAlpha: 'result.a',
    inverseSourceAlpha: '(1.0 - result.a)',
    targetColor: 'under',
    inverseTargetColor: '(1.0 - under)',
    targetAlpha: 'under.a',
    inverseTargetAlpha: '(1.0 - under.a)',
    saturatedSourceAlpha: 'vec4(vec3(min(result.a, 1.0 - under.a)), 1.0)',
    fixed: `vec4(${fixed}, 0.0)`,
    doubleSourceAlpha: '2.0 * result.a',
    inverseDoubleSourceAlpha: 'max(1.0 - 2.0 * result.a, 0.0)',
    doubleTargetAlpha: '2.0 * under.a',
    inverseDoubleTargetAlpha: 'max(1.0 - 2.0 * under.a, 0.0)',
  }[factor];
}

function formulaSource({ equation, source, target }: Formula): string {
  const top = `result * ${factorSource(source, 'sourceFixed')}`;
  const bottom = `under * ${factorSource(target, 'targetFixed')}`;
  return {
    add: `(${top} + ${bottom})`,
    subtract: `max(${top} - ${bottom}, 0.0)`,
    reverseSubtract: `max(${bottom} - ${top}, 0.0)`,
    min: 'min(result, under)',
    max: 'max(result, under)',
    difference: 'abs(result - under)',
  }[equation];
}

export function fadingSource({ fade }: Blend): string {
  return fade === 'none' ? '' : `result.rgb = mix(vec3(${fade === 'white' ? 1 : 0}), result.rgb, result.a);`;
}

/** Turns a pixel of a Layer back into a colour as it would be drawn. */
function layerSource(blend: Blend): string {
  if (blend.isAssociative) return 'if (result.a == 0.0) discard; result.rgb /= result.a;';
  return `if (distance(result * 255.0, vec4(${Object.values(unpackColor(UNTOUCHED)).join()})) < 0.5) discard;`;
}

/** Blends `result` with the copy of the target in `backdrop`. A blend that composites takes it from a Layer. */
export function blendingSource(blend: Blend): string {
  const { color, alpha, composites } = blend;
  const compositing = 'if (result.a > 0.0) result.rgb = mix(alone, result.rgb, under.a) / result.a;';
  return `${composites ? layerSource(blend) : ''}
  vec4 under = texture2D(backdrop, gl_FragCoord.xy / targetSize);
  vec3 alone = result.rgb * ${blend.takesPremultiplied ? '1.0' : 'result.a'};
  ${fadingSource(blend)}
  result = vec4(${formulaSource(color)}.rgb, min(${formulaSource(alpha)}.a, 1.0));
  ${composites ? compositing : ''}`;
}
