import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually, makeFolder, runEngine, runScript, startEngine } from '../../support/engine';
import { windowTest } from '../../support/window';
import { FRAME, level, near, part, pitch, readRecording, sine, wav } from './signals';

const files = { 'tone.wav': wav([sine(440, 0.5)]) };
const LOOP = 'Sound.load("tone.wav", true):play() print("playing")';
const RECORD = ['--audio-out', 'out.wav'];
const recordingIn = (folder) => readRecording(join(folder, 'out.wav')).left;

/** Makes ALSA's default device what `definition` says, whatever the machine has. */
function alsa(definition) {
  const folder = makeFolder({ 'alsa.conf': definition });
  return { ALSA_CONFIG_PATH: join(folder, 'alsa.conf') };
}

test('the recording covers exactly the frames run, also of a silent game', async () => {
  for (const source of [LOOP, '']) {
    const { folder } = await runScript(`${source} while true do screen.flip() end`, {
      files,
      flags: [...RECORD, '--frames', '77'],
    });
    assert.equal(recordingIn(folder).length, 77 * FRAME);
    assert.deepEqual(readdirSync(folder).sort(), ['out.wav', 'script.lua', 'tone.wav']);
  }
});

test('the recording is complete after an error, a timeout or Ctrl+C', async () => {
  const start = `${LOOP} screen.waitVblankStart(30) print("waited")`;
  const failed = await runScript(`${start} error("x")`, { files, flags: RECORD });
  assert.deepEqual([failed.code, recordingIn(failed.folder).length], [1, 30 * FRAME]);

  const late = await runScript(`${LOOP} while true do screen.flip() end`, {
    files,
    flags: [...RECORD, '--timeout', '0.5'],
  });
  assert.deepEqual([late.code, recordingIn(late.folder).length % FRAME], [124, 0]);

  const cwd = makeFolder({ ...files, 'script.lua': `${start} while true do end` });
  const { child, output, finished } = startEngine(['run', '--headless', ...RECORD], { cwd });
  await eventually('the frames', () => output.stdout.includes('waited'));
  child.kill('SIGINT');
  assert.deepEqual([(await finished).code, recordingIn(cwd).length], [130, 30 * FRAME]);
  near(pitch(recordingIn(cwd)), 440, 1);
});

test('a recording that cannot be written is refused before the game runs', async () => {
  const { code, stdout, stderr } = await runScript('print("ran")', { flags: ['--audio-out', '.'] });
  assert.deepEqual([code, stdout, stderr], [2, '', 'engine: .: Is a directory\n']);
});

test('doctor says whether there is a sound device', { skip: process.platform !== 'linux' }, async () => {
  const doctor = async (definition) =>
    (await runEngine(['doctor'], { env: { DISPLAY: '', ...alsa(definition) } })).stdout;
  assert.match(await doctor(''), /NO {2}Sound +no sound device/);
  assert.match(await doctor('pcm.default { type null }'), /ok {2}Sound/);
});

windowTest(
  'with no device or no ALSA, a game runs on with one warning, and is still recorded',
  async (desktop) => {
    const noLibrary = { NODE_OPTIONS: `--require ${join(makeFolder({ 'hide.js': HIDE_ALSA }), 'hide.js')}` };
    for (const [env, cause] of [
      [alsa(''), 'no sound device was found'],
      [noLibrary, 'the ALSA library (libasound2) is missing'],
    ]) {
      const cwd = makeFolder({ ...files, 'script.lua': `${LOOP} ${LOOP} while true do screen.flip() end` });
      const flags = ['run', '--renderer', 'software', '--frames', '40', ...RECORD];
      const { code, stderr } = await runEngine(flags, { cwd, env: { ...desktop.env, ...env } });
      assert.deepEqual([code, stderr], [0, `engine: playing without sound: ${cause}\n`]);
      assert.equal(recordingIn(cwd).length, 40 * FRAME);
    }
  },
  { gl: false },
);

const HIDE_ALSA = `const { dlopen } = process;
  process.dlopen = (module, path, ...rest) => {
    if (path.includes('web-audio')) throw new Error('libasound.so.2: cannot open shared object file');
    return dlopen(module, path, ...rest);
  };`;

windowTest(
  'sound goes on while a script spins, and F5 silences it',
  async (desktop) => {
    const source = `if not io.open("ran") then io.open("ran", "w"):close() ${LOOP} else print("again") end while true do end`;
    const flags = ['--renderer', 'software', ...RECORD];
    const { output, folder, finished } = await desktop.play(source, { files, flags, env: alsa('') });
    const half = (text) =>
      eventually(text, () => output.stdout.includes(text)).then(() => {
        const until = Date.now() + 600;
        return eventually('half a second', () => Date.now() > until);
      });
    await half('playing');
    desktop.xdotool('key', 'F5');
    await half('again');
    desktop.xdotool('key', 'F12');
    assert.equal((await finished).code, 0);
    const samples = recordingIn(folder);
    const start = samples.findIndex((sample) => sample !== 0);
    near(level(part(samples.subarray(start), 0, 0.25)), 0.25, 0.01);
    assert.equal(level(samples.subarray(-10 * FRAME)), 0);
  },
  { gl: false },
);
