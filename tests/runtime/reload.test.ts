import assert from 'node:assert/strict';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { eventually, makeFolder, runScript, startEngine } from '../support/engine';

/** The game edits its own files, one set for each reload, and prints `report()` after each. */
const DRIVER = `
  local run = Engine.keep("test", { edits = 0, updates = 0 })
  function Engine.update()
    run.updates = run.updates + 1
    if tick then tick() end
    if run.updates % 3 > 0 then return end
    print(report())
    run.edits = run.edits + 1
    local edited = System.listDirectory("edit" .. run.edits)
    if not edited then Engine.exit() end
    for position = 3, #edited do
      local name = edited[position].name
      io.open(name, "w"):write(io.open("edit" .. run.edits .. "/" .. name):read("*a")):close()
    end
    Engine.reload()
  end`;

for (const flags of [[], ['--no-jit']]) {
  async function play(first, ...edits) {
    const withDriver = ([name, text]) => [name, name === 'script.lua' ? `${text}\n${DRIVER}` : text];
    const files = Object.fromEntries(
      [first, ...edits].flatMap((set, index) =>
        Object.entries(set)
          .map(withDriver)
          .map(([name, text]) => [index === 0 ? name : `edit${index}/${name}`, text]),
      ),
    );
    const { code, stdout, stderr } = await runScript('', { files, flags });
    assert.equal(code, 0, stderr);
    return { lines: stdout.trim().replaceAll('\t', ' ').split('\n'), stderr };
  }

  describe(`hot reload ${flags}`, () => {
    test("the library's classes, states and tasks go on", async () => {
      const script = (word) => `local class, task = require "vblank.class", require "vblank.task"
        local states, tasks = require("vblank.state").new(), task.new()
        local Pet = class("Pet")
        function Pet:speak() return "${word}" end
        local title, level, woke = {}, {}, false
        function level:enter() self.pet = Pet:extend("Cat")() end
        function level:describe() return "${word}ing " .. self.pet:speak() end
        function Engine.init()
          states:switch(title)
          states:push(level)
          tasks:every(1, function() end):named("beat")
          tasks:spawn(function() task.wait(5) woke = true end)
        end
        function tick() tasks:update(1) end
        function report() return states:call("describe"), states:depth(), tasks:find("beat").count, woke end`;
      const { lines } = await play({ 'script.lua': script('purr') }, { 'script.lua': script('hiss') });
      assert.deepEqual(lines, ['purring purr 2 3 false', 'hissing hiss 2 6 true']);
    });

    test('objects made by init get the new methods of a class in a module, and init is not run again', async () => {
      const main = `local Hero = require "hero"
        local hero
        function Engine.init() print("init") hero = Hero.new() end
        function tick() hero:walk() end
        function report() return hero.x, getmetatable(hero) == Hero, hero.wave and hero:wave() end`;
      const hero = (step, more = '') => `local Hero = {} Hero.__index = Hero
        local STEP = ${step}
        function Hero.new() return setmetatable({ x = 0 }, Hero) end
        function Hero:walk() self.x = self.x + STEP end ${more} return Hero`;
      const { lines } = await play(
        { 'script.lua': main, 'hero.lua': hero(1) },
        { 'hero.lua': hero(10, 'function Hero:wave() return "hi" end') },
        { 'hero.lua': hero(100) },
      );
      assert.deepEqual(lines, ['init', '3 true nil', '33 true hi', '333 true nil']);
    });

    test('a value stays live until the source gives it another', async () => {
      const main = (speed, lives) => ({
        'script.lua': `local player = { x = 0, speed = ${speed}, items = { "key" } }
          score, lives = 0, ${lives}
          local canvas = Image.createEmpty(1, 1)
          function Engine.init() canvas:clear(Color.new(7, 0, 0)) table.remove(player.items) end
          function tick() player.x, score, lives = player.x + player.speed, score + 1, lives - 1 end
          function report() return player.x, score, lives, #player.items, canvas:pixel(0, 0):colors().r end`,
      });
      const { lines } = await play(main(1, 9), main(10, 9), main(10, 50));
      assert.deepEqual(lines, ['3 3 6 0 7', '33 6 3 0 7', '63 9 47 0 7']);
    });

    test('stored functions and running coroutines follow the new code', async () => {
      const main = (word) => ({
        'script.lua': `local count, said = 0
          local function title() return "title" end
          local function playing() return "${word}" end
          local state = title
          local actor = coroutine.wrap(function()
            while true do count, said = count + 1, playing() coroutine.yield() end
          end)
          function Engine.init() state = playing end
          local thread = coroutine.create(function() for n = 1, 99 do coroutine.yield(n) end end)
          function tick() actor() end
          function report() return state(), said, count, title(), select(2, coroutine.resume(thread)) end`,
      });
      assert.deepEqual((await play(main('old'), main('new'))).lines, [
        'old old 3 title 1',
        'new new 6 title 2',
      ]);
    });

    test('a failed reload changes nothing, and the next one recovers', async () => {
      const main = (word, fault = '') => ({
        'script.lua': `shared = shared or {}\nshared.word = "${word}" function report() return shared.word, "${word}" end ${fault}`,
      });
      const { lines, stderr } = await play(
        main('a'),
        main('b', 'error("broken")'),
        main('c', 'end'),
        main('d'),
      );
      assert.deepEqual(lines, ['a a', 'a a', 'a a', 'd d']);
      assert.match(stderr, /script\.lua:2: broken[^]*script\.lua:2: <eof> expected/);
    });
  });
}

test("--watch follows saves in place and by renaming, through an error, but not the game's own", async () => {
  const script = (word) => `local kept = Engine.keep("state", { runs = 0 })
    kept.runs = kept.runs + 1
    io.open("save.lua", "w"):write("return 1"):close() dofile("save.lua")
    print("${word}", kept.runs)
    while true do end`;
  const cwd = makeFolder({ 'script.lua': script('first') });
  const { child, output, finished } = startEngine(['run', 'script.lua', '--headless', '--watch'], { cwd });
  const printed = (text) => eventually(text, () => (output.stdout + output.stderr).includes(text));
  await printed('first');
  writeFileSync(join(cwd, 'script.lua'), 'error("oops")');
  await printed('oops');
  writeFileSync(join(cwd, '.swap'), script('second'));
  renameSync(join(cwd, '.swap'), join(cwd, 'script.lua'));
  await printed('second');
  child.kill('SIGINT');
  assert.equal((await finished).stdout, 'first\t1\nsecond\t2\n');
});

test('a changed image is renewed in place, and a broken one stays as it was', async () => {
  const source = `local function paint(width, red)
      local image = Image.createEmpty(width, 1)
      image:clear(Color.new(red, 0, 0))
      image:save("hero.png")
    end
    local hero
    function Engine.init() paint(1, 10) hero = Image.load("hero.png") end
    local edits = { function() paint(200, 20) end, function() io.open("hero.png", "w"):write("junk"):close() end, Engine.exit }
    function Engine.update()
      print(hero:width(), hero:pixel(0, 0):colors().r)
      table.remove(edits, 1)()
      Engine.reload()
    end`;
  const { stdout, stderr } = await runScript(source);
  assert.equal(stdout, '1\t10\n200\t20\n200\t20\n');
  assert.match(stderr, /^hero\.png: /);
});
