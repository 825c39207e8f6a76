import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Random } from '../../../src/base/random';
import { ArchiveVolume } from '../../../src/engine/files/archive-volume';
import { GameFiles } from '../../../src/engine/files/game-files';
import { DiskVolume } from '../../../src/platform/desktop/files/disk-volume';
import { SavesVolume } from '../../../src/platform/web/game/saves-volume';
import { makeFolder } from '../../support/engine';

const PATHS = ['a', 'A', 'b', 'a/b', 'A/c', 'b/a', 'a/b/c'].map((path) => `ms0:/${path}`);

const through = (mode) => (files, path, _, bytes) => {
  const stream = files.open(path, { writes: true, ...mode });
  stream.write(bytes, mode.appends ? stream.size() : 0);
  stream.close();
};
const ACTIONS = [
  (files, path, _, bytes) => files.write(path, bytes),
  (files, path) => files.createDirectory(path),
  (files, path) => files.remove(path),
  (files, path) => files.remove(path),
  (files, path, other) => files.rename(path, other),
  through({ replaces: true }),
  through({ appends: true }),
  through({ reads: true }),
];

const contents = (files, folder = 'ms0:') =>
  files
    .list(`${folder}/`)
    .filter(({ name }) => name.length === 1)
    .map(({ name, directory }) => [
      name,
      directory ? contents(files, `${folder}/${name}`) : [...files.read(`${folder}/${name}`)],
    ]);

test("a browser's saves act as a folder on the disk does, and come back from what was stored", () => {
  const filesOn = (saves) => new GameFiles(new ArchiveVolume([]), saves, 'game');
  const stored = new Map();
  const store = (path, content) => (content === undefined ? stored.delete(path) : stored.set(path, content));
  const both = [new DiskVolume(makeFolder()), new SavesVolume(new Map(), store)].map(filesOn);
  const random = new Random(1);
  const pick = (list) => list[Math.floor(random.next() * list.length)];
  for (let step = 0; step < 250; step++) {
    const [action, path, other] = [pick(ACTIONS), pick(PATHS), pick(PATHS)];
    const [disk, browser] = both.map((files) => {
      try {
        action(files, path, other, Uint8Array.of(step));
        return contents(files);
      } catch (error) {
        return [error.errno > 0, contents(files)];
      }
    });
    assert.deepEqual(browser, disk, `step ${step}: ${action} on ${path} and ${other}`);
    assert.deepEqual(contents(filesOn(new SavesVolume(stored, assert.fail))), contents(both[0]));
  }
});
