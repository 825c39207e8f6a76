import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { projectRoot } from '../../../support/engine';
import { assertGlMatchesGoldens } from '../../../support/gl-scenes';
import { windowTest } from '../../../support/window';

windowTest('GL draws the 2D scenes as software does', (desktop) =>
  assertGlMatchesGoldens(desktop, 'api/vblank/canvas', 'scene.show()'),
);

windowTest('GL has the same stencils, colour masks and blend factors as software', ({ env }) => {
  const script = join(__dirname, 'fixtures', 'state-scenes.ts');
  const options = { cwd: projectRoot, env: { ...process.env, ...env }, encoding: 'utf8' };
  const printed = execFileSync(process.execPath, ['--import', 'tsx', script], options);
  assert.deepEqual(JSON.parse(printed), { count: 39, differing: [] });
});
