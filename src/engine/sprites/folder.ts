// BooBoo's sprites: a folder with a list of animations, and a picture and a table of frames for each.
import { Field } from '../documents/field';
import { lineAt } from '../documents/json';
import { besideFile } from '../files/beside';
import { MAX_SIDE, type Surface } from '../images/surface';
import { type AssetSource, checkRegion, parseFile } from './asset-source';
import { findImage, parseAtlasJson, readFrames } from './atlas';
import {
  Animation,
  LOOP,
  MAX_ANIMATIONS,
  MAX_FRAMES,
  MAX_MILLISECONDS,
  Sheet,
  type SpriteFrame,
  untrimmed,
} from './sheet';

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
export function readFolder(source: AssetSource, listPath: string, list: string): Sheet {
  const animations = new Map<string, Animation>();
  for (const name of readNames(list)) {
    const [json, csv] = ['json', 'csv'].map((extension) => besideFile(listPath, `${name}.${extension}`));
    const frames =
      !source.kind(json) && source.kind(csv)
        ? parseFile(source, csv, (text) => readCsvFrames(text, findImage(source, csv)))
        : parseFile(source, json, (text) => readFrames(parseAtlasJson(text), () => findImage(source, json)));
    animations.set(name, new Animation(frames, LOOP));
  }
  return new Sheet(
    [...animations.values()].flatMap(({ frames }) => frames),
    animations,
  );
}
