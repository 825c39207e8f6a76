import { Body, BODY_TYPES } from '../../../engine/physics2d/body';
import { fixtureOf, type Fixture } from '../../../engine/physics2d/fixture';
import type { Pair } from '../../../engine/physics2d/scale';
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import type { LoveNeeds } from '../services';
import { motionMethods } from './body-motion';
import type { LoveWorld } from './love-world';
import { anyXy, real, scale, xy } from './numbers';
import { noteAdded } from './reload';
import { massData } from './shape-queries';
import {
  alsoCalled,
  bodyType,
  fixtureType,
  forwarded,
  jointAndContactLists,
  partMethods,
  worldType,
} from './types';

const { self } = bodyType;
const kind = t.oneOf(...BODY_TYPES)('type');

const newBody = fn('newBody', {
  doc: 'A body without fixtures.',
  params: [worldType.living('owner'), real('x').or(0), real('y').or(0), kind.or('static')],
  results: [bodyType('body')],
  call: (world, x, y, type) => noteAdded(new Body(world, type, x, y), world),
});

const settings = [
  ...forwarded(self, [
    ['getLinearDamping', real, 'How fast its movement fades.', 'setLinearDamping'],
    ['getAngularDamping', real, 'How fast its spin fades.', 'setAngularDamping'],
    ['getGravityScale', real, 'How much of the gravity acts on it.', 'setGravityScale'],
    ['isBullet', t.boolean, 'Whether it is kept from passing through dynamic bodies at speed.', 'setBullet'],
    ['isAwake', t.boolean, 'Whether it is awake.', 'setAwake'],
    ['isSleepingAllowed', t.boolean, 'Whether it may sleep.', 'setSleepingAllowed'],
    ['isFixedRotation', t.boolean, 'Whether it is kept from turning.', 'setFixedRotation'],
    ['isActive', t.boolean, 'Whether it moves and collides.'],
  ]),
  fn('setActive', {
    doc: 'Sets whether it moves and collides.',
    params: [self, t.boolean('active')],
    call: (body, isActive) => body.setActive(isActive),
  }),
  fn('getType', {
    doc: 'How it moves.',
    params: [self],
    results: [kind],
    call: ({ native }) => native.getType(),
  }),
  fn('setType', {
    doc: 'Sets how it moves.',
    params: [self, kind],
    call: (body, type) => body.setType(type),
  }),
];

const mass = [
  ...forwarded(self, [['getMass', real, 'The mass, in kilograms.']]),
  fn('getInertia', {
    doc: 'The inertia about its origin.',
    params: [self],
    results: [real('inertia')],
    call: (body) => body.massData().inertia,
  }),
  fn('getMassData', {
    doc: 'The centre of mass, the mass and the inertia.',
    params: [self],
    results: massData,
    call(body) {
      const { x, y, mass, inertia } = body.massData();
      return [x, y, mass, inertia] as const;
    },
  }),
  fn('setMassData', {
    doc: 'Replaces what its fixtures gave it.',
    params: [self, ...massData],
    call: (body, x, y, mass, inertia) => body.setMassData({ x, y, mass, inertia }),
  }),
  ...(['Mass', 'Inertia'] as const).map((name) =>
    fn(`set${name}`, {
      doc: 'Sets this, and leaves the rest of the mass data.',
      params: [self, real('value')],
      call: (body, value) => body.setMassData({ ...body.massData(), [name.toLowerCase()]: value }),
    }),
  ),
  fn('resetMassData', {
    doc: 'Takes the mass data from its fixtures again.',
    params: [self],
    call: ({ native }) => native.resetMassData(),
  }),
  fn('getWorldCenter', {
    doc: 'The centre of mass, in the world.',
    params: [self],
    results: xy(),
    call: (body) => body.centerOfMass(),
  }),
  fn('getLocalCenter', {
    doc: 'The centre of mass, in the body.',
    params: [self],
    results: xy(),
    call: ({ native }) => scale.toPixels(native.getLocalCenter()),
  }),
];

const conversions = (
  [
    ['getWorldPoint', "A point of the body, in the world's terms."],
    ['getLocalPoint', "A point of the world, in the body's terms."],
    ['getWorldVector', "A direction of the body, in the world's terms."],
    ['getLocalVector', "A direction of the world, in the body's terms."],
    ['getLinearVelocityFromWorldPoint', 'The velocity of its point that is at a point of the world.'],
    ['getLinearVelocityFromLocalPoint', 'The velocity of one of its points.'],
  ] as const
).flatMap(([name, doc]): FunctionDeclaration[] => {
  const convert = ({ native }: Body, x: number, y: number): Pair =>
    scale.toPixels(native[name](scale.toMeters(x, y)));
  const one = fn(name, { doc, params: [self, ...anyXy()], results: xy(), call: convert });
  if (name !== 'getWorldPoint' && name !== 'getLocalPoint') return [one];
  const many = fn(`${name}s`, {
    doc: `As \`${name}\`, for any number of points.`,
    params: [self, t.number('coordinates').rest()],
    results: [t.number('coordinates').rest()],
    call(body, coordinates) {
      if (coordinates.length < 2) throw new Error('a point is needed, as x and y');
      for (let at = 1; at < coordinates.length; at += 2)
        [coordinates[at - 1], coordinates[at]] = convert(body, coordinates[at - 1], coordinates[at]);
      return coordinates;
    },
  });
  return [one, many];
});

const relations = [
  fn('getWorld', {
    doc: 'The world that it is in.',
    params: [self],
    results: [worldType('world')],
    call: ({ world }) => world as LoveWorld,
  }),
  ...alsoCalled(
    'getFixtureList',
    fn('getFixtures', {
      doc: 'The fixtures, newest first.',
      params: [self],
      results: [t.list(fixtureType)('fixtures')],
      call({ native }) {
        const fixtures: Fixture[] = [];
        for (let next = native.getFixtureList(); next; next = next.getNext()) fixtures.push(fixtureOf(next));
        return fixtures;
      },
    }),
  ),
  ...jointAndContactLists(self),
  fn('isTouching', {
    doc: 'Whether it touches another body.',
    params: [self, bodyType.living('other')],
    results: [t.boolean('touches')],
    call({ native }, other) {
      for (let edge = native.getContactList(); edge; edge = edge.next)
        if (edge.other === other.native && edge.contact.isTouching()) return true;
      return false;
    },
  }),
];

export const bodyTables = (services: LoveNeeds<'hints'>): TableDeclaration[] => [
  loveModule('physics', [newBody]),
  bodyType.methods([
    ...motionMethods(services),
    ...settings,
    ...mass,
    ...conversions,
    ...relations,
    ...partMethods(bodyType),
  ]),
];
