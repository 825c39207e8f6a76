import assert from 'node:assert/strict';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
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

const player =
  (flags) =>
  async (first, ...edits) => {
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
  };

for (const flags of [[], ['--no-jit']]) {
  const play = player(flags);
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

    test('chance, time and closures make no difference, but an edit beside them does', async () => {
      const main = (speed, seed = 'os.time()') => ({
        'script.lua': `math.randomseed(${seed})
          local function star() return { x = math.random(), speed = ${speed} } end
          local function counter(step) local n = 0 return function() n = n + step return n end end
          local stars, nextId, started = { star(), star() }, counter(${speed}), Engine.time()
          local timers = { due = started + ${speed}, at = os.clock() }
          function Engine.init() stars[2].x, timers.at = 7, 8 end
          function report() return stars[2].x == 7, stars[2].speed, nextId(), started < 0.01, timers.at, timers.due > 2 end`,
      });
      const { lines, stderr } = await play(main(1), main(1), main(10), main(10, 5));
      assert.deepEqual(
        [lines, stderr],
        [
          [
            'true 1 1 true 8 false',
            'true 1 2 true 8 false',
            'true 10 12 true 8 true',
            'false 10 22 true 8 true',
          ],
          '',
        ],
      );
    });

    test('an edit that the running game cannot feel asks for a restart', async () => {
      const main = ({ lives = 3, speed = 1, word = 'a', layers = 1, more = '' }) => ({
        'script.lua': `local LIVES, Hero, hero = ${lives}, {}
          function Hero.new() return { speed = ${speed}, lives = LIVES } end
          local actor = coroutine.wrap(function() while true do coroutine.yield("${word}") end end)
          local map = Tilemap.new(2, 2, Image.createEmpty(8, 8), 8, 8, ${layers})
          function Engine.init() hero = Hero.new() map:setTile(1, 0, 0, 1) ${more} end
          function report() return actor(), hero.speed, Color.new(1, 2, 3).r, map:getTile(1, 0, 0) end`,
      });
      const edits = [
        {},
        { more: '--[[ a comment ]]' },
        { lives: 4 },
        { speed: 2 },
        { word: 'b' },
        { layers: 2 },
        { more: 'x = 1' },
        {},
      ];
      const { lines, stderr } = await play(
        ...edits.map((_, at) => main(Object.assign({}, ...edits.slice(0, at + 1)))),
      );
      assert.deepEqual(new Set(lines), new Set(['a 1 1 1']));
      assert.deepEqual(
        stderr.replaceAll('engine: ', '').split('. Shift+F5 restarts the game with this edit\n'),
        [
          "'LIVES' is used only at the start",
          'script.lua:2: this function runs only at the start',
          'script.lua:3: a coroutine is still in the old function',
          'script.lua:4: this Tilemap is in use, and cannot follow the edit',
          'script.lua:5: this function runs only at the start',
          '',
        ],
      );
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

test('an engine object follows the calls that were edited, and keeps the rest', async () => {
  const main = ({ side = 16, seconds = 1, column = 0, gravity = 0, bounce = 0, radius = 5, more = '' }) => ({
    'script.lua': `local sheet = Image.createEmpty(32, 16)
      local hero, map = Sprite.new(sheet, ${side}, 16), Tilemap.new(3, 1, sheet, 16, 16)
      hero:addAnimation("walk", { 1, 2 }, { duration = ${seconds} })
      hero:play("walk")
      map:setTile(1, ${column}, 0, 1)
      local world, solid = Physics2D.new(0, ${gravity}), Physics.new(0, ${gravity}, 0)
      local ball, crate, twin = world:addCircle(${radius}), world:addBox(4, 4, 50, 0)
      crate:setMass(${bounce} + 1)
      ${more}
      function Engine.init() twin = { hero:clone(), ball } hero:seek(0.25) map:setTile(1, 2, 0, 2) crate:setPosition(70, 0) end
      function report()
        local tiles = map:getTile(1, 0, 0) .. map:getTile(1, 1, 0) .. map:getTile(1, 2, 0)
        local gravity = math.floor(select(2, world:gravity()) + select(2, solid:gravity()) + 0.5)
        return twin[1]:size(), hero:length(), hero:time(), tiles, gravity, #world:bodies(),
          math.floor(select(3, twin[2]:bounds()) + 0.5), math.floor(crate:position() + 0.5), (crate:mass())
      end`,
  });
  const edited = { side: 8, seconds: 2, column: 1, gravity: 9, bounce: 1, radius: 10 };
  const added = { ...edited, more: 'world:addCircle(1):setPosition(9, 9)' };
  const { lines, stderr } = await player([])(
    main({}),
    main({}),
    main(edited),
    main(added),
    main(added),
    main({}),
  );
  const [first, second, third] = [
    '16 2 0.25 102 0 2 10 70 1',
    '8 4 0.25 012 18 2 20 70 2',
    '8 4 0.25 012 18 3 20 70 2',
  ];
  assert.deepEqual([lines, stderr], [[first, first, second, third, third, first], '']);
});

test('a new init runs, a deleted function goes, and engine.json is applied as far as it can be', async () => {
  const report = 'function report() return screen:width(), Engine.logicRate(), type(helper), started end';
  const { lines, stderr } = await player([])(
    { 'script.lua': `function helper() end ${report}` },
    {
      'script.lua': `function Engine.init() started = (started or 0) + 1 end ${report}`,
      'engine.json': '{ "width": 320, "logicRate": 30, "codePage": "shift_jis" }',
    },
    { 'engine.json': '{ "width": 300 }' },
  );
  assert.deepEqual(lines, ['480 60 function nil', '320 30 nil 1', '300 60 nil 1']);
  assert.match(stderr, /^engine: engine.json: "codePage" is read only at the start. Shift\+F5 [^\n]*\n$/);
});

test('--watch notices a missing file that is then made, in a new folder too', async () => {
  const cwd = makeFolder({ 'script.lua': 'print(assert(io.open("Levels/one.txt")):read())' });
  const { output, finished } = startEngine(['run', 'script.lua', '--headless', '--watch'], { cwd });
  await eventually('the error', () => output.stderr.includes('one.txt'));
  mkdirSync(join(cwd, 'levels'));
  await eventually('the second error', () => output.stderr.split('script.lua:1: Levels').length > 2);
  writeFileSync(join(cwd, 'levels', 'one.txt'), 'found');
  assert.equal((await finished).stdout, 'found\n');
});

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
