import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { table } from '../support/markdown';
import { bestOf, mapInOrder, scriptOf } from '../support/measure';

export const title = 'A shader over 480x272, without GL';

const FRAMES = 300;

const START = 'uniform sampler2D tex; uniform float time; varying vec2 texcoord;';
const SHADERS = [
  [
    'Simple: one sample, faded to grey',
    `${START} void main() {
      vec4 texel = texture2D(tex, texcoord);
      gl_FragColor = vec4(mix(texel.rgb, vec3(dot(texel.rgb, vec3(0.3, 0.6, 0.1))), fract(time)), texel.a); }`,
  ],
  [
    'A blur of nine samples',
    `${START} void main() {
      for (int i = -4; i <= 4; i++) gl_FragColor += texture2D(tex, texcoord + vec2(i, 0) / 480.0) / 9.0; }`,
  ],
  ['The CRT example', readFileSync(join(__dirname, '../../../data/examples/crt/crt.frag'), 'utf8')],
];

const scene = (frames, source) => `
  local picture, shader = Image.createEmpty(480, 272), Shader.new(nil, [[${source}]])
  for y = 0, 271 do picture:fillRect(0, y, 480, 1, Color.new(y % 256, 160, 60)) end
  screen:setShader(shader)
  for frame = 1, ${frames} do
    shader:set("time", frame / 60)
    screen:draw(picture, 0, 0)
  end`;

export default async (engine) =>
  table(
    ['Shader', 'Time for a pass'],
    await mapInOrder(SHADERS, async ([name, source]) => {
      const commands = [0, FRAMES].map((frames) => engine.run(scriptOf(scene(frames, source)), '--headless'));
      const [none, all] = await bestOf(3, commands);
      const time = (all.ms - none.ms) / FRAMES;
      return [name, `${time.toFixed(2)} ms`];
    }),
  );
