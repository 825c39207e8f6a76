import { Field } from '../documents/field';
import { besideFile, withSlashes } from '../files/beside';
import { MAX_SIDE, type Surface } from '../images/surface';
import { lineAt } from '../documents/json';
import { checkRegion, parseFile, type AssetSource } from './asset-source';
import { Animation, DIRECTIONS, LOOP, Sheet, type SpriteFrame, untrimmed } from './sheet';
import { baseName, joinPath } from '../../base/paths';

const MAX_FRAMES = 65_536;
const MAX_ANIMATIONS = 4096;
const MAX_MILLISECONDS = 2 ** 31;

/** Loads an Aseprite export, or a BooBoo sprite by its folder or its sprite.json. */
export function loadSheet(source: AssetSource, path: string): Sheet {
  const file = source.kind(path) === 'directory' ? joinPath(withSlashes(path), 'sprite.json') : path;
  return parseFile(source, file, (text) => {
    if (/\.ase(prite)?$/i.test(file))
      throw new Error('export it from Aseprite as a sprite sheet with JSON data');
    return /^\s*\[/.test(text)
      ? readFolder(source, file, text)
      : readExport(source, file, Field.ofJson(text));
  });
}

function readExport(source: AssetSource, path: string, file: Field): Sheet {
  const imageField = file.get('meta').get('image');
  const imageName = imageField.text('');
  const frames = readFrames(file, () => imageField.blame(() => findImage(source, path, imageName)));
  const tags = file.get('meta').get('frameTags').items();
  if (tags.length === 0) return new Sheet(frames);
  if (tags.length > MAX_ANIMATIONS) file.fail(`a sprite has at most ${MAX_ANIMATIONS} animations`);
  const animations = new Map<string, Animation>();
  for (const tag of tags) {
    const from = tag.get('from').integer(0, frames.length - 1);
    const to = tag.get('to').integer(from, frames.length - 1);
    const direction = tag.get('direction').oneOf(DIRECTIONS, 'forward');
    const times = tag.get('repeat').integer(0, 65_535, 0);
    const name = tag.get('name').text();
    // Aseprite lets tags share a name, and finds the first.
    if (!animations.has(name))
      animations.set(name, new Animation(frames.slice(from, to + 1), { direction, times }));
  }
  return new Sheet(frames, animations);
}

/** An export may name its picture by where it lay on the artist's disk, or not at all. */
function findImage(source: AssetSource, path: string, named = ''): Surface {
  const stem = path.replace(/\.\w+$/, '');
  const names = named === '' ? [] : [named, baseName(withSlashes(named))];
  const paths = [...names.map((name) => besideFile(path, name)), `${stem}.tga`, `${stem}.png`];
  return source.image(
    paths.find((candidate) => source.kind(candidate) === 'file') ?? paths.at(named === '' ? -1 : 0)!,
  );
}

function readFrames(file: Field, loadImage: () => Surface): SpriteFrame[] {
  const entries = file.get('frames').items();
  if (entries.length === 0 || entries.length > MAX_FRAMES)
    file.get('frames').fail(`"frames" must list 1 to ${MAX_FRAMES} frames`);
  const image = loadImage();
  return entries.map((entry) => {
    if (entry.get('rotated').flag(false)) entry.fail('a frame is rotated: export the sheet without rotation');
    const [x, y, width, height] = [...'xywh'].map((key) => entry.get('frame').get(key).integer(0, MAX_SIDE));
    const region = { image, x, y, width, height };
    entry.get('frame').blame(() => checkRegion(region));
    const [trim, full] = [entry.get('spriteSourceSize'), entry.get('sourceSize')];
    return {
      ...region,
      left: trim.get('x').integer(-MAX_SIDE, MAX_SIDE, 0),
      top: trim.get('y').integer(-MAX_SIDE, MAX_SIDE, 0),
      fullWidth: full.get('w').integer(0, MAX_SIDE, width),
      fullHeight: full.get('h').integer(0, MAX_SIDE, height),
      duration: entry.get('duration').integer(0, MAX_MILLISECONDS, 100) / 1000,
    };
  });
}

/** BooBoo's list is like JSON, but its names need no quotes. */
function readNames(text: string): Set<string> {
  const names = new Set<string>();
  const item = /\s*(?:"([^"\n]+)"|([^\s",[\]{}:]+))?\s*/y;
  for (item.lastIndex = text.indexOf('[') + 1; ; item.lastIndex++) {
    const [, quoted, bare] = item.exec(text)!;
    const name = (quoted ?? bare) as string | undefined;
    const next = text[item.lastIndex];
    const failure = (cause: string) => new Error(`line ${lineAt(text, item.lastIndex)}: ${cause}`);
    if (name === undefined && (next !== ']' || names.size === 0))
      throw failure("an animation's name expected");
    if (name !== undefined && names.has(name)) throw failure(`'${name}' is listed twice`);
    if (name !== undefined) names.add(name);
    if (names.size > MAX_ANIMATIONS) throw failure(`a sprite has at most ${MAX_ANIMATIONS} animations`);
    if (next === ']') return names;
    if (next !== ',') throw failure('comma or close bracket expected');
  }
}

/** A heading, then "milliseconds,x,y,width,height" for each frame. All frames take the first one's size. */
function readCsvFrames(text: string, image: Surface): SpriteFrame[] {
  const frames: SpriteFrame[] = [];
  text.split('\n').forEach((line, index) => {
    if (index === 0 || /^[\s,;"]*$/.test(line)) return;
    const cells = line.replaceAll('"', '').split(/[,;\t]/);
    const row = new Field(
      Object.fromEntries(['delay', 'x', 'y', 'w', 'h'].map((key, column) => [key, cells[column] ?? null])),
      () => index + 1,
    );
    const [x, y, width, height] = [...'xywh'].map((key) => row.get(key).integer(0, MAX_SIDE));
    const region = { ...(frames[0] ?? { image, width, height }), x, y };
    row.blame(() => checkRegion(region));
    if (frames.push(untrimmed(region, row.get('delay').integer(0, MAX_MILLISECONDS) / 1000)) > MAX_FRAMES)
      row.fail(`an animation has at most ${MAX_FRAMES} frames`);
  });
  if (frames.length === 0) throw new Error('it lists no frames');
  return frames;
}

/** As in BooBoo, an animation's picture has its name, whichever one its JSON mentions. */
function readFolder(source: AssetSource, listPath: string, list: string): Sheet {
  const animations = new Map<string, Animation>();
  for (const name of readNames(list)) {
    const [json, csv] = ['json', 'csv'].map((extension) => besideFile(listPath, `${name}.${extension}`));
    const frames =
      !source.kind(json) && source.kind(csv)
        ? parseFile(source, csv, (text) => readCsvFrames(text, findImage(source, csv)))
        : parseFile(source, json, (text) => readFrames(Field.ofJson(text), () => findImage(source, json)));
    animations.set(name, new Animation(frames, LOOP));
  }
  return new Sheet(
    [...animations.values()].flatMap(({ frames }) => frames),
    animations,
  );
}
