import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from '../support/engine';

async function failure(source, options = {}) {
  const { code, stderr } = await runScript(source, options);
  assert.equal(code, 1, stderr);
  assert.doesNotMatch(stderr, /\.js:|node:|FATAL/);
  return stderr;
}

test('an error shows its file, line, source line and traceback', async () => {
  const files = { 'Lib/Move.lua': 'function move(ship)\r\n  ship.x = 1\r\nend' };
  assert.equal(
    await failure('dofile("lib/move.lua")\nmove()', { files }),
    `Lib/Move.lua:2: attempt to index a nil value (local 'ship')
    2 | ship.x = 1
stack traceback:
\tLib/Move.lua:2: in function 'move'
\tscript.lua:2: in main chunk
`,
  );
});

test('a syntax error shows its line', async () => {
  assert.equal(await failure('\nx = = 1'), "script.lua:2: unexpected symbol near '='\n    2 | x = = 1\n");
});

test('a wrong argument is named', async () => {
  assert.match(
    await failure('screen:blit(1, 2)'),
    /^script\.lua:1: bad argument #3 to 'blit' \(Image expected, got no value\)/,
  );
  assert.match(await failure('screen.print(1, 2, "x")'), /call methods with ':'/);
});

test('any error value is shown as text that cannot steer the terminal', async () => {
  assert.match(await failure(String.raw`error("\255\0\27[2J\195\169")`), /^script\.lua:1: ÿ\\0\\27\[2Jé\n/);
  assert.match(await failure('error({})'), /^script\.lua:1: \(error object is a table value\)/);
});

const EATERS = {
  tables: 'local t = {} while true do t = { t } end',
  'one list': 'local t = {} while true do t[#t + 1] = 0.5 end',
  keys: 'local t = {} for i = 1, math.huge do t[-i] = i end',
  'one string': 'local s = "x" while true do s = s .. s s:find("y") end',
  images: 'local t = {} while true do t[#t + 1] = Image.createEmpty(512, 512) end',
};

for (const [name, source] of Object.entries(EATERS)) {
  test(`a script that eats memory with ${name} is stopped`, async () => {
    assert.match(
      await failure(source, { flags: ['--max-memory', '48'] }),
      /^script\.lua.* not enough memory/,
    );
  });
}

test('images that are let go do not count against the limit', async () => {
  const source = 'for _ = 1, 200 do Image.createEmpty(512, 512) end';
  assert.equal((await runScript(source, { flags: ['--max-memory', '48'] })).code, 0);
});
