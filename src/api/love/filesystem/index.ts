import { decodeText } from '../../../base/encoding';
import { FileError } from '../../../engine/files/file-error';
import { MountedVolume } from '../../../engine/files/mounted-volume';
import { inMemory } from '../../../engine/files/volume';
import { openZip } from '../../../engine/files/zip';
import {
  fn,
  type FunctionDeclaration,
  loadFile,
  LuaError,
  LuaTable,
  t,
  type TableDeclaration,
} from '../../../lua';
import { bytesOf, type Data, dataType, stringOrData } from '../data/data';
import { loveModule } from '../declare';
import type { LoveNeeds } from '../services';
import { constant, setting } from '../setting';
import { fileTables, outcome } from './file';
import { FileData, fileDataMethods, fileDataType, fileSource, readSource } from './file-data';
import { HOME, orProblem, SOURCE } from './search-path';

const entryKind = t.oneOf('file', 'directory', 'symlink', 'other');
const path = t.text('path');
const succeeded = [t.boolean('succeeded')] as const;

const works = (action: () => unknown): boolean => orProblem(() => (action(), true)) === true;

const place = (name: string, doc: string, call: () => string): FunctionDeclaration =>
  fn(name, { doc, results: [path], call });

export function filesystemTables(
  services: LoveNeeds<'files' | 'searchPath' | 'terminal'>,
): TableDeclaration[] {
  const { files, searchPath } = services;

  function infoOf(path: string): { type: 'file' | 'directory'; size: number; modtime: number } | undefined {
    const type = files.kind(path);
    if (!type) return undefined;
    const { size } = searchPath.mountOf(path)!.volume.entry(searchPath.segmentsOf(path))!;
    const modified = type === 'file' ? files.stat(path)?.modified : undefined;
    return { type, size, modtime: Math.floor((modified ?? 0) / 1000) };
  }

  function createDirectory(path: string): void {
    const segments = searchPath.segmentsOf(path);
    const existing = searchPath.saves.entry(segments);
    if (existing?.directory === false) throw new FileError(path, 'EEXIST');
    if (!existing) searchPath.saves.createDirectory({ path, segments });
  }

  function mount(archive: string | Data, name: string, mountPoint: string, comesLast: boolean): boolean {
    try {
      const at = searchPath.segmentsOf(mountPoint);
      const volume =
        typeof archive === 'string' && files.kind(archive) === 'directory'
          ? new MountedVolume(searchPath.mountOf(archive)!.volume, searchPath.segmentsOf(archive), at)
          : new MountedVolume(
              openZip(inMemory(typeof archive === 'string' ? files.read(archive) : archive.bytes), []),
              [],
              at,
            );
      searchPath.mount({ name, key: archive, volume }, comesLast);
      return true;
    } catch (error) {
      if (error instanceof Error) return false;
      throw error;
    }
  }

  /** LÖVE 11 still has these of 0.10's functions. */
  const test = (name: string, doc: string, passes: (kind: string | undefined) => boolean) =>
    fn(name, { doc, params: [path], results: [t.boolean('is')], call: (path) => passes(files.kind(path)) });
  const measure = (name: string, doc: string, field: 'size' | 'modtime') =>
    fn(name, {
      doc,
      params: [path],
      results: outcome,
      call: (path) => (files.kind(path) ? [infoOf(path)![field]] : [undefined, 'File does not exist']),
    });

  return [
    ...fileTables(services),
    fileDataMethods(),
    loveModule('filesystem', [
      fn('newFileData', {
        doc: 'A file, read whole.',
        params: [fileSource('file')],
        results: outcome,
        call: (source) => orProblem(() => [fileDataType.write(readSource(files, source))]),
      }),
      fn('newFileData', {
        doc: 'A FileData of these bytes.',
        params: [stringOrData('content'), t.text('name')],
        results: [fileDataType('data')],
        call: (content, name) => new FileData(bytesOf(content).slice(), name),
      }),
      fn('load', {
        doc: 'Compiles a script. A mistake in it is an error.',
        params: [path],
        results: outcome,
        call: (path) =>
          orProblem(() => {
            const chunk = loadFile(files, path);
            if (typeof chunk === 'string') throw new LuaError(`Syntax error: ${chunk}`);
            return [chunk];
          }),
      }),
      fn('getInfo', {
        doc: "A file's or folder's type, size and modtime, if it is there and of the wanted type.",
        params: [path, t.either(entryKind, t.table)('type').optional(), t.table('into').optional()],
        results: [t.table('info').optional()],
        call(path, wanted, into = wanted instanceof LuaTable ? wanted : new LuaTable()) {
          const info = infoOf(path);
          if (!info || (typeof wanted === 'string' && wanted !== info.type)) return undefined;
          for (const [name, value] of Object.entries(info)) into.setField(name, value);
          return into;
        },
      }),
      fn('getDirectoryItems', {
        doc: 'The names in a folder, sorted.',
        params: [path],
        results: [t.list(t.text)('names')],
        call: (path) => (files.list(path) ?? []).map(({ name }) => name).sort(),
      }),
      fn('createDirectory', {
        doc: 'Makes a folder in the save folder, and those above it.',
        params: [path],
        results: succeeded,
        call: (path) => works(() => createDirectory(path)),
      }),
      fn('remove', {
        doc: 'Deletes a file or an empty folder from the save folder.',
        params: [path],
        results: succeeded,
        call: (path) =>
          works(() => {
            const segments = searchPath.segmentsOf(path);
            if (segments.length === 0 || !searchPath.saves.entry(segments))
              throw new FileError(path, 'ENOENT');
            searchPath.saves.remove({ path, segments });
          }),
      }),
      fn('mount', {
        doc: 'Shows the files of a zip archive or a folder at a place. Data needs a name before the place.',
        params: [
          t.either(t.text, dataType)('archive'),
          path,
          t.value('comesLast').optional(),
          t.boolean('orThis').or(false),
        ],
        results: succeeded,
        call(archive, second, third, fourth) {
          if (typeof archive !== 'string' && typeof third === 'string')
            return mount(archive, second, decodeText(third), fourth);
          if (typeof archive !== 'string' && !(archive instanceof FileData))
            throw new Error('the Data needs a name');
          return mount(archive, typeof archive === 'string' ? archive : archive.name, second, Boolean(third));
        },
      }),
      fn('unmount', {
        doc: 'Undoes `mount`.',
        params: [t.either(t.text, dataType)('archive')],
        results: succeeded,
        call: (archive) => searchPath.unmount(archive),
      }),
      fn('setIdentity', {
        doc: 'Names the save folder.',
        params: [t.text('identity'), t.boolean('comesLast').or(false)],
        call: (identity, comesLast) => searchPath.setIdentity(identity, comesLast),
      }),
      place('getIdentity', 'The name of the save folder.', () => searchPath.identity),
      place(
        'getSaveDirectory',
        'A path by which `io` reaches the save folder.',
        () => searchPath.saveDirectory,
      ),
      place('getSource', "A path by which `io` reaches the game's files.", () => SOURCE),
      place('getWorkingDirectory', 'As `getSource`.', () => SOURCE),
      place('getSourceBaseDirectory', "A path that also leads to the game's files.", () => HOME),
      place('getUserDirectory', "A path that also leads to the game's files.", () => `${HOME}/`),
      place('getAppdataDirectory', "A path that also leads to the game's files.", () => HOME),
      fn('getRealDirectory', {
        doc: 'Whether a file is in the save folder, the source or an archive: the path of that.',
        params: [path],
        results: [path.optional(), t.string('problem').optional()],
        call: (path) =>
          files.kind(path) ? [searchPath.mountOf(path)!.name] : [undefined, 'File does not exist on disk.'],
      }),
      constant('isFused', 'False: a game is never one file with the engine.', false),
      ...setting(
        'setRequirePath',
        'getRequirePath',
        'Where `require` looks.',
        t.string,
        searchPath,
        'requirePath',
      ),
      ...setting('setCRequirePath', 'getCRequirePath', 'Only remembered.', t.string, { path: '??' }, 'path'),
      ...setting(
        'setSymlinksEnabled',
        'areSymlinksEnabled',
        'Only remembered.',
        t.boolean,
        { are: true },
        'are',
      ),
      test('exists', 'Whether a file or folder is there.', (kind) => kind !== undefined),
      test('isFile', 'Whether it is a file.', (kind) => kind === 'file'),
      test('isDirectory', 'Whether it is a folder.', (kind) => kind === 'directory'),
      test('isSymlink', 'False: a link counts as what it leads to.', () => false),
      measure('getSize', "A file's size.", 'size'),
      measure('getLastModified', 'When a file was changed, in seconds since 1970.', 'modtime'),
    ]),
  ];
}
