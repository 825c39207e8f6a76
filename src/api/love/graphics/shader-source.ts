// Makes whole stages for the engine's compiler from LÖVE's functions `position` and `effect`.
import { ATTRIBUTES, type ShaderSource, type Stage } from '../../../engine/render/shader';
import { ENGINE_UNIFORMS } from '../../../engine/render/uniforms';

/** The target's width and height in units, -1 for the screen or 1 for a canvas, and which of several canvases it is. */
export const TARGET = 'love_Target';
/** Of an array texture that is being drawn. */
export const LAYER = 'love_Layer';
export const [VERTEX_ID, INSTANCE_ID] = ['love_VertexID', 'love_InstanceID'];

/** Names that the engine has a use for get this before them where a game uses them. */
const OWN = 'own__';
const TAKEN = new RegExp(`\\b(${[...ENGINE_UNIFORMS.keys(), ...ATTRIBUTES].join('|')})\\b`, 'g');
export const toEngineNames = (text: string): string => text.replace(TAKEN, `${OWN}$1`);
export const toGameNames = (text: string): string => text.replaceAll(OWN, '');

const GAMMA_CURVES = {
  gammaToLinearPrecise: 'mix(c / 12.92, pow(max(c + 0.055, 0.0) / 1.055, vec3(2.4)), step(0.04045, c))',
  linearToGammaPrecise:
    'mix(c * 12.92, 1.055 * pow(max(c, 0.0), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c))',
};

const GAMMA = [
  ...Object.entries(GAMMA_CURVES).map(
    ([name, curve]) => `vec3 ${name}(vec3 c) { return ${curve}; }
vec4 ${name}(vec4 c) { return vec4(${name}(c.rgb), c.a); }
float ${name}(float c) { return ${name}(vec3(c)).r; }
#define ${name.replace('Precise', '')} ${name}
#define ${name.replace('Precise', 'Fast')} ${name}`,
  ),
  ...['', 'Precise', 'Fast'].map(
    (way) => `#define gammaCorrectColor${way}\n#define unGammaCorrectColor${way}`,
  ),
].join('\n');

/** The renderer has only flat images, so layers and faces are cells of one sheet. */
const LAYERED = `
${['Array', 'Cube', 'Volume'].map((kind) => `struct ${kind}Image { sampler2D sheet; vec3 grid; vec4 ways; };`).join('\n')}
#define sampler2DArray ArrayImage
#define samplerCube CubeImage
#define sampler3D VolumeImage
vec3 love_wrap(vec3 at, vec4 ways) {
  return mix(mix(at, fract(at), step(0.5, ways.xyz)), 1.0 - abs(mod(at, 2.0) - 1.0), step(1.5, ways.xyz));
}
vec4 love_cell(sampler2D sheet, vec3 grid, vec2 at, float cell) {
  vec2 edge = 0.5 * grid.xy / vec2(textureSize(sheet, 0));
  cell = clamp(cell, 0.0, grid.z - 1.0);
  float row = floor((cell + 0.5) / grid.x);
  return texture2D(sheet, (vec2(cell - row * grid.x, row) + clamp(at, edge, 1.0 - edge)) / grid.xy);
}
vec4 Texel(ArrayImage image, vec3 at) {
  return love_cell(image.sheet, image.grid, love_wrap(at, image.ways).xy, floor(at.z + 0.5));
}
vec4 Texel(VolumeImage image, vec3 at) {
  at = love_wrap(at, image.ways);
  float depth = at.z * image.grid.z - 0.5, share = mix(step(0.5, fract(depth)), fract(depth), image.ways.w);
  return mix(love_cell(image.sheet, image.grid, at.xy, floor(depth)), love_cell(image.sheet, image.grid, at.xy, floor(depth) + 1.0), share);
}
vec4 Texel(CubeImage image, vec3 way) {
  vec3 size = abs(way), side = sign(way);
  vec4 face = size.x >= max(size.y, size.z) ? vec4(-side.x * way.z, -way.y, way.x, 0.0)
    : size.y >= size.z ? vec4(way.x, side.y * way.z, way.y, 2.0) : vec4(side.z * way.x, -way.y, way.z, 4.0);
  return love_cell(image.sheet, image.grid, 0.5 + 0.5 * face.xy / abs(face.z), face.w + float(face.z < 0.0));
}`;

const SHARED = `
#undef GL_ES
#undef __VERSION__
#define __VERSION__ 330
#define LOVE_HIGHP_OR_MEDIUMP highp
#define number float
#define extern uniform
#define Image sampler2D
#define MainTex tex
#define TransformMatrix ViewSpaceFromLocal
#define ProjectionMatrix ClipSpaceFromView
#define TransformProjectionMatrix ClipSpaceFromLocal
#define NormalMatrix ViewNormalFromLocal
uniform vec4 ${TARGET};
uniform vec2 target_size;
uniform mat4 modelview;
varying vec4 VaryingTexCoord, VaryingColor;
vec4 love_ScreenSize = vec4(target_size, ${TARGET}.z, ${TARGET}.z < 0.0 ? target_size.y : 0.0);
mat4 ViewSpaceFromLocal = modelview;
mat4 ClipSpaceFromView = mat4(
  2.0 / ${TARGET}.x, 0.0, 0.0, 0.0,
  0.0, 2.0 * ${TARGET}.z / ${TARGET}.y, 0.0, 0.0,
  0.0, 0.0, -0.1, 0.0,
  -1.0, -${TARGET}.z, 0.0, 1.0);
mat4 ClipSpaceFromLocal = ClipSpaceFromView * ViewSpaceFromLocal;
vec4 Texel(sampler2D image, vec2 at) { return texture2D(image, at); }
vec4 Texel(sampler2D image, vec2 at, float bias) { return texture2D(image, at); }`;

