import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeFolder, runEngine } from '../../../support/engine';
import { luaSuite } from '../../../support/lua-suite';

luaSuite(__dirname, { love: true });

/** Plays 60 frames, with F5 for each later version of level.lua. */
async function reloadThrough(main: string, ...levels: string[]) {
  const files = {
    'main.lua': `${main}
      local frame = 0
      function love.update(dt)
        frame = frame + 1
        world:update(dt)
        local edited = love.filesystem.read("level" .. frame)
        if edited then love.filesystem.write("level.lua", edited) end
        if frame == 59 then report() end
      end`,
    'level.lua': levels[0],
    ...Object.fromEntries(levels.slice(1).map((level, at) => [`level${10 * at + 5}`, level])),
    'keys.txt': levels
      .slice(1)
      .map((_, at) => `${10 * at + 7} down key:f5\n${10 * at + 8} up key:f5\n`)
      .join(''),
  };
  const flags = ['--frames', '60', '--input', 'keys.txt', '--save-dir', makeFolder()];
  return runEngine(['run', '.', '--headless', ...flags], { cwd: makeFolder(files) });
}

const ADD = `local p = love.physics
  local function add(x, y, kind, radius)
    local body = p.newBody(world, x, y, kind)
    return body, p.newFixture(body, p.newCircleShape(radius))
  end`;

test('F5 leaves no second body in a world of love.load, and reaches callbacks and user data', async () => {
  const level = (word: string, end = '') => `${ADD}
    hero = add(0, 0, "dynamic", 5)
    add(0, 100, "static", 5)
    function name() return "${word} name" end
    function hit(a, b) print("${word} callback", (a:getBody():getUserData() or b:getBody():getUserData())()) end
    ${end}`;
  const main = `function love.load()
      world = love.physics.newWorld(0, 300)
      require "level"
      world:getBodies()[1]:setUserData(name)
      world:setCallbacks(hit)
    end
    function report() print(world:getBodyCount(), math.floor(hero:getY())) end`;
  const { stdout, stderr } = await reloadThrough(
    main,
    level('old'),
    level('bad', 'error("typo")'),
    level('new'),
  );
  assert.equal(stdout, 'new callback\tnew name\n2\t90\n');
  assert.match(stderr, /typo/);
});

test('F5 applies edits to a world of the top level, whose other bodies go on', async () => {
  const level = (radius: number, damping: number, more: string) => `world = love.physics.newWorld(0, 300)
    ${ADD}
    hero, skin = add(0, 0, "dynamic", ${radius})
    hero:setAngularDamping(${damping})
    ${more}`;
  const main = `require "level"
    function report()
      local fixtures = hero:getFixtures()
      print(#fixtures, fixtures[1] == skin, skin:getShape():getRadius(), hero:getAngularDamping(), math.floor(hero:getY()))
      print(world:getBodyCount(), crate:getWorld() == world, crate:getX(), world:getJointCount())
    end`;
  const pinned = 'crate = add(60, 0, "dynamic", 3) p.newMouseJoint(crate, 60, 0)';
  const { stdout, stderr } = await reloadThrough(
    main,
    level(5, 1, 'add(0, 100, "static", 5)'),
    level(15, 2, pinned),
    level(15, 3, pinned),
  );
  assert.deepEqual([stdout, stderr], ['1\ttrue\t15\t3\t142\n2\ttrue\t60\t1\n', '']);
});
