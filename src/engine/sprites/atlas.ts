// A picture of packed frames with their list: the JSON of Aseprite and TexturePacker, and Sparrow's XML.
import type * as Jsonc from 'jsonc-parser';
import type { Rectangle } from '../../base/geometry';
import { baseName } from '../../base/paths';
import { system } from '../../base/system';
import { Field } from '../documents/field';
import { type Json, lineAt } from '../documents/json';
import { elementsOf, parseXml } from '../documents/xml';
import { besideFile, withSlashes } from '../files/beside';
import { MAX_SIDE, Surface } from '../images/surface';
import { type AssetSource, checkRegion, type Region } from './asset-source';
import { readAnimations } from './atlas-animations';
import {
  MAX_FRAMES,
  MAX_MILLISECONDS,
  MAX_SHEET_PIXELS,
  reserveFrames,
  Sheet,
  type SliceKey,
  type SpriteFrame,
} from './sheet';

/** An export may name its picture by where it lay on the artist's disk, or not at all. */
export function findImage(source: AssetSource, path: string, named = ''): Surface {
  const stem = path.replace(/\.\w+$/, '');
  const names = named === '' ? [] : [named, baseName(withSlashes(named))];
  const paths = [...names.map((name) => besideFile(path, name)), `${stem}.tga`, `${stem}.png`];
  return source.image(
    paths.find((candidate) => source.kind(candidate) === 'file') ?? paths.at(named === '' ? -1 : 0)!,
  );
}

