import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually, makeFolder, runEngine, startEngine } from '../support/engine';
import { windowTest } from '../support/window';

const ID = 'A1b2c3d4-0000';
const SETTINGS = `{ "id": "${ID}" }`;
const COUNT_RUNS =
  'local runs = (Config.load("a").runs or 0) + 1 Config.save("a", { runs = runs }) print(runs)';
const newPlace = (settings = SETTINGS) => makeFolder({ 'script.lua': COUNT_RUNS, 'engine.json': settings });
const headless = (game, env) => runEngine(['run', game, '--headless'], { env });

test('an id adopts the old saves, and headless another place gets none', async () => {
  const [game, env] = [newPlace('{ "id": 5 }'), { XDG_DATA_HOME: makeFolder() }];
  assert.match((await headless(game, env)).stderr, /"id" must be .* and is ignored/);
  writeFileSync(join(game, 'engine.json'), SETTINGS);
  assert.deepEqual(await headless(game, env), { code: 0, stdout: '2\n', stderr: '' });
  const other = await headless(newPlace(), env);
  assert.deepEqual([other.stdout, /at a new place/.test(other.stderr)], ['1\n', true]);
  assert.equal((await headless(game, env)).stdout, '3\n');

  const list = join(env.XDG_DATA_HOME, 'vblank', 'saves', 'by-id', `${ID.toLowerCase()}.places.json`);
  writeFileSync(list, '{ "format": "vblank-places", "version": 2 }');
  assert.match((await headless(game, env)).stderr, /places\.json: .* left as it is/);
  assert.match(readFileSync(list, 'utf8'), /"version": 2/);
});

windowTest('the player is asked once for each new place', async (desktop) => {
  const env = { XDG_DATA_HOME: makeFolder() };
  await headless(newPlace(), env);
  for (const [key, runs] of [
    ['n', 1],
    ['y', 2],
  ] as const) {
    const game = newPlace();
    const engine = startEngine(['run', game, '--scale', '1'], { env: { ...env, ...desktop.env } });
    await (await desktop.windowOf(engine)).shows([2, 2, [56, 88, 168]]);
    desktop.xdotool('key', 'F5', 'Return', key);
    await eventually('the game', () => engine.output.stdout);
    assert.deepEqual(await engine.finished, { code: 0, stdout: `${runs}\n`, stderr: '' });
    assert.deepEqual(await headless(game, env), { code: 0, stdout: `${runs + 1}\n`, stderr: '' });
  }
});
