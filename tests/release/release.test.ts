// Each folder named after a commit holds what that release wrote, and is never edited. See snapshot.ts.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { enginePath, makeFolder, runEngine } from '../support/engine';
import { readPng } from '../support/golden';
import { publicNames } from './names';

/** The released rule, written apart from the engine's: the game's name, and the FNV-1a hash of its path. */
function saveFolderOf(path) {
  let hash = 0x811c9dc5n;
  for (const byte of Buffer.from(path)) hash = ((hash ^ BigInt(byte)) * 0x01000193n) & 0xffffffffn;
  return `${basename(path, '.zip')}-${hash.toString(16).padStart(8, '0')}`;
}

let currentNames;

for (const release of readdirSync(__dirname).filter((name) => /^[\da-f]{7}$/.test(name))) {
  const stored = (name) => join(__dirname, release, name);
  const expected = JSON.parse(readFileSync(stored('expected.json'), 'utf8'));
  const copyOf = (name) => {
    const path = join(realpathSync(makeFolder()), 'José', name);
    cpSync(stored(name), path, { recursive: true, filter: () => true });
    return path;
  };

  test(`every Lua name, command and flag of ${release} is still there`, async () => {
    const current = new Set(await (currentNames ??= publicNames(enginePath)));
    const released = readFileSync(stored('names.txt'), 'utf8').trim().split('\n');
    assert.deepEqual(
      released.filter((name) => !current.has(name)),
      [],
    );
  });

  test(`the rule for save folders is that of ${release}`, () => {
    for (const [path, name] of Object.entries(expected.saveFolders)) assert.equal(saveFolderOf(path), name);
  });

  for (const name of ['game', 'packed.zip']) {
    test(`${name} of ${release} finds its save folder, and reads its Config and engine.json`, async () => {
      const [game, data] = [copyOf(name), makeFolder()];
      cpSync(stored('saves'), join(data, 'vblank', 'saves', saveFolderOf(game)), { recursive: true });
      const args = ['run', game, '--headless', '--frames', '1'];
      const result = await runEngine(args, { env: { XDG_DATA_HOME: data } });
      assert.deepEqual(result, { code: 0, stdout: expected.output, stderr: '' });
    });

    test(`a recording of ${release} replays on ${name} to the same picture`, async () => {
      const picture = join(makeFolder(), 'picture.png');
      const flags = ['--headless', '--input', stored('recording.txt'), '--screenshot', picture];
      const result = await runEngine(['run', copyOf(name), ...flags]);
      assert.deepEqual(result, { code: 0, stdout: expected.output, stderr: '' });
      assert.ok(readPng(picture).data.equals(readPng(stored('picture.png')).data));
    });
  }
}
