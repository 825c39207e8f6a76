import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, runEngine, runScript } from '../support/engine';

test('a new game has its title, and passes its own test', async () => {
  const [cwd, name] = [makeFolder(), process.platform === 'win32' ? "Zoë's game" : 'Zoë\'s "game"'];
  assert.equal((await runEngine(['new', name], { cwd })).code, 0);
  assert.equal(JSON.parse(readFileSync(join(cwd, name, 'engine.json'), 'utf8')).title, name);
  assert.deepEqual(JSON.parse(readFileSync(join(cwd, name, '.luarc.json'), 'utf8'))['workspace.library'], [
    '.types',
  ]);
  const { code, stdout } = await runEngine(['test', name], { cwd, env: { CI: 'true' } });
  assert.equal(code, 0);
  assert.match(stdout, /1 passed, 0 failed/);
});

test('new leaves a folder with files in it alone', async () => {
  const cwd = makeFolder({ 'script.lua': 'mine' });
  const { code, stderr } = await runEngine(['new', '.'], { cwd });
  assert.deepEqual([code, readdirSync(cwd)], [2, ['script.lua']]);
  assert.match(stderr, /not empty/);
});

test("the stubs are Lua, name every function and type of the engine, and spare the user's settings", async () => {
  const cwd = makeFolder({ '.luarc.json': '{}' });
  assert.equal((await runEngine(['types'], { cwd })).code, 0);
  assert.equal(readFileSync(join(cwd, '.luarc.json'), 'utf8'), '{}');
  assert.ok(readdirSync(join(cwd, '.types', 'vblank')).includes('task.lua'));

  const stubs = readFileSync(join(cwd, '.types', 'engine.lua'), 'utf8');
  const { stdout, stderr } = await runScript(
    `local stubs = { debug = {}, math = {}, package = {}, string = {}, table = {}, os = {}, io = {}, coroutine = {} }
    assert(loadfile("stubs.lua", "t", stubs))()
    setmetatable(stubs.screen, { __index = stubs.Image })
    for name, value in pairs(_G) do
      if type(value) == "table" and (name:find("^%u") or name == "screen") then
        for field, item in pairs(value) do
          if type(item) == "function" and not stubs[name][field] then print(name .. "." .. field) end
        end
      end
    end`,
    { files: { 'stubs.lua': stubs } },
  );
  assert.deepEqual([stdout, stderr], ['', '']);

  const notations = [...stubs.matchAll(/^---@(?:param \S+|return) ([^#\n]*)/gm)].map(([, text]) => text);
  const used = new Set(
    notations
      .join(' ')
      .replace(/"[^"]*"/g, '')
      .match(/\b[A-Z]\w+/g),
  );
  assert.ok(used.has('Image'));
  assert.deepEqual(
    [...used].filter((name) => !stubs.includes(`---@class ${name}\n`)),
    [],
  );
});
