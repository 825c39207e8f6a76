// AngelCode bitmap fonts, as BMFont, Hiero and others write them.
import { namingFile } from '../../base/errors';
import { reserveMemory } from '../../base/memory';
import { decodeImage } from '../images/formats';
import { Surface } from '../images/surface';
import { BitmapFace, pairKey } from './face';
import { type FntRecord, readFntRecords } from './fnt-records';

/** By `chnl`: where in a pixel a letter lies when each channel holds other ones. */
const CHANNEL_SHIFTS: Partial<Record<number, number>> = { 1: 16, 2: 8, 4: 0, 8: 24 };

export function parseFnt(
  path: string,
  bytes: Uint8Array,
  readFile: (path: string) => Uint8Array,
): BitmapFace {
  const records = readFntRecords(path, bytes);
  const all = (tag: string) => records.filter((record) => record.tag === tag);
  const [[info], [common]] = [all('info'), all('common')];
  if (!common) throw new Error(`${path}: the font has no "common" record`);
  const lineHeight = numberIn(common, 'lineHeight');
  if (lineHeight < 1) throw new Error(`${common.place}: lineHeight must be at least 1, not ${lineHeight}`);
  const size = (info && Math.abs(numberIn(info, 'size', 0))) || lineHeight;
  const face = new BitmapFace(size, lineHeight, numberIn(common, 'base', lineHeight));

  const pages = new Map<number, (channels: number) => Surface>();
  for (const page of all('page')) {
    const { file } = page.fields;
    if (!file) throw new Error(`${page.place}: page has no file`);
    const pagePath = path.replace(/[^\\/]*$/, '') + file;
    const image = namingFile(page.place, () => {
      const content = readFile(pagePath);
      return namingFile(pagePath, () => decodeImage(content, reserveMemory));
    });
    pages.set(numberIn(page, 'id'), layersOf(image));
  }
  for (const char of all('char')) addLetter(face, char, pages);
  if (face.letters.size === 0) throw new Error(`${path}: the font has no characters`);
  for (const pair of all('kerning')) {
    face.kernings.set(pairKey(numberIn(pair, 'first'), numberIn(pair, 'second')), numberIn(pair, 'amount'));
  }
  return face;
}

function addLetter(
  face: BitmapFace,
  char: FntRecord,
  pages: Map<number, (channels: number) => Surface>,
): void {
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
  face.letters.set(id, { image: isBlank ? undefined : image, x, y, width, height, left, top, advance });
}

function numberIn({ tag, place, fields }: FntRecord, name: string, fallback?: number): number {
  const value = fields[name.toLowerCase()] ?? fallback;
  if (value === undefined) throw new Error(`${place}: ${tag} has no ${name}`);
  if (value !== '' && Number.isFinite(+value)) return +value;
  throw new Error(`${place}: ${name} must be a number, not "${String(value).slice(0, 40)}"`);
}

/** Gives the picture for a `chnl`. An 8-bit export is white on black, with brightness in place of alpha. */
function layersOf(page: Surface): (channels: number) => Surface {
  const isOpaqueGrey = (pixel: number) => pixel === (0xff000000 | ((pixel & 255) * 0x10101)) >>> 0;
  const isMask = page.read().every(isOpaqueGrey);
  const layers = new Map<number, Surface>();
  return (channels) => {
    const shift = isMask ? 0 : CHANNEL_SHIFTS[channels];
    if (shift === undefined) return page;
    let layer = layers.get(shift);
    if (layer) return layer;
    reserveMemory(page.width * page.height * 4);
    layers.set(shift, (layer = new Surface(page.width, page.height)));
    layer.overwrite().set(page.read().map((pixel) => ((pixel >>> shift) << 24) | 0xffffff));
    return layer;
  };
}
