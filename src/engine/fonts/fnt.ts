// AngelCode bitmap fonts, as BMFont, Hiero and others write them.
import { namingFile } from '../../base/errors';
import { reserveMemory } from '../../base/memory';
import { decodeImage } from '../images/formats';
import { baseName } from '../../base/paths';
import { withSlashes } from '../files/beside';
import type { Surface } from '../images/surface';
import { BitmapFace, type Letter, pairKey } from './face';
import { charsetOf } from './fnt-charset';
import { type Page, type PageFormat, pageOf } from './fnt-pages';
import { type FntRecord, readFntRecords } from './fnt-records';

export interface FontFiles {
  read: (path: string) => Uint8Array;
  warn: (text: string) => void;
  /** By their ids, to be used in place of the files that the font names. */
  pages?: readonly Surface[];
}

export function parseFnt(
  path: string,
  bytes: Uint8Array,
  { read, warn, pages: given }: FontFiles,
): BitmapFace {
  const records = readFntRecords(path, bytes);
  const all = (tag: string) => records.filter((record) => record.tag === tag);
  const [info, common, distanceField] = ['info', 'common', 'distancefield'].map((tag) => all(tag).at(0));
  if (!common) throw new Error(`${path}: the font has no "common" record`);
  const lineHeight = numberIn(common, 'lineHeight');
  if (lineHeight < 1) throw new Error(`${common.place}: lineHeight must be at least 1, not ${lineHeight}`);
  const size = (info && Math.abs(numberIn(info, 'size', 0))) || lineHeight;
  const face = new BitmapFace(size, lineHeight, numberIn(common, 'base', lineHeight));

  const format: PageFormat = {
    contents: ['redChnl', 'greenChnl', 'blueChnl', 'alphaChnl'].map((name) => numberIn(common, name, 0)),
    hasOutline: !info || numberIn(info, 'outline', 1) > 0,
    distanceRange: distanceField && numberIn(distanceField, 'distanceRange', 4),
  };
  const pages = new Map<number, Page>();
  for (const page of all('page')) {
    const { file } = page.fields;
    if (!file) throw new Error(`${page.place}: page has no file`);
    const image =
      given?.[numberIn(page, 'id')] ?? namingFile(page.place, () => readPage(path, `${file}`, read));
    const [size, stated] = [
      `${image.width}x${image.height}`,
      `${Number(common.fields.scalew)}x${Number(common.fields.scaleh)}`,
    ];
    if (/^[1-9]\d*x[1-9]/.test(stated) && size !== stated)
      warn(
        `${common.place}: scaleW and scaleH say ${stated}, but ${file} is ${size}. Letters are cut from it unscaled`,
      );
    pages.set(numberIn(page, 'id'), pageOf(image, format));
  }

  // Ids stay characters too, for text in the font's own code page. The second round has the last word.
  for (const codeOf of [(id: number) => id, charsetOf(info, warn)]) {
    for (const char of all('char')) face.letters.set(codeOf(numberIn(char, 'id')), letterOf(char, pages));
    for (const pair of all('kerning')) {
      const [first, second] = [numberIn(pair, 'first'), numberIn(pair, 'second')].map(codeOf);
      face.kernings.set(pairKey(first, second), numberIn(pair, 'amount'));
    }
  }
  if (face.letters.size === 0) throw new Error(`${path}: the font has no characters`);
  return face;
}

/** Exporters often name a page by its path on the artist's disk, so it is also looked for beside the font. */
function readPage(fontPath: string, file: string, read: FontFiles['read']): Surface {
  const folder = fontPath.replace(/[^\\/]*$/, '');
  let path = folder + file;
  let content: Uint8Array;
  try {
    content = read(path);
  } catch (error) {
    if (!/[\\/]/.test(file)) throw error;
    path = folder + baseName(withSlashes(file));
    content = read(path);
  }
  return namingFile(path, () => decodeImage(content, reserveMemory));
}

function letterOf(char: FntRecord, pages: Map<number, Page>): Letter {
  const [id, x, y, width, height, advance] = ['id', 'x', 'y', 'width', 'height', 'xadvance'].map((name) =>
    numberIn(char, name),
  );
  const [left, top, page, channels] = ['xoffset', 'yoffset', 'page', 'chnl'].map((name) =>
    numberIn(char, name, 0),
  );
  const image = pages.get(page)?.(channels);
  if (!image)
    throw new Error(`${char.place}: character ${id} is on page ${page}, which the font does not have`);
  const isBlank = width === 0 || height === 0;
  if (
    !isBlank &&
    (Math.min(x, y, width, height) < 0 || x + width > image.width || y + height > image.height)
  ) {
    throw new Error(`${char.place}: character ${id} lies outside its ${image.width}x${image.height} page`);
  }
  return { image: isBlank ? undefined : image, x, y, width, height, left, top, advance };
}

function numberIn({ tag, place, fields }: FntRecord, name: string, fallback?: number): number {
  const value = fields[name.toLowerCase()] ?? fallback;
  if (value === undefined) throw new Error(`${place}: ${tag} has no ${name}`);
  if (value !== '' && Number.isFinite(+value)) return +value;
  throw new Error(`${place}: ${name} must be a number, not "${String(value).slice(0, 40)}"`);
}
