import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { npmCommand } from '../../../src/platform/desktop/native/build';
import { makeFolder, projectRoot, runEngine } from '../../support/engine';
import { readPng } from '../../support/golden';
import { installationWith } from '../../support/installation';
import { NO_DISPLAY } from '../../support/window';

/** An engine without binaries on a system whose only commands are the given shell scripts. */
function bareMachine(commands = {}, env = {}) {
  const scripts = Object.entries({ sudo: '"$@"', ...commands });
  const path = makeFolder(Object.fromEntries(scripts.map(([name, body]) => [name, `#!/bin/sh\n${body}\n`])));
  for (const [name] of scripts) chmodSync(join(path, name), 0o755);
  const installation = installationWith([]);
  const cwd = makeFolder({ 'script.lua': 'print("ran")' });
  return { ...installation, cwd, env: { ...installation.env, ...NO_DISPLAY, PATH: path, ...env } };
}

const DEBIAN = {
  'dpkg-query': 'echo "installed make"; echo "installed pkgconf pkg-config (= 1.8)"; echo "config-files g++"',
  'apt-get': 'echo "ran apt-get $*"',
  npm: 'echo "npm error no network" >&2; exit 1',
};
/** Installs a package whose download gives a file for SDL, and fails for GL. */
const FAKE_NPM = `const fs = require('fs');
  if (!process.argv.includes('--ignore-scripts')) process.exit(1);
  const folder = 'node_modules/' + process.argv.at(-1).replace(/@[\\d.]+$/, '');
  for (const name of ['scripts', 'dist']) fs.mkdirSync(folder + '/' + name, { recursive: true });
  const download = folder.endsWith('sdl') ? "(await import('fs')).writeFileSync('../dist/sdl.node', '')" : 'throw 404';
  fs.writeFileSync(folder + '/scripts/download-release.mjs', download);`;
const A_DISPLAY = { DISPLAY: '/never-opened' };

function assertScreenshot({ code, stdout, stderr }) {
  assert.equal(code, 0, stderr);
  const { width, height, data } = readPng(/^Wrote a screenshot to (.*)$/m.exec(stdout)[1]);
  assert.deepEqual([width, height], [480, 272]);
  assert.ok(new Set(data).size > 4, 'the picture is blank');
}

describe('set-up', { skip: process.platform !== 'linux' && 'imitates Linux systems' }, () => {
  test('run without a display exits with 2 and names --headless', async () => {
    const { code, stdout, stderr } = await runEngine(['run', 'script.lua'], bareMachine());
    assert.deepEqual([code, stdout], [2, '']);
    assert.match(stderr, /no display.*--headless/);
  });

  test('run names engine setup when the binary is absent or broken', async () => {
    const machine = bareMachine({}, A_DISPLAY);
    const absent = await runEngine(['run', 'script.lua'], machine);
    const dist = join(dirname(machine.engine), '../node_modules/@kmamal/sdl/dist');
    mkdirSync(dist, { recursive: true });
    writeFileSync(join(dist, 'sdl.node'), 'cut');
    const broken = await runEngine(['run', 'script.lua'], machine);
    assert.deepEqual([absent.code, broken.code], [2, 2]);
    assert.match(absent.stderr, /not installed.*engine setup/);
    assert.match(broken.stderr, /does not load.*sdl\.node.*engine setup/);
  });

  test('demo without a display writes a screenshot and says so', async () => {
    const result = await runEngine(['demo'], bareMachine());
    assert.match(result.stdout, /no display/);
    assertScreenshot(result);
  });

  test('demo falls back to the screenshot when set-up does not succeed', async () => {
    const result = await runEngine(['demo'], bareMachine(DEBIAN, A_DISPLAY));
    assert.equal(result.stdout.includes('ran apt-get install'), process.getuid() === 0);
    assert.match(result.stdout, /not set up/);
    assertScreenshot(result);
  });

  test('doctor says what is missing and how to mend it', async () => {
    const { code, stdout } = await runEngine(['doctor'], bareMachine(DEBIAN));
    assert.equal(code, 0);
    assert.match(stdout, /^ok +Headless/m);
    assert.match(stdout, /^NO +SDL binary.*\n.*engine setup/m);
    assert.match(stdout, /^NO +Debian packages +missing g\+\+ python3 libsdl2-dev .*libasound2/m);
    assert.match(stdout, /^NO +Display.*\n.*--headless/m);
  });

  test('setup with no terminal to ask on installs nothing, and says what to run', async () => {
    const { code, stdout, stderr } = await runEngine(['setup'], bareMachine(DEBIAN));
    assert.equal(code, 2);
    assert.doesNotMatch(stdout, /ran apt-get/);
    assert.match(stderr, /engine setup --yes.*\n.*apt-get install .*libsdl2-dev/);
  });

  test('setup --yes installs packages, and a failed build leaves only its log', async () => {
    const machine = bareMachine(DEBIAN);
    const { code, stdout, stderr } = await runEngine(['setup', '--yes'], machine);
    assert.equal(code, 2);
    assert.match(stdout, /^ran apt-get update\nran apt-get install .*libsdl2-dev.*libgl1-mesa-dri/m);
    assert.match(stderr, /SDL could not be built: .*no network/);
    const log = /log is (.*)/.exec(stderr)[1];
    assert.match(readFileSync(log, 'utf8'), /npm install .*@kmamal\/sdl@/);
    assert.equal(dirname(log), join(machine.env.XDG_CACHE_HOME, 'vblank'));
    assert.equal(readdirSync(dirname(log)).length, 1);

    const abandoned = log.replace(/\.log$/, '.partial-99999999');
    mkdirSync(abandoned);
    await runEngine(['setup', '--yes'], machine);
    assert.ok(!existsSync(abandoned), 'an interrupted build is cleared away');
  });

  test('installing downloads what it can for the engine to find, and never builds', async () => {
    const machine = bareMachine();
    const root = join(dirname(machine.engine), '..');
    const script = join('scripts', 'download-binaries.mjs');
    cpSync(join(projectRoot, script), join(root, script));
    const env = { npm_execpath: join(makeFolder({ 'npm.js': FAKE_NPM }), 'npm.js') };
    const stdout = execFileSync(process.execPath, [script], { cwd: root, env, encoding: 'utf8' });
    assert.equal(stdout, '@kmamal/gl was not downloaded. "engine setup" provides it.\n');
    assert.equal(readdirSync(join(root, 'node_modules', '.downloaded')).length, 1);
    assert.match((await runEngine(['doctor'], machine)).stdout, /SDL binary does not load.*\.downloaded/);
  });

  test('setup on another system says what building needs', async () => {
    const { code, stdout } = await runEngine(['setup'], bareMachine());
    assert.equal(code, 2);
    assert.match(stdout, /C\+\+ compiler.*SDL 2/);
  });
});

test('on Windows npm is started by its script, since its command is a batch file', () => {
  const script = join('node_modules', 'npm', 'bin', 'npm-cli.js');
  const folder = makeFolder({ [script]: '' });
  const node = join(folder, 'node.exe');
  assert.deepEqual(npmCommand('win32', node), [node, join(folder, script)]);
});
