import { reserveMemory } from '../../../base/memory';
import { modulo } from '../../../base/numbers';
import { fn, t, type TableDeclaration } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { coordinates, point, type Point, pointsOf } from './points';

interface Curve {
  points: Point[];
}

const BYTES_PER_POINT = 100;

const curveType = loveType<Curve>('BezierCurve');

/** The control points of the parts before and after `at`, by de Casteljau's method. */
function split(points: Point[], at: number): [Point[], Point[]] {
  const [before, after]: Point[][] = [[], []];
  for (let level = points; level.length > 0;) {
    before.push(level[0]);
    after.unshift(level.at(-1)!);
    const above = level;
    level = above.slice(1).map(([x, y], from) => {
      const [fromX, fromY] = above[from];
      return point(fromX + (x - fromX) * at, fromY + (y - fromY) * at);
    });
  }
  return [before, after];
}

function subdivide(points: Point[], depth: number): Point[] {
  if (depth <= 0) return points;
  const [before, after] = split(points, 0.5);
  return subdivide(before, depth - 1).concat(subdivide(after, depth - 1).slice(1));
}

function drawable({ points }: Curve): Point[] {
  if (points.length < 2) throw new Error('Invalid Bezier curve: Not enough control points.');
  return points;
}

function render(curve: Curve, depth: number): Point[] {
  reserveMemory(curve.points.length * 2 ** depth * BYTES_PER_POINT);
  return subdivide(drawable(curve), depth);
}

/** A number counts from 1, or back from -1, and wraps around. */
function indexIn({ points }: Curve, number: number): number {
  if (points.length === 0) throw new Error('Curve contains no control points.');
  return modulo(number > 0 ? number - 1 : number, points.length);
}

function move(curve: Curve, to: (x: number, y: number) => Point, originX = 0, originY = 0): void {
  curve.points = curve.points
    .map(([x, y]) => to(x - originX, y - originY))
    .map(([x, y]) => point(x + originX, y + originY));
}

export function bezierTables(): TableDeclaration[] {
  const self = curveType('self');
  const [x, y, index, depth] = [t.number('x'), t.number('y'), t.integer('index'), t.integer('depth').or(5)];
  const origin = [t.number('originX').or(0), t.number('originY').or(0)] as const;
  const line = [t.list(t.number)('coordinates')] as const;
  return [
    loveModule('math', [
      fn('newBezierCurve', {
        doc: 'A curve with these control points.',
        params: [coordinates],
        results: [curveType('curve')],
        call: (given) => ({ points: pointsOf(given) }),
      }),
    ]),
    curveType.methods([
      fn('getDegree', {
        doc: 'One less than the count of control points.',
        params: [self],
        results: [t.integer('degree')],
        call: ({ points }) => points.length - 1,
      }),
      fn('getControlPointCount', {
        doc: 'The count of control points.',
        params: [self],
        results: [t.integer('count')],
        call: ({ points }) => points.length,
      }),
      fn('getControlPoint', {
        doc: 'A control point.',
        params: [self, index],
        results: [x, y],
        call: (curve, index) => curve.points[indexIn(curve, index)],
      }),
      fn('setControlPoint', {
        doc: 'Moves a control point.',
        params: [self, index, x, y],
        call: (curve, index, x, y) => void (curve.points[indexIn(curve, index)] = point(x, y)),
      }),
      fn('insertControlPoint', {
        doc: 'Adds a control point before another, by default the last.',
        params: [self, x, y, index.or(-1)],
        call(curve, x, y, index) {
          const { length } = curve.points;
          const isAtEnd = length === 0 || (index > 1 && (index - 1) % length === 0);
          curve.points.splice(isAtEnd ? length : indexIn(curve, index), 0, point(x, y));
        },
      }),
      fn('removeControlPoint', {
        doc: 'Removes a control point.',
        params: [self, index],
        call: (curve, index) => void curve.points.splice(indexIn(curve, index), 1),
      }),
      fn('getDerivative', {
        doc: "The curve of this one's directions.",
        params: [self],
        results: [curveType('derivative')],
        call(curve) {
          const [first, ...later] = drawable(curve);
          const earlier = [first, ...later];
          const times = later.length;
          return {
            points: later.map(([x, y], at) =>
              point((x - earlier[at][0]) * times, (y - earlier[at][1]) * times),
            ),
          };
        },
      }),
      fn('translate', {
        doc: 'Moves the curve.',
        params: [self, x, y],
        call: (curve, byX, byY) => move(curve, (x, y) => [x + byX, y + byY]),
      }),
      fn('rotate', {
        doc: 'Rotates the curve about a point.',
        params: [self, t.number('angle'), ...origin],
        call(curve, angle, originX, originY) {
          const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
          move(curve, (x, y) => [cos * x - sin * y, sin * x + cos * y], originX, originY);
        },
      }),
      fn('scale', {
        doc: 'Scales the curve from a point.',
        params: [self, t.number('ratio'), ...origin],
        call: (curve, ratio, originX, originY) =>
          move(curve, (x, y) => [x * ratio, y * ratio], originX, originY),
      }),
      fn('evaluate', {
        doc: 'The point at a fraction of the way.',
        params: [self, t.number('fraction')],
        results: [x, y],
        call(curve, fraction) {
          if (fraction < 0 || fraction > 1)
            throw new Error('Invalid evaluation parameter: must be between 0 and 1');
          return split(drawable(curve), fraction)[1][0];
        },
      }),
      fn('getSegment', {
        doc: 'The part between two fractions.',
        params: [self, t.number('from'), t.number('to')],
        results: [curveType('segment')],
        call({ points }, from, to) {
          if (!(from >= 0 && from < to && to <= 1))
            throw new Error('a segment must run forwards between 0 and 1');
          return { points: split(split(points, to)[0], from / to)[1] };
        },
      }),
      fn('render', {
        doc: 'Points for `love.graphics.line`.',
        params: [self, depth],
        results: line,
        call: (curve, depth) => render(curve, depth).flat(),
      }),
      fn('renderSegment', {
        doc: "Those of `render`'s points that lie between two fractions.",
        params: [self, t.number('from'), t.number('to'), depth],
        results: line,
        call(curve, from, to, depth) {
          const all = render(curve, depth);
          if (from >= to) return from === to ? [] : all.flat();
          return all.slice(Math.max(from, 0) * all.length, to * all.length + 0.5).flat();
        },
      }),
    ]),
  ];
}
