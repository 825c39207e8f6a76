import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, runEngine } from '../../../support/engine';

const sections = (output: string) => output.split(/^# /m).slice(1);

test('the probes print what they print in LÖVE', async (context) => {
  const { stdout, stderr } = await runEngine(['run', __dirname, '--headless', '--save-dir', makeFolder()]);
  assert.equal(stderr, '');
  for (const [at, expected] of sections(readFileSync(join(__dirname, 'expected.txt'), 'utf8')).entries()) {
    const lines = expected.split('\n');
    await context.test(lines[0], () => assert.deepEqual(sections(stdout)[at].split('\n'), lines));
  }
});
