import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { DiskVolume } from '../../../src/platform/desktop/files/disk-volume';
import { byName } from '../../../src/runtime/entry-script';
import { configuredSize, loadGameConfig } from '../../../src/runtime/game-config';
import { webAddress } from '../../../src/runtime/game-window';
import { makeFolder, runEngine } from '../../support/engine';
import { makeZip } from '../../support/zip';

const CONF = 'function love.conf(t)\n  t.window.width = 64\n  t.window.height = 48\nend';

function play(main: string, flags: string[] = [], files = {}, env = {}) {
  const cwd = makeFolder({ 'main.lua': main, 'conf.lua': CONF, ...files });
  return runEngine(['run', '.', '--headless', '--timeout', '80', ...flags], { cwd, env });
}

test('a game is for LÖVE when its code says so', () => {
  const configOf = (files) => {
    const volume = new DiskVolume(makeFolder(files));
    return loadGameConfig(volume, byName(volume, []), assert.fail);
  };
  const loves = [
    { 'main.lua': 'function love.draw() end' },
    { 'main.lua': '\ufefflocal love = require "love"\r\nlove . graphics.print("a")' },
    { 'main.lua': '', 'conf.lua': CONF, 'script.lua': 'return { "a line of dialogue" }' },
    { 'main.lua': 'require("src.game")', 'src/game/init.lua': 'love.update = function() end' },
    { 'script.lua': '', 'engine.json': '{ "player": "love" }' },
  ];
  const others = [
    { 'main.lua': '-- love.draw\nprint("I love.you", [[\nlove.x]], glove.size, hero.love.level)' },
    { 'main.lua': 'if love then love.graphics.print("a") else screen:print(0, 0, "a") end' },
    { 'main.lua': 'local love = {} function love.draw() end' },
    { 'main.lua': 'require "camera"', 'camera.lua': 'return function() love.graphics.push() end' },
    {
      'main.lua': 'function love.draw() end',
      'conf.lua': CONF,
      'script.lua': 'love = {} dofile("main.lua")',
    },
    { 'main.lua': 'function love.draw() end', 'engine.json': '{ "player": "hm" }' },
  ];
  for (const files of loves) assert.equal(configOf(files).player, 'love', JSON.stringify(files));
  for (const files of others) assert.notEqual(configOf(files).player, 'love', JSON.stringify(files));
  assert.deepEqual(configuredSize(configOf(loves[2])), { width: 64, height: 48 });
});

test('only plain web and mail addresses can be opened', () => {
  assert.equal(webAddress('https://example.test/a b?é=1'), 'https://example.test/a%20b?%C3%A9=1');
  assert.equal(webAddress('mailto:a@example.test?subject=Hi'), 'mailto:a@example.test?subject=Hi');
  const refused = [
    'file:///saves',
    'steam://run',
    '--help',
    'https://good.test@bad.test',
    'https://a.test/\nb',
    'mailto:a@b.test?attach=x',
  ];
  assert.deepEqual(refused.filter(webAddress), []);
});

test('a .love file runs with its arguments, may refuse to quit, starts again, and packs', async () => {
  const main = `local L = _G["love"]
    L.load = function(args) print("load", args[1], L.filesystem.read("saved")) end
    L.update = function() L.event.quit(L.filesystem.getInfo("saved") and 7 or "restart") end
    L.quit = function() asked = not asked L.filesystem.write("saved", "yes") return asked and restarted end
    restarted = L.filesystem.getInfo("saved")`;
  const cwd = makeFolder({
    'a.love': makeZip([
      ['main.lua', main],
      ['script.lua', 'error()'],
    ]),
  });
  const [first] = await Promise.all([
    runEngine(['run', 'a.love', '--headless', '--save-dir', 'saves', '--', 'word'], { cwd }),
    runEngine(['pack', 'a.love', '-o', 'b.zip'], { cwd }),
  ]);
  assert.match(first.stdout, /^load\tword\tnil\t.*\nload\tword\tyes\t3\n$/);
  assert.deepEqual([first.code, first.stderr], [7, '']);
  const packed = await runEngine(['run', 'b.zip', '--headless', '--save-dir', 'saves'], { cwd });
  assert.deepEqual([packed.code, packed.stdout], [7, 'load\tnil\tyes\t3\n']);
});

