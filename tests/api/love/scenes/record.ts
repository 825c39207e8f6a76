// Has LÖVE itself draw the scenes: node --require tsx/cjs tests/api/love/scenes/record.ts
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { makeFolder } from '../../../support/engine';
import { EXPECTED, picturesIn, scenesGame } from './scenes';

const home = makeFolder();
const env = { ...process.env, XDG_DATA_HOME: home, ALSOFT_DRIVERS: 'null' };
execFileSync('xvfb-run', ['-a', 'love', scenesGame()], { env, stdio: 'inherit' });
const saves = join(home, 'love', 'scenes');
// Without their alpha and their dates, the files are smaller and stay the same.
for (const name of picturesIn(saves))
  execFileSync('convert', [join(saves, name), '-alpha', 'off', '-strip', `PNG24:${join(EXPECTED, name)}`]);
