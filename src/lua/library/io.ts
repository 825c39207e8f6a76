import { FileError } from '../../engine/files/file-error';
import { parseMode } from '../../engine/files/open-mode';
import { MemoryStream, sequentialStream } from '../../engine/files/stream';
import { fn, type TableDeclaration } from '../binding/declare';
import { rawFunction } from '../binding/native';
import { objectType } from '../binding/object-type';
import { MISMATCH } from '../binding/slot';
import * as t from '../binding/types';
import type { LuaHost } from '../host';
import { ArgumentError, LuaError } from '../values/errors';
import { addressOf, type LuaFunction, type Value } from '../values/value';
import { FileHandle } from './file-handle';
import { attempt, fileResult } from './file-result';

const fileType = objectType<FileHandle>('file', { identity: true });
const self = fileType('self');
const formats = t.value('formats').rest();

function opened(file: FileHandle): FileHandle {
  if (file.isClosed) throw new LuaError('attempt to use a closed file');
  return file;
}

function readOne(file: FileHandle, format: Value, position: number): Value {
  if (typeof format === 'number') return file.read(Math.max(Math.trunc(format), 0));
  const letter = typeof format === 'string' ? format.replace(/^\*/, '')[0] : undefined;
  if (letter === 'n') return file.readNumber();
  if (letter === 'l' || letter === 'L') return file.readLine(letter === 'L');
  if (letter === 'a') return file.read(Infinity) ?? '';
  throw new ArgumentError(position, 'invalid format');
}

function readAll(file: FileHandle, formats: Value[], firstPosition: number): Value[] {
  const values: Value[] = [];
  for (const format of formats.length > 0 ? formats : ['l']) {
    values.push(readOne(opened(file), format, firstPosition + values.length));
    if (values.at(-1) === undefined) break;
  }
  return values;
}

function read(file: FileHandle, formats: Value[], firstPosition: number): Value[] {
  let values: Value[] | undefined;
  const failure = attempt(() => void (values = readAll(file, formats, firstPosition)));
  return values ?? failure;
}

function lines(file: FileHandle, formats: Value[], closeAtEnd: boolean): LuaFunction {
  opened(file);
  return rawFunction('io.lines', () => {
    if (file.isClosed) throw new LuaError('file is already closed');
    const values = readAll(file, formats, 2);
    if (values[0] === undefined && closeAtEnd) file.close();
    return values;
  });
}

/** Few games check what these return, and a save that fails must not pass unseen: so a fault of the disk raises. */
function writing(file: FileHandle, action: () => void, result: Value): Value[] {
  opened(file);
  try {
    action();
    return [result];
  } catch (error) {
    if (!(error instanceof FileError) || error.code !== 'EBADF') throw error;
    return [undefined, error.message, error.errno];
  }
}

const write = (file: FileHandle, pieces: string[]): Value[] =>
  writing(file, () => file.write(pieces.join('')), fileType.write(file));
const flush = (file: FileHandle): Value[] => writing(file, () => file.flush(), fileType.write(file));
const close = (file: FileHandle): Value[] => writing(file, () => file.close(), true);

export const fileLibrary: TableDeclaration = {
  name: 'file',
  doc: 'An open file. Its bytes are read and written as they are.',
  hidden: true,
  instances: fileType,
  functions: [
    fn('read', {
      doc: 'Reads a line, or "*n", "*l", "*L", "*a" or a count of bytes.',
      params: [self, formats],
      results: [fileResult],
      call: (file, formats) => read(file, formats, 2),
    }),
    fn('write', {
      doc: 'Writes strings and numbers.',
      params: [self, t.string('pieces').rest()],
      results: [fileResult],
      call: write,
    }),
    fn('lines', {
      doc: 'Iterates over lines, or over other formats.',
      params: [self, formats],
      results: [t.callback('iterator')],
      call: (file, formats) => lines(file, formats, false),
    }),
    fn('flush', {
      doc: 'Makes what was written so far the content of the file.',
      params: [self],
      results: [fileResult],
      call: flush,
    }),
    fn('close', {
      doc: 'Closes the file, which replaces its old content in one step.',
      params: [self],
      results: [fileResult],
      call: close,
    }),
    fn('seek', {
      doc: 'Moves to a position, and returns it.',
      params: [self, t.oneOf('set', 'cur', 'end')('from').or('cur'), t.integer('offset').or(0)],
      results: [fileResult],
      call(file, from, offset) {
        const result = attempt(() => opened(file).seek(from, offset));
        return result.length === 1 && result[0] === undefined ? [undefined, 'Invalid argument', 22] : result;
      },
    }),
    fn('setvbuf', {
      doc: 'Succeeds: writes are never held back, whatever the mode.',
      params: [self, t.oneOf('no', 'full', 'line')('mode')],
      results: [t.boolean('succeeded')],
      call: (file) => !opened(file).isClosed,
    }),
    fn('__tostring', {
      doc: 'Says whether the file is closed.',
      params: [self],
      results: [t.string('text')],
      call: (file) => `file (${file.isClosed ? 'closed' : addressOf(file)})`,
    }),
  ],
};

