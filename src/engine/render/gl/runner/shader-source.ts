// GLSL for a pipeline. src/engine/render/software/pixel-source.ts says the same in JavaScript.
import type { Pipeline, Texturing } from '../../pipeline';
import { NEAREST_DEPTH, wrapOfAxis } from '../../state';
import { blendingSource, fadingSource } from './blend-source';

export const ATTRIBUTES = ['corner', 'cornerTexel', 'cornerColor', 'cornerHighlight'];

const VARYINGS = `
precision highp float;
uniform vec2 targetSize;
varying vec2 texelPosition;
varying vec4 color, highlight;`;

// A picture's first row is GL's lowest, so that pixels cross in either direction without being flipped.
export const VERTEX_SHADER = `${VARYINGS}
attribute vec4 corner, cornerColor, cornerHighlight;
attribute vec2 cornerTexel;
void main() {
  texelPosition = cornerTexel;
  color = cornerColor;
  highlight = cornerHighlight;
  gl_Position = vec4(corner.xyz / vec3(targetSize, ${NEAREST_DEPTH}.0) * 2.0 - 1.0, 1.0) * corner.w;
}`;

/** WebGL 1 repeats only textures whose sides are powers of two. The shader wraps and filters the others. */
export function samplesItself({ wrap }: Texturing): boolean {
  return wrap !== 'clamp' && wrap !== 'mask';
}

/** The middle of the texel that `index` comes to along one axis. */
function wrappingSource(texturing: Texturing | undefined, axis: 0 | 1): string {
  const wrap = wrapOfAxis(texturing?.wrap ?? 'repeat', axis);
  const [place, period] = [`index.${'xy'[axis]} + 0.5`, `period.${'xy'[axis]}`];
  if (wrap === 'border') return place;
  if (wrap === 'clamp') return `clamp(${place}, 0.5, ${period} - 0.5)`;
  return wrap === 'mirror'
    ? `${period} - abs(mod(${place}, 2.0 * ${period}) - ${period})`
    : `mod(${place}, ${period})`;
}

function samplingSource(texturing: Texturing): string {
  if (!samplesItself(texturing)) return 'vec4 texel = texture2D(image, texelPosition / imageSize);';
  if (!texturing.bilinear) return 'vec4 texel = texelAt(floor(texelPosition));';
  return `vec2 first = floor(texelPosition - 0.5), weight = texelPosition - 0.5 - first;
  vec4 texel = mix(
    mix(texelAt(first), texelAt(first + vec2(1.0, 0.0)), weight.x),
    mix(texelAt(first + vec2(0.0, 1.0)), texelAt(first + 1.0), weight.x),
    weight.y);`;
}

function combiningSource({ combine, alpha, doubled }: Texturing): string {
  const color = {
    modulate: 'result.rgb * texel.rgb',
    decal: alpha ? 'mix(result.rgb, texel.rgb, texel.a)' : 'texel.rgb',
    blend: 'mix(result.rgb, combineColor, texel.rgb)',
    replace: 'texel.rgb',
    add: 'result.rgb + texel.rgb',
  }[combine];
  const newAlpha = combine === 'replace' ? 'texel.a' : 'result.a * texel.a';
  return `result.rgb = min((${color}) * ${doubled ? '2.0' : '1.0'}, 1.0);
  ${alpha && combine !== 'decal' ? `result.a = ${newAlpha};` : ''}`;
}

/** With `blendsItself`, the shader finds a copy of the target in `backdrop`. */
export function fragmentShader(pipeline: Pipeline, blendsItself: boolean): string {
  const { texturing, alphaTest, highlights, blend } = pipeline;
  return `${VARYINGS}
uniform sampler2D image, backdrop;
uniform vec2 imageSize, period;
uniform vec3 combineColor, sourceFixed, targetFixed;
vec4 texelAt(vec2 index) {
  vec2 centre = vec2(${wrappingSource(texturing, 0)}, ${wrappingSource(texturing, 1)});
  vec2 inside = step(centre, imageSize) * step(0.0, centre);
  return texture2D(image, centre / imageSize) * inside.x * inside.y;
}
void main() {
  vec4 result = color;
  ${texturing ? samplingSource(texturing) + combiningSource(texturing) : ''}
  ${alphaTest ? 'if (result.a < 0.5 / 255.0) discard;' : ''}
  ${highlights ? 'result.rgb = min(result.rgb + highlight.rgb, 1.0);' : ''}
  ${blend ? (blendsItself ? blendingSource : fadingSource)(blend) : ''}
  gl_FragColor = result;
}`;
}
