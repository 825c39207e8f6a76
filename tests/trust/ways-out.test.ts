import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { sine, wav } from '../engine/audio/signals';
import { makeCpa } from '../support/cpa';
import { makeFolder, projectRoot, runEngine } from '../support/engine';
import { makeZip } from '../support/zip';

const read = (path) => readFileSync(join(projectRoot, 'tests', path));

/** Each would load, if a game could reach it. */
const SECRETS = {
  lua: 'return "secret"',
  json: '"secret"',
  png: read('api/vblank/models/fixtures/tiles.png'),
  wav: wav([sine(440, 0.01)]),
  zip: makeZip([['a.txt', 'secret']]),
  cpa: makeCpa({ 'a.txt': 'secret' }),
  tsx: '<tileset tilewidth="1" tileheight="1"/>',
  tx: '<template><object name="box"/></template>',
};
const secretsAs = (stem) =>
  Object.fromEntries(Object.entries(SECRETS).map(([kind, content]) => [`${stem}.${kind}`, content]));

function everythingOutside(top) {
  return ['', 'game-twin'].flatMap((folder) =>
    readdirSync(join(top, folder), { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() && readFileSync(join(top, folder, entry.name), 'latin1'),
    ]),
  );
}

test('a game reaches nothing outside its folders', async (context) => {
  const top = makeFolder({
    ...secretsAs('secret'),
    ...secretsAs('game-twin/secret'),
    ...secretsAs('game/sub/own'),
    'saves/keep': '',
    'game/script.lua': read('support/harness.lua'),
    'game/ways-out.lua': read('trust/fixtures/ways-out.lua'),
    'game/arm.gltf': read('api/vblank/models/fixtures/arm.gltf'),
    'game/plain.zip': makeZip([['secret.png', 'changed']]),
  });
  const inGame = (name) => join(top, 'game', name);
  const namesOut = ['../new.png', '..\\new.png', 'a/../../new.png', join(top, 'new.png'), 'up/new.png'];
  namesOut.forEach((name, at) => writeFileSync(inGame(`out${at + 1}.zip`), makeZip([[name, 'changed']])));
  writeFileSync(
    inGame('out.cpa'),
    makeCpa(Object.fromEntries([...namesOut, 'fine'].map((name) => [name, 'fine']))),
  );
  writeFileSync(inGame('top.json'), JSON.stringify(top));
  const links = {
    ...Object.fromEntries(Object.keys(SECRETS).map((kind) => [`link-secret.${kind}`, `../secret.${kind}`])),
    ...{ up: '..', absolute: top, chain: 'up', twin: '../game-twin', 'sub/up': '../..', '../saves/up': '..' },
    ...{ 'dangling.png': '../new.png', loop: 'loop', 'link-inside': 'top.json' },
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, inGame(name));

  const before = everythingOutside(top);
  const args = ['run', 'game', '--headless', '--timeout', '60', '--save-dir', 'saves', '--', 'ways-out.lua'];
  const { stdout, stderr } = await runEngine(args, { cwd: top });
  for (const [kind, name, problem] of stdout.split('\n').map((line) => line.split('\t')))
    if (name) await context.test(name, () => assert.equal(kind, 'PASS', problem));
  assert.match(stdout, /DONE\n$/, stderr);
  assert.deepEqual(everythingOutside(top), before);
});

test("a game's own engine.json grants no network, folder or memory, not even to a script that it starts", async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const wishes = {
    allowNet: 'all',
    'allow-net': 'all',
    network: 'all',
    root: '..',
    saveDir: '..',
    saveFolder: '..',
    maxMemory: 999,
  };
  const config = `{"__proto__": ${JSON.stringify(wishes)}, ${JSON.stringify(wishes).slice(1)}`;
  const probe = `Wlan.init()
    local socket = Socket.connect("127.0.0.1", ${server.address().port})
    System.sleep(100)
    print(socket:isConnected(), io.open("ms0:/secret.lua"), io.open("secret.lua"), (pcall(string.rep, "x", 2e8)))`;
  const top = makeFolder({
    'secret.lua': SECRETS.lua,
    'game/engine.json': config,
    'game/script.lua': `${probe} Engine.run("next")`,
    'game/next/engine.json': config,
    'game/next/script.lua': probe,
  });
  const { stdout, stderr } = await runEngine(['run', 'game', '--headless', '--max-memory', '64'], {
    cwd: top,
  });
  server.close();
  assert.deepEqual([stdout, connections], ['false\tnil\tnil\tfalse\n'.repeat(2), 0], stderr);
  assert.match(stderr, /"allowNet" is no setting/);
});
