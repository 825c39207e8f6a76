import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually, projectRoot, runScript } from '../../../support/engine';
import { assertGlMatchesGoldens } from '../../../support/gl-scenes';
import { pixelAt, readPng } from '../../../support/golden';
import { windowTest } from '../../../support/window';

windowTest('GL draws the golden scenes as the rasteriser does', (desktop) =>
  assertGlMatchesGoldens(desktop, 'api/psp/gu', 'scene.draw() screen.flip()'),
);

const [RED, GREEN, BLUE] = [0, 1, 2].map((channel) => [0, 0, 0].with(channel, 255));

// Each frame is shown while the next, in another colour, has already been drawn.
const FRAMES = `
  local texture = Image.createEmpty(1000, 600)
  local function drawWithGu(color)
    texture:fillRect(0, 590, 10, 10, color)
    Gu.start3d()
    Gu.clearColor(Color.new(0, 0, 0))
    Gu.clear(Gu.COLOR_BUFFER_BIT)
    Gu.texImage(texture)
    Gum.drawArray(Gu.SPRITES, Gu.TEXTURE_32BITF + Gu.VERTEX_32BITF + Gu.TRANSFORM_2D,
      { { 0, 590, 0, 0, 0 }, { 10, 600, 100, 100, 0 } })
    Gu.end3d()
  end
  local function showUntil(button)
    screen.flip()
    drawWithGu(Color.new(9, 9, 9))
    screen:pixel(0, 0)
    repeat local pad = Controls.read() until pad[button](pad)
  end
  drawWithGu(Color.new(${RED}))
  showUntil("cross")
  screen:clear(Color.new(${GREEN}))
  showUntil("circle")
  drawWithGu(Color.new(${BLUE}))
  showUntil("start")`;

async function followsFrames(desktop, renderer) {
  const flags = ['--renderer', renderer, '--scale', '1', '--screenshot', 'last.png'];
  const { window, folder, finished } = await desktop.play(FRAMES, { flags });
  const showsSquare = (color) => window.shows([99, 99, color], [100, 100, [0, 0, 0]]);
  await showsSquare(RED);
  desktop.xdotool('key', 'F10');
  await eventually('the screenshot', () => existsSync(join(folder, 'screenshot-1.png')));
  assert.deepEqual(pixelAt(readPng(join(folder, 'screenshot-1.png')), 5, 5), RED);
  desktop.xdotool('key', 'z');
  await window.shows([200, 200, GREEN]);

  desktop.xdotool('key', 'F5');
  await showsSquare(RED);
  desktop.xdotool('key', 'z');
  await window.shows([200, 200, GREEN]);
  desktop.xdotool('key', 'x');
  await showsSquare(BLUE);
  desktop.xdotool('key', 'F12');
  assert.equal((await finished).code, 0);
  assert.deepEqual(pixelAt(readPng(join(folder, 'last.png')), 5, 5), BLUE);
}

for (const renderer of ['gl', 'auto']) {
  windowTest(
    `${renderer}: the window, F10 and --screenshot follow frames from GL and from the blitter`,
    (desktop) => followsFrames(desktop, renderer),
  );
}

test('--renderer gl is refused without a window', async () => {
  const { code, stderr } = await runScript('', { flags: ['--renderer', 'gl'] });
  assert.equal(code, 2);
  assert.match(stderr, /--renderer gl needs a window/);
});

windowTest('GL can start without a window of its own', async ({ env }) => {
  const probe =
    "console.log(typeof require('./src/platform/desktop/window/gl-driver.ts').createOffscreenGl())";
  const options = { cwd: projectRoot, env: { ...process.env, ...env }, encoding: 'utf8' };
  assert.equal(execFileSync(process.execPath, ['--import', 'tsx', '-e', probe], options), 'object\n');
});
