import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from '../../../support/engine';
import { luaSuite } from '../../../support/lua-suite';

luaSuite(__dirname);

test('a tumbling pile ends the same on each run, whatever worlds came before', async () => {
  const source = `
    local function pile()
      local world, numbers = Physics2D.new(), {}
      world:addChain { -100, 0, -100, 300, 100, 300, 100, 0 }
      for i = 1, 30 do
        local body = i % 2 == 0 and world:addBox(20, 14) or world:addCapsule(6, 10)
        body:setPosition(i % 7 * 3, -24 * i)
      end
      world:update(3)
      for i, body in ipairs(world:bodies()) do numbers[i] = string.format("%.17g %.17g", body:position()) end
      print(table.concat(numbers, ","))
    end
    pile()
    pile()`;
  const [first, second] = await Promise.all([runScript(source), runScript(source, { flags: ['--no-jit'] })]);
  const [one, other] = first.stdout.split('\n');
  assert.equal(new Set(one.split(',')).size, 31);
  assert.deepEqual([other, second.stdout], [one, first.stdout]);
});

test('a reload keeps the world going, with the new handlers and the live data', async () => {
  const script = (word: string) => `
    local world = Physics2D.new()
    world:addEdge(-50, 100, 50, 100):setGroup("floor")
    local ball = world:addCircle(5)
    ball:setData({ updates = 0, name = function() return "${word} name" end })
    world:onEnter("floor", function(_, body) print("${word} handler", body == ball, body:data().name()) end)
    local function left() print("${word} function", ball:data().updates) end
    function Engine.init() world:onExit(left) end
    function Engine.update(dt)
      world:update(dt)
      local data = ball:data()
      data.updates = data.updates + 1
      if data.updates == 30 then
        io.open("script.lua", "w"):write(io.open("next.lua"):read("*a")):close()
        Engine.reload()
      end
      if data.updates == 50 then ball:setVelocity(0, -300) end
    end`;
  const { stdout, stderr } = await runScript(script('old'), {
    files: { 'next.lua': script('new') },
    flags: ['--frames', '60'],
  });
  assert.deepEqual([stdout, stderr], ['new handler\ttrue\tnew name\nnew function\t51\n', '']);
});

test('a step with too many overlaps fails its own world alone', async () => {
  const source = `
    local crowded, other = Physics2D.new(), Physics2D.new()
    for _ = 1, 400 do crowded:addCircle(5) end
    print(pcall(crowded.update, crowded, 1 / 60))
    crowded = nil
    other:update(1 / 60)
    print(other:addBox(32, 64):mass(), "left")`;
  const { stdout, stderr } = await runScript(source, { flags: ['--max-memory', '64'] });
  assert.equal(stderr, '');
  assert.match(stdout, /^false.*broken down: not enough memory.*\n2\tleft\n$/);
});
