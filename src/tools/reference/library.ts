// The Lua library's reference, from its LuaLS annotations.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../platform/desktop/package-root';
import { withScratchFolder } from '../packing/write-files';
import type { Page } from './pages';

const FOLDER = join(packageRoot, 'runtime-lua');

/** Modules gather functions from several files, so the engine is asked where each one is defined. */
const LIST_FUNCTIONS = `for _, module in ipairs(arg) do
  local loaded, exports = pcall(require, module)
  for name, value in pairs(loaded and exports or {}) do
    local info = type(value) == "function" and debug.getinfo(value, "S")
    if info then print(module, name, info.source:sub(2), info.linedefined) end
  end
end`;

const linesOf = (file: string): string[] => readFileSync(join(FOLDER, file), 'utf8').split(/\r?\n/);

function exportedFunctions(modules: string[]): string[][] {
  return withScratchFolder(tmpdir(), (folder) => {
    writeFileSync(join(folder, 'script.lua'), LIST_FUNCTIONS);
    const command = [join(packageRoot, 'bin', 'engine.js'), 'run', folder, '--headless', '--', ...modules];
    const lines = execFileSync(process.execPath, command, { encoding: 'utf8' }).trim().split('\n');
    return lines.map((line) => line.split('\t'));
  });
}

function annotationsAbove(lines: string[], at: number): string[] {
  let first = at;
  while (lines[first - 1]?.startsWith('---')) first--;
  return lines.slice(first, at).map((line) => line.slice(3));
}

/** Parts a type, which may hold spaces within brackets or after a comma or colon, from the words after it. */
function splitType(text: string): [type: string, rest: string] {
  let depth = 0;
  const end = [...text].findIndex((character, at) => {
    depth += '({<['.includes(character) ? 1 : ')}>]'.includes(character) ? -1 : 0;
    return character === ' ' && depth === 0 && !/[:,|]/.test(text[at - 1]);
  });
  return end < 0 ? [text, ''] : [text.slice(0, end), text.slice(end + 1)];
}

const tagged = (notes: string[], tag: string): string[] =>
  notes.filter((note) => note.startsWith(`@${tag} `)).map((note) => note.slice(tag.length + 2));

function named(text: string): { name: string; type: string; doc: string } {
  const [name, rest] = splitType(text);
  const [type, doc] = splitType(rest);
  return { name, type, doc };
}

const listItem = (head: string, doc: string[]): string =>
  `- ${head}${doc.length > 0 ? `\\\n  ${doc.join(' ').replaceAll('<', '&lt;')}` : ''}`;

function functionEntry(name: string, lines: string[], at: number): string[] {
  const notes = annotationsAbove(lines, at);
  if (notes.some((note) => /^@(private|package)/.test(note))) return [];
  const params = tagged(notes, 'param').map(named);
  const [whole] = tagged(notes, 'type');
  const typed = (param: string): string => {
    const found = params.find(({ name }) => name.replace('?', '') === param);
    return found ? `${found.name}: ${found.type}` : param;
  };
  const written = /\((.*?)\)/.exec(lines[at])?.[1].split(', ');
  const list = written
    ?.filter((param) => param !== '_')
    .map(typed)
    .join(', ');
  const results = tagged(notes, 'return').join(', ');
  const doc = [
    ...notes.filter((note) => !note.startsWith('@')),
    ...params
      .filter(({ doc }) => doc)
      .map(({ name, doc }) => `\`${name.replace('?', '')}\`: ${doc.replace(/\.?$/, '.')}`),
  ];
  const call = whole?.startsWith('fun(') ? whole.slice(3) : `(${list ?? '...'})`;
  return [listItem(`\`${name}${call}\`${results && ` → ${results.replaceAll('<', '&lt;')}`}`, doc)];
}

/** The types whose names begin with "vblank.", with their fields and methods. */
function classSections(files: string[]): string[] {
  return files.map(linesOf).flatMap((lines) =>
    lines.flatMap((line, at) => {
      const [, type] = /^---@class vblank\.(\w+)/.exec(line) ?? [];
      if (!type) return [];
      const end = lines.findIndex((each, index) => index > at && !each.startsWith('---'));
      const notes = annotationsAbove(lines, end);
      const [, local] = /^local (\w+) =/.exec(lines[end]) ?? [];
      const fields = tagged(notes, 'field')
        .filter((field) => !/^(private|package) /.test(field))
        .map(named);
      const entries = [
        ...fields.map(({ name, type, doc }) => listItem(`\`${name}: ${type}\``, doc ? [doc] : [])),
        ...lines.flatMap((each, index) => {
          const [, owner, method] = /^function (\w+):([a-z]\w*)/.exec(each) ?? [];
          return method && owner === local ? functionEntry(`${type}:${method}`, lines, index) : [];
        }),
      ];
      const doc = notes.filter((note) => !note.startsWith('@')).join(' ');
      return entries.length > 0 ? [`## ${type}`, ...(doc ? [doc] : []), entries.join('\n')] : [];
    }),
  );
}

export function libraryPages(): Page[] {
  const paths = readdirSync(join(FOLDER, 'vblank'), { recursive: true, encoding: 'utf8' })
    .map((path) => `vblank/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.lua'))
    .sort();
  const names = paths.flatMap((path) => /^vblank\/(\w+)\.lua$/.exec(path)?.[1] ?? []);
  const exported = exportedFunctions(names.map((name) => `vblank.${name}`));
  return names.map((name) => {
    const [title, main] = [`vblank.${name}`, `vblank/${name}.lua`];
    const own = linesOf(main);
    const places = exported.filter(([module, , file]) => module === title && paths.includes(file));
    // vblank.test loads only under `engine test`.
    if (places.length === 0)
      own.forEach((line, at) => {
        if (line.startsWith(`function ${name}.`))
          places.push([title, /\.(\w+)/.exec(line)![1], main, `${at + 1}`]);
      });
    const functions = places.flatMap(([, key, file, line]) =>
      functionEntry(`${name}.${key}`, linesOf(file), Number(line) - 1),
    );
    const classes = classSections([main, ...paths.filter((path) => path.startsWith(`vblank/${name}/`))]);
    const [doc] = own
      .slice(
        0,
        own.findIndex((line) => !line.startsWith('-- ')),
      )
      .join('')
      .replaceAll('-- ', ' ')
      .trim()
      .split(/(?<=\.) /);
    return { file: `${title}.md`, title, doc, body: [functions.join('\n'), ...classes].join('\n\n') };
  });
}