const vertexMain = (hasLayer: boolean): string => `
#define VERTEX
#define love_Position gl_Position
#define VertexPosition in_position
#define VertexTexCoord in_texcoord
#define VertexColor in_colour
#define gl_VertexID ${VERTEX_ID}
#define gl_InstanceID ${INSTANCE_ID}
attribute vec4 in_position, in_texcoord, in_colour;
attribute int ${VERTEX_ID}, ${INSTANCE_ID};
${hasLayer ? 'uniform' : 'const'} float ${LAYER} = 0.0;
const vec4 ConstantColor = vec4(1.0);
vec4 position(mat4 toClipSpace, vec4 place);
void main() {
  VaryingTexCoord = vec4(in_texcoord.xy, ${LAYER}, 1.0);
  VaryingColor = in_colour;
  gl_Position = position(ClipSpaceFromLocal, in_position);
  gl_Position.y *= -${TARGET}.z;
}`;

/** On the screen GL counts rows from the bottom. */
const PIXEL = `
#define PIXEL
#define love_MaxCanvases 8
vec2 love_PixelCoord = gl_FragCoord.xy;
vec4 love_FragCoord = vec4(gl_FragCoord.x, gl_FragCoord.y * love_ScreenSize.z + love_ScreenSize.w, 1.0 - gl_FragCoord.z, gl_FragCoord.w);
#define gl_FragCoord love_FragCoord`;

const PIXEL_MAINS = {
  returning: `#define love_PixelColor gl_FragColor
uniform sampler2D tex;
vec4 effect(vec4 color, sampler2D image, vec2 texel, vec2 pixel);
void main() { gl_FragColor = effect(VaryingColor, tex, VaryingTexCoord.xy, love_PixelCoord); }`,
  writing: `#define love_PixelColor gl_FragColor
void effect();
void main() { effect(); }`,
  writingAll: `#define love_PixelColor love_Canvases[0]
vec4 love_Canvases[love_MaxCanvases];
void effect();
void main() { effect(); gl_FragColor = love_Canvases[int(${TARGET}.w)]; }`,
};

const DEFAULT_VERTEX = {
  name: 'the default vertex code',
  text: 'vec4 position(mat4 m, vec4 place) { return m * place; }',
};
const DEFAULT_PIXEL = {
  name: 'the default pixel code',
  text: 'vec4 effect(vec4 c, Image i, vec2 t, vec2 p) { return Texel(i, t) * c; }',
};

export interface Translation extends ShaderSource {
  hasVertexCode: boolean;
  writesAllTargets: boolean;
}

function stageOf({ name, text }: Stage, main: string): Stage {
  const parts = [
    SHARED,
    /gammaToLinear|linearToGamma|ammaCorrectColor/.test(text) && GAMMA,
    /(Array|Cube|Volume)Image|sampler(2DArray|Cube|3D)\b/.test(text) && LAYERED,
    text.includes('Normal') && 'mat3 ViewNormalFromLocal = transpose(inverse(mat3(modelview)));',
    main,
    '#line 1',
    toEngineNames(text),
  ];
  return { name, text: parts.filter(Boolean).join('\n') };
}

/** Each piece of code may have either function, or both. */
export function translate(codes: readonly Stage[]): Translation {
  const vertex = codes.findLast(({ text }) => /vec4\s+position\s*\(/.test(text));
  const pixel = codes.findLast(({ text }) => /(vec4|void)\s+effect\s*\(/.test(text));
  if (!vertex && !pixel) throw new Error(`${codes[0].name} has no function 'position' or 'effect'`);
  if (codes.length > 1 && !(vertex && pixel))
    throw new Error(`neither piece of code has a function '${vertex ? 'effect' : 'position'}'`);
  const { text } = pixel ?? DEFAULT_PIXEL;
  const form = /vec4\s+effect\s*\(/.test(text)
    ? 'returning'
    : text.includes('love_Canvases')
      ? 'writingAll'
      : 'writing';
  return {
    vertex: stageOf(vertex ?? DEFAULT_VERTEX, vertexMain(/ArrayImage\s+MainTex/.test(text))),
    fragment: stageOf(pixel ?? DEFAULT_PIXEL, `${PIXEL}\n${PIXEL_MAINS[form]}`),
    takesExtras: true,
    hasVertexCode: vertex !== undefined,
    writesAllTargets: form === 'writingAll',
  };
}