export function ioLibrary(host: LuaHost): TableDeclaration {
  const standard = {
    stdin: new FileHandle(sequentialStream('stdin', { read: () => host.terminal.read() })),
    stdout: new FileHandle(
      sequentialStream('stdout', { write: (bytes) => host.terminal.write('stdout', bytes) }),
    ),
    stderr: new FileHandle(
      sequentialStream('stderr', { write: (bytes) => host.terminal.write('stderr', bytes) }),
    ),
  };
  const defaults = { input: standard.stdin, output: standard.stdout };

  const open = (path: string, modeText: string): FileHandle => {
    const mode = parseMode(modeText);
    if (!mode) throw new ArgumentError(2, `invalid mode '${modeText}'`);
    return new FileHandle(host.files.open(path, mode), mode.appends);
  };
  const chooseDefault = (name: keyof typeof defaults, mode: string) =>
    fn(name, {
      doc: `Returns the default ${name} file, after setting it if a file or path is given.`,
      params: [t.either(fileType, t.text)('file').optional()],
      results: [fileType('file')],
      call: (file) =>
        (defaults[name] = typeof file === 'string' ? open(file, mode) : file ? opened(file) : defaults[name]),
    });

  return {
    name: 'io',
    doc: "The game's own files, and the standard streams.",
    onCreate: (table) =>
      Object.entries(standard).forEach(([name, file]) => table.setField(name, fileType.write(file))),
    functions: [
      fn('open', {
        doc: 'Opens a file in one of C\'s modes, such as "r", "w", "a" or "r+b".',
        params: [t.text('path'), t.string('mode').or('r')],
        results: [fileResult],
        call: (path, mode) => attempt(() => fileType.write(open(path, mode))),
      }),
      chooseDefault('input', 'r'),
      chooseDefault('output', 'w'),
      fn('read', {
        doc: 'Reads from the default input.',
        params: [formats],
        results: [fileResult],
        call: (formats) => read(defaults.input, formats, 1),
      }),
      fn('write', {
        doc: 'Writes to the default output.',
        params: [t.string('pieces').rest()],
        results: [fileResult],
        call: (pieces) => write(defaults.output, pieces),
      }),
      fn('flush', {
        doc: 'Flushes the default output.',
        results: [fileResult],
        call: () => flush(defaults.output),
      }),
      fn('close', {
        doc: 'Closes a file, or the default output.',
        params: [fileType('file').optional()],
        results: [fileResult],
        call: (file) => close(file ?? defaults.output),
      }),
      fn('lines', {
        doc: 'Iterates over the lines of a file, or of the default input.',
        params: [t.text('path').optional(), formats],
        results: [t.callback('iterator')],
        call: (path, formats) =>
          path === undefined ? lines(defaults.input, formats, false) : lines(open(path, 'r'), formats, true),
      }),
      fn('tmpfile', {
        doc: 'Opens a file that lives in memory only.',
        results: [fileType('file')],
        call: () => new FileHandle(new MemoryStream('tmpfile', new Uint8Array(0), true)),
      }),
      fn('type', {
        doc: 'Gives "file", "closed file" or nil.',
        params: [t.value('value')],
        results: [t.string('kind').optional()],
        call(value) {
          const file = fileType.read(value);
          return file === MISMATCH ? undefined : file.isClosed ? 'closed file' : 'file';
        },
      }),
      fn('popen', {
        doc: 'Raises an error, since a game cannot start a process.',
        call() {
          throw new Error('a game cannot start a process');
        },
      }),
    ],
  };
}
