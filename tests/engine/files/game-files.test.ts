import assert from 'node:assert/strict';
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DiskVolume } from '../../../src/platform/desktop/files/disk-volume';
import { GameFiles } from '../../../src/engine/files/game-files';
import { parseMode } from '../../../src/engine/files/open-mode';
import { eventually, makeFolder, startEngine } from '../../support/engine';
import { toByteString } from '../../../src/base/bytes';

function setUp(files = {}) {
  const top = makeFolder({ 'outside.txt': 'secret', 'game/script.lua': '', ...files });
  const game = new GameFiles(new DiskVolume(join(top, 'game')), new DiskVolume(join(top, 'saves')), 'game');
  return { top, game, text: (path) => readFileSync(join(top, path), 'utf8') };
}

test('paths ignore letter case, and an exact match wins', () => {
  const { game } = setUp({ 'game/Data/a.txt': 'lower', 'game/Data/A.txt': 'upper', 'game/É.txt': 'accent' });
  const paths = [
    'data/a.txt',
    '.\\DATA\\A.txt',
    'é.TXT',
    'ms0:/PSP/GAME/Any/data/a.txt',
    '/psp/game150/x/data//a.txt',
  ];
  assert.deepEqual(
    paths.map((path) => toByteString(game.read(path))),
    ['lower', 'upper', 'accent', 'lower', 'lower'],
  );
});

test('other paths on the memory stick go to the save folder', () => {
  const { game, text } = setUp();
  game.write('ms0:/PSP/SAVEDATA/best.txt', Buffer.from('9'));
  assert.equal(text('saves/PSP/SAVEDATA/best.txt'), '9');
  assert.equal(toByteString(game.read('/psp/savedata/BEST.TXT')), '9');
  assert.equal(game.kind('flash0:/font'), undefined);
});

test('a read-only root sends writes to the save folder, and reads see both', () => {
  const { top, game, text } = setUp({ 'game/data/best.txt': 'old', 'game/data/level.txt': '' });
  chmodSync(join(top, 'game/data'), 0o555);
  const file = game.open('data/best.txt', parseMode('a'));
  file.write(Buffer.from('er'), file.size());
  file.close();
  assert.deepEqual([text('game/data/best.txt'), text('saves/data/best.txt')], ['old', 'older']);
  assert.equal(toByteString(game.read('DATA/best.txt')), 'older');
  assert.deepEqual(
    game.list('data').map(({ name, size }) => [name, size]),
    [
      ['best.txt', 5],
      ['level.txt', 0],
    ],
  );
  assert.throws(() => game.remove('data/level.txt'), /Permission denied/);
  chmodSync(join(top, 'game/data'), 0o755);
});

test('nothing outside is reachable, by dots or by links', () => {
  const { top, game, text } = setUp({ 'game/real.txt': 'inside' });
  symlinkSync('../outside.txt', join(top, 'game/file'));
  symlinkSync('..', join(top, 'game/folder'));
  symlinkSync('../new.txt', join(top, 'game/dangling'));
  symlinkSync('real.txt', join(top, 'game/fine'));
  for (const path of [
    '../outside.txt',
    'a/../../outside.txt',
    'ms0:/../outside.txt',
    'file',
    'folder/outside.txt',
    'dangling',
  ]) {
    assert.throws(() => game.read(path), /outside the game's folder/);
    assert.throws(() => game.write(path, Buffer.from('x')), /outside the game's folder/);
    assert.throws(() => game.remove(path), /outside the game's folder/);
  }
  assert.throws(() => game.read(join(top, 'outside.txt')), /No such file/);
  assert.deepEqual([text('outside.txt'), existsSync(join(top, 'new.txt'))], ['secret', false]);
  assert.deepEqual(
    game.list('.').map(({ name }) => name),
    ['fine', 'real.txt', 'script.lua'],
  );
  assert.equal(toByteString(game.read('fine')), 'inside');
});

test('a file keeps its old content on the disk until it is closed', () => {
  const { top, game, text } = setUp({ 'game/Best.txt': 'old' });
  const file = game.open('best.txt', parseMode('w'));
  file.write(Buffer.from('new'), 0);
  assert.equal(text('game/Best.txt'), 'old');
  file.close();
  assert.equal(text('game/Best.txt'), 'new');
  assert.deepEqual(readdirSync(join(top, 'game')).sort(), ['Best.txt', 'script.lua']);
});

test('Ctrl+C ends a spinning script, and keeps what it wrote to an open file', async () => {
  const cwd = makeFolder({
    'script.lua': 'io.open("log.txt", "w"):write("kept") print("ready") while true do end',
  });
  const { child, output, finished } = startEngine(['run', '--headless'], { cwd });
  await eventually('the script', () => output.stdout);
  child.kill('SIGINT');
  assert.equal((await finished).code, 130);
  assert.equal(readFileSync(join(cwd, 'log.txt'), 'utf8'), 'kept');
  assert.deepEqual(readdirSync(cwd).sort(), ['log.txt', 'script.lua']);
});
