import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../../../support/engine';
import { pixelAt, readPng } from '../../../support/golden';
import { windowTest } from '../../../support/window';

const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];

const paint = (colour) => `screen:clear(Color.new(${colour})) screen.flip()`;
const WAIT = 'while true do screen.waitVblankStart() end';
const SPIN = 'while true do end';

windowTest('Z holds cross, F10 saves the frame and F12 quits', async (desktop) => {
  const { window, folder, finished } = await desktop.play(`
    while true do
      if Controls.read():cross() then ${paint(GREEN)} else ${paint(RED)} end
      screen.waitVblankStart()
    end`);
  await window.shows([9, 9, RED]);
  desktop.xdotool('keydown', 'z');
  await window.shows([9, 9, GREEN]);
  desktop.xdotool('keyup', 'z');
  await window.shows([9, 9, RED]);

  desktop.xdotool('key', 'F10');
  const name = await eventually('a screenshot', () =>
    readdirSync(folder).find((file) => /\.png$/.test(file)),
  );
  desktop.xdotool('key', 'F12');
  const { code, stderr } = await finished;
  assert.equal(code, 0, stderr);
  const screenshot = readPng(join(folder, name));
  assert.deepEqual([screenshot.width, screenshot.height, pixelAt(screenshot, 9, 9)], [480, 272, RED]);
});

windowTest('F5 reloads in the same window: out of an endless loop, and out of an error', async (desktop) => {
  const { window, folder, output } = await desktop.play(`${paint(RED)} ${SPIN}`);
  const reload = (source, keys = 'F5') => {
    writeFileSync(join(folder, 'script.lua'), source);
    desktop.xdotool('key', keys);
  };
  await window.shows([9, 9, RED]);
  reload(`${paint(GREEN)} ${WAIT}`);
  await window.shows([9, 9, GREEN]);

  reload(`\nerror("out of cheese")`);
  await eventually('the error on stderr', () => /script\.lua:2: out of cheese/.test(output.stderr));
  await eventually('text in the window', () => {
    const { data } = window.grab();
    return new Set(new Uint32Array(data.buffer)).size > 1;
  });
  reload(`${paint(BLUE)} ${WAIT}`);
  await window.shows([9, 9, BLUE]);
  reload(`${paint(RED)} ${WAIT}`, 'shift+F5');
  await window.shows([9, 9, RED]);
});

for (const [action, end, codes] of [
  ['closing the window', ({ window }) => window.close(), [0]],
  ['Ctrl+C', ({ child }) => child.kill('SIGINT'), [0, 130]],
]) {
  windowTest(`${action} ends an endless loop and keeps what it wrote`, async (desktop) => {
    const game = await desktop.play(
      `file = io.open("score.txt", "w") file:write("42") ${paint(RED)} ${SPIN}`,
    );
    await game.window.shows([9, 9, RED]);
    end(game);
    const { code, stderr } = await game.finished;
    assert.ok(codes.includes(code), `exit code ${code}`);
    assert.equal(stderr, '');
    assert.equal(readFileSync(join(game.folder, 'score.txt'), 'utf8'), '42');
  });
}

windowTest(
  'Shift+F5 picks a new seed',
  async (desktop) => {
    const { output } = await desktop.play(`print(math.random(1e9), math.random(1e9)) ${WAIT}`);
    await eventually('the first run', () => output.stdout);
    desktop.xdotool('key', 'shift+F5');
    await eventually('the second run', () => output.stdout.split('\n').length > 2);
    assert.notEqual(...output.stdout.split('\n', 2));
  },
  { gl: false },
);
