import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { runScript } from '../../../support/engine';
import { pixelAt, readPng } from '../../../support/golden';
import { luaSuite } from '../../../support/lua-suite';

luaSuite(__dirname);

const onScreen = (body) => `
  Engine.setScreenShader(Shader.new(nil, "uniform sampler2D tex; varying vec2 texcoord; void main() { ${body} }"))
  screen:clear(Color.new(200, 0, 0))
  screen.flip()`;

test("without GL the screen's shader is in a screenshot", async () => {
  const script = onScreen('gl_FragColor = texture2D(tex, texcoord).grba;');
  const { folder } = await runScript(script, { flags: ['--screenshot', 'last.png'] });
  assert.deepEqual(pixelAt(readPng(join(folder, 'last.png')), 9, 9), [0, 200, 0]);
});

test('an endless loop in a shader ends at the timeout', async () => {
  const { code } = await runScript(onScreen('while (true) {}'), { flags: ['--timeout', '1'] });
  assert.equal(code, 124);
});
