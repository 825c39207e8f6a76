import type { Joint, JointKind } from '../../../engine/physics2d/joint';
import { addGear, addJoint } from '../../../engine/physics2d/joint-kinds';
import {
  getProperty,
  hasProperty,
  type JointProperties,
  setLimits,
  setProperty,
} from '../../../engine/physics2d/joint-properties';
import { fn, t, type TableDeclaration } from '../../../lua';
import { bounded } from '../bounded';
import type { Body2D } from './body2d';
import { amount, bodyType, jointType, real, size, strength, worldType, xy } from './types';
import type { World2D } from './world2d';

const NAMES: Record<JointKind, string> = {
  revolute: 'hinge',
  prismatic: 'slider',
  distance: 'rod',
  rope: 'rope',
  weld: 'weld',
  wheel: 'wheel',
  pulley: 'pulley',
  gear: 'gear',
  motor: 'motor joint',
  friction: 'friction joint',
  mouse: 'mouse joint',
};

function checkWorld(world: World2D, member: Body2D | Joint): void {
  if (member.world !== world) throw new Error('that belongs to another world');
}

/** The base is Box2D's first body, so that angles and distances are the other's as the base sees them. */
function join(
  world: World2D,
  body: Body2D,
  base: Body2D | undefined,
  definition: Parameters<typeof addJoint>[2],
) {
  checkWorld(world, body);
  const joint = addJoint(base, body, definition);
  joint.wake();
  return joint;
}

const joined = [worldType('self'), bodyType('body'), bodyType('base').optional()] as const;
const ends = [...xy('body'), ...xy('base')] as const;
const results = [jointType('joint')] as const;

export const jointMakers = [
  ...(
    [
      [
        'addHinge',
        'revolute',
        'Joins a body to another, or to the world if `base` is nil, so that it can only turn about a point.',
      ],
      ['addWeld', 'weld', 'Fixes a body to another at a point.'],
    ] as const
  ).map(([name, kind, doc]) =>
    fn(name, {
      doc,
      params: [...joined, ...xy()],
      results,
      call: (world, body, base, x, y) => join(world, body, base, { kind, anchorA: [x, y], collides: false }),
    }),
  ),
  ...(
    [
      ['addSlider', 'prismatic', 'Lets a body only slide along an axis.', 1, 0],
      ['addWheel', 'wheel', 'Lets a body turn about a point, which is sprung along an axis.', 0, 1],
    ] as const
  ).map(([name, kind, doc, alongX, alongY]) =>
    fn(name, {
      doc,
      params: [...joined, ...xy(), real('axisX').or(alongX), real('axisY').or(alongY)],
      results,
      call: (world, body, base, x, y, ...axis) =>
        join(world, body, base, { kind, anchorA: [x, y], axis, collides: false }),
    }),
  ),
  fn('addRod', {
    doc: 'Keeps a point of the body and a point of the base as far apart as they are.',
    params: [...joined, ...ends],
    results,
    call: (world, body, base, x, y, ...anchorA) =>
      join(world, body, base, { kind: 'distance', anchorA, anchorB: [x, y], collides: true }),
  }),
  fn('addRope', {
    doc: 'Keeps a point of the body and a point of the base no further apart than they are, or than `length`.',
    params: [...joined, ...ends, size('length').optional()],
    results,
    call: (world, body, base, x, y, baseX, baseY, length = Math.sqrt((x - baseX) ** 2 + (y - baseY) ** 2)) =>
      join(world, body, base, {
        kind: 'rope',
        anchorA: [baseX, baseY],
        anchorB: [x, y],
        length,
        collides: true,
      }),
  }),
  fn('addPulley', {
    doc: 'Hangs two bodies from one rope, over a fixed point for each. The base moves `ratio` times as far as the body.',
    params: [
      worldType('self'),
      bodyType('body'),
      bodyType('base'),
      ...ends,
      ...xy('overBody'),
      ...xy('overBase'),
      bounded(0.001, 1000)('ratio').or(1),
    ],
    results,
    call: (world, body, base, x, y, baseX, baseY, overX, overY, overBaseX, overBaseY, ratio) =>
      join(world, body, base, {
        ...{ kind: 'pulley', anchorA: [baseX, baseY], anchorB: [x, y], ratio, collides: true },
        ...{ groundA: [overBaseX, overBaseY], groundB: [overX, overY] },
      }),
  }),
  fn('addGear', {
    doc: 'Couples two hinges or sliders, so that the first moves `ratio` times as far as the second, and the other way.',
    params: [worldType('self'), jointType('first'), jointType('second'), bounded(-1e4, 1e4)('ratio').or(1)],
    results,
    call(world, first, second, ratio) {
      checkWorld(world, first);
      const unitOf = ({ kind }: Joint) => (kind === 'prismatic' ? world.scale.meter : 1);
      return addGear(first, second, (ratio * unitOf(second)) / unitOf(first), false);
    },
  }),
  fn('addMotorJoint', {
    doc: "Drives a body to a place and an angle in its base's coordinates, at first those that it has.",
    params: [...joined, strength('maxForce'), strength('maxTorque')],
    results,
    call: (world, body, base, maxForce, maxTorque) =>
      change(join(world, body, base, { kind: 'motor', collides: true }), { maxForce, maxTorque }),
  }),
  fn('addFrictionJoint', {
    doc: 'Brakes a body against its base, as a floor does that is seen from above.',
    params: [...joined, strength('maxForce'), strength('maxTorque')],
    results,
    call(world, body, base, maxForce, maxTorque) {
      const joint = join(world, body, base, {
        kind: 'friction',
        anchorA: body.centerOfMass(),
        collides: true,
      });
      return change(joint, { maxForce, maxTorque });
    },
  }),
  fn('addMouseJoint', {
    doc: 'Takes hold of a dynamic body at a point, and pulls that toward a target.',
    params: [worldType('self'), bodyType('body'), ...xy()],
    results,
    call(world, body, ...target) {
      if (!body.native.isDynamic()) throw new Error('only a dynamic body can be pulled');
      return join(world, body, undefined, { kind: 'mouse', target, collides: true });
    },
  }),
];

