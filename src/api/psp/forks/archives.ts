import { Archive, ArchiveCursor } from './open-archive';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';

const path = t.text('path');
const name = t.text('name');
const overwrite = t.boolean('overwrite').or(true);
const flat = t.boolean('withoutFolders').or(false);
const found = t.boolean('found');

export function archiveTables(services: Needs<'files'>): TableDeclaration[] {
  const extract = fn('extract', {
    doc: 'Unpacks an archive into a folder. One that needs a password raises an error.',
    params: [path, t.text('folder')],
    call: (file, folder) => new Archive(services.files, file).extractAll(folder || '.', true, false),
  });
  return [{ name: 'ZIP', doc: "Lua Player HM's archives.", functions: [extract] }, euphoriaTable(services)];
}

function euphoriaTable({ files }: Needs<'files'>): TableDeclaration {
  const zip = new ArchiveCursor();
  return {
    name: 'Zip',
    doc: "Euphoria's one open archive, which unpacks into the current folder.",
    functions: [
      fn('open', {
        doc: 'Opens an archive at its first file.',
        params: [path],
        call: (file) => zip.open(new Archive(files, file)),
      }),
      fn('close', { doc: 'Closes the archive.', call: () => zip.close() }),
      fn('getNumberEntry', {
        doc: 'How many files and folders it holds.',
        results: [t.integer('count')],
        call: () => zip.archive.entries.length,
      }),
      fn('getInfo', {
        doc: 'Lists its files and folders.',
        results: [t.list(t.record({ name: t.text, size: t.integer }))('entries')],
        call: () => zip.archive.entries,
      }),
      fn('goToFirstFile', {
        doc: 'Makes the first file current.',
        results: [found],
        call: () => zip.goTo(0),
      }),
      fn('goToNextFile', {
        doc: 'Makes the next file current.',
        results: [found],
        call: () => zip.goTo(zip.current + 1),
      }),
      fn('goToFile', {
        doc: 'Makes the named file current.',
        params: [name],
        results: [found],
        call: (wanted) => zip.goTo(zip.archive.indexOf(wanted)),
      }),
      fn('extract', {
        doc: 'Unpacks every file.',
        params: [overwrite, flat],
        call: (overwrite, flat) => zip.archive.extractAll('.', overwrite, flat),
      }),
      fn('extractCurrentFile', {
        doc: 'Unpacks the current file.',
        params: [overwrite, flat],
        call: (overwrite, flat) => zip.extractAt(zip.current, overwrite, flat),
      }),
      fn('extractOneFile', {
        doc: 'Unpacks the named file.',
        params: [name, overwrite, flat],
        call: (wanted, overwrite, flat) => zip.extractAt(zip.archive.indexOf(wanted), overwrite, flat),
      }),
    ],
  };
}
