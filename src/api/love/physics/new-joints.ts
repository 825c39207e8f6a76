// The functions that make joints. Their points and axes are the world's.
import type { Body } from '../../../engine/physics2d/body';
import type { Joint } from '../../../engine/physics2d/joint';
import { addGear, addJoint, type JointDefinition } from '../../../engine/physics2d/joint-kinds';
import type { Pair } from '../../../engine/physics2d/scale';
import { fn, type FunctionDeclaration } from '../../../lua';
import { flag, real, xy } from './numbers';
import { noteAdded } from './reload';
import { bodyType, jointType } from './types';

/** In metres. A new prismatic joint has limits, from 0 to this. */
const SLIDING_RANGE = 100;

const bodies = [bodyType.living('owner'), bodyType.living('other')] as const;
const anchors = [...xy('1'), ...xy('2')] as const;
const collides = flag('collides', false);
const referenceAngle = real('referenceAngle').optional();
const results = [jointType('joint')] as const;

const join = (a: Body, b: Body, definition: JointDefinition): Joint =>
  noteAdded(addJoint(a, b, definition), a, b);

const pinned = (
  [
    ['newRevoluteJoint', 'revolute', 'A hinge'],
    ['newWeldJoint', 'weld', 'Holds two bodies together'],
    ['newFrictionJoint', 'friction', 'Slows two bodies against each other'],
  ] as const
).flatMap(([name, kind, doc]) => [
  fn(name, {
    doc: `${doc}, at a point.`,
    params: [...bodies, ...xy(), collides],
    results,
    call: (a, b, x, y, collides) => join(a, b, { kind, anchorA: [x, y], collides }),
  }),
  fn(name, {
    doc: `${doc}, at a point of each.`,
    params: [...bodies, ...anchors, collides, referenceAngle],
    results,
    call: (a, b, x1, y1, x2, y2, collides, referenceAngle) =>
      join(a, b, { kind, anchorA: [x1, y1], anchorB: [x2, y2], collides, referenceAngle }),
  }),
]);

const sliding = (
  [
    ['newPrismaticJoint', 'prismatic', 'Lets a body only slide along an axis'],
    ['newWheelJoint', 'wheel', 'Lets a body turn, on a spring along an axis'],
  ] as const
).flatMap(([name, kind, doc]) => {
  function slide(
    a: Body,
    b: Body,
    [anchorA, anchorB, axis]: Pair[],
    collides: boolean,
    referenceAngle?: number,
  ): Joint {
    const joint = join(a, b, { kind, anchorA, anchorB, axis, collides, referenceAngle });
    if (kind === 'wheel') return joint;
    Object.assign(joint.native, { m_enableLimit: true, m_upperTranslation: SLIDING_RANGE });
    return joint;
  }
  return [
    fn(name, {
      doc: `${doc}, from a point.`,
      params: [...bodies, ...xy(), ...xy('Axis'), collides],
      results,
      call: (a, b, x, y, alongX, alongY, collides) =>
        slide(
          a,
          b,
          [
            [x, y],
            [x, y],
            [alongX, alongY],
          ],
          collides,
        ),
    }),
    fn(name, {
      doc: `${doc}, from a point of each.`,
      params: [...bodies, ...anchors, ...xy('Axis'), collides, referenceAngle],
      results,
      call: (a, b, x1, y1, x2, y2, alongX, alongY, ...options) =>
        slide(
          a,
          b,
          [
            [x1, y1],
            [x2, y2],
            [alongX, alongY],
          ],
          ...options,
        ),
    }),
  ];
});

export const jointMakers: FunctionDeclaration[] = [
  ...pinned,
  ...sliding,
  fn('newDistanceJoint', {
    doc: 'Keeps two points as far apart as they are.',
    params: [...bodies, ...anchors, collides],
    results,
    call: (a, b, x1, y1, x2, y2, collides) =>
      join(a, b, { kind: 'distance', anchorA: [x1, y1], anchorB: [x2, y2], collides }),
  }),
  fn('newRopeJoint', {
    doc: 'Keeps two points within a length of each other.',
    params: [...bodies, ...anchors, real('length'), collides],
    results,
    call: (a, b, x1, y1, x2, y2, length, collides) =>
      join(a, b, { kind: 'rope', anchorA: [x1, y1], anchorB: [x2, y2], length, collides }),
  }),
  fn('newPulleyJoint', {
    doc: 'Hangs two bodies on one rope, which runs over two fixed points.',
    params: [
      ...bodies,
      ...xy('Ground1'),
      ...xy('Ground2'),
      ...anchors,
      real('ratio').or(1),
      flag('collides', true),
    ],
    results,
    call: (a, b, overX1, overY1, overX2, overY2, x1, y1, x2, y2, ratio, collides) =>
      join(a, b, {
        kind: 'pulley',
        groundA: [overX1, overY1],
        groundB: [overX2, overY2],
        anchorA: [x1, y1],
        anchorB: [x2, y2],
        ratio,
        collides,
      }),
  }),
  fn('newMotorJoint', {
    doc: 'Drives a body toward a place relative to another.',
    params: [...bodies, real('correction').optional(), collides],
    results,
    call: (a, b, correction, collides) =>
      join(a, b, { kind: 'motor', correction, collides: collides && correction !== undefined }),
  }),
  fn('newMouseJoint', {
    doc: 'Pulls a point of a body toward a target.',
    params: [bodyType.living('owner'), ...xy()],
    results,
    call(body, x, y) {
      if (body.native.isKinematic()) throw new Error('a mouse joint cannot pull a kinematic body');
      return noteAdded(addJoint(undefined, body, { kind: 'mouse', target: [x, y], collides: false }), body);
    },
  }),
  fn('newGearJoint', {
    doc: 'Couples two joints that are revolute or prismatic.',
    params: [jointType.living('owner'), jointType.living('other'), real('ratio').or(1), collides],
    results,
    call: (first, second, ratio, collides) =>
      noteAdded(addGear(first, second, ratio, collides), first, second),
  }),
];
