// Where a body is and how it moves.
import type { Body } from '../../../engine/physics2d/body';
import { fn, type FunctionDeclaration, t } from '../../../lua';
import type { LoveNeeds } from '../services';
import { anyXy, flag, real, scale, toSingle, xy } from './numbers';
import { bodyType, forwarded } from './types';

const { self } = bodyType;
const wakes = flag('wakes', true);
const angleOf = ({ native }: Body): number => native.getAngle();

const readers = [
  ...forwarded(self, [
    ['getAngle', real, 'The angle, which may be many turns.'],
    ['getAngularVelocity', real, 'The spin, in radians a second.'],
  ]),
  fn('getX', {
    doc: "Its origin's x.",
    params: [self],
    results: [real('x')],
    call: ({ native }) => scale.grow(native.getPosition().x),
  }),
  fn('getY', {
    doc: "Its origin's y.",
    params: [self],
    results: [real('y')],
    call: ({ native }) => scale.grow(native.getPosition().y),
  }),
  fn('getPosition', { doc: 'Its origin.', params: [self], results: xy(), call: (body) => body.position() }),
  fn('getTransform', {
    doc: 'Its origin and angle.',
    params: [self],
    results: [...xy(), real('angle')],
    call: (body) => [...body.position(), angleOf(body)] as const,
  }),
  fn('getLinearVelocity', {
    doc: 'The velocity of its centre of mass.',
    params: [self],
    results: xy(),
    call: (body) => body.velocity(),
  }),
];

const writers = [
  fn('setX', {
    doc: 'Moves it across.',
    params: [self, t.number('x')],
    call: (body, x) => body.setTransform(x, body.position()[1], angleOf(body)),
  }),
  fn('setY', {
    doc: 'Moves it up or down.',
    params: [self, t.number('y')],
    call: (body, y) => body.setTransform(body.position()[0], y, angleOf(body)),
  }),
  fn('setPosition', {
    doc: 'Moves it, without waking it.',
    params: [self, ...anyXy()],
    call: (body, x, y) => body.setTransform(x, y, angleOf(body)),
  }),
  fn('setAngle', {
    doc: 'Turns it about its origin.',
    params: [self, t.number('angle')],
    call: (body, angle) => body.setAngle(toSingle(angle)),
  }),
  fn('setTransform', {
    doc: 'Moves and turns it.',
    params: [self, ...anyXy(), t.number('angle')],
    call: (body, x, y, angle) => body.setTransform(x, y, toSingle(angle)),
  }),
  fn('setLinearVelocity', {
    doc: 'Sets the velocity.',
    params: [self, ...anyXy()],
    call: (body, x, y) => body.setVelocity(x, y),
  }),
  fn('setAngularVelocity', {
    doc: 'Sets the spin.',
    params: [self, t.number('spin')],
    call: ({ native }, spin) => native.setAngularVelocity(toSingle(spin)),
  }),
  ...(
    [
      ['applyForce', 'applyForce', 'Pushes it during the next step'],
      ['applyLinearImpulse', 'applyImpulse', 'Changes its velocity at once'],
    ] as const
  ).flatMap(([name, method, doc]) => [
    fn(name, {
      doc: `${doc}.`,
      params: [self, ...anyXy(), wakes],
      call: (body, x, y, wakes) => body[method](x, y, undefined, wakes),
    }),
    fn(name, {
      doc: `${doc}, at a point of the world.`,
      params: [self, ...anyXy(), ...anyXy('At'), wakes],
      call: (body, x, y, atX, atY, wakes) => body[method](x, y, [atX, atY], wakes),
    }),
  ]),
  ...(
    [
      ['applyTorque', 'Twists it during the next step.'],
      ['applyAngularImpulse', 'Changes its spin at once.'],
    ] as const
  ).map(([name, doc]) =>
    fn(name, {
      doc,
      params: [self, t.number('amount'), wakes],
      call: (body, amount, wakes) => body[name](toSingle(amount), wakes),
    }),
  ),
];

export function motionMethods({ hints }: LoveNeeds<'hints'>): FunctionDeclaration[] {
  // Games normalise a vector of no length now and then. In LÖVE that loses the body, and the game goes on.
  const ignoringNaN = ({ call, ...declaration }: FunctionDeclaration): FunctionDeclaration => ({
    ...declaration,
    call: (...args) =>
      args.some(Number.isNaN)
        ? hints.warn(`Body:${declaration.name} was given NaN, and did nothing`)
        : call(...args),
  });
  return [...readers, ...writers.map(ignoringNaN)];
}
