import type { Field } from '../documents/field';
import {
  Animation,
  DIRECTIONS,
  LOOP,
  MAX_ANIMATIONS,
  MAX_FRAMES,
  type SpriteFrame,
  type Tag,
  tagged,
} from './sheet';

type Animations = Map<string, Animation>;
type Warn = (text: string) => void;

/** Such as "walk" and 2 for "walk_02.png". */
function splitName({ name = '' }: SpriteFrame): [stem: string, number: number] {
  const bare = name.slice(-256).replace(/\.[a-z]\w*$/i, '');
  const [digits = ''] = /\d+$/.exec(bare) ?? [];
  return [bare.slice(0, bare.length - digits.length).replace(/[\s_./-]+$/, '') || bare, parseInt(digits)];
}

/** Aseprite counts tags on its timeline, even when it leaves frames out. Their names then tell where they were. */
function placeOnTimeline(frames: SpriteFrame[], lastTagged: number): boolean {
  const numbers = frames.map((frame) => splitName(frame)[1]);
  const rises = numbers.every((number, at) => number > (numbers[at - 1] ?? -1));
  // Names that run from 1 without a gap may just be counted that way.
  const skips =
    numbers.at(-1)! >= frames.length + Math.min(numbers[0], 1) &&
    /\d\.ase(prite)?$/i.test(frames[0].name ?? '');
  const usesNames = rises && (skips || (lastTagged >= frames.length && numbers.at(-1)! >= frames.length));
  frames.forEach((frame, at) => (frame.number = usesNames ? numbers[at] : at));
  return usesNames;
}

function readTags(fields: Field[], frames: SpriteFrame[], warn: Warn): Animations | undefined {
  const tags = fields.map((tag): Tag => {
    const from = tag.get('from').integer(0, MAX_FRAMES);
    return {
      name: tag.get('name').text(),
      from,
      to: tag.get('to').integer(from, MAX_FRAMES),
      direction: tag.get('direction').oneOf(DIRECTIONS, 'forward'),
      times: tag.get('repeat').integer(0, 65_535, 0),
    };
  });
  const hasGaps = placeOnTimeline(frames, Math.max(0, ...tags.map(({ to }) => to)));
  // An export that is split by tag has names such as "hero #walk 0.aseprite".
  const owners = frames.map((frame) => splitName(frame)[0].split(' #').at(1));
  const isSplitByTag =
    owners.every((owner) => owner !== undefined) && tags.some(({ name }) => name === owners[0]);
  return tagged(tags, (tag, index) => {
    const { name, from, to } = tag;
    if (isSplitByTag) return frames.filter((_, at) => owners[at] === name);
    if (!hasGaps && to >= frames.length)
      fields[index].fail(
        `the tag '${name}' ends at frame ${to}, but the export has only 0 to ${frames.length - 1}`,
      );
    if (!hasGaps) return frames.slice(from, to + 1);
    const own = frames.filter(({ number = 0 }) => number >= from && number <= to);
    if (own.length > 0 && own.length <= to - from)
      warn(`"frames" leaves out part of the tag '${name}', so that plays for less time`);
    return own;
  });
}

/** A packer knows only file names, so walk_1.png and walk_2.png make "walk". */
function groupByName(frames: SpriteFrame[]): [string, SpriteFrame[]][] {
  const groups = new Map<string, SpriteFrame[]>();
  for (const frame of frames) {
    const [stem] = splitName(frame);
    if (!groups.get(stem)?.push(frame)) groups.set(stem, [frame]);
  }
  groups.delete('');
  return [...groups].map(([name, own]) => [name, own.sort((a, b) => splitName(a)[1] - splitName(b)[1] || 0)]);
}

export function readAnimations(file: Field, frames: SpriteFrame[], warn: Warn): Animations | undefined {
  const meta = file.get('meta');
  const [tags, lists] = [meta.get('frameTags').items(), file.get('animations').items()];
  if (tags.length + lists.length > MAX_ANIMATIONS)
    file.fail(`a sprite has at most ${MAX_ANIMATIONS} animations`);
  const layerOf = (frame: SpriteFrame) => / \((.*)\)( #.*)?$/.exec(splitName(frame)[0])?.[1];
  if (meta.get('layers').exists && new Set(frames.map(layerOf)).size > 1)
    warn('its "layers" are split into frames of their own, which are not put together');
  const isFromPacker = !file.get('frames').items()[0]?.get('duration').exists;
  if (tags.length > 0 || !isFromPacker) return readTags(tags, frames, warn);

  const byName = new Map(frames.map((frame) => [frame.name, frame]));
  const listed = lists.map((list): [string, SpriteFrame[]] => [
    `${list.key}`,
    list.items().map((name) => byName.get(name.text()) ?? name.fail(`there is no frame "${name.text()}"`)),
  ]);
  const groups = [['default', frames] as const, ...groupByName(frames), ...listed];
  return new Map(groups.map(([name, own]) => [name, new Animation(own, LOOP)]));
}
