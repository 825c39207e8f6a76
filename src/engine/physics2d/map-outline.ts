// Turns a map's solids into edges. A box that slides over a row of boxes catches on the corners between them, so
// the sides that two solids share are dropped, and each edge that is left is told how the outline goes on.
import type { Point } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import { boundsOf, cornersOf, distanceBetween, sidesOf, turnAt } from '../../base/polygons';
import { edge, type Geometry, MIN_SIZE } from './geometry';

/** `material` is whatever the caller needs to tell apart. Closed outlines go clockwise. */
export interface Outline<Material> {
  points: Point[];
  isClosed: boolean;
  material: Material;
}

export interface Side<Material> {
  from: Point;
  to: Point;
  material: Material;
}

const keyOf = ({ x, y }: Point): string => `${x},${y}`;

function grouped<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

const isRectangle = ({ points, isClosed }: Outline<unknown>): boolean =>
  isClosed && points.length === 4 && sidesOf(points).every(([a, b]) => a.x === b.x || a.y === b.y);

/** Joins upright rectangles of one material, along rows and then down columns. */
export function mergeRectangles<Material>(outlines: Outline<Material>[]): Outline<Material>[] {
  const merged = outlines.filter((outline) => !isRectangle(outline));
  for (const [material, same] of grouped(outlines.filter(isRectangle), ({ material }) => material)) {
    let boxes = same.map(({ points }) => boundsOf(points));
    for (const [start, size, across, thickness] of [
      ['x', 'width', 'y', 'height'],
      ['y', 'height', 'x', 'width'],
    ] as const) {
      const lines = grouped(boxes, (box) => `${box[across]},${box[thickness]}`);
      boxes = [];
      for (const line of lines.values()) {
        let last: (typeof line)[number] | undefined;
        for (const box of line.sort((a, b) => a[start] - b[start])) {
          if (!last || box[start] > last[start] + last[size]) boxes.push((last = box));
          else last[size] = Math.max(last[size], box[start] + box[size] - last[start]);
        }
      }
    }
    for (const box of boxes) merged.push({ points: cornersOf(box), isClosed: true, material });
  }
  return merged;
}

export const sidesOfAll = <Material>(outlines: Outline<Material>[]): Side<Material>[] =>
  outlines.flatMap(({ points, isClosed, material }) =>
    sidesOf(points, isClosed).map(([from, to]) => ({ from, to, material })),
  );

/** Cuts level and upright sides wherever another on the same line ends, so that shared stretches are equal. */
function cutAtEnds<Material>(sides: Side<Material>[]): Side<Material>[] {
  const lines = grouped(sides, ({ from, to }) =>
    from.y === to.y ? `y${from.y}` : from.x === to.x ? `x${from.x}` : '',
  );
  return [...lines].flatMap(([line, members]) => {
    if (line === '') return members;
    const axis = line.startsWith('y') ? 'x' : 'y';
    const ends = [...new Set(members.flatMap(({ from, to }) => [from[axis], to[axis]]))].sort(
      (a, b) => a - b,
    );
    const places = new Map(ends.map((end, at) => [end, at]));
    return members.flatMap(({ from, to, material }) => {
      const [first, last] = [places.get(from[axis])!, places.get(to[axis])!];
      reserveMemory(256 * Math.abs(last - first));
      const stops = first < last ? ends.slice(first, last + 1) : ends.slice(last, first + 1).reverse();
      const points = stops.map((stop) => ({ ...from, [axis]: stop }));
      return sidesOfAll([{ points, isClosed: false, material }]);
    });
  });
}

/** Drops the stretches that have a solid on both sides, and those that repeat. */
export function exposedSides<Material>(sides: Side<Material>[]): Side<Material>[] {
  const byEnds = new Map(cutAtEnds(sides).map((side) => [`${keyOf(side.from)} ${keyOf(side.to)}`, side]));
  return [...byEnds.values()].filter(({ from, to }) => !byEnds.has(`${keyOf(to)} ${keyOf(from)}`));
}

/** Makes one edge of each straight run of one material. */
export function linkSides<Material>(sides: Side<Material>[]): { geometry: Geometry; material: Material }[] {
  const starting = grouped(sides, ({ from }) => keyOf(from));
  const [next, previous] = [0, 1].map(() => new Map<Side<Material>, Side<Material>>());
  for (const side of sides) {
    const turn = ({ to }: Side<Material>) => Math.sign(turnAt(side.from, side.to, to));
    // Where two solids meet at a corner, each keeps its own.
    const following = starting
      .get(keyOf(side.to))
      ?.sort((a, b) => turn(a) - turn(b))
      .pop();
    if (!following) continue;
    next.set(side, following);
    previous.set(following, side);
  }
  const goesOn = (a: Side<Material> | undefined, b: Side<Material> | undefined): boolean =>
    a !== undefined &&
    a.material === b?.material &&
    Math.abs(turnAt(a.from, a.to, b.to)) < 1e-6 &&
    distanceBetween(a.from, b.to) > distanceBetween(a.from, a.to);
  return sides.flatMap((first) => {
    if (goesOn(previous.get(first), first)) return [];
    let last = first;
    while (goesOn(last, next.get(last))) last = next.get(last)!;
    if (distanceBetween(first.from, last.to) <= MIN_SIZE) return [];
    const geometry = edge(first.from, last.to, previous.get(first)?.from, next.get(last)?.to);
    return { geometry, material: first.material };
  });
}
