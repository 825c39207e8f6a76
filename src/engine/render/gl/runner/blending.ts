import type { Blend, Equation, Factor } from '../../blend';
import type { Gl } from './gl-types';

const WHITE = 0xffffff;

export const unitColor = (color: number): [number, number, number, number] => [
  (color & 255) / 255,
  ((color >> 8) & 255) / 255,
  ((color >> 16) & 255) / 255,
  (color >>> 24) / 255,
];

const FACTORS = {
  zero: 'ZERO',
  one: 'ONE',
  sourceColor: 'SRC_COLOR',
  inverseSourceColor: 'ONE_MINUS_SRC_COLOR',
  sourceAlpha: 'SRC_ALPHA',
  inverseSourceAlpha: 'ONE_MINUS_SRC_ALPHA',
  targetColor: 'DST_COLOR',
  inverseTargetColor: 'ONE_MINUS_DST_COLOR',
  targetAlpha: 'DST_ALPHA',
  inverseTargetAlpha: 'ONE_MINUS_DST_ALPHA',
  saturatedSourceAlpha: 'SRC_ALPHA_SATURATE',
} as const;

function glFactor(gl: Gl, factor: Factor, fixed: number): number | undefined {
  if (factor === 'fixed') return fixed === 0 ? gl.ZERO : fixed === WHITE ? gl.ONE : gl.CONSTANT_COLOR;
  return factor in FACTORS ? gl[FACTORS[factor as keyof typeof FACTORS]] : undefined;
}

function glEquation(gl: Gl, equation: Equation): number | undefined {
  if (equation === 'add') return gl.FUNC_ADD;
  if (equation === 'subtract') return gl.FUNC_SUBTRACT;
  if (equation === 'reverseSubtract') return gl.FUNC_REVERSE_SUBTRACT;
  if (equation === 'difference') return undefined;
  const extension = gl.getExtension('EXT_blend_minmax') as { MIN_EXT: number; MAX_EXT: number } | null;
  return equation === 'min' ? extension?.MIN_EXT : extension?.MAX_EXT;
}

/** Sets up GL's own blending. Where that cannot do what is asked, it is switched off and this gives false. */
export function setBlending(
  gl: Gl,
  blend: Blend | undefined,
  sourceFixed: number,
  targetFixed: number,
): boolean {
  gl.disable(gl.BLEND);
  if (!blend) return true;
  const { color, alpha } = blend;
  const numbers = [color, alpha].flatMap(({ equation, source, target }) => [
    glEquation(gl, equation),
    glFactor(gl, source, sourceFixed & WHITE),
    glFactor(gl, target, targetFixed & WHITE),
  ]);
  if (blend.composites || !numbers.every((number) => number !== undefined)) return false;
  const [equation, source, target, alphaEquation, alphaSource, alphaTarget] = numbers;
  // GL has one constant colour.
  if (source === gl.CONSTANT_COLOR && target === gl.CONSTANT_COLOR) return false;
  if (target === gl.SRC_ALPHA_SATURATE || alphaTarget === gl.SRC_ALPHA_SATURATE) return false;
  gl.enable(gl.BLEND);
  gl.blendEquationSeparate(equation, alphaEquation);
  gl.blendFuncSeparate(source, target, alphaSource, alphaTarget);
  gl.blendColor(...unitColor(source === gl.CONSTANT_COLOR ? sourceFixed : targetFixed));
  return true;
}
