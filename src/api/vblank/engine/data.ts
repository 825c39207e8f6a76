import { decodeJson, encodeJson } from '../../../engine/documents/plain-json';
import {
  deleteConfig,
  loadConfig,
  MAX_CONFIG_DEPTH,
  saveConfig,
} from '../../../engine/documents/saved-config';
import { namingFile } from '../../../base/errors';
import {
  fn,
  fromPlain,
  type LuaTable,
  NULL,
  t,
  type TableDeclaration,
  toPlain,
  type Value,
} from '../../../lua';
import { decodeTextFile, toUtf8 } from '../../../base/encoding';
import { MAX_JSON_DEPTH } from '../../../engine/documents/json';
import type { Needs } from '../../../runtime/services';

const [path, name] = [t.text('path'), t.text('name')];
const value = t.value('value');
const OTHER_FORMATS =
  /\.(png|jpe?g|gif|bmp|tga|webp|wav|ogg|mp3|zip|cpa|glb|obj|xml|tmx|tsx|csv|ya?ml|toml|lua)$/i;
const encode = (value: Value, pretty: boolean): string => encodeJson(toPlain(value, MAX_JSON_DEPTH), pretty);

export function jsonTable({ files }: Needs<'files'>): TableDeclaration {
  return {
    name: 'Json',
    doc: 'JSON text and files as Lua values. `Json.null` stands for null.',
    fields: [{ name: 'null', notation: 'any', doc: "Stands for JSON's null." }],
    onCreate: (table) => table.setField('null', NULL),
    functions: [
      fn('decode', {
        doc: 'Returns the value of a JSON text. An error names the line.',
        params: [t.bytes('text')],
        results: [value],
        call: (text) => fromPlain(decodeJson(text)),
      }),
      fn('encode', {
        doc: 'Returns a value as JSON with sorted keys, on one line unless `pretty`.',
        params: [value, t.boolean('pretty').or(false)],
        results: [t.text('text')],
        call: encode,
      }),
      fn('object', {
        doc: 'Returns a new table that is written as `{}` while it is empty, and not as `[]`.',
        params: [],
        results: [t.table('object')],
        call: () => fromPlain(new Map()) as LuaTable,
      }),
      fn('load', {
        doc: 'Returns the value of a JSON file.',
        params: [path],
        results: [value],
        call(path) {
          const bytes = files.read(path);
          return fromPlain(namingFile(path, () => decodeJson(bytes)));
        },
      }),
      fn('save', {
        doc: 'Replaces a file, in one step, with a value as indented JSON.',
        params: [path, value],
        call(path, value) {
          const promised = OTHER_FORMATS.exec(path)?.[0];
          if (promised) throw new Error(`${path}: this writes JSON, so the name cannot end in ${promised}`);
          files.write(path, toUtf8(`${encode(value, true)}\n`));
        },
      }),
    ],
  };
}

export function configTable({ files }: Needs<'files'>): TableDeclaration {
  return {
    name: 'Config',
    doc: "Settings and saved games: tables kept by name in the game's save folder.",
    functions: [
      fn('load', {
        doc: 'Returns the table saved under a name, or an empty one. A damaged file is an error.',
        params: [name],
        results: [t.table('config')],
        call: (name) => fromPlain(loadConfig(files, name)) as LuaTable,
      }),
      fn('save', {
        doc: 'Saves a table of numbers, strings, booleans and tables in one step. It never replaces a file that `load` refuses.',
        params: [name, t.table('config')],
        call: (name, config) => saveConfig(files, name, toPlain(config, MAX_CONFIG_DEPTH)),
      }),
      fn('delete', {
        doc: 'Removes what is saved under a name, damaged or not.',
        params: [name],
        call: (name) => deleteConfig(files, name),
      }),
    ],
  };
}

export function archiveFunctions({ files }: Needs<'files'>): TableDeclaration {
  return {
    name: 'Engine',
    doc: 'Text files, and archives of further data.',
    functions: [
      fn('readText', {
        doc: 'Returns a text file as UTF-8 with LF line ends and no byte-order mark, however it was saved.',
        params: [path],
        results: [t.text('text')],
        call: (path) => decodeTextFile(files.read(path)),
      }),
      fn('mount', {
        doc: "Shows a CPA archive's files in a folder, `data` by default. Loose files win, and then the latest archive.",
        params: [path, t.text('folder').or('data')],
        call: (path, folder) => files.mount(path, folder),
      }),
      fn('unmount', {
        doc: 'Takes away an archive that `mount` added. What was loaded from it stays.',
        params: [path],
        call: (path) => files.unmount(path),
      }),
    ],
  };
}
