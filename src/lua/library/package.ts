import type { GameFiles } from '../../engine/files/game-files';
import { decodeText } from '../../base/encoding';
import type { Task } from '../../base/task';
import { fn, type TableDeclaration } from '../binding/declare';
import { declaredFunction, rawFunction } from '../binding/native';
import * as t from '../binding/types';
import { index } from '../operations';
import { journal } from '../reload/journal';
import { callLua, callLuaTask, globals, registry } from '../state';
import { LuaError } from '../values/errors';
import { LuaTable } from '../values/table';
import { isFunction, isTruthy, type LuaFunction, type Value } from '../values/value';
import { searchBundled } from './bundled-modules';
import { functionOrLevel, setEnvironment } from './environment';
import { loadFile } from './loading';

// "?" alone lets a module be named by its file.
const DEFAULT_PATH = './?.lua;./?/init.lua;./?;/psp/game/this/?.lua;/psp/game/this/?/init.lua';

export const loadedModules = new LuaTable();
registry.setField('_LOADED', loadedModules);

/** The modules that came from the game's own files, which a reload runs again. */
export const gameModules = {
  /** The whole path of each, by name. */
  paths: new Map<string, string>(),
  onLoaded: undefined as ((module: Value) => void) | undefined,
};

const preload = new LuaTable();
const searchers = new LuaTable();
const loading = new Set<string>();
let packageTable = new LuaTable();

/** The file, or else a line for each place tried. */
function searchPath(
  files: GameFiles,
  names: string[],
  templates: string,
): { path: string } | { tried: string } {
  const candidates = templates
    .split(';')
    .flatMap((template) => names.map((name) => template.split('?').join(name)));
  const paths = [...new Set(candidates.map((path) => path.replace(/^\.\/(?=[./]|\w+:)/, '')))];
  const path = paths.find((candidate) => files.kind(decodeText(candidate)) === 'file');
  return path === undefined ? { tried: paths.map((tried) => `\n\tno file '${tried}'`).join('') } : { path };
}

function searchFiles(files: GameFiles, name: string): Value[] {
  const templates = packageTable.getField('path');
  if (typeof templates !== 'string') throw new LuaError("'package.path' must be a string");
  // Lua 5.0 took its templates from this global.
  const olderTemplates = globals.getField('LUA_PATH');
  const allTemplates = typeof olderTemplates === 'string' ? `${olderTemplates};${templates}` : templates;
  const isPath = /^\.|[/\\]/.test(name);
  const names = isPath ? [name, name.replace(/(?<=\w)\.(?=\w)/g, '/')] : [name.replaceAll('.', '/'), name];
  return searchModule(files, name, names, allTemplates);
}

/** What a searcher gives: the module's chunk and path, or the places tried. `names` may stand for "?". */
export function searchModule(files: GameFiles, name: string, names: string[], templates: string): Value[] {
  const found = searchPath(files, names, templates);
  if ('tried' in found) return [found.tried];
  const chunk = loadFile(files, decodeText(found.path));
  if (typeof chunk === 'string') throw new LuaError(chunk, 0);
  gameModules.paths.set(name, files.wholePath(decodeText(found.path)));
  return [chunk, found.path];
}

function findLoader(name: string): [LuaFunction, Value] {
  const list =
    packageTable.getField('loaders') === searchers
      ? packageTable.getField('searchers')
      : packageTable.getField('loaders');
  if (!(list instanceof LuaTable)) throw new LuaError("'package.loaders' must be a table");
  let tried = '';
  for (const searcher of list.toList()) {
    const [loader, extra] = callLua(searcher, name);
    if (isFunction(loader)) return [loader, extra];
    if (typeof loader === 'string') tried += loader;
  }
  throw new LuaError(`module '${name}' not found:${tried}`);
}

