import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from '../support/engine';

test('a reload keeps a platformer world going, with what the edit changed and added', async () => {
  const script = (width: number, more: string) => `
    local collide = require "vblank.collide"
    local map = Tilemap.new(20, 4, Image.createEmpty(16, 16), 16, 16)
    local world = collide.newWorld(map)
    local lift = world:addBox(0, 30, 300, 4):follow({ 0, 0, 0, 20 }, 12)
    ${more}
    local hero = world:addMover(0, 20, ${width}, 10)
    local updates = 0
    function Engine.init() world:addBox(300, 0, 4, 4) end
    function Engine.update(dt)
      hero:run(60)
      world:update(dt)
      updates = updates + 1
      if updates == 20 then
        io.open("script.lua", "w"):write(io.open("next.lua"):read("*a")):close()
        Engine.reload()
      end
      if updates == 50 then print(hero.x, string.format("%.1f", hero.y), hero.ground == lift, #world:items()) end
    end`;
  const { stdout, stderr } = await runScript(script(10, ''), {
    files: { 'next.lua': script(8, 'world:addBox(50, 0, 4, 60)') },
    flags: ['--frames', '60'],
  });
  assert.deepEqual([stdout, stderr], ['42\t30.0\ttrue\t4\n', '']);
});
