import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { FrameMeter } from '../../src/runtime/panel/frame-meter';
import { runScript } from '../support/engine';
import { pixelAt, readPng } from '../support/golden';

/** Scripted input with a frame for each step: a key's name, or a line for the prompt after ">". */
const steps = (...all) =>
  all
    .map((step, at) => {
      const key = step.startsWith('>') ? 'enter' : step;
      const text = step.startsWith('>') ? `${at + 1} text ${step.slice(1)}\n` : '';
      return `${text}${at + 1} down key:${key}\n${at + 1} up key:${key}\n`;
    })
    .join('');

async function play(source, input, flags = []) {
  const result = await runScript(source, {
    flags: ['--input', 'input.txt', '--frames', '40', '--screenshot', 'end.png', ...flags],
    files: { 'input.txt': input },
  });
  assert.equal(result.code, 0, result.stderr);
  return { lines: result.stdout.trim().split('\n'), picture: readPng(join(result.folder, 'end.png')) };
}

for (const flags of [[], ['--no-jit']]) {
  test(`the prompt changes globals and locals, outlives errors and keeps keys from the game ${flags}`, async () => {
    const { lines, picture } = await play(
      `local lives = 3
      score = 1
      function Engine.event(e) if e.key or e.text then print(e.type, e.key) end end
      function Engine.draw() screen:clear(Color.new(255, 0, 0)) end
      function Engine.quit() print(lives, score) end`,
      '0 down key:lalt\n5 up key:lalt\n' +
        steps(
          'f9',
          '>error("x")',
          '>1 +',
          '>lives = lives + score',
          'up',
          'enter',
          'z',
          'backspace',
          '>screen.waitVblankStart() score = 7',
          'f9',
        ),
      flags,
    );
    assert.deepEqual(lines, ['keydown\tlalt', 'keyup\tlalt', '5\t7']);
    assert.deepEqual(pixelAt(picture, 0, 0), [255, 0, 0]);
  });
}

test('tuned values keep to their range, and are listed once after a reload', async () => {
  const { lines } = await play(
    `local s = { speed = 0.1, god = false, mode = "easy" }
    Engine.tune(s, "speed", 0, 0.35, 0.1)
    Engine.tune(s, "god")
    Engine.tune(s, "mode", { "easy", "fair", "hard" })
    assert(not pcall(Engine.tune, s, "missing") and not pcall(Engine.tune, s, "speed", 2, 1))
    function Engine.event(e) if e.type == "reload" then print(s.speed) end end
    function Engine.quit() print(s.speed, s.god, s.mode) end`,
    steps('f9', 'tab', 'right', 'right', 'f5', 'f5', 'down', 'right', 'down', 'left', 'down', 'right'),
  );
  assert.deepEqual(lines, ['0.3', '0.3', '0.35\ttrue\thard']);
});

test('the panel is drawn over a script that no longer flips, and stays out of its buffers', async () => {
  const { lines, picture } = await play(
    `screen:clear(Color.new(255, 0, 0)) screen.flip()
    screen.waitVblankStart(20)
    screen.flip()
    print(screen:pixel(0, 0):colors().r)
    screen.flip()
    while true do screen.waitVblankStart() end`,
    steps('f9'),
  );
  assert.deepEqual(lines, ['255']);
  assert.ok(pixelAt(picture, 0, 0)[0] < 100);
  assert.deepEqual(pixelAt(picture, 0, 271), [255, 0, 0]);
});

test('the meter splits a frame by activity, and leaves out waiting', (context) => {
  let now = 0;
  context.mock.method(performance, 'now', () => now);
  const clock = { idleTime: 0 };
  const meter = new FrameMeter(clock);
  meter.endFrame(100);
  now += 1 + 8;
  clock.idleTime += 8;
  meter.during('draw', () => (now += 2));
  meter.during('present', () => (now += 4));
  meter.endFrame(103);
  assert.deepEqual(meter.frames, [{ lua: 1, draw: 2, present: 4, panel: 0, window: 3, whole: 15 }]);
});
