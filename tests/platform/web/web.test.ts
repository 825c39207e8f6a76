// The quick tests of the web. `npm run test:web` runs the rest.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { unzipSync } from 'fflate';
import { webSources } from '../../../scripts/web-packages.mjs';
import { packageFile } from '../../../src/platform/web/package-files.mjs';
import { host, packWeb, runWeb, useBrowser, whyNoBrowser } from '../../support/browser';
import { makeFolder, projectRoot, runEngine } from '../../support/engine';

const TITLE = `</title></script><img src=x> "$&" {{engine}}`;
const visit = useBrowser();

test(
  'a packed game plays in the frame of another site, waiting deep inside its own calls',
  { skip: whyNoBrowser() },
  async (context) => {
    const game = makeFolder({
      'engine.json': JSON.stringify({ title: TITLE }),
      'script.lua':
        'print(pcall(require, "loop")) repeat until Keyboard.isDown("space") print("polled") while true do end',
      'loop.lua': `return coroutine.wrap(function()
      screen:clear(Color.new(0, 0, 255)) screen:print(0, 0, "Hello") screen.flip() print("shown")
      repeat screen.waitVblankStart() until Controls.read():down()
      return "pressed" end)()`,
    });
    const [site, tab] = await Promise.all([
      packWeb(game).then((folder) => host(context, folder)),
      visit(context),
    ]);
    await tab.open(site.framed);
    assert.deepEqual([await tab.textOf('#title'), await tab.frame.title()], [TITLE, TITLE]);
    await tab.frame.click('#play');
    await tab.printed('shown');
    await tab.page.keyboard.down('ArrowDown');
    await tab.printed('true\tpressed');
    await tab.page.keyboard.down('Space');
    await tab.printed('polled');
    assert.deepEqual(await tab.colorAt(200, 200), [0, 0, 255]);
    assert.deepEqual(
      [await tab.page.evaluate('scrollY'), await tab.frame.evaluate('crossOriginIsolated')],
      [0, false],
    );
    assert.ok(site.gzippedBytes() <= 500_000, `${site.gzippedBytes()} bytes`);
    assert.deepEqual(tab.problems, []);
  },
);

test('the build has every package that the engine can ask for', () => {
  const ts = require('typescript');
  const wanted = [];
  const search = (node) => {
    const verb =
      ts.isCallExpression(node) &&
      /\bpackages\s*\.(load|import|readFile)$/.exec(node.expression.getText())?.[1];
    if (verb) {
      const [name] = node.arguments;
      assert.ok(ts.isStringLiteral(name), `${node.getText()} must name its package by a plain string`);
      wanted.push(packageFile(verb === 'readFile' ? 'files' : 'modules', name.text));
    }
    ts.forEachChild(node, search);
  };
  for (const path of webSources(projectRoot).filter((path) => !path.endsWith('web/system/packages.ts'))) {
    const text = readFileSync(join(projectRoot, path), 'utf8');
    if (text.includes('packages')) search(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  }
  const { files } = JSON.parse(readFileSync(join(projectRoot, 'dist', 'web', 'contents.json'), 'utf8'));
  assert.ok(wanted.length > 20);
  assert.deepEqual(
    wanted.filter((path) => !files.includes(path)),
    [],
  );
});

test('packing replaces only its own output, leaves that out of the game, and can zip it', async () => {
  const cwd = makeFolder({ 'script.lua': 'print(1)', 'notes/a.txt': 'mine' });
  const pack = (...flags) => runEngine(['pack', '--web', ...flags], { cwd });
  assert.equal((await pack('-o', 'site')).code, 0);
  const [zipped, foreign, both] = await Promise.all([
    pack('-o', 'up.zip'),
    pack('-o', 'notes'),
    pack('--standalone'),
  ]);
  assert.match(zipped.stdout, /Left out site \(an earlier pack\)/);
  assert.match(foreign.stderr, /neither empty nor an earlier web game/);
  assert.match(both.stderr, /do not go together/);
  const entries = unzipSync(readFileSync(join(cwd, 'up.zip')));
  assert.deepEqual(Buffer.from(entries['index.html']), readFileSync(join(cwd, 'site', 'index.html')));
  assert.match(
    Buffer.from(entries['THIRD-PARTY-LICENSES.txt']).toString(),
    /freetype-wasm[^]*codec-parser|codec-parser[^]*freetype-wasm/,
  );

  writeFileSync(join(cwd, 'script.lua'), 'print(2)');
  writeFileSync(join(cwd, 'site', 'CNAME'), 'mine');
  assert.equal((await pack('-o', 'site')).code, 0);
  assert.ok(existsSync(join(cwd, 'site', 'CNAME')));
  const archives = readdirSync(join(cwd, 'site')).filter((name) => name.endsWith('.zip'));
  assert.ok(archives.length === 1 && !(archives[0] in entries));
});

test('the server gives only the game and the engine, and only to this machine', async (context) => {
  const cwd = makeFolder({ 'game/script.lua': '', 'game/.secret': 'a', 'outside.txt': 'b' });
  const [address, refused] = await Promise.all([
    runWeb(context, ['game'], { cwd }),
    runEngine(['run', 'game', '--web', '--audio-out', 'a.wav'], { cwd }),
  ]);
  assert.match(refused.stderr, /--audio-out does not work with --web/);
  const { hostname, port } = new URL(address);
  const status = (path, headers = {}) =>
    new Promise((resolve) =>
      get({ hostname, port, path, headers }, (answer) => resolve(answer.resume().statusCode)),
    );
  assert.equal(hostname, '127.0.0.1');
  for (const path of ['/../outside.txt', '/%2e%2e/outside.txt', '/.secret', '/script.lua', '/changes'])
    assert.equal(await status(path), 404, path);
  assert.deepEqual([await status('/'), await status('/', { host: 'other.test' })], [200, 403]);
  const zip = new Uint8Array(await (await fetch(`${address}game.zip`)).arrayBuffer());
  assert.deepEqual(Object.keys(unzipSync(zip)), ['script.lua']);
});
