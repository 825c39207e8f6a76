import type { Stage } from '../render/shader';
import type { Unit } from './check/tree';

/** The rasteriser runs it on vertices that are already lit. GL has one that lights them, in mesh-source.ts. */
export const DEFAULT_VERTEX: Stage = {
  name: 'the default vertex shader',
  text: `uniform mat4 modelview, proj;
attribute vec3 in_position; attribute vec2 in_texcoord; attribute vec4 in_colour;
varying vec2 texcoord; varying vec4 colour;
void main() {
  texcoord = in_texcoord;
  colour = in_colour;
  gl_Position = proj * (modelview * vec4(in_position, 1.0));
}`,
};

/** The texture times the colour, as far as the vertex stage gives them. */
export function defaultFragment({ globals }: Unit): Stage {
  const gives = (wanted: string) =>
    globals.some(({ name, storage }) => name === wanted && storage === 'output');
  const text = `uniform sampler2D tex;
${gives('texcoord') ? 'varying vec2 texcoord;' : 'const vec2 texcoord = vec2(0.0);'}
${gives('colour') ? 'varying vec4 colour;' : 'const vec4 colour = vec4(1.0);'}
void main() {
  gl_FragColor = texture2D(tex, texcoord) * min(colour, 1.0);
  if (gl_FragColor.a < 0.5 / 255.0) discard;
}`;
  return { name: 'the default fragment shader', text };
}
