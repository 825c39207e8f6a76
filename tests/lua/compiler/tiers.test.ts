import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runScript } from '../../support/engine';
import { randomProgram } from './random-program';

// FIRST_SEED and PROGRAMS search further than CI does.
const firstSeed = Number(process.env.FIRST_SEED ?? 1);
const count = Number(process.env.PROGRAMS ?? 200);

/** Compiled at once; moved into compiled code within a call or two, in the middle of loops; and as in a real run.
 * In the first two, waits suspend as they do in a browser. */
const THRESHOLDS = ['0', '2', ''];

test('random programs do the same compiled, interpreted and in fengari', async () => {
  const programs = Array.from({ length: count }, (_, index) => randomProgram(firstSeed + index));
  const files = Object.fromEntries(programs.map((program, index) => [`${index + 1}.lua`, program]));
  const driver = readFileSync(join(__dirname, 'compare.lua'));
  const run = async (flags, env) => {
    const { code, stdout, stderr } = await runScript(driver, {
      files,
      env,
      flags: [...flags, '--', `${count}`],
    });
    assert.equal(code, 0, stderr);
    return stdout.split(/^"program" \d+\n/m).slice(1);
  };
  const [interpreted, ...others] = await Promise.all([
    run(['--no-jit']),
    ...THRESHOLDS.map((threshold) =>
      run([], { VBLANK_COMPILE_THRESHOLD: threshold, VBLANK_SUSPEND: threshold }),
    ),
  ]);
  assert.equal(interpreted.length, count);
  others.forEach((outputs, way) =>
    programs.forEach((program, index) => {
      const [got, wanted] = [outputs[index].split('\n'), interpreted[index].split('\n')];
      const line = wanted.findIndex((text, at) => text !== got[at]);
      const report = `seed ${firstSeed + index}, threshold "${THRESHOLDS[way]}"\ngot:     ${got[line]}\nfengari: ${wanted[line]}`;
      assert.ok(line < 0, `${report}\n${program}`);
    }),
  );
  const lines = interpreted.join('').split('\n').length;
  assert.ok(lines > 30 * count, `the programs end too early to test much: ${lines} lines`);
});
