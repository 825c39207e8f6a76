// The lines of OBJ and MTL files.
import { messageOf } from '../../../base/errors';

export function eachStatement(
  text: string,
  read: (keyword: string, words: string[], rest: string) => void,
): void {
  let pending = '';
  text.split('\n').forEach((line, index) => {
    if (line.endsWith('\\') && !line.startsWith('#')) return void (pending += `${line.slice(0, -1)} `);
    const statement = (pending + line).replace(/(^|\s)#(?=\s|$).*|^#.*/, '').trim();
    const [keyword, ...words] = statement.split(/\s+/);
    const comment = words.findIndex((word) => word.startsWith('#'));
    pending = '';
    try {
      read(
        keyword.toLowerCase(),
        comment < 0 ? words : words.slice(0, comment),
        statement.slice(keyword.length).trim(),
      );
    } catch (cause) {
      throw new Error(`line ${index + 1}: ${messageOf(cause)}`, { cause });
    }
  });
}

export function numbers(words: string[], min: number): number[] {
  if (words.length < min) throw new Error(`it needs ${min} numbers, and has ${words.length}`);
  return words.slice(0, 7).map((word) => {
    // Exporters that follow the user's language write decimal commas.
    const number = Number(word.replace(',', '.'));
    if (!Number.isFinite(Math.fround(number))) throw new Error(`'${word.slice(0, 40)}' is not a number`);
    return number;
  });
}

export const unquoted = (name: string): string => name.replace(/^"(.*)"$/, '$1');