/** Aseprite may give several frames one key, and JSON.parse keeps only the last. Those become a list. */
export function parseAtlasJson(text: string): Field {
  const file = Field.ofJson(text);
  const frames = file.get('frames');
  if (!frames.exists || Array.isArray(frames.value)) return file;
  if ((text.match(/"frame"\s*:\s*\{/g)?.length ?? 0) <= frames.items().length) return file;
  const { parseTree, findNodeAtLocation } = system.packages.load<typeof Jsonc>('jsonc-parser');
  const offsets = new WeakMap<object, number>();
  const list = findNodeAtLocation(parseTree(text)!, ['frames'])!.children ?? [];
  const entries = list.map(({ children = [], offset }) => {
    const [key, value] = children.map(
      (node) => JSON.parse(text.slice(node.offset, node.offset + node.length)) as Json,
    );
    const entry = Object.assign({ filename: key }, value);
    offsets.set(entry, offset);
    return entry;
  });
  return Field.ofTree({ ...(file.value as object), frames: entries }, offsets, text);
}

/** Recast in the shape of the JSON. */
export function parseAtlasXml(text: string): Field {
  const root = parseXml(text);
  if (root.name !== 'TextureAtlas')
    throw new Error(`it is XML of <${root.name}>, not a sprite's JSON or <TextureAtlas>`);
  const offsets = new WeakMap<object, number>();
  const frames = elementsOf(root).map(({ attributes, start }) => {
    // Sparrow gives the size in the picture, and TexturePacker's own XML has short names.
    const get = (...names: string[]) => attributes[names.find((name) => name in attributes)!] ?? null;
    const rotated = get('rotated') === 'true' || get('r') === 'y';
    const size = [get('width', 'w'), get('height', 'h')];
    const [w, h] = rotated ? size.reverse() : size;
    const [x, y] = [...'XY'].map((axis) => get(`o${axis}`) ?? -Number(get(`frame${axis}`)));
    const entry = {
      filename: get('name', 'n'),
      rotated,
      frame: { x: get('x'), y: get('y'), w, h },
      spriteSourceSize: { x, y },
      sourceSize: { w: get('frameWidth', 'oW'), h: get('frameHeight', 'oH') },
    };
    if (Number.isNaN(x) || Number.isNaN(y))
      throw new Error(`line ${lineAt(text, start)}: "frameX" and "frameY" must be numbers`);
    offsets.set(entry, start);
    return entry;
  });
  return Field.ofTree({ frames, meta: { image: root.attributes.imagePath ?? null } }, offsets, text);
}

function readRectangle(field: Field, min: number): Rectangle {
  const [x, y, width, height] = [...'xywh'].map((key) => field.get(key).integer(min, MAX_SIDE));
  return { x, y, width, height };
}

/** A packer rotates a frame clockwise. This copies it upright, so that whatever draws it need not know. */
function unrotate({ image, x, y, width, height }: Region): Region {
  reserveFrames(1, { width, height });
  const [upright, packed] = [new Surface(width, height), image.read()];
  const pixels = upright.write();
  for (let at = 0; at < pixels.length; at++)
    pixels[at] = packed[(y + (at % width)) * image.width + x + height - 1 - Math.floor(at / width)];
  return { image: upright, x: 0, y: 0, width, height };
}

export function readFrames(page: Field, loadImage: () => Surface): SpriteFrame[] {
  const entries = page.get('frames').items();
  if (entries.length === 0 || entries.length > MAX_FRAMES)
    page.get('frames').fail(`"frames" must list 1 to ${MAX_FRAMES} frames, as Aseprite and TexturePacker do`);
  const image = loadImage();
  let rotatedPixels = 0;
  return entries.map((entry) => {
    const region = { image, ...readRectangle(entry.get('frame'), 0) };
    const { width, height } = region;
    const isRotated = entry.get('rotated').flag(false);
    entry
      .get('frame')
      .blame(() => checkRegion(isRotated ? { ...region, width: height, height: width } : region));
    if (isRotated && (rotatedPixels += width * height) > MAX_SHEET_PIXELS)
      entry.fail(`a sprite's rotated frames have at most ${MAX_SHEET_PIXELS} pixels in all`);
    const [trim, full] = [entry.get('spriteSourceSize'), entry.get('sourceSize')];
    const [fullWidth, fullHeight] = [
      full.get('w').integer(0, MAX_SIDE, width),
      full.get('h').integer(0, MAX_SIDE, height),
    ];
    const pivot = entry.get(entry.get('anchor').exists ? 'anchor' : 'pivot');
    return {
      ...(isRotated ? entry.blame(() => unrotate(region)) : region),
      left: trim.get('x').integer(-MAX_SIDE, MAX_SIDE, 0),
      top: trim.get('y').integer(-MAX_SIDE, MAX_SIDE, 0),
      fullWidth,
      fullHeight,
      duration: entry.get('duration').integer(0, MAX_MILLISECONDS, 100) / 1000,
      name: entry.get('filename').text(typeof entry.key === 'string' ? entry.key : ''),
      pivot: [pivot.get('x').number(0) * fullWidth, pivot.get('y').number(0) * fullHeight],
    };
  });
}

function readSliceKey(key: Field): SliceKey {
  const [center, pivot] = [key.get('center'), key.get('pivot')];
  const [pivotX, pivotY] = pivot.exists ? [...'xy'].map((axis) => pivot.get(axis).number()) : [];
  return {
    frame: key.get('frame').integer(0, MAX_FRAMES, 0),
    ...readRectangle(key.get('bounds'), -MAX_SIDE),
    center: center.exists ? readRectangle(center, -MAX_SIDE) : undefined,
    pivotX,
    pivotY,
  };
}

export function readAtlas(source: AssetSource, path: string, file: Field): Sheet {
  const [meta, textures] = [file.get('meta'), file.get('textures').items()];
  const warn = (text: string) => source.warn(`${path}: ${text}`);
  let count = 0;
  // Phaser's list may have several pictures.
  const frames = (textures.length > 0 ? textures : [file]).flatMap((page) => {
    const image = (page === file ? meta : page).get('image');
    const name = image.text('');
    const own = readFrames(page, () => image.blame(() => findImage(source, path, name)));
    return (count += own.length) > MAX_FRAMES ? page.fail(`a sprite has at most ${MAX_FRAMES} frames`) : own;
  });
  if (meta.get('related_multi_packs').items().length > 0)
    warn('the sheets in "related_multi_packs" are not loaded with it');
  if (Number(meta.get('scale').value ?? 1) !== 1)
    warn('"scale" is not undone, so frames have their packed size');
  const sheet = new Sheet(frames, readAnimations(file, frames, warn));
  for (const slice of meta.get('slices').items())
    sheet.slices.set(slice.get('name').text(), slice.get('keys').items().map(readSliceKey));
  return sheet;
}
