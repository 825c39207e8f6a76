// The vertex shader of meshes. src/engine/render/mesh-vertices.ts says the same in JavaScript.
import { MAX_LIGHTS } from '../../mesh';
import { SPOT_EDGE } from '../../mesh-setup';
import { ATTRIBUTES } from '../../shader';
import type { Gl } from './gl-types';

/** In the order of their locations. */
export const MESH_ATTRIBUTES = [...ATTRIBUTES, 'vblank_joints', 'vblank_weights'];

/** Pictures are stored with their first row lowest, and nearer is greater. */
export const TO_PICTURE = 'gl_Position.yz = -gl_Position.yz;';

const OTHER_UNIFORM_VECTORS = 48;

export function maxBones(gl: Gl): number {
  const vectors = gl.getParameter(gl.MAX_VERTEX_UNIFORM_VECTORS) as number;
  return Math.min(Math.floor((vectors - OTHER_UNIFORM_VECTORS) / 4), 128);
}

const SCRIPT_OUTPUTS = [
  'varying vec2 texcoord; varying vec4 colour;',
  'texcoord = in_texcoord; colour = lit;',
];
const PIPELINE_OUTPUTS = [
  'uniform vec2 imageSize; varying vec2 texelPosition; varying vec4 color, highlight;',
  'texelPosition = in_texcoord * imageSize + 1.0 / 1024.0; color = lit; highlight = vec4(0.0);',
];

/** It feeds either a script's fragment shader or a pipeline's. */
export function meshVertexShader(gl: Gl, feeds: 'script' | 'pipeline'): string {
  const [outputs, assignments] = feeds === 'script' ? SCRIPT_OUTPUTS : PIPELINE_OUTPUTS;
  return `
attribute vec3 in_position, in_normal;
attribute vec2 in_texcoord;
attribute vec4 in_colour, vblank_joints, vblank_weights;
uniform mat4 modelview, proj, vblank_model, vblank_bones[${maxBones(gl)}];
uniform mat3 vblank_normals;
uniform vec4 vblank_tint, vblank_ambient, vblank_lights[${3 * MAX_LIGHTS}];
uniform float vblank_boneCount;
${outputs}
vec3 direction(vec3 vector) {
  return dot(vector, vector) > 0.0 ? normalize(vector) : vector;
}
void main() {
  vec4 position = vec4(in_position, 1.0);
  vec3 normal = in_normal;
  if (vblank_boneCount > 0.0) for (int slot = 0; slot < 4; slot++) {
    float weight = vblank_joints[slot] < vblank_boneCount ? max(vblank_weights[slot], 0.0) : 0.0;
    mat4 bone = vblank_bones[int(min(vblank_joints[slot], vblank_boneCount - 1.0))];
    position.xyz += weight * ((bone * vec4(in_position, 1.0)).xyz - in_position);
    normal += weight * ((bone * vec4(in_normal, 0.0)).xyz - in_normal);
  }
  vec3 world = (vblank_model * position).xyz, brightness = vblank_ambient.rgb;
  normal = direction(vblank_normals * normal);
  for (int light = 0; light < ${MAX_LIGHTS}; light++) if (float(light) < vblank_ambient.a) {
    vec4 place = vblank_lights[3 * light], glow = vblank_lights[3 * light + 1], cone = vblank_lights[3 * light + 2];
    vec3 way = place.xyz - world * place.w;
    float facing = max(dot(normal, direction(way)), 0.0);
    float spot = (-dot(cone.xyz, direction(way)) - cone.w) / ((1.0 - cone.w) * ${SPOT_EDGE});
    brightness += glow.rgb * facing * clamp(spot, 0.0, 1.0) * max(1.0 - length(way) * glow.w, 0.0);
  }
  vec4 lit = min(in_colour * vblank_tint * vec4(brightness, 1.0), 1.0);
  ${assignments}
  gl_Position = proj * (modelview * position);
  ${TO_PICTURE}
}`;
}
