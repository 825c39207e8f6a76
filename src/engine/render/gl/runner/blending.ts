import type { Pipeline } from '../../pipeline';
import type { Equation, Factor } from '../../state';
import type { Gl } from './gl-types';

const WHITE = 0xffffff;

export const unitColor = (color: number): [number, number, number, number] => [
  (color & 255) / 255,
  ((color >> 8) & 255) / 255,
  ((color >> 16) & 255) / 255,
  (color >>> 24) / 255,
];

function glFactor(gl: Gl, factor: Factor, isSource: boolean, fixed: number): number | undefined {
  const factors: Partial<Record<Factor, number>> = {
    otherColor: isSource ? gl.DST_COLOR : gl.SRC_COLOR,
    inverseOtherColor: isSource ? gl.ONE_MINUS_DST_COLOR : gl.ONE_MINUS_SRC_COLOR,
    sourceAlpha: gl.SRC_ALPHA,
    inverseSourceAlpha: gl.ONE_MINUS_SRC_ALPHA,
    targetAlpha: gl.DST_ALPHA,
    inverseTargetAlpha: gl.ONE_MINUS_DST_ALPHA,
    fixed: fixed === 0 ? gl.ZERO : fixed === WHITE ? gl.ONE : gl.CONSTANT_COLOR,
  };
  return factors[factor];
}

/** Sets up GL's own blending. Where that cannot do what is asked, it is switched off and this gives false. */
export function setBlending(
  gl: Gl,
  blend: Pipeline['blend'],
  sourceFixed: number,
  targetFixed: number,
): boolean {
  gl.disable(gl.BLEND);
  if (!blend) return true;
  const equations: Partial<Record<Equation, number>> = {
    add: gl.FUNC_ADD,
    subtract: gl.FUNC_SUBTRACT,
    reverseSubtract: gl.FUNC_REVERSE_SUBTRACT,
  };
  const equation = equations[blend.equation];
  const source = glFactor(gl, blend.source, true, sourceFixed & WHITE);
  const target = glFactor(gl, blend.target, false, targetFixed & WHITE);
  if (equation === undefined || source === undefined || target === undefined) return false;
  // GL has one constant colour.
  if (source === gl.CONSTANT_COLOR && target === gl.CONSTANT_COLOR) return false;
  gl.enable(gl.BLEND);
  gl.blendEquationSeparate(equation, gl.FUNC_ADD);
  gl.blendFuncSeparate(source, target, gl.ONE, gl.ONE);
  gl.blendColor(...unitColor(source === gl.CONSTANT_COLOR ? sourceFixed : targetFixed));
  return true;
}
