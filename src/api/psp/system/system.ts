import { FileError } from '../../../engine/files/file-error';
import { fn, t, type TableDeclaration } from '../../../lua';
import { system } from '../../../base/system';
import type { Needs } from '../../../runtime/services';

const entryType = t.record({ name: t.text, size: t.integer, directory: t.boolean });
const DOT_ENTRIES = ['.', '..'].map((name) => ({ name, size: 0, directory: true }));
const path = t.text('path');

/** Lua Player says nothing when these fail, and games count on that: they make their folders at every start. */
export function silently(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}

export function systemTable({ files, clock }: Needs<'clock' | 'files'>): TableDeclaration {
  return {
    name: 'System',
    doc: 'Files and the machine. The functions that change files do nothing when they cannot.',
    functions: [
      fn('currentDirectory', {
        doc: 'Returns the current folder, and then moves to `path` if one is given.',
        params: [path.optional()],
        results: [path],
        call(next) {
          const previous = files.currentDirectory();
          if (next !== undefined) silently(() => files.changeDirectory(next));
          return previous;
        },
      }),
      fn('listDirectory', {
        doc: 'Lists a folder, starting with "." and "..", or gives nil if there is none.',
        params: [path.or('.')],
        results: [t.list(entryType)('entries').optional()],
        call(folder) {
          const entries = files.list(folder);
          return entries && [...DOT_ENTRIES, ...entries];
        },
      }),
      fn('createDirectory', {
        doc: 'Makes a folder.',
        params: [path],
        call: (folder) => silently(() => files.createDirectory(folder)),
      }),
      fn('removeDirectory', {
        doc: 'Deletes an empty folder.',
        params: [path],
        call: (folder) => silently(() => files.kind(folder) === 'directory' && files.remove(folder)),
      }),
      fn('removeFile', {
        doc: 'Deletes a file.',
        params: [path],
        call: (file) => silently(() => files.kind(file) === 'file' && files.remove(file)),
      }),
      fn('rename', {
        doc: 'Renames a file or a folder.',
        params: [t.text('oldPath'), t.text('newPath')],
        call: (oldPath, newPath) => silently(() => files.rename(oldPath, newPath)),
      }),
      fn('sleep', {
        doc: 'Waits, while timers run on.',
        params: [t.integer('milliseconds')],
        task: (milliseconds) => clock.sleep(milliseconds),
      }),
      fn('md5sum', {
        doc: "A string's MD5 digest, in hexadecimal.",
        params: [t.bytes('data')],
        results: [t.string('digest')],
        call: (data) => system.hexDigest('md5', data),
      }),
    ],
  };
}
