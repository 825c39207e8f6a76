import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { runEngine } from '../support/engine';
import { installationWith } from '../support/installation';

test('a game whose folder holds the engine cannot change the engine', async () => {
  const installation = installationWith();
  const root = dirname(dirname(installation.engine));
  const before = readFileSync(installation.engine);
  writeFileSync(
    join(root, 'script.lua'),
    `assert(not os.rename("bin", "moved") and not os.remove("dist/thread.js"))
    for _, path in ipairs { "BIN/engine.js", "dist/new.js", "node_modules/new.js", "score.txt" } do
      io.open(path, "w"):write("saved"):close()
      assert(io.open(path):read("*a") == "saved")
    end`,
  );
  const { code, stderr } = await runEngine(['run', root, '--headless'], installation);
  assert.equal(code, 0, stderr);
  assert.deepEqual(readFileSync(installation.engine), before);
  const written = ['dist/new.js', 'node_modules/new.js', 'score.txt'].filter((path) =>
    existsSync(join(root, path)),
  );
  assert.deepEqual(written, ['score.txt']);
});
