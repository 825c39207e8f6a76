import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, projectRoot, runEngine } from './engine';
import { assertGolden } from './golden';

/**
 * Runs each *.lua file of a folder headless under harness.lua, in a copy of that folder, so that it can read its
 * fixtures/. A first line "-- flags: ..." adds flags. ONLY=name picks files. The soak tests also run them with --no-jit.
 * With `love`, a file runs as the main.lua of a LÖVE game.
 */
export function luaSuite(folder, { inAllTiers = false, love = false } = {}) {
  const runLuaFile = love ? runAs('main.lua', { player: 'love' }) : runAs('harness.lua');
  const files = readdirSync(folder).filter((file) => file.endsWith('.lua'));
  for (const file of files.filter((name) => name.includes(process.env.ONLY ?? ''))) {
    test(file, (context) => runLuaFile(context, folder, file, []));
    if (!inAllTiers && !process.env.SOAK) continue;
    test(`${file}, with --no-jit`, (context) => runLuaFile(context, folder, file, ['--no-jit']));
    if (!inAllTiers) continue;
    test(`${file}, compiled at once`, (context) =>
      runLuaFile(context, folder, file, [], { VBLANK_COMPILE_THRESHOLD: '0' }));
  }
}

const runAs =
  (script, config = undefined) =>
  async (context, folder, file, tier, env = {}) => {
    const [game, saves] = [makeFolder(), makeFolder()];
    cpSync(folder, game, { recursive: true });
    cpSync(join(projectRoot, 'tests', 'support', 'harness.lua'), join(game, script));
    if (config) writeFileSync(join(game, 'engine.json'), JSON.stringify(config));
    const flags = /^-- flags: (.*)/.exec(readFileSync(join(folder, file), 'latin1'))?.[1].split(' ') ?? [];
    const args = ['run', script, '--headless', '--save-dir', saves, ...flags, ...tier, '--', file];
    const { code, stdout, stderr } = await runEngine(args, { cwd: game, env });

    const reports = stdout.split('\n').map((line) => line.split('\t'));
    for (const [kind, name, problem] of reports) {
      if (kind === 'PASS' || kind === 'FAIL')
        await context.test(name, () => assert.equal(kind, 'PASS', problem));
      if (kind === 'GOLDEN') {
        const picture = `golden-${name}.png`;
        const place = join(config ? saves : game, picture);
        await context.test(`picture ${name}`, () => assertGolden(name, place));
      }
    }
    assert.equal(code, 0, stderr);
    assert.ok(
      stdout.endsWith('DONE\n') && /^(PASS|FAIL)/m.test(stdout),
      `the file ran no test, or ended early`,
    );
  };
