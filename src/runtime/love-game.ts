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

export function isLoveGame(root: Volume, script: string): boolean {
  if (/\.love$/i.test(root.archiveName ?? '')) return true;
  if (!/(^|\/)main\.lua$/i.test(script)) return false;
  const read = (path: string): string => {
    const segments = [...script.split('/').slice(0, -1), ...path.split('/')];
    return root.entry(segments)?.directory === false ? textFileBytes(root.read(segments)) : '';
  };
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
