import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runScript } from '../../support/engine';
import { randomProgram } from './random-program';

// FIRST_SEED and PROGRAMS search further than CI does.
const firstSeed = Number(process.env.FIRST_SEED ?? 1);
const count = Number(process.env.PROGRAMS ?? 200);

test('random programs do the same in both tiers', async () => {
  const programs = Array.from({ length: count }, (_, index) => randomProgram(firstSeed + index));
  const files = Object.fromEntries(programs.map((program, index) => [`${index + 1}.lua`, program]));
  const driver = readFileSync(join(__dirname, 'compare.lua'));
  const [compiled, interpreted] = await Promise.all(
    [[], ['--no-jit']].map(async (tier) => {
      const { code, stdout, stderr } = await runScript(driver, { files, flags: [...tier, '--', `${count}`] });
      assert.equal(code, 0, stderr);
      return stdout.split(/^"program" \d+\n/m).slice(1);
    }),
  );
  assert.equal(interpreted.length, count);
  programs.forEach((program, index) => {
    const [got, wanted] = [compiled[index].split('\n'), interpreted[index].split('\n')];
    const line = wanted.findIndex((text, at) => text !== got[at]);
    const report = `seed ${firstSeed + index}\ncompiled:    ${got[line]}\ninterpreted: ${wanted[line]}\n${program}`;
    assert.ok(line < 0, report);
  });
  const lines = interpreted.join('').split('\n').length;
  assert.ok(lines > 30 * count, `the programs end too early to test much: ${lines} lines`);
});
