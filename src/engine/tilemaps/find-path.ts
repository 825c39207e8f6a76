// A* over a map's cells. It keeps only the cells it visits, so a short path is quick on a map of any size.
import type { Point } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import type { Layout } from './model';
import { alongStagger, type Pair, shiftOf } from './projection';
import type { Tilemap } from './tilemap';

const STRAIGHT_STEPS = [
  [0, -1],
  [-1, 0],
  [1, 0],
  [0, 1],
];
const ALL_STEPS = [...STRAIGHT_STEPS, [-1, -1], [1, -1], [-1, 1], [1, 1]];
const HEXAGON_STEPS = [...STRAIGHT_STEPS, [1, -1], [-1, 1]];
// Whole numbers in the ratio of the square root of 2, so that equal paths tie exactly.
const [STRAIGHT, DIAGONAL] = [5741, 8119];

interface Visit extends Point {
  cost: number;
  estimate: number;
  from: Visit | undefined;
}

/** Of two equal estimates, the one further along goes first, which crosses open ground without fanning out. */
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

/** Staggered cells lie on two slanted axes, along which their neighbours are a step away as on any other map. */
function axesOf({ stagger }: Layout): Record<'fromCell' | 'toCell', (x: number, y: number) => Pair> {
  if (!stagger) return { fromCell: (x, y) => [x, y], toCell: (x, y) => [x, y] };
  const lead = (line: number) => (line + shiftOf(stagger, line) - shiftOf(stagger, 0)) / 2;
  return {
    fromCell(x, y) {
      const [place, line] = alongStagger(stagger, x, y);
      return [place + lead(line), line - place - lead(line)];
    },
    toCell: (u, v) => alongStagger(stagger, u - lead(u + v), u + v),
  };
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

  const { fromCell, toCell } = axesOf(map.data);
  const [goalU, goalV] = fromCell(goal.x, goal.y);
  const isHexagonal = map.data.orientation === 'hexagonal';
  const steps = isHexagonal ? HEXAGON_STEPS : diagonal ? ALL_STEPS : STRAIGHT_STEPS;
  function distanceLeft(u: number, v: number): number {
    const [across, down] = [Math.abs(goalU - u), Math.abs(goalV - v)];
    if (isHexagonal) return Math.max(across, down, Math.abs(goalU - u + goalV - v)) * STRAIGHT;
    return (across + down) * STRAIGHT - (diagonal ? Math.min(across, down) * (2 * STRAIGHT - DIAGONAL) : 0);
  }

  const costs = new Map<number, number>();
  const open: Visit[] = [];
  function reach(x: number, y: number, cost: number, from: Visit | undefined): void {
    if (cost >= (costs.get(y * width + x) ?? Infinity)) return;
    reserveMemory(160);
    costs.set(y * width + x, cost);
    push(open, { x, y, cost, estimate: cost + distanceLeft(...fromCell(x, y)), from });
  }

  reach(start.x, start.y, 0, undefined);
  while (open.length > 0) {
    const visit = pop(open);
    const { x, y, cost } = visit;
    if (isGoal(visit)) return trace(visit);
    if (cost > costs.get(y * width + x)!) continue;
    const [u, v] = fromCell(x, y);
    for (const [du, dv] of steps) {
      const slants = !isHexagonal && du !== 0 && dv !== 0;
      const [toX, toY] = toCell(u + du, v + dv);
      if (isBlocked(toX, toY)) continue;
      if (slants && (isBlocked(...toCell(u + du, v)) || isBlocked(...toCell(u, v + dv)))) continue;
      reach(toX, toY, cost + (slants ? DIAGONAL : STRAIGHT), visit);
    }
  }
  return undefined;
}

function trace(end: Visit): Point[] {
  const path: Point[] = [];
  for (let visit: Visit | undefined = end; visit; visit = visit.from) path.push({ x: visit.x, y: visit.y });
  return path.reverse();
}
