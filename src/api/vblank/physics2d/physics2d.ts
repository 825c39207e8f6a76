import { drawWorld } from '../../../engine/physics2d/debug-draw';
import { SHAPES } from '../../../engine/tilemaps/model';
import { fn, luaType, t, type TableDeclaration, type Value } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { imageType } from '../../psp/graphics/image';
import { bounded } from '../bounded';
import { tilemapType } from '../world/tilemap-types';
import { bodyTable } from './body-table';
import { Body2D } from './body2d';
import { jointMakers, jointTable } from './joint-table';
import { addObject, MapBody } from './map-body';
import { queries } from './queries';
import { shapeMakers, shapeTable } from './shape-table';
import { amount, bodyType, jointType, real, worldType, xy } from './types';
import { type Event, World2D } from './world2d';

const self = worldType('self');
const [group, other] = [t.string('group'), t.string('otherGroup')];

/** May be nil, but counts as an argument, so that the forms of a function can be told apart. */
const handler = luaType<Value>({
  notation: 'function|nil',
  expected: 'function',
  read: (value) => (value === undefined ? undefined : t.callback.read(value)),
  write: (value) => value,
})('handler');

const handlerSetter = (name: string, event: Event, doc: string) => [
  fn(name, {
    doc,
    params: [self, handler],
    call: (world, handler) => world.setHandler(event, undefined, undefined, handler),
  }),
  fn(name, {
    doc: 'The same, where `body` is in a group.',
    params: [self, group, handler],
    call: (world, group, handler) => world.setHandler(event, group, undefined, handler),
  }),
  fn(name, {
    doc: 'The same, where `other` is in a group too.',
    params: [self, group, other, handler],
    call: (world, group, other, handler) => world.setHandler(event, group, other, handler),
  }),
];

const shapeFields = {
  shape: t.oneOf(...SHAPES),
  x: real,
  y: real,
  width: amount('width').or(0),
  height: amount('height').or(0),
  angle: real('angle').or(0),
  points: t
    .list(t.record({ x: real, y: real }))('points')
    .optional(),
};
const mapObject = t.record({
  ...shapeFields,
  class: t.string('class').or(''),
  shapes: t.list(t.record(shapeFields))('shapes').optional(),
});

const adding = [
  ...shapeMakers(self, bodyType('body'), 'Adds a body with', (world, make, place) => {
    const geometries = make(0, 0, 0);
    const isLine = geometries.some(({ kind }) => kind === 'edge' || kind === 'chain');
    const body = new Body2D(world, isLine ? 'static' : 'dynamic');
    body.place(...place);
    body.addShape(geometries);
    return body;
  }),
  fn('addBody', {
    doc: 'Adds a body that has no shape yet.',
    params: [self, real('x').or(0), real('y').or(0)],
    results: [bodyType('body')],
    call(world, x, y) {
      const body = new Body2D(world, 'dynamic');
      body.place(x, y, 0);
      return body;
    },
  }),
  fn('addMap', {
    doc: "Adds a static body of a map's solids, which changes when the map does.",
    params: [self, tilemapType('map')],
    results: [bodyType('body')],
    call: (world, map) => new MapBody(world, map),
  }),
  fn('addObject', {
    doc: "Adds a static body in the shape of one of `Tilemap:objects`. Its group is the object's class.",
    params: [self, mapObject('object')],
    results: [bodyType('body')],
    call: addObject,
  }),
];

function worldTable({ canvas }: Needs<'canvas'>): TableDeclaration {
  return {
    name: 'Physics2D',
    doc: 'A world of rigid bodies in 2D, in pixels, seconds and radians, with y pointing down.',
    instances: worldType,
    functions: [
      fn('new', {
        doc: 'Makes a world with this gravity. `meter` is the pixels in a metre: about the size of a typical moving body.',
        params: [real('x').or(0), real('y').or(400), bounded(1, 10_000)('meter').or(32)],
        results: [worldType('world')],
        call: (x, y, meter) => new World2D(x, y, meter),
      }),
      fn('setGravity', {
        doc: 'Changes the gravity.',
        params: [self, ...xy()],
        call: (world, x, y) => world.setGravity(x, y),
      }),
      fn('gravity', {
        doc: 'Returns the gravity.',
        params: [self],
        results: xy(),
        call: (world) => world.gravity(),
      }),
      fn('update', {
        doc: 'Moves time on by up to 10 seconds, in equal steps of at most 1/60.',
        params: [self, bounded(0, 10)('seconds')],
        call: (world, seconds) => world.update(seconds),
      }),
      fn('draw', {
        doc: 'Outlines every shape and joint on an image, under its transform.',
        params: [self, imageType('target')],
        call(world, target) {
          world.followMaps();
          drawWorld(canvas, target, world);
        },
      }),
      ...adding,
      ...jointMakers,
      fn('bodies', {
        doc: 'Lists the bodies, in one group or in any, oldest first.',
        params: [self, group.optional()],
        results: [t.list(bodyType)('bodies')],
        call: ({ bodies }, group) =>
          [...bodies].filter(({ material }) => group === undefined || material.group === group),
      }),
      fn('joints', {
        doc: 'Lists the joints, oldest first.',
        params: [self],
        results: [t.list(jointType)('joints')],
        call: ({ joints }) => [...joints],
      }),
      fn('setCollides', {
        doc: 'With false, the shapes of two groups pass through each other unnoticed. The groups may be the same.',
        params: [self, group, other, t.boolean('collides')],
        call: (world, group, other, collides) => world.setCollides(group, other, collides),
      }),
      ...handlerSetter(
        'onEnter',
        'enter',
        'Calls `handler(body, other, contact)` after a step in which two shapes began to touch.',
      ),
      ...handlerSetter(
        'onExit',
        'exit',
        'Calls `handler(body, other, contact)` after a step in which two shapes stopped touching.',
      ),
      ...handlerSetter(
        'onPreSolve',
        'preSolve',
        'Calls `handler(body, other, contact)` within each step in which two shapes touch. If it returns false, they pass through each other.',
      ),
      ...queries,
    ],
  };
}

export const physics2dTables = (services: Needs<'canvas'>): TableDeclaration[] => [
  worldTable(services),
  bodyTable(),
  shapeTable(),
  jointTable(),
];
