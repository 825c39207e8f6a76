import { namingFile } from '../../base/errors';
import { reserveMemory } from '../../base/memory';
import { parseFnt } from './fnt';
import { isFnt } from './fnt-records';
import { Font } from './font';
import { Typeface } from './typeface';

/** The content decides the format, whatever the file is called. */
export function readFont(path: string, readFile: (path: string) => Uint8Array): Font {
  const bytes = readFile(path);
  reserveMemory(bytes.length);
  const source = isFnt(bytes)
    ? parseFnt(path, bytes, readFile)
    : namingFile(path, () => Typeface.fromBytes(bytes));
  return new Font(path, source);
}
