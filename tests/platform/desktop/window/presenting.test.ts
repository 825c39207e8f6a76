import assert from 'node:assert/strict';
import { SDL } from '../../../../src/platform/desktop/native/packages';
import { eventually, makeFolder, runEngine, startEngine } from '../../../support/engine';
import { pixelAt } from '../../../support/golden';
import { installationWith } from '../../../support/installation';
import { DESKTOP_SIZE, windowTest } from '../../../support/window';

const BLACK = [0, 0, 0];
const WHITE = [255, 255, 255];
const ORANGE = [250, 130, 10];

// It flips once, so whatever shows after a resize is the window's own repainting.
const PICTURE = `
  screen:clear(Color.new(${ORANGE}))
  screen:fillRect(0, 0, 1, 1, Color.new(${WHITE}))
  screen:fillRect(0, 100, 480, 20, Color.new(${BLACK}))
  for x = 10, 460, 3 do screen:fillRect(x, 100, 1, 20, Color.new(${WHITE})) end
  screen.flip()
  while true do screen.waitVblankStart() end`;

const showsAtDoubleSize = (window, left = 0, top = 0, ...more) =>
  window.shows(
    [left, top, WHITE],
    [left + 1, top + 1, WHITE],
    [left + 2, top + 1, ORANGE],
    [left + 1, top + 2, ORANGE],
    [left + 959, top + 543, ORANGE],
    ...more,
  );

/** How many window pixels' worth of light each stripe in the row has. */
function stripeWidths(picture, y) {
  const row = Array.from({ length: picture.width }, (_, x) => pixelAt(picture, x, y)[0]);
  const stripes = row
    .join(' ')
    .split(/\b0\b/)
    .filter((run) => run.trim());
  return stripes.map((run) => run.split(' ').reduce((sum, level) => sum + Number(level), 0) / 255);
}

for (const renderer of ['gl', 'software']) {
  const scalesCrisply = async (desktop) => {
    const { window } = await desktop.play(PICTURE, { flags: ['--renderer', renderer] });
    const picture = await showsAtDoubleSize(window);
    assert.deepEqual([picture.width, picture.height], [960, 544]);
    assert.deepEqual(stripeWidths(picture, 220), Array(151).fill(2));

    window.resize(1200, 544);
    await showsAtDoubleSize(window, 120, 0, [119, 9, BLACK], [1080, 9, BLACK]);
    window.resize(960, 700);
    await showsAtDoubleSize(window, 0, 78, [9, 77, BLACK], [9, 622, BLACK]);

    window.resize(1200, 680);
    const widths = stripeWidths(await window.shows([0, 0, WHITE], [1199, 679, ORANGE]), 275);
    assert.equal(widths.length, 151);
    for (const width of widths) assert.ok(Math.abs(width - 2.5) < 0.2, `a stripe is ${width} wide`);
  };
  windowTest(`${renderer}: crisp, even scaling in a black letterbox`, scalesCrisply, {
    gl: renderer === 'gl',
  });
}

windowTest('F11 goes from --fullscreen to a window of --scale and back', async (desktop) => {
  const { window } = await desktop.play(PICTURE, { flags: ['--fullscreen', '--scale', '1'] });
  const showsFullscreen = () => window.shows([9, 9, BLACK], [DESKTOP_SIZE.width - 1, 60, ORANGE]);
  await showsFullscreen();
  desktop.xdotool('key', 'F11');
  await eventually('a small window', () => window.geometry().width === 480);
  await window.shows([0, 0, WHITE], [1, 1, ORANGE], [479, 271, ORANGE]);
  desktop.xdotool('key', 'F11');
  await showsFullscreen();
});

async function worksWithoutGl(desktop, options = {}) {
  const { window, finished } = await desktop.play(PICTURE, options);
  await showsAtDoubleSize(window);
  desktop.xdotool('key', 'F12');
  assert.equal((await finished).code, 0);

  const cwd = makeFolder({ 'script.lua': PICTURE });
  const strict = { ...options, cwd, env: { ...options.env, ...desktop.env } };
  const { code, stderr } = await runEngine(['run', 'script.lua', '--renderer', 'gl'], strict);
  assert.equal(code, 2);
  assert.match(stderr, /--renderer gl.*engine setup/);
  assert.match((await runEngine(['doctor'], strict)).stdout, /^NO +GL/m);
}

windowTest('without the GL binary', (desktop) => worksWithoutGl(desktop, installationWith([SDL])), {
  gl: false,
});
windowTest('on a display without GL', worksWithoutGl, { glx: false });

windowTest('doctor finds a working window and GL', async (desktop) => {
  const { code, stdout, stderr } = await runEngine(['doctor'], { env: desktop.env });
  assert.deepEqual([code, stderr], [0, '']);
  assert.match(stdout, /^ok +Window +SDL 2\S+ on x11$/m);
  assert.match(stdout, /^ok +GL +presents frames$/m);
});

windowTest('a display that has gone is named, and nothing runs unseen', async (desktop) => {
  const env = { ...desktop.env, DISPLAY: `${makeFolder()}/no-display` };
  const cwd = makeFolder({ 'script.lua': PICTURE });
  const { code, stderr } = await runEngine(['run', 'script.lua'], { cwd, env });
  assert.equal(code, 2);
  assert.match(stderr, /cannot open the display .*no-display.*--headless/);
});

windowTest('demo opens the launcher in a window', async (desktop) => {
  const engine = startEngine(['demo'], { env: desktop.env });
  const window = await desktop.windowOf(engine);
  await eventually('a picture', () => new Set(new Uint32Array(window.grab().data.buffer)).size > 2);
  desktop.xdotool('key', 'F12');
  assert.equal((await engine.finished).code, 0);
});
