import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from '../../../support/engine';
import { luaSuite } from '../../../support/lua-suite';

luaSuite(__dirname);

test('a tumbling pile ends the same on each run', async () => {
  const source = `
    local world = Physics.new()
    world:addPlane(0, 1, 0, 0)
    for i = 1, 20 do
      local body = i % 2 == 0 and world:addBox(1, 1, 1) or world:addCapsule(0.3, 1)
      body:setPosition(i % 3 * 0.3, i * 1.7, i % 5 * 0.2)
    end
    world:update(4)
    for _, body in ipairs(world:bodies()) do print(string.format("%.9g %.9g %.9g", body:position())) end`;
  const [first, second] = await Promise.all([runScript(source), runScript(source, { flags: ['--no-jit'] })]);
  assert.equal(new Set(first.stdout.trim().split('\n')).size, 21);
  assert.equal(first.stdout, second.stdout);
});

test('dropped worlds are freed, and kept ones count toward the limit', async () => {
  const source = `
    for _ = 1, 100 do Physics.new():addSphere(1) end
    local kept = {}
    print(pcall(function() for i = 1, 100 do kept[i] = Physics.new() end end))`;
  const { stdout, stderr } = await runScript(source, { flags: ['--max-memory', '64'] });
  assert.equal(stderr, '');
  assert.match(stdout, /^false.*not enough memory/);
});

test('a step that needs too much memory fails its own world alone', async () => {
  const source = `
    local crowded, other = Physics.new(), Physics.new()
    for _ = 1, 1500 do crowded:addSphere(1) end
    print(pcall(crowded.update, crowded, 1 / 60))
    crowded = nil
    print(other:addBox(1, 2, 3):mass())`;
  const { stdout, stderr } = await runScript(source, { flags: ['--max-memory', '64'] });
  assert.equal(stderr, '');
  assert.match(stdout, /^false.*too much memory.*\n6\n$/);
});
