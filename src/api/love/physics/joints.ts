import type { Joint, JointKind, NativeJoints } from '../../../engine/physics2d/joint';
import {
  getProperty,
  type JointProperties,
  setLimits,
  setProperty,
} from '../../../engine/physics2d/joint-properties';
import {
  fn,
  type FunctionDeclaration,
  type LuaType,
  type Slot,
  t,
  type TableDeclaration,
} from '../../../lua';
import { loveModule, loveType } from '../declare';
import { jointMakers } from './new-joints';
import { amount, real, scale, share, xy } from './numbers';
import { alsoCalled, bodyType, forwarded, isRemoved, jointType, mortal, partMethods } from './types';

type Self = Slot<Joint>;
type Methods = (self: Self) => FunctionDeclaration[];
type PropertyOf<T> = {
  [Name in keyof JointProperties]: JointProperties[Name] extends T ? Name : never;
}[keyof JointProperties];

const inverseStep = real('stepsPerSecond');
const nativeOf = <Kind extends JointKind>(joint: Joint) => joint.native as NativeJoints[Kind];

/** `getName`, and unless it is only read `setName`. */
function number(
  name: string,
  property: PropertyOf<number>,
  type: LuaType<number> | 'read only' = real,
): Methods {
  return (self) => {
    const get = fn(`get${name}`, {
      doc: `Its ${property}.`,
      params: [self],
      results: [real('value')],
      call: (joint) => getProperty(joint, property),
    });
    if (type === 'read only') return [get];
    const call = (joint: Joint, value: number) => setProperty(joint, property, value);
    return [get, fn(`set${name}`, { doc: `Sets its ${property}.`, params: [self, type('value')], call })];
  };
}

const target =
  (name: string): Methods =>
  (self) => [
    fn(`get${name}`, {
      doc: 'The point that it pulls toward.',
      params: [self],
      results: xy(),
      call: (joint) => getProperty(joint, 'target'),
    }),
    fn(`set${name}`, {
      doc: 'Sets that point.',
      params: [self, ...xy()],
      call: (joint, x, y) => setProperty(joint, 'target', [x, y]),
    }),
  ];

const toggle = (self: Self, getter: string, setter: string, property: PropertyOf<boolean>) => [
  fn(getter, {
    doc: 'Whether it is on.',
    params: [self],
    results: [t.boolean('on')],
    call: (joint) => getProperty(joint, property),
  }),
  fn(setter, {
    doc: 'Turns it on or off.',
    params: [self, t.boolean('on')],
    call: (joint, on) => setProperty(joint, property, on),
  }),
];

const motor = (effort: 'Force' | 'Torque'): Methods[] => [
  number('MotorSpeed', 'motorSpeed'),
  number(`MaxMotor${effort}`, 'maxMotor'),
  (self) => [
    ...toggle(self, 'isMotorEnabled', 'setMotorEnabled', 'hasMotor'),
    fn(`getMotor${effort}`, {
      doc: 'What the motor did in the last step.',
      params: [self, inverseStep],
      results: [real('effort')],
      call: (joint, rate) =>
        effort === 'Force'
          ? nativeOf<'prismatic'>(joint).getMotorForce(rate) * scale.meter
          : nativeOf<'wheel'>(joint).getMotorTorque(rate) * scale.squareMeter,
    }),
  ],
];

function limits(self: Self): FunctionDeclaration[] {
  const [areOn, setOn] = toggle(self, 'areLimitsEnabled', 'setLimitsEnabled', 'hasLimits');
  const lowerOf = (joint: Joint) => getProperty(joint, 'lowerLimit');
  const upperOf = (joint: Joint) => getProperty(joint, 'upperLimit');
  const both = [real('lower'), real('upper')] as const;
  return [
    ...alsoCalled('hasLimitsEnabled', areOn),
    setOn,
    ...number('LowerLimit', 'lowerLimit', 'read only')(self),
    ...number('UpperLimit', 'upperLimit', 'read only')(self),
    fn('getLimits', {
      doc: 'Both limits.',
      params: [self],
      results: both,
      call: (joint) => [lowerOf(joint), upperOf(joint)] as const,
    }),
    fn('setLimits', { doc: 'Sets both limits.', params: [self, ...both], call: setLimits }),
    fn('setLowerLimit', {
      doc: 'Sets one limit.',
      params: [self, both[0]],
      call: (joint, lower) => setLimits(joint, lower, Math.fround(upperOf(joint))),
    }),
    fn('setUpperLimit', {
      doc: 'Sets one limit.',
      params: [self, both[1]],
      call: (joint, upper) => setLimits(joint, Math.fround(lowerOf(joint)), upper),
    }),
  ];
}

const referenceAngle: Methods = (self) =>
  forwarded(self as Slot as Slot<{ native: NativeJoints['weld'] }>, [
    ['getReferenceAngle', real, 'The angle between the bodies that counts as 0.'],
  ]);

