import { toByteString, toBytes } from '../../../base/bytes';
import type { GameFiles } from '../../../engine/files/game-files';
import { parseMode } from '../../../engine/files/open-mode';
import {
  FileHandle,
  fn,
  type LuaFunction,
  rawFunction,
  t,
  type TableDeclaration,
  type Value,
} from '../../../lua';
import { bytesOf, container, type Data, stringOrData } from '../data/data';
import { loveModule } from '../declare';
import type { LoveNeeds } from '../services';
import { extensionOf, type File, FileData, fileDataType, fileType } from './file-data';
import { orProblem } from './search-path';

const fileMode = t.oneOf('r', 'w', 'a', 'c');
const bufferMode = t.oneOf('none', 'line', 'full');
export const outcome = [t.value('resultsOrNilAndProblem').rest()] as const;

const newFile = (path: string): File => ({ path, mode: 'c', handle: undefined, buffer: ['none', 0] });

function open(files: GameFiles, file: File, mode: File['mode']): boolean {
  if (mode === 'c' || file.handle) return mode === 'c';
  file.handle = new FileHandle(files.open(file.path, parseMode(mode)!), mode === 'a');
  if (mode === 'a') file.handle.seek('end', 0);
  file.mode = mode;
  return true;
}

function close(file: File): boolean {
  const { handle } = file;
  Object.assign(file, { handle: undefined, mode: 'c' });
  handle?.close();
  return handle !== undefined;
}

/** A file that is closed is opened for the while. */
function reading<T>(files: GameFiles, file: File, action: (handle: FileHandle) => T): T {
  return action(file.handle ?? new FileHandle(files.open(file.path, parseMode('r')!)));
}

function read(files: GameFiles, file: File, kind: 'string' | 'data', count: number): Value[] {
  if (file.handle && file.mode !== 'r') return [undefined, 'File is not opened for reading.'];
  return orProblem(() => {
    const text = reading(files, file, (handle) => handle.read(count < 0 ? Infinity : count)) ?? '';
    return [kind === 'data' ? fileDataType.write(new FileData(toBytes(text), file.path)) : text, text.length];
  });
}

function lines(files: GameFiles, path: string): LuaFunction {
  const handle = new FileHandle(files.open(path, parseMode('r')!));
  return rawFunction('lines', () => handle.readLine(false)?.replace(/\r$/, '') ?? []);
}

const leading = (content: Uint8Array | Data, size: number | undefined): Uint8Array =>
  bytesOf(content).subarray(0, size === undefined ? undefined : Math.max(size, 0));

