import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, makeFolder, projectRoot, runEngine } from '../../../support/engine';
import { assertGlMatchesGoldens } from '../../../support/gl-scenes';
import { pixelAt, readPng } from '../../../support/golden';
import { windowTest } from '../../../support/window';

const fixtures = join(__dirname, 'fixtures');

// Every second column of the window is black, which a shader at the game's resolution could not do.
const stripes = (color) => `uniform sampler2D tex; uniform float level; varying vec2 texcoord;
  void main() { gl_FragColor = vec4(${color} * level * step(1.0, mod(gl_FragCoord.x, 2.0)), 1.0); }`;

const GAME = `
  local shader = Shader.load(nil, "screen.frag")
  function Engine.init()
    shader:set("level", 0.8)
    Engine.setScreenShader(shader)
  end
  function Engine.update()
    if Controls.pressed("cross") then shader:set("level", 0.4) end
  end
  function Engine.draw()
    screen:fillRectangle(0, 200, 480, 72, Color.new(255, 0, 0))
    screen:setShader(shader)
  end`;

windowTest('a shader covers the screen, and reloads', async (desktop) => {
  const files = { 'screen.frag': stripes('texture2D(tex, texcoord).rgb') };
  const flags = ['--scale', '2', '--screenshot', 'last.png'];
  const { window, folder, output, finished } = await desktop.play(GAME, { flags, files });
  const showsStripes = (color) =>
    window.shows([101, 500, color], [100, 500, [0, 0, 0]], [101, 300, [0, 0, 0]]);
  await showsStripes([204, 0, 0]);
  desktop.xdotool('key', 'F10');
  await eventually('the screenshot', () => existsSync(join(folder, 'screenshot-1.png')));
  const screenshot = readPng(join(folder, 'screenshot-1.png'));
  assert.deepEqual([screenshot.width, pixelAt(screenshot, 50, 250)], [480, [102, 0, 0]]);

  writeFileSync(join(folder, 'screen.frag'), stripes('texture2D(tex, texcoord).grb * 1.0'));
  desktop.xdotool('key', 'F5');
  await showsStripes([0, 204, 0]);
  writeFileSync(join(folder, 'screen.frag'), stripes('oops'));
  desktop.xdotool('key', 'F5');
  await eventually('the error', () => output.stderr.includes("screen.frag:2: 'oops'"));
  desktop.xdotool('key', 'z');
  await showsStripes([0, 102, 0]);
  desktop.xdotool('key', 'F12');
  await finished;
  assert.deepEqual(pixelAt(readPng(join(folder, 'last.png')), 50, 250), [0, 51, 0]);
});

windowTest('GL draws meshes as the rasteriser does', async ({ env }) => {
  const options = { cwd: projectRoot, env: { ...process.env, ...env }, encoding: 'utf8' };
  const printed = execFileSync(
    process.execPath,
    ['--import', 'tsx', join(fixtures, 'mesh-scenes.ts')],
    options,
  );
  const scenes = JSON.parse(printed);
  assert.equal(scenes.length, 9);
  for (const { name, covered, outliers } of scenes) {
    assert.ok(covered > 0.1 && outliers <= 0.001, `${name} covers ${covered}, and differs in ${outliers}`);
  }
});

windowTest('GL draws the shaded scenes as software does', (desktop) =>
  assertGlMatchesGoldens(desktop, 'api/vblank/shaders', 'scene.show()'),
);

windowTest('GL passes the tests of the language and of uniforms', async ({ env }) => {
  const harness = readFileSync(join(projectRoot, 'tests', 'support', 'harness.lua'));
  const cwd = makeFolder({
    'harness.lua': harness,
    'both.lua': 'dofile("language.lua") dofile("uniforms.lua")',
  });
  cpSync(join(projectRoot, 'tests', 'api', 'vblank', 'shaders'), cwd, { recursive: true });
  const { stdout, stderr } = await runEngine(['run', 'harness.lua', '--renderer', 'gl', '--', 'both.lua'], {
    cwd,
    env,
  });
  assert.deepEqual([stdout.replace(/^PASS.*\n/gm, ''), stderr], ['DONE\n', '']);
});
