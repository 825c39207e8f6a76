import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { makeFolder, projectRoot, runEngine } from './engine';
import { readPng } from './golden';

/** A channel may be this far from the software rasteriser's, but for this share of the pixels. */
const TOLERANCE = { level: 3, outliers: 0.001 };

export function outlierShare(got, wanted) {
  let count = 0;
  for (let at = 0; at < wanted.data.length; at += 4) {
    const differs = (channel) =>
      Math.abs(got.data[at + channel] - wanted.data[at + channel]) > TOLERANCE.level;
    if ([0, 1, 2].some(differs)) count++;
  }
  return count / (wanted.width * wanted.height);
}

/** Has GL draw tests/FOLDER/fixtures/scenes.lua, and compares with the goldens named after that folder. `show` is Lua that shows `scene`. */
export async function assertGlMatchesGoldens(desktop, folder, show) {
  const group = basename(folder);
  const script = `for _, scene in ipairs(dofile("scenes.lua")) do
    ${show}
    screen:save("${group}-" .. scene.name .. ".png")
  end`;
  const scenes = readFileSync(join(projectRoot, 'tests', folder, 'fixtures', 'scenes.lua'));
  const cwd = makeFolder({ 'script.lua': script, 'scenes.lua': scenes });
  cpSync(join(projectRoot, 'tests', folder, 'fixtures'), join(cwd, 'fixtures'), { recursive: true });
  const { code, stderr } = await runEngine(['run', '--renderer', 'gl'], { cwd, env: desktop.env });
  // One scene shows that Lua Player's calls ignore a transform, of which the engine warns.
  assert.deepEqual([code, stderr.replace(/.* ignores the camera .*\n/g, '')], [0, '']);
  const goldens = join(projectRoot, 'tests', 'golden');
  const names = readdirSync(goldens).filter((name) => name.startsWith(`${group}-`));
  assert.ok(names.length > 0);
  for (const name of names) {
    const share = outlierShare(readPng(join(cwd, name)), readPng(join(goldens, name)));
    assert.ok(share <= TOLERANCE.outliers, `${name} differs in ${share * 100}% of its pixels`);
  }
}
