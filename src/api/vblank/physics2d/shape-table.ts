import {
  box,
  capsule,
  chain,
  circle,
  edge,
  type Geometry,
  polygon,
} from '../../../engine/physics2d/geometry';
import { fn, type FunctionDeclaration, type Slot, t, type TableDeclaration } from '../../../lua';
import { bounded } from '../bounded';
import { propertiesType } from '../world/tilemap-types';
import type { Material } from './body2d';
import { amount, bodyType, points, real, shapeType, size, toPoints } from './types';

export type Place = [x: number, y: number, angle: number];
const ORIGIN: Place = [0, 0, 0];

/** `addBox` and its kin, which add a body to a world or a shape to a body. `make` gives the shape at a place. */
export function shapeMakers<Owner>(
  self: Slot<Owner>,
  result: Slot,
  adds: string,
  add: (owner: Owner, make: (...place: Place) => Geometry[], place: Place) => unknown,
): FunctionDeclaration[] {
  const at = [real('x').or(0), real('y').or(0)] as const;
  const results = [result] as const;
  return [
    fn('addBox', {
      doc: `${adds} a box, centred on x, y.`,
      params: [self, size('width'), size('height'), ...at, real('angle').or(0)],
      results,
      call: (owner, width, height, ...place) => add(owner, (...at) => [box(width, height, ...at)], place),
    }),
    fn('addCircle', {
      doc: `${adds} a circle, centred on x, y.`,
      params: [self, size('radius'), ...at],
      results,
      call: (owner, radius, x, y) => add(owner, (x, y) => [circle(radius, x, y)], [x, y, 0]),
    }),
    fn('addCapsule', {
      doc: `${adds} an upright capsule, centred on x, y. \`length\` is that of its straight part.`,
      params: [self, size('radius'), size('length'), ...at],
      results,
      call: (owner, radius, length, x, y) => add(owner, (x, y) => capsule(radius, length, x, y), [x, y, 0]),
    }),
    fn('addPolygon', {
      doc: `${adds} a polygon, from a list of x, y, x, y... It may be concave, but must not cross itself.`,
      params: [self, points],
      results,
      call: (owner, points) => add(owner, () => polygon(toPoints(points)), ORIGIN),
    }),
    fn('addEdge', {
      doc: `${adds} a line with no thickness and no mass.`,
      params: [self, real('x1'), real('y1'), real('x2'), real('y2')],
      results,
      call: (owner, x, y, x2, y2) => add(owner, () => [edge({ x, y }, { x: x2, y: y2 })], ORIGIN),
    }),
    fn('addChain', {
      doc: `${adds} a chain of edges, through a list of x, y, x, y... and with \`loop\` back to the first point.`,
      params: [self, points, t.boolean('loop').or(false)],
      results,
      call: (owner, points, isLoop) => add(owner, () => [chain(toPoints(points), isLoop)], ORIGIN),
    }),
  ];
}

interface HasMaterial {
  readonly material: Material;
  change(changes: Partial<Material>): void;
}

/** What a shape has for itself, and a body for all of its shapes. */
export function materialFunctions(self: Slot<HasMaterial>): FunctionDeclaration[] {
  const setter = <Name extends keyof Material>(name: string, field: Name, value: Slot, doc: string) =>
    fn(name, { doc, params: [self, value], call: (owner, value) => owner.change({ [field]: value }) });
  return [
    setter(
      'setFriction',
      'friction',
      amount('friction'),
      'Sets its friction, at first 0.5. Where two meet, the square root of the product counts.',
    ),
    setter(
      'setBounce',
      'bounce',
      bounded(0, 10)('share'),
      'Sets the share of its speed that a bounce keeps, at first 0. Where two meet, the greater counts.',
    ),
    setter(
      'setDensity',
      'density',
      bounded(1e-6, 1e6)('density'),
      'Sets its mass for each square metre, at first 1.',
    ),
    setter(
      'setSensor',
      'isSensor',
      t.boolean('sensor'),
      'A sensor reports what it touches, but stops nothing and weighs nothing.',
    ),
    setter('setOneWay', 'isOneWay', t.boolean('oneWay'), 'Makes it hold only what lands on its top.'),
    setter(
      'setSurfaceSpeed',
      'surfaceSpeed',
      real('speed'),
      'Makes its surface run clockwise, as a conveyor belt does.',
    ),
    setter(
      'setGroup',
      'group',
      t.string('group'),
      'Names its group, at first `"default"`, for handlers, queries and `setCollides`.',
    ),
    fn('group', {
      doc: "Returns its group's name.",
      params: [self],
      results: [t.string('group')],
      call: ({ material }) => material.group,
    }),
    fn('isSensor', {
      doc: 'Tells whether it is a sensor.',
      params: [self],
      results: [t.boolean('sensor')],
      call: ({ material }) => material.isSensor,
    }),
  ];
}

export function shapeTable(): TableDeclaration {
  const self = shapeType('self');
  return {
    name: 'Physics2DShape',
    doc: 'One of the shapes of a body in a Physics2D world.',
    instances: shapeType,
    hidden: true,
    functions: [
      ...materialFunctions(self),
      fn('body', {
        doc: 'Returns its body.',
        params: [self],
        results: [bodyType('body')],
        call: ({ body }) => body,
      }),
      fn('properties', {
        doc: 'Returns the properties of the tiles or the object that `addMap` made it from.',
        params: [self],
        results: [propertiesType('properties')],
        call: ({ properties }) => properties,
      }),
      fn('remove', {
        doc: 'Takes it off its body.',
        params: [self],
        call: (shape) => shape.remove(),
      }),
    ],
  };
}
