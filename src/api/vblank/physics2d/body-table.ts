import { BODY_TYPES } from '../../../engine/physics2d/body';
import type { Pair } from '../../../engine/physics2d/scale';
import { fn, t, type TableDeclaration } from '../../../lua';
import { bounded } from '../bounded';
import type { Body2D } from './body2d';
import { materialFunctions, shapeMakers } from './shape-table';
import { type Collision, collisionsOf } from './touches';
import { amount, bodyType, effort, jointType, collisionType, real, shapeType, xy } from './types';

const self = bodyType('self');
const bodyKind = t.oneOf(...BODY_TYPES)('type');
const push = [self, ...xy('', effort), real('atX').optional(), real('atY').optional()] as const;

function pointOf(x: number | undefined, y: number | undefined): Pair | undefined {
  if ((x === undefined) !== (y === undefined)) throw new Error('the point to push needs both x and y');
  return x === undefined ? undefined : [x, y!];
}

const placing = [
  fn('setPosition', {
    doc: 'Puts it at a point.',
    params: [self, ...xy()],
    call: (body, x, y) => body.place(x, y, body.native.getAngle()),
  }),
  fn('position', {
    doc: 'Returns where it is.',
    params: [self],
    results: xy(),
    call: (body) => body.position(),
  }),
  fn('setRotation', {
    doc: 'Rotates it to an angle, clockwise.',
    params: [self, real('angle')],
    call: (body, angle) => body.place(...body.position(), angle),
  }),
  fn('rotation', {
    doc: 'Returns its angle, which goes on counting past a whole turn.',
    params: [self],
    results: [real('angle')],
    call: ({ native }) => native.getAngle(),
  }),
  fn('toWorld', {
    doc: "Turns a point in its own coordinates into the world's.",
    params: [self, ...xy()],
    results: xy(),
    call: (body, x, y) => body.toWorld(x, y),
  }),
  fn('toLocal', {
    doc: 'Turns a point of the world into its own coordinates.',
    params: [self, ...xy()],
    results: xy(),
    call: (body, x, y) => body.toLocal(x, y),
  }),
  fn('bounds', {
    doc: 'Returns the upright box around its shapes.',
    params: [self],
    results: [...xy(), real('width'), real('height')],
    call(body) {
      const { x, y, width, height } = body.bounds();
      return [x, y, width, height] as const;
    },
  }),
];

const moving = [
  fn('setVelocity', {
    doc: 'Sets its velocity.',
    params: [self, ...xy()],
    call: (body, x, y) => body.setVelocity(x, y),
  }),
  fn('velocity', {
    doc: 'Returns its velocity.',
    params: [self],
    results: xy(),
    call: (body) => body.velocity(),
  }),
  fn('setSpin', {
    doc: 'Sets how fast it turns, in radians a second.',
    params: [self, real('spin')],
    call: ({ native }, spin) => native.setAngularVelocity(spin),
  }),
  fn('spin', {
    doc: 'Returns how fast it turns.',
    params: [self],
    results: [real('spin')],
    call: ({ native }) => native.getAngularVelocity(),
  }),
  fn('addForce', {
    doc: 'Pushes it throughout the next update, at its centre of mass or at a point of the world.',
    params: push,
    call: (body, x, y, atX, atY) => body.applyForce(x, y, pointOf(atX, atY)),
  }),
  fn('addImpulse', {
    doc: 'Strikes it, at its centre of mass or at a point of the world. Its velocity changes by the impulse over its mass.',
    params: push,
    call: (body, x, y, atX, atY) => body.applyImpulse(x, y, pointOf(atX, atY)),
  }),
  fn('addTorque', {
    doc: 'Twists it throughout the next update.',
    params: [self, effort('torque')],
    call: (body, torque) => body.applyTorque(torque),
  }),
  fn('addAngularImpulse', {
    doc: 'Changes its spin at once, by the impulse over its inertia.',
    params: [self, effort('impulse')],
    call: (body, impulse) => body.applyAngularImpulse(impulse),
  }),
  fn('isAwake', {
    doc: 'Returns false once it has come to rest, until something disturbs it.',
    params: [self],
    results: [t.boolean('awake')],
    call: ({ native }) => native.isAwake() && !native.isStatic(),
  }),
];

