// scripts/test.mjs runs this last, once the engine has logged each declared function that the other tests called.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { engineApi } from '../../src/api';
import { loveApi } from '../../src/api/love';
import { standardLibrary } from '../../src/lua';

const log = process.env.VBLANK_CALL_LOG;
const options = { skip: !log && 'it needs a run of every test' };

test('the tests call every declared function', options, () => {
  const logged = new Set(readFileSync(log, 'utf8').split('\n'));
  const declared = [...standardLibrary({}), ...engineApi({}), ...loveApi({}).tables].flatMap((table) =>
    table.functions.map(({ name }) => (table.name === '_G' ? name : `${table.name}.${name}`)),
  );
  assert.ok(declared.length > 600);
  // The screen has the declarations of Image, so a call of either tests both.
  const wasCalled = (name) =>
    [name, name.replace(/^screen\./, 'Image.'), name.replace(/^Image\./, 'screen.')].some((each) =>
      logged.has(each),
    );
  assert.deepEqual([...new Set(declared.filter((name) => !wasCalled(name)))], []);
});
