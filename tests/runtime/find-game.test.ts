import assert from 'node:assert/strict';
import { realpathSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { otherInterpreter } from '../../src/runtime/other-interpreters';
import { FileError } from '../../src/engine/files/file-error';
import { findGame } from '../../src/tools/find-game';
import { makeFolder, runScript } from '../support/engine';
import '../support/system';
import { makeZip } from '../support/zip';

const LPP = {
  'lpp.ini': '\ufeff[general]\r\nMain_Script = code\\Intro.lua ; first\r\n',
  'code/Intro.lua': '',
};
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

test('a game is found where its player would find it', () => {
  const cases = [
    // The files, what is given, and the root, script and first folder.
    [empty('any/system.lua'), '.', ['', 'any/system.lua', '.']],
    [empty('a/system.lua', 'b/INDEX.LUA'), '.', ['b', 'INDEX.LUA', '.']],
    [empty('System/system.lua', 'b/index.lua'), '.', ['', 'System/system.lua', '.']],
    [empty('EBOOT.PBP', 'b/index.lua'), 'eboot.pbp', ['', 'b/index.lua', 'b']],
    [empty('PSP/GAME/Name/script.lua', '.git/script.lua'), '.', ['PSP/GAME/Name', 'script.lua', '.']],
    [empty('src/script.lua'), '.', ['src', 'script.lua', '.']],
    [empty('Name%/EBOOT.PBP', 'Name/script.lua'), 'Name%/EBOOT.PBP', ['Name', 'script.lua', '.']],
    [LPP, '.', ['', 'code/Intro.lua', '.']],
    [{ ...LPP, ...empty('EBOOT.PBP', 'index.lua') }, 'EBOOT.PBP', ['', 'code/Intro.lua', '.']],
    [{ ...LPP, ...empty('index.lua') }, '.', ['', 'index.lua', '.']],
  ];
  for (const [files, given, wanted] of cases) {
    const top = realpathSync(makeFolder(files));
    const { root, script, directory } = findGame(join(top, given), {});
    assert.deepEqual([relative(top, root.folder).replaceAll('\\', '/'), script, directory], wanted);
  }
});

test('every way to name a game leads to the same saves', () => {
  const top = makeFolder(empty('PSP/GAME/A/EBOOT.PBP', 'PSP/GAME/A/script.lua'));
  const ways = ['.', 'PSP/GAME/A', 'PSP/GAME/A/EBOOT.PBP', 'PSP/GAME/A/script.lua'];
  assert.equal(new Set(ways.map((way) => findGame(join(top, way), {}).saveFolder)).size, 1);
});

test("another interpreter is known by its program, its files or the game's calls", () => {
  const cases = [
    [{ 'EBOOT.PBP': 'x ONELUA x' }, '', 'ONElua'],
    [{ 'EBOOT.PBP': 'Phoenix Game Engine' }, '', 'PGE Lua'],
    [{ 'EBOOT.PBP': 'LuaDEV' }, '', 'LuaDEV'],
    [{ 'EBOOT.PBP': 'Lua Player YT' }, '', 'LuaPlayerYT'],
    [{ 'sce_sys/param.sfo': '' }, 'buttons.read()', 'ONElua on the PS Vita'],
    [{}, 'Graphics.initBlend()', 'Lua Player Plus on the PS Vita'],
    [{}, 'while pge.running() do end', 'PGE Lua'],
    [{}, 'local buttons = require("buttons") buttons.read()', undefined],
  ];
  for (const [files, code, wanted] of cases) {
    const read = (path) => {
      if (path in files) return Buffer.from(files[path]);
      throw new FileError(path, 'ENOENT');
    };
    assert.equal(otherInterpreter(read, code), wanted);
  }
  assert.throws(() => findGame(makeFolder({ 'EBOOT.PBP': 'ONElua' }), {}), /This game is for ONElua/);
});

test('only a game that fails is told that it is for another interpreter', async () => {
  const { code, stdout, stderr } = await runScript('print("ran") color.loadpalette()', {
    files: { 'EBOOT.PBP': 'ONElua' },
  });
  assert.deepEqual([code, stdout], [1, 'ran\n']);
  assert.match(stderr, /^script.lua:1: .*\nThis game is for ONElua, and Vblank does not run/);
});

test('in a zip, lpp.ini names the script or moves the root, and the saves stay where they were', () => {
  const archive = join(realpathSync(makeFolder()), 'a.zip');
  const find = (files) => {
    writeFileSync(archive, makeZip(Object.entries(files)));
    return findGame(archive, {});
  };
  assert.equal(find(LPP).script, 'code/Intro.lua');
  const plain = find(empty('src/main.lua'));
  const named = find({ 'lpp.ini': '[GENERAL]\nMAIN_SCRIPT=src/main.lua', ...empty('src/main.lua') });
  assert.deepEqual(
    [named.root.within, named.script, named.saveFolder],
    [[], 'src/main.lua', plain.saveFolder],
  );
});
