import type { Fixture } from '../../../engine/physics2d/fixture';
import { box, circle, type Geometry, polygon } from '../../../engine/physics2d/geometry';
import { castRay, fixturesTouching, type RayHit } from '../../../engine/physics2d/queries';
import type { Pair } from '../../../engine/physics2d/scale';
import { fn, t } from '../../../lua';
import { type Body2D, type Shape2D, shapeOf } from './body2d';
import {
  amount,
  bodyType,
  MAX_DISTANCE,
  points,
  real,
  shapeType,
  size,
  toPoints,
  worldType,
  xy,
} from './types';
import type { World2D } from './world2d';

const self = worldType('self');
const group = t.string('group').optional();
const found = [t.list(bodyType)('bodies')] as const;

function bodiesTouching(world: World2D, geometries: Geometry[], group: string | undefined): Body2D[] {
  world.followMaps();
  const shapes = geometries.flatMap((geometry) => fixturesTouching(world, geometry)).map(shapeOf);
  const wanted = shapes.filter(({ material }) => group === undefined || material.group === group);
  return [...new Set(wanted.map(({ body }) => body))].sort((a, b) => a.number - b.number);
}

type Ignored = Body2D | string;
const bodyOrGroup = t.either(bodyType, t.string);
const ray = [
  self,
  ...xy(),
  ...xy('direction'),
  amount('reach').or(MAX_DISTANCE),
  t.either(bodyOrGroup, t.list(bodyOrGroup))('ignored').optional(),
] as const;

/** Each shape once, nearest first. */
function hitsAlong(
  world: World2D,
  from: Pair,
  [x, y]: Pair,
  reach: number,
  ignored: Ignored[],
  isOne: boolean,
) {
  const length = Math.sqrt(x * x + y * y);
  if (length === 0) throw new Error('the ray has no direction');
  world.followMaps();
  const counts = ({ fixture }: { fixture: Fixture }): boolean => {
    const { body, material } = shapeOf(fixture);
    const isFilling = fixture.native.getFilterMaskBits() === 0;
    return !(material.isSensor || isFilling || ignored.includes(body) || ignored.includes(material.group));
  };
  const to: Pair = [from[0] + (x / length) * reach, from[1] + (y / length) * reach];
  const nearest = new Map<Shape2D, RayHit>();
  for (const hit of isOne ? castRay(world, from, to, counts) : castRay(world, from, to).filter(counts))
    if (!nearest.has(shapeOf(hit.fixture))) nearest.set(shapeOf(hit.fixture), hit);
  return [...nearest].map(([shape, { point, normal, fraction }]) => ({
    ...{ body: shape.body, shape, x: point[0], y: point[1] },
    ...{ normalX: normal[0] + 0, normalY: normal[1] + 0, distance: fraction * reach },
  }));
}

const hitType = t.record({
  body: bodyType,
  shape: shapeType,
  x: real,
  y: real,
  normalX: real,
  normalY: real,
  distance: real,
});
const maybe = (name: string) => real(name).optional();

export const queries = [
  fn('castRay', {
    doc: 'Returns the first body along a ray, with the point, its normal, the distance and the shape; nil if there is none. It passes sensors, and the `ignored` bodies and groups.',
    params: ray,
    results: [
      bodyType('body').optional(),
      maybe('x'),
      maybe('y'),
      maybe('normalX'),
      maybe('normalY'),
      maybe('distance'),
      shapeType('shape').optional(),
    ],
    call(world, x, y, towardX, towardY, reach, ignored = []) {
      const hit = hitsAlong(world, [x, y], [towardX, towardY], reach, [ignored].flat(), true).at(0);
      return hit
        ? ([hit.body, hit.x, hit.y, hit.normalX, hit.normalY, hit.distance, hit.shape] as const)
        : ([undefined] as const);
    },
  }),
  fn('castRayAll', {
    doc: 'Lists every shape along such a ray, nearest first.',
    params: ray,
    results: [t.list(hitType)('hits')],
    call: (world, x, y, towardX, towardY, reach, ignored = []) =>
      hitsAlong(world, [x, y], [towardX, towardY], reach, [ignored].flat(), false),
  }),
  fn('queryPoint', {
    doc: 'Lists the bodies with a shape at a point, in one group or in any, oldest first.',
    params: [self, ...xy(), group],
    results: found,
    call: (world, x, y, group) => bodiesTouching(world, [circle(0, x, y)], group),
  }),
  fn('queryBox', {
    doc: 'Lists those that reach into a box, which is given by its top left corner.',
    params: [self, ...xy(), size('width'), size('height'), group],
    results: found,
    call: (world, x, y, width, height, group) =>
      bodiesTouching(world, [box(width, height, x + width / 2, y + height / 2)], group),
  }),
  fn('queryCircle', {
    doc: 'Lists those that reach into a circle.',
    params: [self, ...xy(), amount('radius'), group],
    results: found,
    call: (world, x, y, radius, group) => bodiesTouching(world, [circle(radius, x, y)], group),
  }),
  fn('queryPolygon', {
    doc: 'Lists those that reach into a polygon.',
    params: [self, points, group],
    results: found,
    call: (world, points, group) => bodiesTouching(world, polygon(toPoints(points)), group),
  }),
];
