import { namingFile } from '../../../base/errors';
import { copyFile, diskSpace, folderSize, pictureOfProgram, savedGamePath } from './memory-stick';
import { decodeImage } from '../../../engine/images/formats';
import { fn, t, type TableDeclaration } from '../../../lua';
import { reserveMemory } from '../../../base/memory';
import { imageType } from '../graphics/image';
import { alsoAs } from './declare';
import type { Needs } from '../../../runtime/services';

const path = t.text('path');
const size = t.integer('bytes');
const id = t.text('id').or('');

export function storageTable({
  files,
  platform,
  setup,
}: Needs<'files' | 'platform' | 'setup'>): TableDeclaration {
  const space = () => diskSpace(platform.storage, setup.headless);
  return {
    name: 'System',
    doc: "Lua Player HM's functions for files.",
    functions: [
      fn('doesFileExist', {
        doc: '1 if there is such a file, and else 0.',
        params: [path],
        results: [t.integer('exists')],
        call: (file) => Number(files.kind(file) === 'file'),
      }),
      fn('doesDirExist', {
        doc: '1 if there is such a folder, and else 0.',
        params: [path],
        results: [t.integer('exists')],
        call: (folder) => Number(files.kind(folder) === 'directory'),
      }),
      fn('copyFile', {
        doc: 'Copies a file to a path or into a folder. Mode 1 then deletes the original.',
        params: [t.text('from'), t.text('to'), t.integer('mode').or(0)],
        call: (from, to, mode) => copyFile(files, from, to, mode === 1),
      }),
      fn('getFileSize', {
        doc: 'The size of a file.',
        params: [path],
        results: [size],
        call: (file) => files.read(file).length,
      }),
      fn('getDirSize', {
        doc: 'The size of all files in and below a folder.',
        params: [path],
        results: [size],
        call: (folder) => folderSize(files, folder),
      }),
      ...alsoAs(
        'getDevSize',
        fn('getFreeSpace', {
          doc: "The free space on the save folder's disk, or 1 GiB when headless.",
          results: [size],
          call: () => space().free,
        }),
      ),
      fn('getTotalSize', {
        doc: "The size of the save folder's disk, or 1 GiB when headless.",
        results: [size],
        call: () => space().total,
      }),
      fn('startGameSave', {
        doc: 'Stores `data` in the save folder, one string for each `id`. The three titles are not kept.',
        params: [t.text('title'), t.text('gameTitle'), t.text('details'), t.bytes('data'), id],
        call: (_title, _gameTitle, _details, data, name) => files.write(savedGamePath(name), data),
      }),
      fn('startGameLoad', {
        doc: 'What `startGameSave` stored under `id`, or an empty string.',
        params: [id],
        results: [t.bytes('data')],
        call: (name) =>
          files.kind(savedGamePath(name)) ? files.read(savedGamePath(name)) : new Uint8Array(0),
      }),
      fn('getEboot', {
        doc: 'Loads ICON0.PNG (1), PIC0.PNG (2) or PIC1.PNG (3) from a PBP file.',
        params: [path, t.integer('picture')],
        results: [imageType('image')],
        call(file, which) {
          const program = files.read(file);
          return namingFile(file, () => decodeImage(pictureOfProgram(program, which), reserveMemory));
        },
      }),
    ],
  };
}
