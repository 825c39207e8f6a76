import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, projectRoot, runEngine } from '../support/engine';
import { readPng } from '../support/golden';

const examples = join(projectRoot, 'data', 'examples');
const PRESSES = ['right', 'cross', 'down', 'circle', 'key:f5', 'mouse:left', 'up', 'cross'];
const input = PRESSES.map((name, at) => `${4 * at + 1} down ${name}\n${4 * at + 3} up ${name}`).join('\n');

for (const name of readdirSync(examples)) {
  test(`the example ${name} draws, takes presses and survives a reload`, async () => {
    const cwd = makeFolder({ 'input.txt': input });
    const flags = [
      '--headless',
      '--frames',
      '40',
      '--input',
      'input.txt',
      '--screenshot',
      'shot.png',
      '--save-dir',
      'saves',
    ];
    const { code, stderr } = await runEngine(['run', join(examples, name), ...flags], { cwd });
    assert.deepEqual([code, stderr], [0, '']);
    const { data } = readPng(join(cwd, 'shot.png'));
    assert.ok(new Set(new Uint32Array(data.buffer, data.byteOffset, data.length / 4)).size >= 3);
  });
}

test('the launcher starts the chosen entry, and comes back to the same place', async () => {
  const shotAfter = async (frames: number) => {
    const cwd = makeFolder({ 'input.txt': '2 down up\n3 up up\n8 down start\n9 up start\n30 down key:f12' });
    const flags = ['--headless', '--frames', `${frames}`, '--input', 'input.txt', '--screenshot', 'shot.png'];
    const { code, stderr } = await runEngine(['run', join(projectRoot, 'data'), ...flags], { cwd });
    assert.deepEqual([code, stderr], [0, '']);
    return readPng(join(cwd, 'shot.png')).data;
  };
  const [before, during, after] = await Promise.all([shotAfter(6), shotAfter(25), shotAfter(40)]);
  assert.ok(!before.equals(during));
  assert.ok(before.equals(after));
});

test('Escape pauses Catch', async () => {
  const cwd = makeFolder({ 'input.txt': '2 down cross\n3 up cross\n9 down key:escape' });
  const shotAfter = async (frames: number) => {
    const flags = [
      '--headless',
      '--frames',
      `${frames}`,
      '--input',
      'input.txt',
      '--screenshot',
      `${frames}.png`,
    ];
    await runEngine(['run', join(projectRoot, 'data', 'games', 'catch'), ...flags], { cwd });
    return readPng(join(cwd, `${frames}.png`)).data;
  };
  const [early, late] = await Promise.all([shotAfter(20), shotAfter(50)]);
  assert.ok(early.equals(late));
});
