// From `engine new` to a standalone game. Slow, so only `npm run test:node24` and `npm run test:wine` run it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, projectRoot, runEngine } from '../support/engine';

const isWindows = process.platform === 'win32';

const SCRIPT = `if arg[1] then
  local old = io.open("what?.txt")
  print(old and old:read("*a"))
  assert(io.open("what?.txt", "w")):write("é"):close()
  Sound.load("tone.ogg"):play()
  Model.load("arm.gltf")
  screen:fontPrint(Font.createProportional(), 9, 99, "a", Color.new(9, 9, 9))
end
`;

test('in a folder named José, a new game passes its test, packs, and plays from both packs', async () => {
  const cwd = join(makeFolder(), 'José');
  mkdirSync(cwd);
  const engine = async (...args) => {
    const { code, stdout, stderr } = await runEngine(args, { cwd, seconds: 300 });
    assert.equal(code, 0, stdout + stderr);
    return stdout;
  };
  await engine('new', 'Zoë');
  assert.match(await engine('test', 'Zoë'), /1 passed, 0 failed/);
  assert.match(readFileSync(join(cwd, 'Zoë/.types/vblank/task.lua'), 'utf8'), /function/);

  const script = join(cwd, 'Zoë', 'script.lua');
  writeFileSync(script, SCRIPT + readFileSync(script, 'utf8'));
  const models = ['arm.gltf', 'tiles.png'].map((name) => `api/vblank/models/fixtures/${name}`);
  for (const path of ['engine/audio/fixtures/tone.ogg', ...models])
    writeFileSync(join(cwd, 'Zoë', path.split('/').at(-1)), readFileSync(join(projectRoot, 'tests', path)));
  await engine('pack', 'Zoë');
  await engine('pack', 'Zoë', '--standalone', '-o', 'out');

  const flags = (name) => ['--headless', '--frames', '5', '--save-dir', 'saves', '--screenshot', name];
  assert.equal(await engine('run', 'Zoë.zip', ...flags('zip.png'), '--', 'all'), 'nil\n');
  const executable = join(cwd, 'out', isWindows ? 'Zoë.exe' : 'Zoë');
  const args = [...flags('exe.png'), '--audio-out', 'out.wav', '--', 'all'];
  const { status, stdout, stderr } = spawnSync(executable, args, { cwd, encoding: 'utf8' });
  assert.deepEqual([status, stdout, stderr], [0, 'é\n', '']);
  assert.deepEqual(readFileSync(join(cwd, 'exe.png')), readFileSync(join(cwd, 'zip.png')));
  assert.ok(new Set(readFileSync(join(cwd, 'out.wav')).subarray(44)).size > 100, 'the sound is silent');

  if (!isWindows) return;
  const bytes = readFileSync(executable);
  assert.equal(bytes.readUInt16LE(bytes.readUInt32LE(0x3c) + 0x5c), 2, 'it would open a console');
  assert.doesNotMatch(await engine('doctor'), /Linux|aplay|X11|DISPLAY|apt-get|pkg-config/);
});
