import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { diskCache } from '../../src/platform/desktop/system/disk-cache';
import { makeFolder, runEngine, runScript } from '../support/engine';

const SOURCE = `${'-- padding\n'.repeat(4000)}
  local function count(...) return arg.n end
  local odd = { 1e999, -1e999, "\\0\\255é", 0.1, false }
  print(count(1, nil), odd[1], odd[2], odd[3]:byte(2), odd[4], odd[5], odd.x == nil)
  local function fail() return odd.missing.field end
  print(pcall(fail))`;
const OUTPUT = `2\tinf\t-inf\t255\t0.1\tfalse\ttrue\nfalse\tscript.lua:4005: attempt to index a nil value (field 'missing')\n`;

test('a large script runs the same from the cache, and when that is damaged or cannot be written', async () => {
  const env = { XDG_CACHE_HOME: makeFolder() };
  const folder = join(env.XDG_CACHE_HOME, 'vblank', 'bytecode');
  const check = async (options) =>
    assert.equal((await runScript(SOURCE, { env, ...options })).stdout, OUTPUT);
  await check();
  const entry = join(folder, readdirSync(folder)[0]);
  const whole = readFileSync(entry);
  utimesSync(entry, 1, 1);
  await Promise.all([check(), check({ flags: ['--no-jit'] })]);
  assert.ok(statSync(entry).mtimeMs > 1000, 'the entry was not used');
  writeFileSync(entry, Buffer.from(whole.toString('latin1').replace('missing', 'mossing'), 'latin1'));
  await check();
  assert.deepEqual(readFileSync(entry), whole);
  await check({ env: { XDG_CACHE_HOME: entry } });
});

test('a game whose folder holds the cache cannot change it', async () => {
  const script = 'local file = io.open("cache/vblank/bytecode/entry", "w") file:write("forged") file:close()';
  const cwd = makeFolder({ 'script.lua': script, 'cache/vblank/bytecode/entry': 'real' });
  await runEngine(['run', '--headless'], { cwd, env: { XDG_CACHE_HOME: join(cwd, 'cache') } });
  assert.equal(readFileSync(join(cwd, 'cache/vblank/bytecode/entry'), 'utf8'), 'real');
});

test('the cache keeps the latest 64 MB, and each build has its own entries', () => {
  const folder = makeFolder();
  const cache = diskCache(folder, () => 'one');
  for (let key = 0; key < 6; key++) {
    cache.write(`${key}`, new Uint8Array(15 * 2 ** 20));
    utimesSync(join(folder, `${key}-one`), key + 1, key + 1);
  }
  assert.deepEqual(readdirSync(folder).sort(), ['2-one', '3-one', '4-one', '5-one']);
  assert.equal(cache.read('5').length, 15 * 2 ** 20);
  assert.equal(diskCache(folder, () => 'two').read('5'), undefined);
});

test('a binary file is named for what it is, and not shown as source', async () => {
  const png = readFileSync(join(__dirname, '../golden', readdirSync(join(__dirname, '../golden'))[0]));
  const { stderr } = await runScript(png);
  assert.equal(stderr, 'script.lua: this is a PNG image, and only Lua source text can be loaded\n');
});
