import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, projectRoot, runEngine } from './engine';
import { assertGolden } from './golden';

/**
 * Runs each *.lua file of a folder headless under harness.lua, in a copy of that folder, so that it can read its
 * fixtures/. A first line "-- flags: ..." adds flags. ONLY=name picks files. The soak tests run them all in all tiers.
 */
export function luaSuite(folder, { inAllTiers = false } = {}) {
  const files = readdirSync(folder).filter((file) => file.endsWith('.lua'));
  for (const file of files.filter((name) => name.includes(process.env.ONLY ?? ''))) {
    test(file, (context) => runLuaFile(context, folder, file, []));
    if (!inAllTiers && !process.env.SOAK) continue;
    test(`${file}, with --no-jit`, (context) => runLuaFile(context, folder, file, ['--no-jit']));
    test(`${file}, compiled at once`, (context) =>
      runLuaFile(context, folder, file, [], { VBLANK_COMPILE_THRESHOLD: '0' }));
  }
}

async function runLuaFile(context, folder, file, tier, env = {}) {
  const game = makeFolder();
  cpSync(folder, game, { recursive: true });
  cpSync(join(projectRoot, 'tests', 'support', 'harness.lua'), join(game, 'harness.lua'));
  const flags = /^-- flags: (.*)/.exec(readFileSync(join(folder, file), 'latin1'))?.[1].split(' ') ?? [];
  const args = [
    'run',
    'harness.lua',
    '--headless',
    '--save-dir',
    makeFolder(),
    ...flags,
    ...tier,
    '--',
    file,
  ];
  const { code, stdout, stderr } = await runEngine(args, { cwd: game, env });

  const reports = stdout.split('\n').map((line) => line.split('\t'));
  for (const [kind, name, problem] of reports) {
    if (kind === 'PASS' || kind === 'FAIL')
      await context.test(name, () => assert.equal(kind, 'PASS', problem));
    if (kind === 'GOLDEN') {
      await context.test(`picture ${name}`, () => assertGolden(name, join(game, `golden-${name}.png`)));
    }
  }
  assert.equal(code, 0, stderr);
  assert.ok(
    stdout.endsWith('DONE\n') && /^(PASS|FAIL)/m.test(stdout),
    `the file ran no test, or ended early`,
  );
}
