import { Fixture } from '../../../engine/physics2d/fixture';
import { copyShape, verticesOf } from '../../../engine/physics2d/shapes';
import { fn, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import { amount, anyXy, indexIn, real, xy } from './numbers';
import { noteAdded } from './reload';
import {
  boxOf,
  boxResults,
  castAt,
  checkSpacing,
  child,
  hitResults,
  massData,
  massOf,
  ray,
} from './shape-queries';
import { bodyType, fixtureType, forwarded, partMethods, shapeType } from './types';

const CATEGORIES = Array.from({ length: 16 }, (_, at) => at + 1);
const ALL_BITS = 0xffff;

const { self } = fixtureType;
const toSigned = (group: number): number => (group << 16) >> 16;

function bitsOf(given: (number | number[])[]): number {
  const categories = Array.isArray(given[0]) ? given[0] : given.flat();
  const wrong = categories.find((category) => !CATEGORIES.includes(category));
  if (wrong !== undefined) throw new Error(`a category is from 1 to ${CATEGORIES.length}, not ${wrong}`);
  return categories.reduce((bits, category) => bits | (1 << (category - 1)), 0);
}

const makers = [
  fn('newFixture', {
    doc: 'Gives a body a copy of a shape.',
    params: [bodyType.living('owner'), shapeType('shape'), real('density').or(1)],
    results: [fixtureType('fixture')],
    call(body, shape, density) {
      if (shape.getType() === 'chain') checkSpacing(verticesOf(shape));
      return noteAdded(new Fixture(body, copyShape(shape), { density }), body);
    },
  }),
  fn('getDistance', {
    doc: 'The gap between two fixtures, and the nearest point of each.',
    params: [fixtureType.living('first'), fixtureType.living('second')],
    results: [real('distance'), ...xy('1'), ...xy('2')],
    call: (first, second) => first.distanceTo(second),
  }),
];

const filters = [
  ...(
    [
      ['Category', 'FilterCategoryBits', 0, 'the categories that it is in'],
      ['Mask', 'FilterMaskBits', ALL_BITS, 'the categories that it passes through'],
    ] as const
  ).flatMap(([name, field, flipped, what]) => [
    fn(`set${name}`, {
      doc: `Sets ${what}, in a list or one by one.`,
      params: [self, t.either(t.integer, t.list(t.integer))('categories').rest()],
      call: ({ native }, categories) => native[`set${field}`](bitsOf(categories) ^ flipped),
    }),
    fn(`get${name}`, {
      doc: `Returns ${what}.`,
      params: [self],
      results: [t.integer('categories').rest()],
      call: ({ native }) =>
        CATEGORIES.filter((category) => ((native[`get${field}`]() ^ flipped) >> (category - 1)) & 1),
    }),
  ]),
  fn('setGroupIndex', {
    doc: 'Fixtures of one positive group always collide, and those of one negative group never do.',
    params: [self, t.integer('group')],
    call: ({ native }, group) => native.setFilterGroupIndex(toSigned(group)),
  }),
  fn('getGroupIndex', {
    doc: 'Its group, or 0.',
    params: [self],
    results: [t.integer('group')],
    call: ({ native }) => native.getFilterGroupIndex(),
  }),
  fn('setFilterData', {
    doc: 'Sets its categories and those that it collides with, as bits, and its group.',
    params: [self, t.integer('categories'), t.integer('mask'), t.integer('group')],
    call: ({ native }, categories, mask, group) =>
      native.setFilterData({
        categoryBits: categories & ALL_BITS,
        maskBits: mask & ALL_BITS,
        groupIndex: toSigned(group),
      }),
  }),
  fn('getFilterData', {
    doc: 'What `setFilterData` takes.',
    params: [self],
    results: [t.integer('categories'), t.integer('mask'), t.integer('group')],
    call: ({ native }) =>
      [native.getFilterCategoryBits(), native.getFilterMaskBits(), native.getFilterGroupIndex()] as const,
  }),
];

const methods = [
  ...forwarded(self, [
    ['getFriction', real, 'The friction.', 'setFriction'],
    ['getRestitution', real, 'How much it bounces.', 'setRestitution'],
    [
      'getDensity',
      amount,
      "Kilograms a square metre. A change counts once the body's mass is reset.",
      'setDensity',
    ],
    ['isSensor', t.boolean, 'Whether things pass through it, and are only reported.', 'setSensor'],
  ]),
  fn('getBody', { doc: 'Its body.', params: [self], results: [bodyType('body')], call: ({ body }) => body }),
  fn('getShape', {
    doc: 'Its own shape, which it follows if that is changed.',
    params: [self],
    results: [shapeType('shape')],
    call: ({ native }) => native.getShape(),
  }),
  fn('getType', {
    doc: 'The kind of its shape.',
    params: [self],
    results: [t.string('kind')],
    call: ({ native }) => native.getType(),
  }),
  fn('testPoint', {
    doc: 'Whether a point of the world is inside it.',
    params: [self, ...anyXy()],
    results: [t.boolean('inside')],
    call: (fixture, x, y) => fixture.contains(x, y),
  }),
  fn('rayCast', {
    doc: 'Where a ray meets it, or nothing.',
    params: [self, ...ray, child],
    results: hitResults,
    call: ({ native, body }, x1, y1, x2, y2, maxFraction, index) =>
      castAt(native.getShape(), body.native.getTransform(), [x1, y1, x2, y2, maxFraction], index),
  }),
  fn('getBoundingBox', {
    doc: 'The box around where it has been in the last step.',
    params: [self, child],
    results: boxResults,
    call({ native, body }, index) {
      if (!body.native.isActive()) throw new Error('the body is not active');
      return boxOf(native.getAABB(indexIn(native.getShape().getChildCount(), index)));
    },
  }),
  fn('getMassData', {
    doc: 'Its centre of mass, mass and inertia. As in LÖVE, this inertia is in square metres.',
    params: [self],
    results: massData,
    call: ({ native }) => massOf(native.getShape(), native.getDensity(), 1),
  }),
];

export const fixtureTables = (): TableDeclaration[] => [
  loveModule('physics', makers),
  fixtureType.methods([...methods, ...filters, ...partMethods(fixtureType)]),
];
