import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, projectRoot, runEngine } from '../support/engine';
import { assertGolden } from '../support/golden';

test('the recording rebinds a key, crosses the lifts and the crates, and lights the beacon', async () => {
  const cwd = makeFolder();
  const run = [
    'run',
    join(projectRoot, 'data/games/ember'),
    '--headless',
    '--input',
    join(__dirname, 'ember.txt'),
  ];
  const { code, stderr } = await runEngine(
    [...run, '--frames', '1975', '--save-dir', '.', '--screenshot', 'end.png'],
    { cwd },
  );
  assert.deepEqual([code, stderr], [0, '']);
  const saved = (name) => JSON.parse(readFileSync(join(cwd, `${name}.config.json`), 'utf8')).data;
  assert.deepEqual([saved('ember').best, saved('vblank-controls').jump.includes('key:x')], [1154, true]);
  assertGolden('ember', join(cwd, 'end.png'));
});
