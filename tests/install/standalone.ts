import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { makeFolder, projectRoot } from '../support/engine';
import { assertShows, start, succeed } from './commands';

const SOUNDS = ['tone.ogg', 'tone.mp3', 'tone.flac'];

/** Plays its argument, or else goes through every package that loads on first use. */
const SCRIPT = `
local function write(path, text) local file = assert(io.open(path, "w")) file:write(text) file:close() end
if arg[1] == "overwrite" then
  for _, path in ipairs { "My Game", "script.lua", "vblank-runtime/dist/cli.js" } do
    assert(not os.remove(path) and not os.rename(path, "moved"))
    write(path, "")
  end
  write("vblank-runtime/dist/new.js", "")
  return write("score", "7")
elseif arg[1] == "score" then
  return print(io.open("score"):read("*a"))
elseif arg[1] then
  Sound.load(arg[1], true):play()
else
  require "vblank.vector"
  screen:fontPrint(Font.createProportional(), 9, 99, "a", Color.new(9, 9, 9))
  screen:fontPrint(Font.createMonoSpaced(), 9, 99, "a", Color.new(9, 9, 9))
  for _, name in ipairs { "a.png", "a.jpg" } do screen:save(name) Image.load(name) end
  assert(Json.decode("[1]")[1] == 1)
  Physics.new(0, -9.81, 0)
end
while true do
  screen:clear(Color.new(0, 255, 0))
  screen:print(100, 100, "text")
  screen.flip()
  screen.waitVblankStart()
end`;

/** A module of one looping square wave, in ProTracker's format. */
function squareWaveModule() {
  const bytes = Buffer.alloc(1084 + 1024 + 64);
  bytes.set([0, 32, 0, 64, 0, 0, 0, 32], 42);
  bytes[950] = 1;
  bytes.write('M.K.', 1080);
  bytes.set([0x01, 0xac, 0x10, 0], 1084);
  return bytes.fill(100, 2108, 2140).fill(156, 2140);
}

function loudest(wav) {
  let peak = 0;
  for (let at = 44; at < wav.length; at += 2) peak = Math.max(peak, Math.abs(wav.readInt16LE(at)));
  return peak;
}

/** Loads each package from the folder alone, which shows that trimming left what it needs. */
export async function assertPackagesLoad(folder) {
  const { dependencies } = JSON.parse(fs.readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  const others = [
    'commander',
    'env-paths',
    'fengari',
    'postject',
    '@vscode/debugadapter',
    'chiptune3',
    'dejavu-fonts-ttf',
  ];
  const parts = {
    '@cornerstonejs/codec-libjpeg-turbo-8bit': '/decodewasmjs',
  };
  const names = [...Object.keys(dependencies), 'koffi']
    .filter((name) => !others.includes(name))
    .map((name) => name + (parts[name] ?? ''));
  const script = 'for (const name of process.argv.slice(1)) require(name); process.exit()';
  await succeed(process.execPath, ['-e', script, ...names], { cwd: folder });
}

/** Packs a game with an installed engine, removes that, and plays the game as a player without Node would. */
export async function checkStandalone(context, desktop, engine, installation) {
  const sounds = SOUNDS.map((name) => [
    name,
    fs.readFileSync(join(projectRoot, 'tests/engine/audio/fixtures', name)),
  ]);
  const game = makeFolder({
    'script.lua': SCRIPT,
    'a.mod': squareWaveModule(),
    ...Object.fromEntries(sounds),
  });
  const packed = join(makeFolder(), 'out');
  const packing = ['pack', game, '--standalone', '--name', 'My Game', '-o', packed];
  await succeed(engine, packing);

  await context.test('packing again replaces the folder, unless a file was added to it', async () => {
    fs.writeFileSync(join(packed, 'README'), '');
    assert.match((await start(engine, packing).finished).stderr, /README: packing again would delete/);
    fs.rmSync(join(packed, 'README'));
    assert.equal((await succeed(engine, packing)).stderr, '');
  });

  fs.rmSync(installation, { recursive: true });
  let folder = join(makeFolder({ 'package.json': '{ "type": "module" }' }), 'moved é');
  fs.renameSync(packed, folder);
  const env = { PATH: '', HOME: makeFolder() };
  const cwd = makeFolder({ 'script.lua': 'error("the wrong game")' });
  const run = (...args) => succeed(join(folder, 'My Game'), ['--headless', ...args], { env, cwd });

  await context.test('headless, from another folder', async () => {
    assert.equal((await run('--frames', '3')).stderr, '');
    await assertPackagesLoad(join(folder, 'vblank-runtime'));
  });

  await context.test('with sound', async () => {
    for (const sound of [...SOUNDS, 'a.mod']) {
      await run('--frames', '30', '--audio-out', 'out.wav', '--', sound);
      assert.ok(loudest(fs.readFileSync(join(cwd, 'out.wav'))) > 1000, sound);
    }
  });

  await context.test('in a window', async () => {
    for (const renderer of ['software', 'gl'])
      await assertShows(desktop, join(folder, 'My Game'), ['--renderer', renderer], env, [5, 5, [0, 255, 0]]);
  });

  await context.test('with the licences', () => {
    const text = fs.readFileSync(join(folder, 'THIRD-PARTY-LICENSES.txt'), 'utf8');
    const modules = join(folder, 'vblank-runtime', 'node_modules');
    const packages = fs
      .readdirSync(modules)
      .flatMap((name) =>
        name.startsWith('@') ? fs.readdirSync(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
      );
    const phrases = [
      'Node.js is licensed',
      'Benoit Giannangeli',
      'Bitstream Vera Fonts Copyright',
      'FreeType Project LICENSE',
      'Version 2.1, February 1999',
    ];
    for (const phrase of [...phrases, ...packages.map((name) => `=\n${name} `)])
      assert.ok(text.includes(phrase), phrase);
  });

  await context.test('the game cannot change its folder, and its saves survive a move', async () => {
    const sizes = () =>
      ['.', 'vblank-runtime/dist'].flatMap((inner) =>
        fs
          .readdirSync(join(folder, inner))
          .filter((name) => !name.includes('.cache'))
          .map((name) => [name, fs.statSync(join(folder, inner, name)).size]),
      );
    const before = sizes();
    await run('--', 'overwrite');
    await assert.rejects(run('--save-dir', folder, '--', 'overwrite'), /could replace the engine/);
    assert.deepEqual(sizes(), before);
    // The game reads back the empty script.lua that it saved.
    fs.rmSync(join(env.HOME, '.local/share/vblank/saves/My Game-standalone/script.lua'));
    fs.renameSync(folder, (folder += ' again'));
    assert.equal((await run('--', 'score')).stdout, '7\n');
  });
}
