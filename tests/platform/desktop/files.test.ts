import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fromDiskName, toDiskName } from '../../../src/platform/desktop/files/disk-names';
import { replaceFile } from '../../../src/platform/desktop/files/replace';
import { descriptors } from '../../../src/platform/desktop/files/sharing';
import { WrittenFile } from '../../../src/platform/desktop/files/written-file';
import { FileWatcher } from '../../../src/platform/desktop/host/file-watcher';
import { eventually, makeFolder, runEngine, runScript } from '../../support/engine';

const ODD_NAMES = [
  'nul',
  'CON.txt',
  'com1',
  'aux .a',
  'what?.txt',
  '<"*|>',
  'trail',
  'trail.',
  'trail. ',
  'a\tb',
  '...',
];

test('on Windows every name has a spelling that Windows takes, and ordinary names keep theirs', () => {
  for (const name of ODD_NAMES) {
    const spelled = toDiskName(name, 'win32');
    assert.doesNotMatch(spelled, /[<>"|?*\t]|[. ]$|^(nul|con|com1|aux)/i);
    assert.equal(fromDiskName(spelled, 'win32'), name);
    assert.equal(toDiskName(name, 'linux'), name);
  }
  for (const name of ['null', 'console.txt', 'com10', 'a b/José.😀'])
    assert.equal(toDiskName(name, 'win32'), name);
  for (const name of ['a\uf02fb', '.\uf02e', '\uf061']) assert.equal(fromDiskName(name, 'win32'), name);
});

test("a game's names work alike on every system, also once it is packed", async () => {
  const names = `local names = { ${ODD_NAMES.map((name) => JSON.stringify(name))} }`;
  const script = `${names}
    if not io.open("made") then
      System.createDirectory("prn")
      for _, name in ipairs(names) do
        assert(io.open("prn/old" .. name, "w")):write(name):close()
        assert(os.rename("prn/old" .. name, "prn/" .. name))
      end
      assert(io.open("lpt1?", "w")):close()
      assert(os.remove("LPT1?") and not io.open("lpt1?"))
      io.open("made", "w"):close()
    end
    for _, entry in ipairs(System.listDirectory("PRN")) do
      if not entry.directory then print(entry.name, io.open("prn/" .. entry.name:upper()):read("*a")) end
    end`;
  const expected = ODD_NAMES.map((name) => `${name}\t${name}`).sort();
  const assertListed = ({ stdout, stderr }) =>
    assert.deepEqual(stdout.split('\n').slice(0, -1).sort(), expected, stderr);
  const { folder, ...result } = await runScript(script);
  assertListed(result);

  // Packing leaves out what starts with a dot.
  expected.splice(expected.indexOf('...\t...'), 1);
  const cwd = makeFolder();
  await runEngine(['pack', folder, '-o', 'game.zip'], { cwd });
  assertListed(await runEngine(['run', 'game.zip', '--headless'], { cwd }));
});

test('a game saves over, renames over and removes a file that it left open', async () => {
  const { stdout, stderr } = await runScript(`
    local function leaveOpen() local file = assert(io.open("best", "w")) file:write("old") file:flush() end
    local function save(name, text) assert(assert(io.open(name, "w")):write(text):close()) end
    leaveOpen() save("best", "saved") print(io.open("best"):read("*a"))
    leaveOpen() save("new", "renamed") assert(os.rename("new", "best")) print(io.open("best"):read("*a"))
    leaveOpen() assert(os.remove("best")) save("best", "anew") print(io.open("best"):read("*a"))`);
  assert.deepEqual([stdout, stderr], ['saved\nrenamed\nanew\n', '']);
});

/** Makes renaming fail as on Windows, while `codeFor` gives an error's code. */
function refuseRenames(context, codeFor) {
  const { renameSync } = fs;
  context.mock.method(fs, 'renameSync', (from, to) => {
    const code = codeFor(to);
    if (code) throw Object.assign(new Error(code), { code, syscall: 'rename' });
    renameSync(from, to);
  });
  const folder = makeFolder({ best: 'the old save' });
  const assertHolds = (text) =>
    assert.deepEqual(
      [fs.readdirSync(folder), fs.readFileSync(join(folder, 'best'), 'utf8')],
      [['best'], text],
    );
  return { path: join(folder, 'best'), assertHolds };
}

test("by Windows' rule, a save lets go of the file's descriptors", (context) => {
  const isOpen = (path) => [...descriptors.keys()].some(({ target }) => target === path);
  const { path, assertHolds } = refuseRenames(context, (to) => isOpen(to) && 'EPERM');
  new WrittenFile('best', path, undefined, false, undefined).write(Buffer.from('x'), 0);
  replaceFile(path, 'new');
  assertHolds('new');
  assert.equal(fs.renameSync.mock.callCount(), 2);
});

test('a save waits for a virus scanner', (context) => {
  const codes = ['EPERM', 'EBUSY', 'EACCES'];
  const { path, assertHolds } = refuseRenames(context, () => codes.shift());
  replaceFile(path, 'new');
  assertHolds('new');
  assert.equal(fs.renameSync.mock.callCount(), 4);
});

test('a save is written into a file that another program never lets go of', (context) => {
  const { path, assertHolds } = refuseRenames(context, () => 'EPERM');
  replaceFile(path, 'new');
  assertHolds('new');
});

test('--watch notices a file that the game spells in another case', async (context) => {
  const folder = makeFolder({ 'Hero.PNG': '' });
  const { mock } = context.mock.method(fs, 'watch');
  context.after(() => mock.calls[0].result.close());
  let changes = 0;
  new FileWatcher(() => changes++).fileUsed(join(folder, 'hero.png'));
  fs.writeFileSync(join(folder, 'Hero.PNG'), 'new');
  assert.equal(await eventually('the change', () => changes), 1);
});
