import type { Point } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import { distanceBetween } from '../../../base/polygons';
import { box2d, type Planck } from '../../../engine/physics2d/box2d';
import { convexPolygon, MAX_CONVEX_CORNERS, toShape } from '../../../engine/physics2d/geometry';
import {
  boxShape,
  childEdge,
  type Line,
  neighbourOf,
  setNeighbour,
  verticesOf,
} from '../../../engine/physics2d/shapes';
import { fn, type FunctionDeclaration, type Slot, t, type TableDeclaration } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { pointsOf } from '../math/points';
import { anyXy, indexIn, real, scale, xy } from './numbers';
import {
  boxOf,
  boxResults,
  castAt,
  checkSpacing,
  child,
  childIn,
  hitResults,
  massData,
  massOf,
  ray,
  SLOP,
} from './shape-queries';
import { shapeType } from './types';

const BYTES_PER_POINT = 256;

const subtype = <T extends Planck.Shape>(name: string, kind: Planck.ShapeType) =>
  loveType<T>(name, { parent: shapeType, is: (shape) => (shape as Planck.Shape).getType() === kind });
const circleType = subtype<Planck.CircleShape>('CircleShape', 'circle');
const polygonType = subtype<Planck.PolygonShape>('PolygonShape', 'polygon');
const edgeType = subtype<Planck.EdgeShape>('EdgeShape', 'edge');
const chainType = subtype<Planck.ChainShape>('ChainShape', 'chain');

const coordinates = t.either(real, t.list(real))('coordinates').rest();
const place = [...xy(), real('angle')] as const;
const placeOf = (x: number, y: number, angle: number) => new (box2d().Transform)(scale.toMeters(x, y), angle);

const circle = (x: number, y: number, radius: number) =>
  new (box2d().CircleShape)(scale.toMeters(x, y), scale.shrink(radius));
const rectangle = (x: number, y: number, width: number, height: number, angle: number) =>
  boxShape(scale.toMeters(width / 2, height / 2), scale.toMeters(x, y), angle);

function refuseCount(): never {
  throw new Error('no form of it takes this many arguments');
}

const makers = [
  fn('newCircleShape', {
    doc: "A circle around a body's origin.",
    params: [real('radius')],
    results: [circleType('shape')],
    onExtra: refuseCount,
    call: (radius) => circle(0, 0, radius),
  }),
  fn('newCircleShape', {
    doc: 'A circle.',
    params: [...xy(), real('radius')],
    results: [circleType('shape')],
    call: circle,
  }),
  fn('newRectangleShape', {
    doc: "A rectangle around a body's origin.",
    params: [real('width'), real('height')],
    results: [polygonType('shape')],
    onExtra: refuseCount,
    call: (width, height) => rectangle(0, 0, width, height, 0),
  }),
  fn('newRectangleShape', {
    doc: 'A rectangle around a point.',
    params: [...xy(), real('width'), real('height'), real('angle').or(0)],
    results: [polygonType('shape')],
    call: rectangle,
  }),
  fn('newPolygonShape', {
    doc: 'The convex polygon around three to eight points.',
    params: [coordinates],
    results: [polygonType('shape')],
    call(given) {
      let points = pointsOf(given).map(([x, y]) => ({ x, y }));
      const isApart = (a: Point, b: Point) => distanceBetween(a, b) >= (SLOP / 2) * scale.meter;
      if (points.length <= MAX_CONVEX_CORNERS)
        points = points.filter((point, at) =>
          points.slice(0, at).every((earlier) => isApart(point, earlier)),
        );
      return toShape(convexPolygon(points), scale) as Planck.PolygonShape;
    },
  }),
  fn('newEdgeShape', {
    doc: 'A line between two points.',
    params: [...xy('1'), ...xy('2')],
    results: [edgeType('shape')],
    call: (x1, y1, x2, y2) => new (box2d().EdgeShape)(scale.toMeters(x1, y1), scale.toMeters(x2, y2)),
  }),
  fn('newChainShape', {
    doc: 'A line through many points.',
    params: [t.boolean('loop'), coordinates],
    results: [chainType('shape')],
    call(isLoop, given) {
      reserveMemory((BYTES_PER_POINT * given.flat().length) / 2);
      const points = pointsOf(given).map(([x, y]) => scale.toMeters(x, y));
      if (points.length < (isLoop ? 3 : 2)) throw new Error('a chain needs 2 points, and a loop 3');
      checkSpacing(points);
      return new (box2d().ChainShape)(points, isLoop);
    },
  }),
];