export function fileTables({ files, terminal }: LoveNeeds<'files' | 'terminal'>): TableDeclaration[] {
  const [self, path, size] = [fileType('self'), t.text('path'), t.integer('size')];
  const content = [stringOrData('content'), size.optional()] as const;
  const succeeded = [t.boolean('succeeded')] as const;
  const iterator = [t.callback('iterator')] as const;

  /** Few games look at the answer, and a save that fails must not pass unseen. */
  function saving(action: () => unknown): Value[] {
    const results = orProblem((): Value[] => (action(), [true]));
    if (!results[0]) terminal.warnOnce(`the game could not save: ${results[1] as string}`);
    return results;
  }

  return [
    loveModule('filesystem', [
      fn('newFile', {
        doc: 'A file that is opened, read and written step by step.',
        params: [path, fileMode('mode').or('c')],
        results: outcome,
        call(path, mode) {
          const file = newFile(path);
          return orProblem(() => (open(files, file, mode), [fileType.write(file)]));
        },
      }),
      fn('read', {
        doc: 'A file\'s content and size. The container, "string" or "data", may be left out.',
        params: [t.text('container'), t.value('path').optional(), size.optional()],
        results: outcome,
        call(first, second, size = -1) {
          if (typeof second !== 'string') return read(files, newFile(first), 'string', Number(second ?? -1));
          if (first !== 'string' && first !== 'data') throw new Error(`Invalid container type '${first}'`);
          return read(files, newFile(t.text.read(second) as string), first, size);
        },
      }),
      fn('write', {
        doc: 'Replaces a file in the save folder, in one step.',
        params: [path, ...content],
        results: outcome,
        call: (path, content, size) => saving(() => files.write(path, leading(content, size))),
      }),
      fn('append', {
        doc: 'Adds to the end of a file in the save folder.',
        params: [path, ...content],
        results: outcome,
        call: (path, content, size) =>
          saving(() => {
            const stream = files.open(path, parseMode('a')!);
            stream.write(leading(content, size), stream.size());
            stream.close();
          }),
      }),
      fn('lines', {
        doc: "Iterates over a file's lines.",
        params: [path],
        results: iterator,
        call: (path) => lines(files, path),
      }),
    ]),
    fileType.methods([
      fn('open', {
        doc: 'Opens it to read, write or append. False if it is open.',
        params: [self, fileMode('mode')],
        results: outcome,
        call: (file, mode) => orProblem(() => [open(files, file, mode)]),
      }),
      fn('close', {
        doc: 'Closes it. False if it was closed.',
        params: [self],
        results: succeeded,
        call: close,
      }),
      fn('isOpen', {
        doc: 'Whether it is open.',
        params: [self],
        results: [t.boolean('open')],
        call: ({ mode }) => mode !== 'c',
      }),
      fn('getMode', {
        doc: 'How it is open.',
        params: [self],
        results: [fileMode('mode')],
        call: ({ mode }) => mode,
      }),
      fn('getFilename', { doc: 'Its path.', params: [self], results: [path], call: ({ path }) => path }),
      fn('getExtension', {
        doc: "What follows its path's last dot.",
        params: [self],
        results: [t.text('extension')],
        call: ({ path }) => extensionOf(path),
      }),
      fn('getSize', {
        doc: 'Its size in bytes.',
        params: [self],
        results: outcome,
        call: (file) => orProblem(() => [reading(files, file, (handle) => handle.size())]),
      }),
      fn('read', {
        doc: 'The next bytes, by default all, and their count. The container may be left out.',
        params: [self, t.either(container, t.integer)('container').or('string'), size.or(-1)],
        results: outcome,
        call: (file, first, size) =>
          typeof first === 'number' ? read(files, file, 'string', first) : read(files, file, first, size),
      }),
      fn('write', {
        doc: 'Writes a string or Data.',
        params: [self, ...content],
        results: outcome,
        call: ({ handle, mode }, content, size) =>
          handle && mode !== 'r'
            ? saving(() => handle.write(toByteString(leading(content, size))))
            : [undefined, 'File is not opened for writing.'],
      }),
      fn('flush', {
        doc: 'Makes what was written so far the content of the file.',
        params: [self],
        results: outcome,
        call: ({ handle, mode }) =>
          handle && mode !== 'r'
            ? saving(() => handle.flush())
            : [undefined, 'File is not opened for writing.'],
      }),
      fn('lines', {
        doc: 'Iterates over its lines, from the start.',
        params: [self],
        results: iterator,
        call: ({ path }) => lines(files, path),
      }),
      fn('seek', {
        doc: 'Moves to a position.',
        params: [self, t.integer('position')],
        results: succeeded,
        call: ({ handle }, position) => handle?.seek('set', position) !== undefined,
      }),
      fn('tell', {
        doc: 'The position.',
        params: [self],
        results: outcome,
        call: ({ handle }) => (handle ? [handle.tell()] : [undefined, 'Invalid position.']),
      }),
      fn('isEOF', {
        doc: 'Whether there is no more to read.',
        params: [self],
        results: [t.boolean('atEnd')],
        call: ({ handle, mode }) => !handle || (mode === 'r' && handle.tell() >= handle.size()),
      }),
      fn('setBuffer', {
        doc: 'Only remembered: writes are never held back.',
        params: [self, bufferMode('mode'), size.or(0)],
        results: succeeded,
        call(file, mode, size) {
          if (size >= 0) file.buffer = [mode, size];
          return size >= 0;
        },
      }),
      fn('getBuffer', {
        doc: 'What `setBuffer` was given.',
        params: [self],
        results: [bufferMode('mode'), size],
        call: ({ buffer }) => buffer,
      }),
    ]),
  ];
}