const settings = [
  fn('setType', {
    doc: 'A dynamic body obeys forces, a kinematic one only its own velocity, and a static one stays where it is put.',
    params: [self, bodyKind],
    call: (body, type) => body.setType(type),
  }),
  fn('type', {
    doc: 'Returns its type.',
    params: [self],
    results: [bodyKind],
    call: ({ native }) => native.getType(),
  }),
  fn('setStatic', {
    doc: 'Makes it static, or dynamic.',
    params: [self, t.boolean('static')],
    call: (body, isStatic) => body.setType(isStatic ? 'static' : 'dynamic'),
  }),
  fn('isStatic', {
    doc: 'Tells whether it is static.',
    params: [self],
    results: [t.boolean('static')],
    call: ({ native }) => native.isStatic(),
  }),
  fn('setMass', {
    doc: 'Sets its mass, whatever the density of its shapes.',
    params: [self, bounded(1e-6, 1e9)('mass')],
    call: (body, mass) => body.setMass(mass),
  }),
  fn('mass', {
    doc: 'Returns its mass, and its inertia about its centre of mass. Both are 0 unless it is dynamic.',
    params: [self],
    results: [real('mass'), real('inertia')],
    call(body) {
      const { x, y, mass, inertia } = body.massData();
      return [mass, Math.max(inertia - mass * (x * x + y * y), 0)] as const;
    },
  }),
  fn('setGravityScale', {
    doc: "Multiplies the world's gravity for this body.",
    params: [self, real('scale')],
    call(body, scale) {
      body.native.setGravityScale(scale);
      body.native.setAwake(true);
    },
  }),
  fn('setDamping', {
    doc: 'Slows its movement and its spin, as air would.',
    params: [self, amount('movement'), amount('spin').or(0)],
    call({ native }, movement, spin) {
      native.setLinearDamping(movement);
      native.setAngularDamping(spin);
    },
  }),
  fn('setFixedRotation', {
    doc: 'Keeps it from being turned, as a walking figure needs.',
    params: [self, t.boolean('fixed')],
    call(body, isFixed) {
      body.unlocked.setFixedRotation(isFixed);
      body.updateMass();
      body.disturb();
    },
  }),
  fn('setBullet', {
    doc: 'Keeps it from passing through dynamic bodies at high speed. No body passes through the others.',
    params: [self, t.boolean('bullet')],
    call: ({ native }, isBullet) => native.setBullet(isBullet),
  }),
  fn('setActive', {
    doc: 'An inactive body keeps its place and its joints, but does not move, collide or show.',
    params: [self, t.boolean('active')],
    call(body, isActive) {
      body.setActive(isActive);
      body.disturb();
    },
  }),
  fn('setData', {
    doc: "Attaches any value, such as the game's own object.",
    params: [self, t.value('data')],
    call: (body, data) => void (body.data = data),
  }),
  fn('data', {
    doc: 'Returns that value, even after the body is removed.',
    params: [self],
    results: [t.value('data')],
    call: ({ data }) => data,
  }),
];

const collisions = (name: string, doc: string, list: (body: Body2D) => Collision[]) =>
  fn(name, {
    doc: `${doc}, in one group or in any.`,
    params: [self, t.string('group').optional()],
    results: [t.list(collisionType)('contacts')],
    call: (body, group) =>
      list(body).filter(({ shape }) => group === undefined || shape.material.group === group),
  });

export function bodyTable(): TableDeclaration {
  return {
    name: 'Physics2DBody',
    doc: 'A rigid body in a Physics2D world. What it shares with a shape, it sets for all of its shapes and for later ones.',
    instances: bodyType,
    hidden: true,
    functions: [
      ...placing,
      ...moving,
      ...settings,
      ...materialFunctions(self),
      ...shapeMakers(self, shapeType('shape'), "Adds, in the body's own coordinates,", (body, make, place) =>
        body.addShape(make(...place)),
      ),
      fn('shapes', {
        doc: 'Lists its shapes, oldest first.',
        params: [self],
        results: [t.list(shapeType)('shapes')],
        call: ({ shapes }) => [...shapes],
      }),
      fn('joints', {
        doc: 'Lists its joints, oldest first.',
        params: [self],
        results: [t.list(jointType)('joints')],
        call: ({ joints }) => [...joints],
      }),
      collisions('contacts', 'Lists the places where it touches other shapes', collisionsOf),
      collisions(
        'entered',
        'Lists the shapes that it began to touch in the last update',
        ({ events }) => events.enter,
      ),
      collisions(
        'exited',
        'Lists the shapes that it stopped touching in the last update',
        ({ events }) => events.exit,
      ),
      fn('clone', {
        doc: 'Adds a copy of it in the same place, without its joints and its data.',
        params: [self],
        results: [bodyType('copy')],
        call: (body) => body.clone(),
      }),
      fn('remove', {
        doc: 'Takes it and its joints out of the world.',
        params: [self],
        call: (body) => body.remove(),
      }),
      fn('isRemoved', {
        doc: 'Tells whether it has been removed.',
        params: [self],
        results: [t.boolean('removed')],
        call: ({ isRemoved }) => isRemoved,
      }),
    ],
  };
}