function* requireModule(name: string): Task<Value> {
  if (isTruthy(loadedModules.get(name))) return loadedModules.get(name);
  if (loading.has(name)) throw new LuaError(`loop or previous error loading module '${name}'`);
  const [loader] = findLoader(name);
  loading.add(name);
  const leaveModule = journal.enterModule(name);
  try {
    const [result] = yield* callLuaTask(loader, name);
    loadedModules.set(name, result ?? loadedModules.get(name) ?? true);
    gameModules.onLoaded?.(loadedModules.get(name));
    return loadedModules.get(name);
  } finally {
    loading.delete(name);
    leaveModule();
  }
}

function moduleTable(name: string): LuaTable {
  const known = loadedModules.get(name);
  if (known instanceof LuaTable) return known;
  let table = globals;
  for (const part of name.split('.')) {
    const child = table.get(part) ?? new LuaTable();
    if (!(child instanceof LuaTable)) throw new LuaError(`name conflict for module '${name}'`);
    table.set(part, child);
    table = child;
  }
  loadedModules.set(name, table);
  return table;
}

function declareModule(name: string, options: Value[]): void {
  const table = moduleTable(name);
  if (index(table, '_NAME') === undefined) {
    table.setField('_M', table);
    table.setField('_NAME', name);
    table.setField('_PACKAGE', name.slice(0, name.lastIndexOf('.') + 1));
  }
  setEnvironment(functionOrLevel(1), table);
  for (const option of options) if (isFunction(option)) callLua(option, table);
}

const requireDeclaration = fn('require', {
  doc: 'Runs a module once, and returns its result. Takes "a.b", "./a/b" or a file name.',
  params: [t.string('name')],
  results: [t.value('module')],
  task: requireModule,
});

export const requireFunction = declaredFunction('require', [requireDeclaration]);

export const moduleLibrary: TableDeclaration = {
  name: '_G',
  doc: 'Modules.',
  functions: [
    requireDeclaration,
    fn('module', {
      doc: 'Makes the running chunk a module in the style of Lua 5.1.',
      params: [t.string('name'), t.value('options').rest()],
      call: declareModule,
    }),
  ],
};

export function packageLibrary(files: GameFiles): TableDeclaration {
  return {
    name: 'package',
    doc: 'Where `require` looks.',
    constants: { path: DEFAULT_PATH, cpath: '', config: '/\n;\n?\n!\n-\n' },
    onCreate(table) {
      packageTable = table;
      searchers.append(
        rawFunction(
          'package.loaders',
          (name) => preload.get(name) ?? `\n\tno field package.preload['${name as string}']`,
        ),
      );
      searchers.append(rawFunction('package.loaders', (name) => searchFiles(files, name as string)));
      searchers.append(rawFunction('package.loaders', (name) => searchBundled(name as string)));
      const fields = { loaded: loadedModules, preload, loaders: searchers, searchers };
      for (const [name, value] of Object.entries(fields)) table.setField(name, value);
    },
    functions: [
      fn('searchpath', {
        doc: 'Finds the first file that a list of templates gives for a name.',
        params: [
          t.string('name'),
          t.string('templates'),
          t.string('separator').or('.'),
          t.string('replacement').or('/'),
        ],
        results: [t.string('path').optional(), t.string('tried').optional()],
        call(name, templates, separator, replacement) {
          const found = searchPath(
            files,
            [separator ? name.split(separator).join(replacement) : name],
            templates,
          );
          return 'path' in found ? [found.path] : [undefined, found.tried];
        },
      }),
      fn('seeall', {
        doc: 'Lets a module see the globals.',
        params: [t.table('module')],
        call: (table) => (table.metatable ??= new LuaTable()).setField('__index', globals),
      }),
      fn('loadlib', {
        doc: 'Fails, since a game cannot load native code.',
        results: [t.value('nothing'), t.string('message'), t.string('where')],
        call: () => [undefined, 'a game cannot load native code', 'absent'] as const,
      }),
    ],
  };
}
