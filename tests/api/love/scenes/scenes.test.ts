import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { runEngine } from '../../../support/engine';
import { outlierShare } from '../../../support/gl-scenes';
import { readPng } from '../../../support/golden';
import { windowTest } from '../../../support/window';
import { EXPECTED, picturesIn, scenesGame } from './scenes';

/** The share of pixels in which a channel may be more than 3 levels from LÖVE's. */
const MAX_OUTLIERS = 0.005;

async function assertScenesMatch(flags, env = {}) {
  const game = scenesGame();
  const { code, stdout, stderr } = await runEngine(
    ['run', game, '--save-dir', join(game, 'saves'), ...flags],
    { env },
  );
  assert.deepEqual([code, stdout, stderr], [0, '', '']);
  const drawn = readdirSync(game, { recursive: true }).filter((path) => /^(?!expected).*\.png$/.test(path));
  assert.deepEqual(drawn.map((path) => basename(path)).sort(), picturesIn(EXPECTED).sort());
  for (const path of drawn) {
    const share = outlierShare(readPng(join(game, path)), readPng(join(EXPECTED, basename(path))));
    assert.ok(share <= MAX_OUTLIERS, `${basename(path)} differs in ${share * 100}% of its pixels`);
  }
}

test('software draws the scenes as LÖVE does', () => assertScenesMatch(['--headless']));
windowTest('GL draws the scenes as LÖVE does', ({ env }) => assertScenesMatch(['--renderer', 'gl'], env));
// Without a GPU, GL does only what has a shader, so pixels pass between the two.
windowTest('both together draw the scenes as LÖVE does', ({ env }) => assertScenesMatch([], env));
