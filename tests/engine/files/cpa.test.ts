import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeCpa } from '../../support/cpa';
import { makeFolder, projectRoot, runEngine, runScript } from '../../support/engine';
import { makeZip } from '../../support/zip';

const example = (name) => readFileSync(join(projectRoot, 'data', 'examples', 'sprite', name));
const READ = 'local function read(path) return assert(io.open(path)):read("*a") end\n';

test('data.cpa is the data folder, behind loose files and later archives', async () => {
  const { stdout, stderr } = await runScript(
    `${READ} print(read("DATA/a b.txt"), read("data/loose.txt"), Sprite.load("data/gfx/slime.json"):size())
    for _, entry in ipairs(System.listDirectory("data")) do io.write(entry.name, ";") end
    Engine.mount("more.cpa") print(read("data/a b.txt"), read("data/loose.txt"))
    Engine.unmount("MORE.cpa") print(read("data/a b.txt"), pcall(Engine.unmount, "more.cpa"))
    Engine.mount("more.cpa", "mods/one") print(read("mods/one/a b.txt"))
    Json.save("mods/one/a b.txt", 5) print(Json.load("mods/one/a b.txt"), io.open("out.txt"))`,
    {
      files: {
        'data/loose.txt': 'loose',
        'data.cpa': makeCpa({
          'a b.txt': 'first',
          'loose.txt': 'packed',
          '../out.txt': 'out',
          'gfx/slime.json': example('slime.json'),
          'gfx/slime.png': example('slime.png'),
        }),
        'more.cpa': makeCpa({ 'a b.txt': 'second', 'loose.txt': 'packed' }),
      },
    },
  );
  assert.equal(stderr, '');
  assert.match(
    stdout,
    /^first\tloose\t24\t26\n.*a b.txt;gfx;loose.txt;second\tloose\nfirst\tfalse.*not mounted\nsecond\n5\tnil\t/,
  );
});

test('data.cpa works inside a zip', async () => {
  const zip = makeZip([
    ['script.lua', `${READ} print(read("data/a"))`],
    ['data.cpa', makeCpa({ a: 'inner' })],
  ]);
  const { stdout } = await runEngine(['run', 'game.zip', '--headless'], {
    cwd: makeFolder({ 'game.zip': zip }),
  });
  assert.equal(stdout, 'inner\n');
});

test('a bad archive is named, with the cause', async () => {
  const good = makeCpa({ a: 'x'.repeat(1000) });
  const { stdout } = await runScript(
    `print(pcall(Json.load, "data/a"))
    for _, name in ipairs({ "short", "index", "huge", "lying" }) do
      print(pcall(function() Engine.mount(name, name .. "s") Json.load(name .. "s/a") end))
    end`,
    {
      files: {
        'data.cpa': 'PK',
        short: good.subarray(0, 12),
        index: Buffer.concat([good, Buffer.from('what\n')]),
        huge: makeCpa({ a: '' }, 2 ** 40),
        lying: makeCpa({ a: 'x'.repeat(1000) }, 10),
      },
    },
  );
  const causes = [
    /data.cpa: this is no CPA2/,
    /short: .*cut short/,
    /index: .*line 2/,
    /huge: .*1024 MB/,
    /a in lying: .*stated size/,
  ];
  causes.forEach((cause, line) => assert.match(stdout.split('\n')[line], cause));
});
