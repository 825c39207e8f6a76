import { namingFile } from '../../base/errors';
import { reserveMemory } from '../../base/memory';
import { describeContent } from '../files/identify';
import { type FontFiles, parseFnt } from './fnt';
import { isFnt } from './fnt-records';
import { Font } from './font';
import { Typeface } from './typeface';

/** The content decides the format, whatever the file is called. */
export function readFont(path: string, files: FontFiles): Font {
  const bytes = files.read(path);
  reserveMemory(bytes.length);
  // An SVG drawing or a web page can start as a font in XML does.
  if (isFnt(bytes) && !/SVG|HTML/.test(describeContent(bytes) ?? ''))
    return new Font(path, parseFnt(path, bytes, files));
  const typeface = namingFile(path, () => Typeface.fromBytes(bytes));
  for (const warning of typeface.warnings) files.warn(`${path}: ${warning}`);
  return new Font(path, typeface);
}
