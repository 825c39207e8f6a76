// INI files as Lua Player Plus reads them, with minIni. The npm parsers mind letter case and rewrite what they save.
import { decodeTextFile } from '../../base/encoding';

const same = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** The lines of the section's heading and of the key, each -1 if it is missing. Keys before any heading are in "". */
function locate(lines: readonly string[], section: string, key: string): { heading: number; entry: number } {
  let [heading, isInside] = [-1, section === ''];
  for (const [index, line] of lines.entries()) {
    const text = line.trim();
    if (text.startsWith('[')) {
      isInside = same(text.slice(1).split(']')[0], section);
      if (isInside) heading = index;
    } else if (isInside && /[=:]/.test(text) && same(text.split(/[=:]/, 1)[0], key))
      return { heading, entry: index };
  }
  return { heading, entry: -1 };
}

export function readIni(file: Uint8Array, section: string, key: string): string | undefined {
  const lines = decodeTextFile(file).split('\n');
  const { entry } = locate(lines, section, key);
  if (entry < 0) return undefined;
  const value = lines[entry].slice(lines[entry].search(/[=:]/) + 1).trim();
  const quoted = /^"((?:\\"|[^"])*)"/.exec(value);
  return quoted ? quoted[1].replaceAll('\\"', '"') : value.split(/[;#]/, 1)[0].trim();
}

/** The file's text with one value set, and every other line as it was. */
export function writeIni(file: Uint8Array, section: string, key: string, value: string): string {
  if (/[\r\n]/.test(section + key + value))
    throw new Error('an INI file cannot hold a line end in a name or value');
  const lines = decodeTextFile(file).split('\n');
  if (lines.at(-1) === '') lines.pop();
  const { heading, entry } = locate(lines, section, key);
  const line = `${key}=${/[";#]|^\s|\s$/.test(value) ? `"${value.replaceAll('"', '\\"')}"` : value}`;
  if (entry >= 0) lines[entry] = line;
  else if (heading >= 0 || section === '') lines.splice(heading + 1, 0, line);
  else lines.push(`[${section}]`, line);
  return `${lines.join('\n')}\n`;
}
