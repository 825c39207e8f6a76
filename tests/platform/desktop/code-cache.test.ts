import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runScript } from '../../support/engine';
import { installationWith } from '../../support/installation';

test('a code cache is kept while it fits, and is never needed', async () => {
  const installation = installationWith();
  const dist = join(installation.engine, '..', '..', 'dist');
  const [cache, bundle] = ['game.cache', 'game.bundle.js'].map((name) => join(dist, name));
  const prints = async (text) => {
    const { code, stdout, stderr } = await runScript('print(Color.new(1, 2, 3))', installation);
    assert.deepEqual([code, stdout, stderr], [0, `${text} (r 1, g 2, b 3, a 255)\n`, '']);
  };

  rmSync(cache, { force: true });
  await prints('Color');
  const written = statSync(cache).ino;
  await prints('Color');
  assert.equal(statSync(cache).ino, written);

  // V8 would take the old cache for this source, which is as long.
  const source = readFileSync(bundle, 'utf8');
  writeFileSync(bundle, source.replace(/^\/\/ ./, '// x').replaceAll('Color (r', 'Paint (r'));
  await prints('Paint');

  // Just after the hash comes what identifies V8's version.
  const foreign = readFileSync(cache).fill(0, source.indexOf('\n'), source.indexOf('\n') + 8);
  writeFileSync(cache, foreign);
  await prints('Paint');
  assert.ok(!readFileSync(cache).equals(foreign));

  writeFileSync(cache, foreign.subarray(0, 100));
  await prints('Paint');

  rmSync(cache);
  mkdirSync(cache);
  await prints('Paint');
  assert.deepEqual(
    readdirSync(dist).filter((name) => name.startsWith('game.cache')),
    ['game.cache'],
  );
});