const axis: Methods = (self) => [
  ...number('JointTranslation', 'translation', 'read only')(self),
  fn('getAxis', {
    doc: 'The axis, in the world.',
    params: [self],
    results: xy(),
    call(joint) {
      const { x, y } = joint.native.getBodyA().getWorldVector(nativeOf<'wheel'>(joint).getLocalAxisA());
      return [x, y] as const;
    },
  }),
];

const groundAnchors: Methods = (self) => [
  fn('getGroundAnchors', {
    doc: 'The two points that the rope runs over.',
    params: [self],
    results: [...xy('1'), ...xy('2')],
    call: (joint) => [...getProperty(joint, 'groundA'), ...getProperty(joint, 'groundB')] as const,
  }),
];

const gearedJoints: Methods = (self) => [
  fn('getJoints', {
    doc: 'The two joints that it couples.',
    params: [self],
    results: [jointType('first'), jointType('second')],
    call: ({ geared }) => [geared[0], geared[1]] as const,
  }),
];

const speed = number('JointSpeed', 'speed', 'read only');

const wheelSpeed: Methods = (self) => [
  fn('getJointSpeed', {
    doc: "The wheel's spin, which as in LÖVE is multiplied by the pixels in a metre.",
    params: [self],
    results: [real('speed')],
    call: (joint) => scale.grow(getProperty(joint, 'speed')),
  }),
];

const spring = (prefix = '') => [
  number(`${prefix}Frequency`, 'frequency'),
  number(`${prefix}DampingRatio`, 'damping'),
];
const strength = [number('MaxForce', 'maxForce', amount), number('MaxTorque', 'maxTorque', amount)];

const METHODS: Record<JointKind, Methods[]> = {
  distance: [number('Length', 'length'), ...spring()],
  friction: strength,
  gear: [number('Ratio', 'ratio'), gearedJoints],
  motor: [
    ...strength,
    target('LinearOffset'),
    number('AngularOffset', 'targetAngle'),
    number('CorrectionFactor', 'correction', share),
  ],
  mouse: [target('Target'), number('MaxForce', 'maxForce'), ...spring()],
  prismatic: [axis, speed, ...motor('Force'), limits, referenceAngle],
  pulley: [
    groundAnchors,
    number('LengthA', 'lengthA', 'read only'),
    number('LengthB', 'lengthB', 'read only'),
    number('Ratio', 'ratio', 'read only'),
  ],
  revolute: [number('JointAngle', 'angle', 'read only'), speed, ...motor('Torque'), limits, referenceAngle],
  rope: [number('MaxLength', 'length')],
  weld: [...spring(), referenceAngle],
  wheel: [axis, wheelSpeed, ...motor('Torque'), ...spring('Spring')],
};

const subtypes = Object.entries(METHODS).map(([kind, methods]) => {
  const name = `${kind[0].toUpperCase()}${kind.slice(1)}Joint`;
  const type = loveType<Joint>(name, { parent: jointType, is: (joint) => (joint as Joint).kind === kind });
  const { self } = mortal(type, 'joint', isRemoved);
  return type.methods(methods.flatMap((declare) => declare(self)));
});

function commonMethods(): FunctionDeclaration[] {
  const { self } = jointType;
  return [
    ...forwarded(self, [
      ['getCollideConnected', t.boolean, 'Whether its two bodies collide with each other.'],
    ]),
    fn('getType', {
      doc: 'Its kind.',
      params: [self],
      results: [t.string('kind')],
      call: ({ kind }) => kind,
    }),
    fn('getBodies', {
      doc: 'Its two bodies. A mouse joint has one.',
      params: [self],
      results: [bodyType('first'), bodyType('second').optional()],
      call: ({ bodies: [a, b] }) => (a ? ([a, b] as const) : ([b, undefined] as const)),
    }),
    fn('getAnchors', {
      doc: 'Where it holds each body, in the world.',
      params: [self],
      results: [...xy('1'), ...xy('2')],
      call: (joint) => joint.anchors(),
    }),
    fn('getReactionForce', {
      doc: 'Its force on the second body in the last step.',
      params: [self, inverseStep],
      results: xy(),
      call(joint, rate) {
        const [x, y] = joint.reaction(rate);
        return [x, y] as const;
      },
    }),
    fn('getReactionTorque', {
      doc: 'Its torque on the second body in the last step.',
      params: [self, inverseStep],
      results: [real('torque')],
      call: (joint, rate) => joint.reaction(rate)[2],
    }),
    ...partMethods(jointType),
  ];
}

export const jointTables = (): TableDeclaration[] => [
  loveModule('physics', jointMakers),
  jointType.methods(commonMethods()),
  ...subtypes,
];
