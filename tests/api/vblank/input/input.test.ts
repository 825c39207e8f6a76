import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, runEngine, runScript } from '../../../support/engine';
import { luaSuite } from '../../../support/lua-suite';

luaSuite(__dirname);

test("the player's bindings outlast the run, and a damaged file is left alone", async () => {
  const saves = makeFolder();
  const file = join(saves, 'vblank-controls.config.json');
  const source = `Controls.bind("jump", "key:z") Controls.bind("jump", "key:z") print(Controls.bindings("jump")[1])
    Controls.rebind("jump", { "key:c" }) print(Controls.bindings("jump")[1])`;
  const play = () => runScript(source, { flags: ['--save-dir', saves] });
  assert.equal((await play()).stdout, 'key:z\nkey:c\n');
  assert.equal((await play()).stdout, 'key:c\nkey:c\n');
  writeFileSync(file, '{ broken');
  const { stdout, stderr } = await play();
  assert.deepEqual([stdout, readFileSync(file, 'utf8')], ['key:z\nkey:c\n', '{ broken']);
  assert.match(stderr, /controls cannot be read: vblank-controls/);
});

test('a recording has the focus and the size of its window', async () => {
  const cwd = makeFolder({
    'script.lua': 'function Engine.event(e) print(e.type, e.focused, e.width, e.height) end',
    'engine.json': '{ "resize": "expand" }',
    'input.txt': '2 focus off\n3 window 960 960 2',
  });
  const played = await runEngine(
    ['run', '--headless', '--input', 'input.txt', '--frames', '5', '--record', 'play.txt'],
    { cwd },
  );
  assert.equal(played.stdout, 'focus\tfalse\tnil\tnil\nresize\tnil\t480\t480\n');
  assert.match(readFileSync(join(cwd, 'play.txt'), 'utf8'), /^vblank-recording 2\n/);
  assert.deepEqual(await runEngine(['run', '--headless', '--input', 'play.txt'], { cwd }), played);
});
