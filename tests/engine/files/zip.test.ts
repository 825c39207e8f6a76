import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { crc32 } from 'node:zlib';
import { openZip } from '../../../src/engine/files/zip';
import { makeFolder, runEngine } from '../../support/engine';
import { makeZip } from '../../support/zip';

const play = (cwd, ...flags) =>
  runEngine(['run', 'game.zip', '--headless', '--save-dir', 'saves', ...flags], { cwd });

test('a game runs from deep in an archive, and its saves outlast the run', async () => {
  const script = `local best = io.open("DATA/best.txt"):read("*n")
    io.open("data/best.txt", "w"):write(best + 1):close()
    print(best, dofile("ms0:/PSP/GAME/Other/été.lua"), #System.listDirectory("data"), (io.open("../../readme.txt")))`;
  const zip = makeZip([
    ['__MACOSX/script.lua', 'junk'],
    ['PSP/readme.txt', 'outside the game'],
    ['PSP/GAME/Name/INDEX.LUA', script],
    ['PSP\\GAME\\Name\\Data\\Best.txt', '5'],
    [Buffer.from('PSP/GAME/Name/\x82t\x82.lua', 'latin1'), 'return "summer"'],
    ['PSP/GAME/Name/Data/level/script.lua', 'print("too deep")'],
    ['../script.lua', 'print("above the archive")'],
  ]);
  const cwd = makeFolder({ 'game.zip': zip });
  assert.equal((await play(cwd)).stdout, '5\tsummer\t4\tnil\n');
  assert.equal((await play(cwd)).stdout, '6\tsummer\t4\tnil\n');
  assert.deepEqual(readdirSync(cwd).sort(), ['game.zip', 'saves']);
  assert.deepEqual(readFileSync(join(cwd, 'game.zip')), zip);
});

test('--root picks among the games of one archive', async () => {
  const cwd = makeFolder({
    'game.zip': makeZip([
      ['a/main.lua', 'print("a")'],
      ['b/main.lua', 'print("b")'],
    ]),
  });
  const { stdout, stderr } = await play(cwd);
  assert.equal(stdout, 'a\n');
  assert.match(stderr, /2 games.*--root/);
  assert.equal((await play(cwd, '--root', 'B')).stdout, 'b\n');
});

test('a bad archive is named, with the cause', async () => {
  const good = makeZip([['script.lua', 'print(1)']]);
  const cases = [
    [good.subarray(0, -30), 2, /game\.zip: this is no zip archive, or it is cut short/],
    [makeZip([['notes.txt', '']]), 2, /game\.zip: no script\.lua/],
    [
      makeZip([
        ['script.lua', ''],
        ['big', '', { size: 2 ** 31 }],
      ]),
      2,
      /game\.zip: .* limit of 1024 MB/,
    ],
    [makeZip([['script.lua', ' '.repeat(1e6), { size: 10 }]]), 1, /script\.lua: .*damaged.*stated size/],
  ];
  for (const [zip, wantedCode, message] of cases) {
    const { code, stderr } = await play(makeFolder({ 'game.zip': zip }));
    assert.match(stderr, message);
    assert.equal(code, wantedCode);
  }
});

test('Unicode names, links, a program before the archive and a comment after it', () => {
  const open = (bytes) =>
    openZip({ size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) }, []);
  const unicode = (stored, name) => {
    const checksum = Buffer.from(Uint32Array.of(crc32(stored)).buffer);
    return {
      extra: Buffer.from([0x75, 0x70, 5 + Buffer.byteLength(name), 0, 1, ...checksum, ...Buffer.from(name)]),
    };
  };
  const zip = makeZip([
    ['_.txt', 'one', unicode('_.txt', 'я.txt')],
    ['renamed.txt', 'two', unicode('old.txt', 'stale.txt')],
    ['deep/link', '../renamed.txt', { mode: 0o120777 }],
    ['out', '../renamed.txt', { mode: 0o120777 }],
  ]);
  const comment = Buffer.from(`PK\x05\x06${'x'.repeat(30)}`);
  zip.writeUInt16LE(comment.length, zip.length - 2);
  const volume = open(Buffer.concat([Buffer.from('MZ a program'), zip, comment]));
  const contents = ['я.txt', 'renamed.txt', 'deep/link', 'out'].map(
    (name) => `${Buffer.from(volume.read(name.split('/')))}`,
  );
  assert.deepEqual(contents, ['one', 'two', 'two', '../renamed.txt']);
  assert.throws(() => open(Buffer.from('Rar!\x1a\x07\0')), /it is a RAR archive, not a zip archive/);
});
