import { FileError } from '../../engine/files/file-error';
import type { GameFiles } from '../../engine/files/game-files';
import { encodeText } from '../../base/encoding';
import { fn, TailCall, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import type { LClosure } from '../fengari/types';
import { loadChunk, loadScript } from '../source/load';
import { callLua, running } from '../state';
import { rawFunction } from '../binding/native';
import { LuaError } from '../values/errors';
import type { LuaFunction, Value } from '../values/value';
import { block } from '../waits';
import { chunkEnvironment, setEnvironment } from './environment';

/** A file that cannot be read is a FileError, and one that cannot be parsed gives the message. */
export function loadFile(files: GameFiles, path: string): LClosure | string {
  const chunk = loadScript(files.read(path), encodeText(files.displayName(path)));
  if (typeof chunk !== 'string') setEnvironment(chunk, chunkEnvironment.current);
  return chunk;
}

function chunkOrProblem(chunk: LClosure | string, environment: Value | null): Value[] {
  if (typeof chunk === 'string') return [undefined, chunk];
  setEnvironment(chunk, environment === null ? chunkEnvironment.current : environment);
  return [chunk];
}

const readPieces = rawFunction('load', (reader) => {
  for (let source = ''; ;) {
    const [piece] = callLua(reader);
    if (piece === undefined || piece === '') return source;
    if (typeof piece !== 'string') throw new LuaError('reader function must return a string', 0);
    source += piece;
  }
});

function load(
  source: string | LuaFunction,
  name: string | undefined,
  mode: string,
  environment: Value | null,
): Value[] {
  if (!mode.includes('t')) return [undefined, `attempt to load a text chunk (mode is '${mode}')`];
  if (typeof source === 'string') return chunkOrProblem(loadChunk(source, name ?? source), environment);
  const { failed, values } = block(running.tier.protectedCall(undefined, readPieces, [source]));
  return failed ? [undefined, values[0]] : load(values[0] as string, name ?? '=(load)', mode, environment);
}

const loaded = t.value('chunkOrNilAndMessage').rest();
const modeAndEnvironment = [t.string('mode').or('t'), t.value('environment').ifOmitted(null)] as const;

export function loadingLibrary(files: GameFiles): TableDeclaration {
  return {
    name: '_G',
    doc: 'Loading code. Only source text loads, never bytecode.',
    functions: [
      fn('load', {
        doc: 'Compiles a string, or the pieces that a function returns.',
        params: [
          t.either(t.string, t.callback)('source'),
          t.string('name').optional(),
          ...modeAndEnvironment,
        ],
        results: [loaded],
        call: load,
      }),
      fn('loadstring', {
        doc: 'Compiles a string.',
        params: [t.string('source'), t.string('name').optional()],
        results: [loaded],
        call: (source, name) => load(source, name, 't', null),
      }),
      fn('loadfile', {
        doc: 'Compiles a file.',
        params: [t.text('path'), ...modeAndEnvironment],
        results: [loaded],
        call(path, _, environment) {
          try {
            return chunkOrProblem(loadFile(files, path), environment);
          } catch (error) {
            if (!(error instanceof FileError)) throw error;
            return [undefined, encodeText(`cannot open ${error.message}`)];
          }
        },
      }),
      fn('dofile', {
        doc: 'Runs a file, and returns what it returns.',
        params: [t.text('path')],
        results: [t.value('values').rest()],
        call(path) {
          const chunk = loadFile(files, path);
          if (typeof chunk === 'string') throw new LuaError(chunk, 0);
          return new TailCall(chunk, []);
        },
      }),
    ],
  };
}
