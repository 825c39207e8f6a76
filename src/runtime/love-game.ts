// Tells a game for LÖVE from one of ours that also starts at main.lua.
import { textFileBytes } from '../base/encoding';
import type { Size } from '../base/geometry';
import type { Volume } from '../engine/files/volume';

export const LOVE_SIZE: Size = { width: 800, height: 600 };

const MAX_MODULES_READ = 32;

const COMMENT_OR_STRING = /(?:--)?\[(=*)\[[^]*?\]\1\]|--.*|(["'])(?:\\[^]|(?!\2)[^\\\n])*\2/g;
const USES_LOVE = /(?<![\w.:])love\s*(\.\s*\w|\[)/;
const SETS_CALLBACK =
  /\bfunction\s+love\s*[.:]\s*(conf|load|update|draw|run)\b|(?<![\w.])love\s*\.\s*(conf|load|update|draw|run)\s*=[^=]/;
/** The code asks whether LÖVE is there, or has a `love` of its own. */
const DOES_WITHOUT_LOVE =
  /\b(if|not)\s+love\s*(then|and|or|[=~]=|\))|(?<![\w.])love\s+and\b|\btype\s*\(\s*love\s*\)|(?<![\w.])love\s*=(?!=|\s*(love|require|_G)\b)/;

const isLoveFile = ({ archiveName = '' }: Volume): boolean => /\.love$/i.test(archiveName);

function readBeside(root: Volume, script: string, path: string): string {
  const segments = [...script.split('/').slice(0, -1), ...path.split('/')];
  return root.entry(segments)?.directory === false ? textFileBytes(root.read(segments)) : '';
}

/** A guess from the text, which only spares the window a change of size. */
export function sizeInConf(root: Volume, script: string): Size {
  const code = readBeside(root, script, 'conf.lua').replace(COMMENT_OR_STRING, ' ');
  const side = (name: keyof Size): number =>
    Number(new RegExp(`window\\.${name}\\s*=\\s*([1-3]?\\d{2,3})\\s*;?$`, 'm').exec(code)?.[1]) ||
    LOVE_SIZE[name];
  return { width: side('width'), height: side('height') };
}

/** Whether a script.lua or index.lua is a part of a LÖVE game, and not what starts its main.lua on a PSP. */
export function isOnlyLoveModule(root: Volume, folder: readonly string[], name: string): boolean {
  const read = (path: string): string => readBeside(root, [...folder, name].join('/'), path);
  const isNamed = isLoveFile(root) || /"player"\s*:\s*"love"/i.test(read('engine.json'));
  return (
    isNamed ||
    (/\blove\.conf\b/.test(read('conf.lua')) && !/\b(require|dofile|loadfile|Engine)\b/.test(read(name)))
  );
}

export function isLoveGame(root: Volume, script: string): boolean {
  if (isLoveFile(root)) return true;
  if (!/(^|\/)main\.lua$/i.test(script)) return false;
  const read = (path: string): string => readBeside(root, script, path);
  const says = (source: string, sign: RegExp): boolean => {
    const code = source.includes('love') ? source.replace(COMMENT_OR_STRING, ' ') : '';
    return sign.test(code) && !DOES_WITHOUT_LOVE.test(code);
  };
  const [conf, main] = [read('conf.lua'), read('main.lua')];
  if (SETS_CALLBACK.test(conf.replace(COMMENT_OR_STRING, ' ')) || says(main, USES_LOVE)) return true;
  // A main.lua may only hand over to a module. A library that merely draws with LÖVE proves nothing.
  return [...main.matchAll(/^(?:(?!--).)*?\brequire\s*\(?\s*["'](\w[\w./-]*)["']/gm)]
    .slice(0, MAX_MODULES_READ)
    .map(([, name]) => name.replaceAll('.', '/'))
    .some((path) => says(read(`${path}.lua`) || read(`${path}/init.lua`), SETS_CALLBACK));
}
