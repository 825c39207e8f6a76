// A stamp is a blit worked out in advance for one width of target: five lists of what to write at which offset,
// with nothing left of rows, clipping or clear pixels. A loop over typed arrays spends most of its time finding
// and checking each element, and two things cut that down:
// - All stamps lie in one array, the arena. It is a constant of the loops, so V8 builds it into their code.
// - Opaque pixels move in pairs. A pair is a BigInt, which optimised code keeps in a register: as doubles, some
//   pairs would be NaNs, whose bits may change.
import type { Frame } from './frame';
import { kindOf, OPAQUE, TRANSLUCENT } from './runs';

/** A rectangle of a source, and where it goes. It lies inside both images. */
export interface Area {
  x: number;
  y: number;
  sourceX: number;
  sourceY: number;
  width: number;
  height: number;
}

/** The words of a stamp. Offsets count from the even pixel at, or just before, its top left corner. */
export interface StampLists {
  /** Opaque: an offset in pairs, an unused word, eight pixels. */
  eights: number[];
  /** Opaque: an offset, a pixel. */
  singles: number[];
  /** Translucent: an offset, sixteen weighted pixels. */
  blendedSixteens: number[];
  /** Translucent: an offset, four weighted pixels. */
  blendedFours: number[];
  /** Translucent: an offset, a weighted pixel. */
  blendedSingles: number[];
}

export interface Stamp {
  arena: Arena;
  /** The word of the arena at which each list starts, in the order above, and the first after the last list. */
  bounds: number[];
}

export const isTranslucent = ({ bounds }: Stamp): boolean => bounds[2] < bounds[5];

/** Draws the list from word `first` up to `end`. */
type Loop = (to: Uint32Array, toPairs: BigInt64Array, origin: number, first: number, end: number) => void;

export type Arena = ReturnType<typeof createArena>;

/** `parity` is 1 if the top left corner lands on an odd pixel of the target, and else 0. */
export function planStamp(
  source: Frame,
  area: Area,
  blend: boolean,
  stride: number,
  parity: number,
): StampLists {
  const lists: StampLists = {
    eights: [],
    singles: [],
    blendedSixteens: [],
    blendedFours: [],
    blendedSingles: [],
  };
  const { pixels } = source;
  const kindAt = (at: number): number => (blend ? kindOf(pixels[at]) : OPAQUE);
  for (let row = 0; row < area.height; row++) {
    const first = (area.sourceY + row) * source.width + area.sourceX;
    const shift = row * stride + parity - first;
    for (let start = first, end = first; start < first + area.width; start = end) {
      const kind = kindAt(start);
      while (end < first + area.width && kindAt(end) === kind) end++;
      if (kind === OPAQUE) planOpaque(lists, pixels, start, end, shift);
      else if (kind === TRANSLUCENT) planTranslucent(lists, pixels, start, end, shift);
    }
  }
  return lists;
}

function planOpaque(
  { eights, singles }: StampLists,
  pixels: Uint32Array,
  start: number,
  end: number,
  shift: number,
): void {
  const first = start + ((start + shift) & 1);
  const last = end - ((end + shift) & 1) - 8;
  for (let at = start; at < end; at++) {
    if (last < first || at < first || at >= last + 8) singles.push(at + shift, pixels[at] | 0);
  }
  for (let next = first; last >= first && next < last + 8; next += 8) {
    // The last eight may overlap those before.
    const at = Math.min(next, last);
    eights.push((at + shift) >> 1, 0);
    for (let column = 0; column < 8; column++) eights.push(pixels[at + column] | 0);
  }
}

/**
 * A weighted pixel is the half of `blendPixel` that depends on it alone, in two words. The first is its weighted
 * red and blue. The second is its alpha (8 bits), its weighted green (16) and the weight left for what is under it (8).
 */
