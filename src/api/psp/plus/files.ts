import { encodeText, toUtf8 } from '../../../base/encoding';
import { readIni, writeIni } from '../../../engine/documents/ini';
import { fn, type FunctionDeclaration, LuaTable, objectType, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { copyFile, copyFolder, partOfProgram } from '../forks/memory-stick';
import { Archive } from '../forks/open-archive';
import { silently, systemTable } from '../system/system';

const path = t.text('path');
const [from, to] = [t.text('from'), t.text('to')];
const yes = t.boolean('yes');
const archiveType = objectType<Archive>('Archive');
/** Its names for functions of Lua Player 0.20. */
const RENAMED = {
  createDir: 'createDirectory',
  removeDir: 'removeDirectory',
  renameFile: 'rename',
  renameDir: 'rename',
  md5Sum: 'md5sum',
};

export function fileTables(services: Needs<'clock' | 'files'>): TableDeclaration[] {
  const originals = systemTable(services).functions;
  const renamed = Object.entries(RENAMED).map(([name, original]) => ({
    ...originals.find((each) => each.name === original)!,
    name,
  }));
  return [
    {
      name: 'System',
      doc: 'Files.',
      functions: [
        ...renamed,
        ...folderFunctions(services),
        ...iniFunctions(services),
        ...programFunctions(services),
      ],
    },
    archiveTable(services),
  ];
}

function folderFunctions({ files }: Needs<'files'>): FunctionDeclaration[] {
  const exists = (name: string, kind: string) =>
    fn(name, {
      doc: `Whether there is such a ${kind}.`,
      params: [path],
      results: [yes],
      call: (given) => files.kind(given) === kind,
    });
  const copying = (name: string, copy: typeof copyFile, moves: boolean) =>
    fn(name, {
      doc: `${moves ? 'Moves' : 'Copies'} it, if it can.`,
      params: [from, to],
      call: (from, to) => silently(() => copy(files, from, to, moves)),
    });
  return [
    fn('currentDir', {
      doc: 'Moves to `path` if one is given, and then returns the current folder.',
      params: [path.optional()],
      results: [path],
      call(next) {
        if (next !== undefined) silently(() => files.changeDirectory(next));
        return files.currentDirectory();
      },
    }),
    fn('listDir', {
      doc: 'Lists a folder, counting from 0.',
      params: [path.or('.')],
      results: [t.table('entries')],
      call(folder) {
        const list = new LuaTable();
        files
          .list(folder)
          ?.forEach(({ name, size, directory }, index) =>
            list.set(index, LuaTable.fromRecord({ name: encodeText(name), size, isdir: directory })),
          );
        return list;
      },
    }),
    exists('fileExist', 'file'),
    exists('dirExist', 'directory'),
    copying('copyFile', copyFile, false),
    copying('moveFile', copyFile, true),
    copying('copyDir', copyFolder, false),
    copying('moveDir', copyFolder, true),
  ];
}

function iniFunctions({ files }: Needs<'files'>): FunctionDeclaration[] {
  const place = [path, t.text('section'), t.text('key')] as const;
  const contentOf = (file: string) => (files.kind(file) === 'file' ? files.read(file) : new Uint8Array(0));
  const get = (file: string, section: string, key: string) => readIni(contentOf(file), section, key) ?? '';
  const put = (file: string, section: string, key: string, value: string | number) =>
    files.write(file, toUtf8(writeIni(contentOf(file), section, key, `${value}`)));
  return [
    fn('iniGets', {
      doc: 'A value of an INI file, or "".',
      params: place,
      results: [t.text('value')],
      call: get,
    }),
    fn('iniGetn', {
      doc: 'A whole number of an INI file, or 0.',
      params: place,
      results: [t.integer('value')],
      call: (file, section, key) => parseInt(get(file, section, key)) || 0,
    }),
    fn('iniPuts', { doc: 'Sets a value in an INI file.', params: [...place, t.text('value')], call: put }),
    fn('iniPutn', {
      doc: 'Sets a whole number in an INI file.',
      params: [...place, t.integer('value')],
      call: put,
    }),
  ];
}

function programFunctions({ files }: Needs<'files'>): FunctionDeclaration[] {
  const part = t.integer('part');
  const read = (file: string, index: number) =>
    files.kind(file) === 'file' ? partOfProgram(files.read(file), index) : undefined;
  return [
    fn('checkEboot', {
      doc: 'Whether a PBP file has a part, from 0 (PARAM.SFO) to 7 (DATA.PSAR).',
      params: [path, part],
      results: [yes],
      call: (file, index) => Boolean(read(file, index)?.length),
    }),
    fn('getEboot', {
      doc: 'Writes a part of a PBP file to a file, and says whether it had that part.',
      params: [path, to, part],
      results: [yes],
      call(file, target, index) {
        const content = read(file, index);
        if (content?.length) files.write(target, content);
        return Boolean(content?.length);
      },
    }),
  ];
}

function archiveTable({ files }: Needs<'files'>): TableDeclaration {
  const self = archiveType('self');
  return {
    name: 'Archive',
    doc: 'Zip archives.',
    instances: archiveType,
    functions: [
      fn('open', {
        doc: 'Opens a zip.',
        params: [path],
        results: [archiveType('archive')],
        call: (file) => new Archive(files, file),
      }),
      fn('extractFile', {
        doc: 'Unpacks one file to a path.',
        params: [self, t.text('name'), to],
        call(archive, name, target) {
          const index = archive.indexOf(name);
          if (index < 0) throw new Error(`the archive has no ${name}`);
          files.write(target, archive.read(archive.entries[index]));
        },
      }),
      fn('extractAll', {
        doc: 'Unpacks every file into a folder.',
        params: [self, t.text('folder')],
        call: (archive, folder) => archive.extractAll(folder || '.', true, false),
      }),
    ],
  };
}
