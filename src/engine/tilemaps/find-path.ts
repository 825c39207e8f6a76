// A* over a map's cells. It keeps only the cells it visits, so a short path is quick on a map of any size.
import { reserveMemory } from '../../base/memory';
import type { Point } from './model';
import type { Tilemap } from './tilemap';

const STRAIGHT_STEPS = [
  [0, -1],
  [-1, 0],
  [1, 0],
  [0, 1],
];
const ALL_STEPS = [...STRAIGHT_STEPS, [-1, -1], [1, -1], [-1, 1], [1, 1]];
// Whole numbers in the ratio of the square root of 2, so that equal paths tie exactly.
const [STRAIGHT, DIAGONAL] = [5741, 8119];

interface Visit extends Point {
  cost: number;
  estimate: number;
  from: Visit | undefined;
}

/** Of two equal hopes, the one further along goes first, which crosses open ground without fanning out. */
const isBetter = (a: Visit, b: Visit): boolean =>
  a.estimate === b.estimate ? a.cost > b.cost : a.estimate < b.estimate;

function push(heap: Visit[], visit: Visit): void {
  let at = heap.length;
  for (; at > 0 && isBetter(visit, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = visit;
}

function pop(heap: Visit[]): Visit {
  const best = heap[0];
  const last = heap.pop()!;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && isBetter(heap[child + 1], heap[child])) child++;
    if (!isBetter(heap[child], last)) break;
    heap[at] = heap[child];
  }
  if (heap.length > 0) heap[at] = last;
  return best;
}

export interface PathOptions {
  obstacles?: readonly Point[];
  diagonal?: boolean;
}

/** A shortest path with both ends. The start may be solid, so that a walker can be among the obstacles. */
export function findPath(
  map: Tilemap,
  start: Point,
  goal: Point,
  options: PathOptions = {},
): Point[] | undefined {
  const { obstacles = [], diagonal = false } = options;
  const { width } = map.data;
  const taken = new Set(obstacles.filter(({ x, y }) => map.contains(x, y)).map(({ x, y }) => y * width + x));
  const isBlocked = (x: number, y: number) => map.isSolid(x, y) || taken.has(y * width + x);
  const isGoal = ({ x, y }: Point) => x === goal.x && y === goal.y;
  if (!map.contains(start.x, start.y) || (isBlocked(goal.x, goal.y) && !isGoal(start))) return undefined;

  const costs = new Map<number, number>();
  const open: Visit[] = [];
  function reach(x: number, y: number, cost: number, from: Visit | undefined): void {
    if (cost >= (costs.get(y * width + x) ?? Infinity)) return;
    reserveMemory(160);
    costs.set(y * width + x, cost);
    const [across, down] = [Math.abs(goal.x - x), Math.abs(goal.y - y)];
    const saved = diagonal ? Math.min(across, down) * (2 * STRAIGHT - DIAGONAL) : 0;
    push(open, { x, y, cost, estimate: cost + (across + down) * STRAIGHT - saved, from });
  }

  reach(start.x, start.y, 0, undefined);
  while (open.length > 0) {
    const visit = pop(open);
    const { x, y, cost } = visit;
    if (isGoal(visit)) return trace(visit);
    if (cost > costs.get(y * width + x)!) continue;
    for (const [dx, dy] of diagonal ? ALL_STEPS : STRAIGHT_STEPS) {
      const slants = dx !== 0 && dy !== 0;
      if (isBlocked(x + dx, y + dy) || (slants && (isBlocked(x + dx, y) || isBlocked(x, y + dy)))) continue;
      reach(x + dx, y + dy, cost + (slants ? DIAGONAL : STRAIGHT), visit);
    }
  }
  return undefined;
}

function trace(end: Visit): Point[] {
  const path: Point[] = [];
  for (let visit: Visit | undefined = end; visit; visit = visit.from) path.push({ x: visit.x, y: visit.y });
  return path.reverse();
}
