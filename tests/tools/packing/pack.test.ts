import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { readZipDirectory } from '../../../src/engine/files/zip';
import { makeFolder, projectRoot, runEngine } from '../../support/engine';
import { openStored } from '../../../src/platform/desktop/files/stored-file';

const namesIn = (archive) => readZipDirectory(openStored(archive)).map(({ name }) => name);
const play = (path, flags = []) => runEngine(['run', path, '--headless', ...flags]);

async function packed(game, flags = [], options = {}) {
  const archive = join(makeFolder(), 'new', 'game.zip');
  const result = await runEngine(['pack', game, '-o', archive, ...flags], options);
  assert.equal(result.code, 0, result.stderr);
  return { ...result, archive };
}

async function assertRefused(args, message, cwd = makeFolder()) {
  const { code, stderr } = await runEngine(['pack', ...args], { cwd });
  assert.match(stderr, message);
  assert.equal(code, 2);
}

test('a game packed by version 0.1 plays', async () => {
  const result = await play(join(__dirname, 'fixtures', 'packed-0.1.zip'));
  assert.deepEqual(result, { code: 0, stdout: 'grüß dich\t42\t320\tkept\n', stderr: '' });
});

test('an archive plays, packs to the same bytes anywhere, and keeps saves across versions', async () => {
  const files = {
    'Main.lua': `local old = io.open("saves/n") print(old and old:read("*a"), io.open("日本/é.txt"):read("*a"))
      local new = assert(io.open("saves/n", "w")) new:write("saved") new:close()`,
    '日本/é.txt': 'text',
    'saves/.gitkeep': '',
    empty: '',
  };
  const [game, twin] = [makeFolder(files), makeFolder(files)];
  fs.utimesSync(join(twin, 'Main.lua'), 1, 1);
  const { archive } = await packed(game, [], { env: { TZ: 'Asia/Tokyo' } });
  const other = await packed(twin, [], { env: { TZ: 'America/Lima' } });
  assert.deepEqual(fs.readFileSync(archive), fs.readFileSync(other.archive));
  assert.equal((await play(archive)).stdout, 'nil\ttext\n');

  fs.writeFileSync(join(game, '日本/é.txt'), 'newer');
  await packed(game, ['-o', archive]);
  assert.equal((await play(archive)).stdout, 'saved\tnewer\n');
});

test('what is not the game is left out, and named', async () => {
  const unwanted = [
    '.git/HEAD',
    '.luarc.json',
    'game_test.lua',
    'snapshots/a.png',
    'node_modules/a.js',
    'clip-1.gif',
    'screenshot-12.png',
  ];
  const kept = ['art/clip-1.gif', 'art/snapshots/a.png', 'levels.zip', 'script.lua', 'tests/helper.lua'];
  const game = makeFolder(Object.fromEntries([...unwanted, ...kept].map((name) => [name, ''])));
  const links = { out: makeFolder({ secret: 'x' }), loop: '.', broken: 'nowhere', twin: 'script.lua' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(game, name));

  await runEngine(['pack', '-o', 'old.zip'], { cwd: game });
  await runEngine(['pack'], { cwd: game });
  const { stdout } = await runEngine(['pack'], { cwd: game });
  const own = `${basename(game)}.zip`;
  assert.deepEqual(namesIn(join(game, own)), [...kept, 'twin']);
  const named = [...stdout.matchAll(/^Left out (\S+)/gm)].map(([, name]) => name);
  const expected = [...unwanted.map((name) => name.split('/')[0]), 'out', 'loop', 'broken', 'old.zip', own];
  assert.deepEqual(named, expected.sort());
});

test('a syntax error is a warning, and no script is run', async () => {
  const game = makeFolder({ 'script.lua': 'print("ran") if 1then end', 'lib/bäd.lua': '\nx = = 1' });
  const { stdout, stderr } = await packed(game);
  assert.match(stderr, /^engine: lib\/bäd\.lua:2: unexpected symbol[^\n]*\n$/);
  assert.doesNotMatch(stdout, /^ran/m);
});

test('bad requests are refused, and nothing is lost', async () => {
  const cwd = makeFolder({
    'g/script.lua': '',
    'g/levels.zip': 'data',
    'g/g/a': '',
    'g/g.exe': '',
    'full/notes': 'mine',
  });
  await assertRefused(['missing'], /missing: No such file/, cwd);
  await assertRefused(['g/script.lua'], /give the game's folder/, cwd);
  await assertRefused(['full'], /full: no script\.lua/, cwd);
  await assertRefused(['g', '-o', 'g/script.lua'], /must end in \.zip/, cwd);
  await assertRefused(['g', '-o', 'g/levels.zip'], /one of the game's own files/, cwd);
  await assertRefused(['g', '-o', 'full/notes/g.zip'], /g\.zip: Not a directory/, cwd);
  await assertRefused(['g', '--standalone'], /g(\.exe)?: a file or folder has the executable's name/, cwd);
  await assertRefused(['g', '--standalone', '--name', 'a', '-o', 'full'], /neither empty nor/, cwd);
  await assertRefused(['g', '--standalone', '-o', '.'], /would replace the game's folder/, cwd);
  assert.deepEqual(fs.readdirSync(cwd), ['full', 'g']);
  assert.equal(fs.readFileSync(join(cwd, 'g/levels.zip'), 'utf8'), 'data');
  assert.equal(fs.readFileSync(join(cwd, 'full/notes'), 'utf8'), 'mine');
});

test('the notices name each dependency and each bundled package', () => {
  const read = (path) => fs.readFileSync(join(projectRoot, path), 'utf8');
  const { dependencies, optionalDependencies, nativePackages } = JSON.parse(read('package.json'));
  const bundled = [...read('dist/bundled-licenses.txt').matchAll(/^-{8} (\S+) -{8}$/gm)].map(
    ([, name]) => name,
  );
  assert.ok(bundled.includes('fengari') && bundled.includes('commander'));
  const names = [...Object.keys({ ...dependencies, ...optionalDependencies, ...nativePackages }), ...bundled];
  assert.deepEqual(
    names.filter((name) => !read('NOTICES.md').includes(`\`${name}\``)),
    [],
  );
});

test('the panel and reloading are off in a pack, unless it has --dev or replays them', async () => {
  const game = makeFolder({ 'script.lua': 'function Engine.event(e) print(e.type) end' });
  const lines = '1 down key:f5\n3 down key:f9\n4 type "Engine.exit(7)"\n5 down key:enter';
  const inputs = makeFolder({ typed: lines, recorded: `vblank-recording 1\n${lines}` });
  const outcome = async (archive, input) => {
    const { code, stdout } = await play(archive, ['--frames', '9', '--input', join(inputs, input)]);
    return [code, stdout.includes('reload')];
  };
  const [{ archive }, dev] = await Promise.all([packed(game), packed(game, ['--dev'])]);
  assert.deepEqual(
    await Promise.all([
      outcome(archive, 'typed'),
      outcome(dev.archive, 'typed'),
      outcome(archive, 'recorded'),
    ]),
    [
      [0, false],
      [7, true],
      [7, true],
    ],
  );
});