type Name = keyof JointProperties;

function need(joint: Joint, name: Name): Joint {
  if (!hasProperty(joint, name)) throw new Error(`a ${NAMES[joint.kind]} does not have this`);
  return joint;
}

/** Changes nothing unless the joint has all of these. */
function change(joint: Joint, changes: Partial<JointProperties>): Joint {
  const names = (Object.keys(changes) as Name[]).filter((name) => changes[name] !== undefined);
  for (const name of names) need(joint, name);
  for (const name of names) setProperty(joint, name, changes[name]!);
  joint.wake();
  return joint;
}

export function jointTable(): TableDeclaration {
  const self = jointType('self');
  const reading = (name: 'angle' | 'translation' | 'speed' | 'length', doc: string) =>
    fn(name, {
      doc,
      params: [self],
      results: [real(name)],
      call: (joint) => getProperty(need(joint, name), name),
    });
  return {
    name: 'Physics2DJoint',
    doc: "A joint in a Physics2D world. Its angle and its translation are the body's as the base sees them, from 0 when it was added.",
    instances: jointType,
    hidden: true,
    functions: [
      fn('setMotor', {
        doc: 'Drives a hinge or a wheel with at most this torque, or a slider with at most this force. With 0 it runs free.',
        params: [self, real('speed'), strength('strength')],
        call: (joint, motorSpeed, maxMotor) =>
          void change(joint, { motorSpeed, maxMotor, hasMotor: maxMotor > 0 }),
      }),
      fn('setLimits', {
        doc: "Lifts a hinge's or a slider's limits.",
        params: [self],
        call: (joint) => void change(joint, { hasLimits: false }),
      }),
      fn('setLimits', {
        doc: "Keeps a hinge's angle, or a slider's translation, between two.",
        params: [self, real('least'), real('most')],
        call(joint, min, max) {
          setLimits(need(joint, 'hasLimits'), min, max);
          change(joint, { hasLimits: true });
        },
      }),
      fn('setSpring', {
        doc: 'Makes a rod, a weld, a wheel or a mouse joint swing so many times a second. A `damping` of 1 stops it without a swing.',
        params: [self, bounded(0, 1000)('frequency'), amount('damping').or(0.7)],
        call: (joint, frequency, damping) => void change(joint, { frequency, damping }),
      }),
      fn('setLength', {
        doc: "Sets a rod's or a rope's length.",
        params: [self, size('length')],
        call: (joint, length) => void change(joint, { length }),
      }),
      fn('setTarget', {
        doc: "Sets where a mouse joint pulls to, or a motor joint's place and perhaps its angle.",
        params: [self, ...xy(), real('angle').optional()],
        call: (joint, x, y, targetAngle) => void change(joint, { target: [x, y], targetAngle }),
      }),
      fn('setStrength', {
        doc: 'Sets the greatest force of a mouse, motor or friction joint, and the greatest torque of the last two.',
        params: [self, strength('maxForce'), strength('maxTorque').optional()],
        call: (joint, maxForce, maxTorque) => void change(joint, { maxForce, maxTorque }),
      }),
      fn('setCollides', {
        doc: 'Sets whether its two bodies collide. At first those of a hinge, a slider, a weld, a wheel or a gear do not.',
        params: [self, t.boolean('collides')],
        call(joint, collides) {
          joint.setCollides(collides);
          joint.wake();
        },
      }),
      reading('angle', "Returns a hinge's angle."),
      reading('translation', 'Returns how far a slider or a wheel has moved along its axis.'),
      reading('speed', 'Returns how fast a hinge or a wheel turns, or a slider moves.'),
      reading('length', "Returns a rod's or a rope's length, however slack that is."),
      fn('anchors', {
        doc: 'Returns the points of the world at which it holds the body and the base.',
        params: [self],
        results: ends,
        call(joint) {
          const [baseX, baseY, x, y] = joint.anchors();
          return [x, y, baseX, baseY] as const;
        },
      }),
      fn('force', {
        doc: 'Returns the force and the torque that it put on the body in the last step. Remove it when they are too great, and it breaks.',
        params: [self],
        results: [...xy(), real('torque')],
        call: (joint) => joint.reaction(1 / (joint.world as World2D).stepSeconds),
      }),
      fn('bodies', {
        doc: 'Returns its body and its base.',
        params: [self],
        results: [bodyType('body'), bodyType('base').optional()],
        call: ({ bodies: [base, body] }) => [body as Body2D, base as Body2D | undefined] as const,
      }),
      fn('remove', {
        doc: 'Takes it, and any gear that it drives, out of the world.',
        params: [self],
        call: (joint) => joint.remove(),
      }),
      fn('isRemoved', {
        doc: 'Tells whether it, or one of its bodies, has been removed.',
        params: [self],
        results: [t.boolean('removed')],
        call: ({ isRemoved }) => isRemoved,
      }),
    ],
  };
}
