import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GL, locate } from '../../../../src/platform/desktop/native/packages';
import { eventually, makeFolder, projectRoot } from '../../../support/engine';
import { windowTest } from '../../../support/window';

/** Has the engine's main thread run `code` at SIGUSR2. */
function atSignal(code) {
  const script = `if (require('node:worker_threads').isMainThread) process.on('SIGUSR2', () => { ${code} });`;
  return { NODE_OPTIONS: `--require ${join(makeFolder({ 'hook.js': script }), 'hook.js')}` };
}

const GAME = `io.open("save", "w"):write("kept")
  while true do
    screen:clear(Controls.read():cross() and Color.new(0, 0, 255) or Color.new(0, 255, 0))
    screen.flip() screen.waitVblankStart()
  end`;

windowTest('a game plays on in a new window when its GL context is lost', async (desktop) => {
  const binary = JSON.stringify(join(locate(GL).folder, 'dist', GL.binary));
  // Such a driver gives a window GL, but leaves the game's pictures to the processor.
  const env = atSignal(`require(${binary}).cleanup()`);
  const gpu = `const fs = require('fs'), { existsSync } = fs; fs.existsSync = (path) => path === '/dev/dri' || existsSync(path);`;
  env.NODE_OPTIONS += ` --require ${join(makeFolder({ 'gpu.js': gpu }), 'gpu.js')}`;
  const game = await desktop.play(GAME, { env });
  await game.window.shows([5, 5, [0, 255, 0]]);
  game.child.kill('SIGUSR2');
  const window = await eventually('another window', async () => {
    const found = await desktop.windowOf(game);
    return found.id !== game.window.id && found;
  });
  desktop.xdotool('keydown', 'z');
  await window.shows([5, 5, [0, 0, 255]]);
  desktop.xdotool('keyup', 'z', 'key', 'F12');
  const { code, stderr } = await game.finished;
  assert.deepEqual([code, stderr], [0, 'engine: cannot draw the window: Invalid GL context\n']);
});

windowTest(
  "a game's open file is kept even if the host fails",
  async (desktop) => {
    const game = await desktop.play(GAME, { env: atSignal('throw new Error("on purpose")') });
    await game.window.shows([5, 5, [0, 255, 0]]);
    game.child.kill('SIGUSR2');
    await game.finished;
    assert.equal(readFileSync(join(game.folder, 'save'), 'utf8'), 'kept');
  },
  { gl: false },
);

windowTest('EGL takes the swap interval', (desktop) => {
  const script = `globalThis.gl = require('./src/platform/desktop/window/gl-driver').createOffscreenGl();
    console.log(require('./src/platform/desktop/window/gl-presenter').setSwapInterval('linux'))`;
  const options = { cwd: projectRoot, env: { ...process.env, ...desktop.env }, encoding: 'utf8' };
  assert.equal(execFileSync(process.execPath, ['--require', 'tsx/cjs', '-e', script], options), 'true\n');
});
