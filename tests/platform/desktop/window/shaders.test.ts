import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually, projectRoot, runScript } from '../../../support/engine';
import { pixelAt, readPng } from '../../../support/golden';
import { windowTest } from '../../../support/window';

const fixtures = join(__dirname, 'fixtures');

const SAVED_AS = {
  plain: (text) => text,
  bom: (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  utf16: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  latin1: (text) => Buffer.from(text, 'latin1'),
  cr: (text) => text.replaceAll('\n', '\r'),
};
const blue = (value) => `// Café's\nvoid main() {\n  gl_FragColor = vec4(0, 0, ${value}, 1);\n}\n`;

// Every second column of the window is black, which a shader at the game's resolution could not do.
const stripes = (color) => `uniform sampler2D tex; uniform float level; varying vec2 texcoord;
  void main() { gl_FragColor = vec4(${color} * level * step(1.0, mod(gl_FragCoord.x, 2.0)), 1.0); }`;

const GAME = `
  local shader = Shader.load(nil, "screen.frag")
  function Engine.init()
    dofile("cases.lua")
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

windowTest('shaders draw, take uniforms, report errors, cover the screen and reload', async (desktop) => {
  const files = {
    'cases.lua': readFileSync(join(fixtures, 'cases.lua')),
    'screen.frag': stripes('texture2D(tex, texcoord).rgb'),
  };
  for (const [name, save] of Object.entries(SAVED_AS)) {
    files[`${name}.frag`] = save(blue(1));
    files[`broken-${name}.frag`] = save(blue('oops'));
  }
  const flags = ['--scale', '2', '--screenshot', 'last.png'];
  const { window, folder, output, finished } = await desktop.play(GAME, { flags, files });
  await eventually('the cases', () => output.stdout || output.stderr);
  assert.deepEqual(output, { stdout: 'done\n', stderr: '' });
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

test('without GL a script can ask, and loading says why it fails', async () => {
  const script = 'print(Shader.isSupported()) screen:setShader(nil) Shader.load(nil, "a.frag")';
  const { code, stdout, stderr } = await runScript(script, { files: { 'a.frag': blue(1) } });
  assert.deepEqual([code, stdout], [1, 'false\tshaders need GL, and a headless run has none\n']);
  assert.match(stderr, /script.lua:1: .*a.frag: shaders need GL/);
});
