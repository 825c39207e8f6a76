import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, runEngine } from '../support/engine';

const OWN_LOOP = `x = 0
  io.open("score.txt", "w"):write("1"):close()
  while true do
    if Controls.read():right() then x = x + 1 end
    if Keyboard.pressed("q") then return end
    screen:clear(Color.new(x, 0, 0))
    screen.flip()
    screen.waitVblankStart()
  end`;

const engineTest = (cwd, args = [], CI = '') => runEngine(['test', ...args], { cwd, env: { CI } });
const testFile = (body) => `local test = require "vblank.test"\n${body}`;

test('each test gets a fresh game, with input, and leaves its folder alone', async () => {
  const cwd = makeFolder({
    'script.lua': OWN_LOOP,
    'tests/keys.txt': '2 down right\n7 up right',
    'tests/play.txt': 'vblank-recording 1\nseed 5\n1 down key:right\n4 down key:f12\nframes 5',
    'tests/slow.txt': 'vblank-recording 1\n0 down key:right\nframes 20\nspeed 0.5',
    'tests/Moving_Test.LUA': testFile(`
      test("presses", function() test.press("right", 10) test.equal(x, 10) end)
      test("a file", function() test.play("keys.txt") test.equal(x, 5) end)
      test("a recording", function() test.play("play.txt") test.equal({ x, os.time() % 100 }, { 3, 5 }) end)
      test("at its speed", function() test.play("slow.txt") test.near(x, 10, 1) end)
      test("a condition", function()
        test.send("down key:right")
        test.waitUntil(function() return x == 4 end)
        test.fails(function() test.waitUntil(function() return false end, 2) end, "still false after 2")
      end)
      test("no game", function() test.equal(x, nil) test.near(0.1 + 0.2, 0.3) end)`),
  });
  const { code, stdout, stderr } = await engineTest(cwd);
  assert.deepEqual([code, stderr], [0, '']);
  assert.match(stdout, /^ok +tests\/Moving_Test.LUA: presses\n[^]*\n6 passed, 0 failed\n$/);
  assert.ok(!existsSync(join(cwd, 'score.txt')));
});

test('failures name their file and line, and the other tests still run', async () => {
  const cwd = makeFolder({
    'script.lua': OWN_LOOP,
    'a_test.lua':
      testFile(`test("unequal", function() test.wait(2) test.equal({ a = { 1 } }, { a = { 2 } }) end)
      test("a wrong name", function() test.press("jump") end)
      test("the game ends", function() test.press("key:q") test.wait(5) end)
      test("fine", function() test.equal(1, 1) end)`),
    'b_test.lua': '',
  });
  const { code, stdout, stderr } = await engineTest(cwd);
  assert.equal(code, 1);
  assert.match(stdout, /1 passed, 4 failed/);
  assert.match(stderr, /a_test.lua:2: at \["a"\]\[1\]: expected 2, got 1/);
  assert.match(stderr, /a_test.lua:3: unknown button "jump"/);
  assert.match(stderr, /The game ended.* before the test did/);
  assert.match(stderr, /b_test.lua: this file has no tests/);
});

test('a picture is stored once, then compared, and replaced only by --update', async () => {
  const pressing = (frames) =>
    testFile(`test("red", function() test.press("right", ${frames}) test.picture("red") end)`);
  const cwd = makeFolder({ 'script.lua': OWN_LOOP, 'a_test.lua': pressing(3) });
  const has = (name) => existsSync(join(cwd, 'snapshots', name));
  assert.equal((await engineTest(cwd, [], 'true')).code, 1);
  assert.match((await engineTest(cwd)).stdout, /Stored snapshots\/red.png[^]*1 passed/);
  writeFileSync(join(cwd, 'a_test.lua'), pressing(4));
  assert.match((await engineTest(cwd, ['a_test.lua'])).stderr, /a_test.lua:2: .*130560 pixels differ/);
  assert.ok(has('red.actual.png'));
  assert.equal((await engineTest(cwd, ['--update'])).code, 0);
  assert.ok(!has('red.actual.png'));
  assert.equal((await engineTest(cwd, [], 'true')).code, 0);
});

test('a folder without tests is wrong usage', async () => {
  const { code, stderr } = await engineTest(makeFolder({ 'script.lua': '' }));
  assert.equal(code, 2);
  assert.match(stderr, /no \*_test.lua/);
});
