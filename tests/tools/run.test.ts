import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { execFileSync } from 'node:child_process';
import { enginePath, makeFolder, runEngine, runScript } from '../support/engine';
import { pixelAt, readPng } from '../support/golden';

test('a script gets its arguments and standard streams, and sets the exit code', async () => {
  const source =
    'print(arg[0], #arg, ...) io.stderr:write(io.read("*n") + 1, io.read("*a")) pcall(os.exit, 7)';
  const { code, stdout, stderr } = await runScript(source, {
    flags: ['--', '--frames', 'é'],
    input: '41 rest',
  });
  assert.deepEqual([code, stdout, stderr], [7, 'script.lua\t2\t--frames\té\n', '42 rest']);
});

test('--frames stops the game, and --screenshot writes the shown frame', async () => {
  const source = `for frame = 1, 255 do
    screen:clear(Color.new(frame, 0, 0, 0)) screen.flip() screen:clear() pcall(screen.waitVblankStart)
  end`;
  const { code, folder } = await runScript(source, {
    flags: ['--frames', '30', '--screenshot', 'out/shot.png'],
  });
  const png = readPng(join(folder, 'out/shot.png'));
  assert.deepEqual(
    [code, png.width, png.height, pixelAt(png, 479, 271), png.data[3]],
    [0, 480, 272, [30, 0, 0], 255],
  );
});

test('a headless run repeats, and --seed changes it', async () => {
  const source =
    'print(math.random(), {}) math.randomseed(os.time()) print(math.random(), os.date(), os.clock())';
  const [first, again, seeded] = await Promise.all([
    runScript(source),
    runScript(source, { env: { TZ: 'Asia/Tokyo' } }),
    runScript(source, { flags: ['--seed', '5'] }),
  ]);
  assert.equal(first.stdout, again.stdout);
  const randoms = ({ stdout }) => stdout.match(/^\S+/gm);
  randoms(seeded).forEach((number, line) => assert.notEqual(number, randoms(first)[line]));
});

test('--timeout ends a script that spins', async () => {
  const { code, stderr } = await runScript('while true do end', { flags: ['--timeout', '0.5'] });
  assert.equal(code, 124);
  assert.match(stderr, /script\.lua: stopped by --timeout/);
});

test("a folder's entry script is found in any letter case", async () => {
  const where = 'print(arg[0], (io.open("marker")) ~= nil)';
  const cases = [
    [{ 'INDEX.LUA': where, 'main.lua': '', marker: '' }, ['.'], 'INDEX.LUA\ttrue\n'],
    [{ 'system/System.lua': where, marker: '' }, ['.'], 'system/System.lua\ttrue\n'],
    [{ 'a/b.lua': 'dofile("../c.lua")', 'c.lua': where }, ['a/b.lua', '--root', '.'], 'a/b.lua\tfalse\n'],
  ];
  for (const [files, args, wanted] of cases) {
    assert.equal(
      (await runEngine(['run', ...args, '--headless'], { cwd: makeFolder(files) })).stdout,
      wanted,
    );
  }
});

test('plain `engine` runs a dropped script, or else gives a short help', async () => {
  const dropped = makeFolder({ 'Script.lua': 'print("dropped")' });
  assert.equal((await runEngine(['--headless'], { cwd: dropped })).stdout, 'dropped\n');
  symlinkSync(enginePath, join(dropped, 'engine'));
  const beside = execFileSync(process.execPath, [join(dropped, 'engine'), '--headless'], {
    cwd: makeFolder(),
  });
  assert.equal(`${beside}`, 'dropped\n');
  const { code, stdout } = await runEngine([]);
  assert.equal(code, 0);
  assert.match(stdout, /engine run PATH/);
});

test('wrong usage exits with 2 and says why', async () => {
  const cwd = makeFolder({ 'script.lua': '', 'empty/x': '', 'keys.txt': '1 down cross\n2 down crass' });
  const cases = [
    [['absent.lua'], /absent\.lua: No such file/],
    [['empty'], /empty: no script\.lua/],
    [['--frames', 'many'], /--frames.*whole number/],
    [['--input', 'keys.txt'], /keys\.txt:2: unknown button "crass"/],
    [['--root', 'empty'], /not inside --root/],
    [['--screenshot', 'script.lua/shot.png'], /script\.lua\/shot\.png: /],
  ];
  for (const [args, message] of cases) {
    const { code, stderr } = await runEngine(['run', '--headless', ...args], { cwd });
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});
