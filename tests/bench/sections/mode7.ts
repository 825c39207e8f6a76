import { table } from '../support/markdown';
import { bestOf, mapInOrder, scriptOf } from '../support/measure';

export const title = 'A Mode 7 frame of 480x272';

const FRAMES = 600;

const scene = (frames, pitch, sprites) => `
  local ground, sky, tree = Image.createEmpty(1024, 1024), Image.createEmpty(480, 136), Image.createEmpty(32, 32)
  for i = 0, 1023 do ground:fillRect(i % 32 * 32, math.floor(i / 32) * 32, 32, 32, Color.new(i % 256, 160, 60)) end
  sky:clear(Color.new(90, 150, 240))
  tree:fillCircle(16, 16, 16, Color.new(0, 90, 0))
  local world = Mode7.new(ground)
  world:setRepeating(true)
  for i = 1, ${sprites} do world:addSprite(tree, 16):setPosition(i * 379 % 1024, 0, i * 613 % 1024) end
  local display, layer = world:addDisplay(0, 0, 480, 272), world:addLayer(tree)
  display:setBackground(sky)
  display:camera():setPosition(512, 40, 512)
  display:camera():setPitch(${pitch})
  for frame = 1, ${frames} do
    layer:setPosition(frame, 500)
    display:camera():setAngle(frame / 50)
    world:draw(screen)
  end`;

const SCENES = [
  ['The plane in every pixel', -0.4, 0],
  ['Plane, background and 200 sprites', -0.1, 200],
];

export default async (engine) =>
  table(
    ['Scene, with a moving layer', 'Time for a frame'],
    await mapInOrder(SCENES, async ([name, pitch, sprites]) => {
      const commands = [0, FRAMES].map((frames) =>
        engine.run(scriptOf(scene(frames, pitch, sprites)), '--headless'),
      );
      const [none, all] = await bestOf(3, commands);
      const time = (all.ms - none.ms) / FRAMES;
      return [name, `${time.toFixed(2)} ms`];
    }),
  );
