import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { complete } from '../../src/base/task';
import { Clock, virtualTime } from '../../src/runtime/clock';
import { makeFolder, runEngine } from '../support/engine';

test("a speed changes how often a game's loop turns in a second", () => {
  const loops = [
    (clock) => clock.waitVblanks(1),
    (clock) => clock.takeTurn('flip'),
    function* (clock) {
      yield* clock.takeTurn('pad');
      yield* clock.takeTurn('flip');
    },
    (clock) => clock.sleep(1000 / 60),
  ];
  for (const speed of [0.1, 0.33, 0.5, 1, 1.5, 4]) {
    for (const turn of loops) {
      const clock = new Clock(virtualTime({ seed: 0 }));
      clock.setSpeed(speed);
      let turns = 0;
      for (; clock.frame < 600; turns++) complete(turn(clock));
      assert.ok(Math.abs(turns - 600 * speed) <= 1 + 2 * speed ** 2, `${turns} turns at ${speed}`);
    }
  }
});

test('the flag goes before the remembered speed, that before engine.json, and a recording keeps to its own', async () => {
  const cwd = makeFolder({
    'script.lua':
      'local turns = 0 while os.clock() < 1.99 do screen.waitVblankStart() turns = turns + 1 end print(turns)',
    'engine.json': '{ "speed": 0.5 }',
    'keys.txt': '60 down key:f6\n61 up key:f6',
  });
  const saves = makeFolder();
  const turns = async (...flags) =>
    Number((await runEngine(['run', '.', '--headless', '--save-dir', saves, ...flags], { cwd })).stdout);
  assert.equal(await turns(), 60);
  assert.equal(await turns('--speed', '0.25', '--input', 'keys.txt', '--record', 'play.txt'), 27);
  assert.equal(
    readFileSync(join(saves, 'vblank-speed.json'), 'utf8'),
    '{"format":"vblank-speed","version":1,"speed":0.2}\n',
  );
  assert.deepEqual(await Promise.all([turns(), turns('--input', 'play.txt')]), [24, 27]);
});

test('a callback game updates at the speed, and keeps F6 for itself', async () => {
  const cwd = makeFolder({
    'script.lua': `local count, seen = 0, false
      function Engine.update() count, seen = count + 1, seen or Keyboard.pressed("f6") end
      function Engine.quit() print(count, seen) end`,
    'keys.txt': '10 down key:f6',
  });
  const { stdout } = await runEngine('run --headless --frames 121 --speed 0.5 --input keys.txt'.split(' '), {
    cwd,
  });
  assert.equal(stdout, '60\ttrue\n');
});
