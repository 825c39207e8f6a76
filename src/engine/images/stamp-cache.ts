// Finds the blits that a game repeats, and keeps a stamp for each. Its memory is fixed: a table of blits, in
// which one that is no longer made gives way to another, and an arena, which starts again when it is full.
import { canSpare, MEGABYTE } from '../../base/memory';
import { type Area, type Arena, createArena, planStamp, type Stamp, type StampLists } from './stamp';
import type { Surface } from './surface';

/** Planning then costs a fraction of work already done, and an image that keeps changing never pays for it. */
export const BLITS_BEFORE_STAMP = 32;
const ARENA_BYTES = 8 * MEGABYTE;
/** In pixels. Half the screen, so that a whole one is still copied as a single block. */
const MAX_STAMP_AREA = 2 ** 16 - 512;
const TABLE_BITS = 13;

class Entry {
  surface = -1;
  version = 0;
  corner = 0;
  size = 0;
  /** The rest of the cache key: stride, blending and parity. */
  flags = 0;
  /** Rises with each blit of its own, and falls with each other one that wants its place in the table. */
  credit = 0;
  stamp: Stamp | undefined = undefined;
}

const table = new Array<Entry | undefined>(2 ** TABLE_BITS).fill(undefined);
let arena: Arena | undefined;
let wordsTaken = 0;

/** Notes a blit, and gives its stamp if it has earned one. */
export function stampFor(
  source: Surface,
  area: Area,
  blend: boolean,
  stride: number,
  parity: number,
): Stamp | undefined {
  if (area.width * area.height > MAX_STAMP_AREA) return undefined;
  const corner = (area.sourceY << 14) | area.sourceX;
  const size = (area.height << 14) | area.width;
  const flags = (stride << 2) | (blend ? 2 : 0) | parity;
  const hash = stir(stir(stir(stir(source.id) ^ corner) ^ size) ^ flags);
  const entry = (table[hash >>> (32 - TABLE_BITS)] ??= new Entry());
  if (
    entry.surface !== source.id ||
    entry.corner !== corner ||
    entry.size !== size ||
    entry.flags !== flags
  ) {
    if (--entry.credit > 0) return undefined;
    entry.surface = source.id;
    entry.corner = corner;
    entry.size = size;
    entry.flags = flags;
    forget(entry);
  }
  if (entry.version !== source.version) {
    entry.version = source.version;
    forget(entry);
  }
  if (entry.credit < BLITS_BEFORE_STAMP) entry.credit++;
  else if (!entry.stamp) {
    if (!arena && canSpare(ARENA_BYTES)) arena = createArena(ARENA_BYTES);
    entry.stamp = arena && store(arena, planStamp(source, area, blend, stride, parity));
    entry.credit = entry.stamp ? BLITS_BEFORE_STAMP : 0;
  }
  return entry.stamp;
}

function stir(bits: number): number {
  return Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);
}

function forget(entry: Entry): void {
  entry.credit = 0;
  entry.stamp = undefined;
}

function store(
  arena: Arena,
  { eights, singles, blendedSixteens, blendedFours, blendedSingles }: StampLists,
): Stamp {
  const { words } = arena;
  const lists = [eights, singles, blendedSixteens, blendedFours, blendedSingles];
  if (lists.reduce((sum, list) => sum + list.length, wordsTaken) >= words.length) {
    for (const entry of table) if (entry) forget(entry);
    wordsTaken = 0;
  }
  // Pairs start at even words.
  const bounds = [(wordsTaken += wordsTaken & 1)];
  for (const list of lists) {
    words.set(list, wordsTaken);
    bounds.push((wordsTaken += list.length));
  }
  return { arena, bounds };
}
