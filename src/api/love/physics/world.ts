import { fixturesNear, followRay } from '../../../engine/physics2d/queries';
import { callLua, fn, MISMATCH, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import { CALLBACKS, FILTER, LoveWorld } from './love-world';
import { anyXy, flag, real, xy } from './numbers';
import { noteMade } from './reload';
import {
  alsoCalled,
  bodyType,
  fixtureType,
  forwarded,
  jointAndContactLists,
  newestFirst,
  worldType,
} from './types';

const MAX_ITERATIONS = 10_000;

const { self } = worldType;
const callback = (name: string) => t.callback(name).optional();
const callbacks = [
  callback('beginContact'),
  callback('endContact'),
  callback('preSolve'),
  callback('postSolve'),
] as const;

const newWorld = fn('newWorld', {
  doc: 'A world with a gravity.',
  params: [real('x').or(0), real('y').or(0), flag('allowsSleep', true)],
  results: [worldType('world')],
  call(x, y, allowsSleep) {
    const world = noteMade(new LoveWorld(x, y));
    world.native.setAllowSleeping(allowsSleep);
    return world;
  },
});

const stepping = [
  fn('update', {
    doc: 'Takes one step.',
    params: [
      self,
      real('seconds'),
      t.integer('velocityIterations').or(8),
      t.integer('positionIterations').or(3),
    ],
    call(world, seconds, ...iterations) {
      if (Math.max(...iterations) > MAX_ITERATIONS)
        throw new Error(`a step has at most ${MAX_ITERATIONS} iterations`);
      world.step(seconds, ...iterations);
    },
  }),
  fn('setCallbacks', {
    doc: 'Sets the functions that hear of contacts, with two fixtures and the contact.',
    params: [self, ...callbacks],
    call: ({ luaValues }, ...given) => CALLBACKS.forEach((name, at) => luaValues.setField(name, given[at])),
  }),
  fn('getCallbacks', {
    doc: 'The four callbacks.',
    params: [self],
    results: [t.value('callbacks').rest()],
    call: ({ luaValues }) => CALLBACKS.map((name) => luaValues.getField(name)),
  }),
  fn('setContactFilter', {
    doc: 'Sets a function that says whether two fixtures collide.',
    params: [self, callback('filter')],
    call: ({ luaValues }, filter) => luaValues.setField(FILTER, filter),
  }),
  fn('getContactFilter', {
    doc: 'The filter, if there is one.',
    params: [self],
    results: [t.value('filter')],
    call: ({ luaValues }) => luaValues.getField(FILTER),
  }),
  fn('setGravity', {
    doc: 'Sets the gravity.',
    params: [self, ...xy()],
    call: (world, x, y) => world.setGravity(x, y),
  }),
  fn('getGravity', { doc: 'The gravity.', params: [self], results: xy(), call: (world) => world.gravity() }),
  fn('translateOrigin', {
    doc: 'Makes a point the origin.',
    params: [self, ...xy()],
    call: (world, x, y) => world.shiftOrigin(x, y),
  }),
  fn('setSleepingAllowed', {
    doc: 'Sets whether resting bodies sleep.',
    params: [self, t.boolean('allowed')],
    call: ({ native }, allowed) => native.setAllowSleeping(allowed),
  }),
  fn('isSleepingAllowed', {
    doc: 'Whether resting bodies sleep.',
    params: [self],
    results: [t.boolean('allowed')],
    call: ({ native }) => native.getAllowSleeping(),
  }),
  fn('destroy', {
    doc: 'Destroys the world and all that is in it. In a callback this waits until the step is over.',
    params: [self],
    call: (world) => world.destroy(),
  }),
  worldType.isDestroyed,
];

const contents = [
  ...forwarded(self, [
    ['isLocked', t.boolean, 'Whether it is in the middle of a step.'],
    ['getJointCount', t.integer, 'The count of joints.'],
    ['getContactCount', t.integer, 'The count of contacts.'],
  ]),
  fn('getBodyCount', {
    doc: 'The count of bodies.',
    params: [self],
    results: [t.integer('count')],
    call: ({ bodies }) => bodies.size,
  }),
  ...alsoCalled(
    'getBodyList',
    fn('getBodies', {
      doc: 'The bodies, newest first.',
      params: [self],
      results: [t.list(bodyType)('bodies')],
      call: ({ bodies }) => newestFirst(bodies),
    }),
  ),
  ...jointAndContactLists(self),
];

const queries = [
  fn('queryBoundingBox', {
    doc: 'Calls a function with each fixture near a box, for as long as it returns true.',
    params: [self, ...anyXy('1'), ...anyXy('2'), t.callback('callback')],
    call(world, x1, y1, x2, y2, callback) {
      for (const fixture of fixturesNear(world, [x1, y1], [x2, y2]))
        if (!fixture.isRemoved && !t.boolean.read(callLua(callback, fixtureType.write(fixture))[0])) return;
    },
  }),
  fn('rayCast', {
    doc: 'Calls a function with each fixture on a line. It returns the share of the line to go on with, or -1.',
    params: [self, ...xy('1'), ...xy('2'), t.callback('callback')],
    call(world, x1, y1, x2, y2, callback) {
      if (x1 === x2 && y1 === y2) throw new Error('the ray has no length');
      followRay(world, [x1, y1], [x2, y2], ({ fixture, point, normal, fraction }) => {
        const numbers = [...point, ...normal, fraction].map(real.write);
        const answer = t.number.read(callLua(callback, fixtureType.write(fixture), ...numbers)[0]);
        if (answer === MISMATCH)
          throw new Error('the callback must return a number: 1 to go on, or 0 to stop');
        return answer;
      });
    },
  }),
];

export const worldTables = (): TableDeclaration[] => [
  loveModule('physics', [newWorld]),
  worldType.methods([...stepping, ...contents, ...queries]),
];