test("an error reaches the game's handler, and a game for an old version is told so", async () => {
  const [own, old] = await Promise.all([
    play(`function love.errorhandler(message) print("handled", message) return function() print("shown") end end
      function love.update() error("broken") end`),
    play('function love.load() love.audio.newSource("a.ogg") end'),
  ]);
  assert.deepEqual([own.code, own.stdout], [1, 'handled\tmain.lua:2: broken\n']);
  assert.match(own.stderr, /^main.lua:2: broken\n/);
  assert.equal(old.code, 1);
  assert.match(
    old.stderr,
    /^main.lua:1: .*newSource.*\nThis game seems to be written for LÖVE 0.10 or older/,
  );
});

test("F5 keeps state and does not load again, also in a game's own loop and where waits suspend", async () => {
  const main = (word: string) => `
    local count, start = 0, love.math.random(1000)
    local music = love.audio.newSource(love.sound.newSoundData(44100))
    music:play()
    function love.load() print("load") first = start end
    function love.update()
      count = count + 1
      if count == 2 then love.filesystem.write("main.lua", love.filesystem.read("next.lua")) end
      if count % 5 == 0 then print("${word}", count, start == first, love.audio.getActiveSourceCount()) end
    end
    function love.quit() print("quit") end
    function love.run()
      love.load()
      while true do love.event.pump() love.update() love.graphics.present() end
    end`;
  const files = { 'next.lua': main('new'), 'keys.txt': '7 down key:f5' };
  for (const env of [{}, { VBLANK_SUSPEND: '1' }]) {
    const { stdout, stderr } = await play(main('old'), ['--frames', '12', '--input', 'keys.txt'], files, env);
    assert.deepEqual([stdout, stderr], ['load\nold\t5\ttrue\t1\nnew\t10\ttrue\t1\nquit\n', '']);
  }
});

test('a recording replays its random numbers, its times and its answers', async () => {
  const main = `function love.keypressed(key)
    print(key, math.random(), love.math.random(), love.timer.getTime())
    print(love.window.showMessageBox("Title", "Text", { "One", "Two", "Three" }))
  end`;
  const [path, keys] = [
    join(makeFolder(), 'play.txt'),
    '1 layout q "a"\n3 down key:q\n5 down key:left\n7 down key:enter',
  ];
  const flags = ['--frames', '10', '--seed', '5', '--input', 'keys.txt', '--record', path];
  const first = await play(main, flags, { 'keys.txt': keys });
  assert.match(first.stdout, /^a\t0\.\d+\t0\.\d+\t0\.05\d*\n3\n$/);
  assert.match(readFileSync(path, 'utf8'), /^vblank-recording 3\n/);
  assert.equal((await play(main, ['--input', path])).stdout, first.stdout);
});

test('engine test drives a LÖVE game', async () => {
  const cwd = makeFolder({
    'main.lua': 'function love.load() jumps = 0 end function love.keypressed() jumps = jumps + 1 end',
    'conf.lua': CONF,
    'jump_test.lua': `local test = require "vblank.test"
      test("jumps", function() test.wait() test.press("key:space") test.equal(jumps, 1) test.picture("black") end)`,
  });
  const { code, stdout, stderr } = await runEngine(['test'], { cwd, env: { CI: '' } });
  assert.deepEqual([code, stderr], [0, '']);
  assert.match(stdout, /Stored snapshots.black.png[^]*1 passed, 0 failed/);
});

test('a strip that is longer than an image can be keeps its size, with a warning', async () => {
  const strip = new PNG({ width: 20_000, height: 1 });
  strip.data.fill(255, 4 * 19_000);
  const main = `local strip, canvas = love.graphics.newImage("strip.png"), love.graphics.newCanvas(200, 1)
    canvas:renderTo(function() love.graphics.draw(strip, love.graphics.newQuad(18900, 0, 200, 1, strip)) end)
    local pixels = canvas:newImageData()
    print(strip:getWidth(), (pixels:getPixel(90, 0)), (pixels:getPixel(110, 0)))`;
  const { stdout, stderr } = await play(main, ['--frames', '1'], { 'strip.png': PNG.sync.write(strip) });
  assert.equal(stdout, '20000\t0\t1\n');
  assert.match(stderr, /strip.png: it is longer than 8192 pixels/);
});

test('love.math is seeded by the start of the game, however late it is first used', async () => {
  const main =
    'local start = os.time() love.timer.sleep(5) print(love.math.getRandomSeed() - start) os.exit()';
  assert.equal((await play(main)).stdout, '0\n');
});