function commonMethods(): FunctionDeclaration[] {
  const self = shapeType('self');
  return [
    fn('getType', {
      doc: 'Its kind.',
      params: [self],
      results: [t.string('kind')],
      call: (shape) => shape.getType(),
    }),
    fn('getRadius', {
      doc: "A circle's radius, or the thickness of another shape's skin.",
      params: [self],
      results: [real('radius')],
      call: (shape) => scale.grow(shape.getRadius()),
    }),
    fn('getChildCount', {
      doc: "The count of a chain's edges, and otherwise 1.",
      params: [self],
      results: [t.integer('count')],
      call: (shape) => shape.getChildCount(),
    }),
    fn('testPoint', {
      doc: 'Whether a point is inside it, if it is put in a place.',
      params: [self, ...place, ...anyXy('Point')],
      results: [t.boolean('inside')],
      call: (shape, x, y, angle, ...point) => shape.testPoint(placeOf(x, y, angle), scale.toMeters(...point)),
    }),
    fn('rayCast', {
      doc: 'Where a ray meets it if it is put in a place, or nothing.',
      params: [self, ...ray, ...place, child],
      results: hitResults,
      call: (shape, x1, y1, x2, y2, maxFraction, x, y, angle, index) =>
        castAt(shape, placeOf(x, y, angle), [x1, y1, x2, y2, maxFraction], index),
    }),
    fn('computeAABB', {
      doc: 'The box around it, if it is put in a place.',
      params: [self, ...place, child],
      results: boxResults,
      call(shape, x, y, angle, index) {
        const box = new (box2d().AABB)();
        shape.computeAABB(box, placeOf(x, y, angle), childIn(shape, index));
        return boxOf(box);
      },
    }),
    fn('computeMass', {
      doc: 'Its centre of mass, mass and inertia at a density.',
      params: [self, real('density')],
      results: massData,
      call: (shape, density) => massOf(shape, density, scale.squareMeter),
    }),
  ];
}

function circleMethods(): FunctionDeclaration[] {
  const self = circleType('self');
  return [
    fn('setRadius', {
      doc: 'Sets the radius.',
      params: [self, real('radius')],
      call: (shape, radius) => void (shape.m_radius = scale.shrink(radius)),
    }),
    fn('getPoint', {
      doc: 'The centre.',
      params: [self],
      results: xy(),
      call: (shape) => scale.toPixels(shape.getCenter()),
    }),
    fn('setPoint', {
      doc: 'Sets the centre.',
      params: [self, ...xy()],
      call: (shape, x, y) => void shape.getCenter().set(scale.toMeters(x, y)),
    }),
  ];
}

const getPoints = (self: Slot<Planck.Shape>) =>
  fn('getPoints', {
    doc: 'Its points, as x, y, x, y…',
    params: [self],
    results: [real('coordinates').rest()],
    call(shape) {
      const numbers: number[] = [];
      for (const { x, y } of verticesOf(shape)) numbers.push(scale.grow(x), scale.grow(y));
      return numbers;
    },
  });

const lineMethods = (self: Slot<Line>): FunctionDeclaration[] => [
  getPoints(self),
  ...(
    [
      ['PreviousVertex', 'before'],
      ['NextVertex', 'after'],
    ] as const
  ).flatMap(([name, end]) => [
    fn(`get${name}`, {
      doc: `The point ${end} the line, or nothing.`,
      params: [self],
      results: [real('coordinates').rest()],
      call(line) {
        const neighbour = neighbourOf(line, end);
        return neighbour ? scale.toPixels(neighbour) : [];
      },
    }),
    fn(`set${name}`, {
      doc: `Sets the point ${end} the line, so that nothing catches on that end, or forgets it.`,
      params: [self, real('x').optional(), real('y').optional()],
      call(line, x, y) {
        if (x !== undefined && y === undefined) throw new Error('the point has no y');
        setNeighbour(line, end, x === undefined ? undefined : scale.toMeters(x, y!));
      },
    }),
  ]),
];

function chainMethods(): FunctionDeclaration[] {
  const self = chainType('self');
  return [
    ...lineMethods(self),
    fn('getVertexCount', {
      doc: 'The count of its points. A loop has its first one twice.',
      params: [self],
      results: [t.integer('count')],
      call: (chain) => verticesOf(chain).length,
    }),
    fn('getPoint', {
      doc: 'One of its points.',
      params: [self, t.integer('index')],
      results: xy(),
      call: (chain, index) => scale.toPixels(chain.getVertex(indexIn(verticesOf(chain).length, index))),
    }),
    fn('getChildEdge', {
      doc: 'A copy of one of its edges.',
      params: [self, t.integer('index')],
      results: [edgeType('edge')],
      call: (chain, index) => childEdge(chain, childIn(chain, index)),
    }),
  ];
}

export const shapeTables = (): TableDeclaration[] => [
  loveModule('physics', makers),
  shapeType.methods(commonMethods()),
  circleType.methods(circleMethods()),
  polygonType.methods([
    getPoints(polygonType('self')),
    fn('validate', {
      doc: 'Whether it is convex.',
      params: [polygonType('self')],
      results: [t.boolean('convex')],
      call: (polygon) => polygon.validate(),
    }),
  ]),
  edgeType.methods(lineMethods(edgeType('self'))),
  chainType.methods(chainMethods()),
];