function planTranslucent(
  lists: StampLists,
  pixels: Uint32Array,
  start: number,
  end: number,
  shift: number,
): void {
  const firstFour = end - ((end - start) % 16);
  const firstSingle = end - ((end - start) % 4);
  for (let at = start; at < end; at++) {
    const list =
      at < firstFour ? lists.blendedSixteens : at < firstSingle ? lists.blendedFours : lists.blendedSingles;
    if (at >= firstSingle || (at - start) % (at < firstFour ? 16 : 4) === 0) list.push(at + shift);
    const pixel = pixels[at] | 0;
    const alpha = pixel >>> 24;
    const weight = alpha + (alpha >> 7);
    list.push(
      (Math.imul(pixel & 0xff00ff, weight) + 0x800080) | 0,
      (alpha << 24) | ((pixel & 0xff00) * weight + 0x8000) | (256 - weight),
    );
  }
}

/** An enum, because the build turns a module's constants into variables, which V8 cannot rely on. */
const enum Index {
  /** Leaves every index as it is, and shows V8 that adding to one cannot overflow. */
  Mask = 0xfffffff,
}

/** The loop for a list of `count` weighted pixels. It is generated, since V8 would not inline so many calls. */
function blendingLoop(words: Int32Array, count: number, overOpaque: boolean): Loop {
  const blend = (pixel: number): string => `{
    const under = to[at + ${pixel}], rest = words[word + ${2 * pixel + 2}], weight = rest & 0xff;
    const redBlue = Math.imul(under & 0xff00ff, weight) + words[word + ${2 * pixel + 1}] & 0xff00ff00;
    const green = Math.imul(under & 0xff00, weight) + rest & 0xff0000;
    const sum = ${overOpaque ? 255 : '(under >>> 24) + (rest >>> 24)'};
    to[at + ${pixel}] = (redBlue | green) >>> 8 | (sum | 0 - (sum >> 8)) << 24;
  }`;
  const source = `const words = arena;
  return (to, _, origin, first, end) => {
    for (let word = first & ${Index.Mask}; word < end; word = word + ${2 * count + 1} & ${Index.Mask}) {
      const at = origin + words[word] & ${Index.Mask};
      ${Array.from({ length: count }, (_, pixel) => blend(pixel)).join('')}
    }
  };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source has only numbers of our own
  return (new Function('arena', source) as (arena: Int32Array) => Loop)(words);
}

/** V8 takes the arena for a constant only while there is just one. */
export function createArena(bytes: number) {
  const words = new Int32Array(bytes / 4);
  const pairs = new BigInt64Array(words.buffer);

  const copyEights: Loop = (_, toPairs, origin, first, end) => {
    for (let word = first & Index.Mask; word < end; word = (word + 10) & Index.Mask) {
      const at = ((origin >> 1) + words[word]) & Index.Mask;
      const pair = word >> 1;
      toPairs[at] = pairs[pair + 1];
      toPairs[at + 1] = pairs[pair + 2];
      toPairs[at + 2] = pairs[pair + 3];
      toPairs[at + 3] = pairs[pair + 4];
    }
  };

  const copySingles: Loop = (to, _, origin, first, end) => {
    for (let word = first & Index.Mask; word < end; word = (word + 2) & Index.Mask) {
      to[(origin + words[word]) & Index.Mask] = words[word + 1];
    }
  };

  const [loopsOverAny, loopsOverOpaque] = [false, true].map((overOpaque) => [
    copyEights,
    copySingles,
    ...[16, 4, 1].map((count) => blendingLoop(words, count, overOpaque)),
  ]);

  /** Draws a stamp whose offsets count from the even pixel `origin`. */
  const press = (
    { bounds }: Stamp,
    to: Uint32Array,
    toPairs: BigInt64Array,
    origin: number,
    overOpaque: boolean,
  ): void => {
    const loops = overOpaque ? loopsOverOpaque : loopsOverAny;
    for (let list = 0; list < loops.length; list++) {
      // This call always sees the first loop too, so that V8 does not inline a loop here and lose its constants.
      if (list === 0 || bounds[list] < bounds[list + 1]) {
        loops[list](to, toPairs, origin, bounds[list], bounds[list + 1]);
      }
    }
  };

  return { words, press };
}
