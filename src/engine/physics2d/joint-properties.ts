// What can be read and set on each kind of joint, under one name for each idea and in pixels.
import type { Point } from '../../base/geometry';
import type { Joint, JointKind, NativeJoints } from './joint';
import type { Pair } from './scale';

export interface JointProperties {
  /** Of a wheel, `speed` and the motor are about its rotation, and `translation` is along its spring. */
  angle: number;
  translation: number;
  speed: number;
  hasMotor: boolean;
  motorSpeed: number;
  /** A torque, but for a prismatic joint a force. */
  maxMotor: number;
  hasLimits: boolean;
  lowerLimit: number;
  upperLimit: number;
  frequency: number;
  damping: number;
  length: number;
  maxForce: number;
  maxTorque: number;
  /** For a mouse joint a point in the world, and for a motor joint one in the first body. */
  target: Pair;
  targetAngle: number;
  correction: number;
  ratio: number;
  /** Of a pulley's two sides, when it was made. */
  lengthA: number;
  lengthB: number;
  groundA: Pair;
  groundB: Pair;
}
type Name = keyof JointProperties;

/** planck's getter, its setter if there is one, and how often a metre goes into the unit. */
type Access<Native> = [get: keyof Native, set: keyof Native | undefined, meters: 0 | 1 | 2];
type Accesses<Kind extends JointKind> = Partial<Record<Name, Access<NativeJoints[Kind]>>>;

const SPRING = {
  frequency: ['getFrequency', 'setFrequency', 0],
  damping: ['getDampingRatio', 'setDampingRatio', 0],
} satisfies Accesses<'weld'>;
const STRENGTH = {
  maxForce: ['getMaxForce', 'setMaxForce', 1],
  maxTorque: ['getMaxTorque', 'setMaxTorque', 2],
} satisfies Accesses<'friction'>;
const ANGULAR_MOTOR = {
  speed: ['getJointSpeed', undefined, 0],
  hasMotor: ['isMotorEnabled', 'enableMotor', 0],
  motorSpeed: ['getMotorSpeed', 'setMotorSpeed', 0],
  maxMotor: ['getMaxMotorTorque', 'setMaxMotorTorque', 2],
} satisfies Accesses<'wheel'>;

const ACCESSES: { [Kind in JointKind]: Accesses<Kind> } = {
  distance: { ...SPRING, length: ['getLength', 'setLength', 1] },
  friction: STRENGTH,
  gear: { ratio: ['getRatio', 'setRatio', 0] },
  motor: {
    ...STRENGTH,
    target: ['getLinearOffset', 'setLinearOffset', 1],
    targetAngle: ['getAngularOffset', 'setAngularOffset', 0],
    correction: ['getCorrectionFactor', 'setCorrectionFactor', 0],
  },
  mouse: { ...SPRING, maxForce: STRENGTH.maxForce, target: ['getTarget', 'setTarget', 1] },
  prismatic: {
    translation: ['getJointTranslation', undefined, 1],
    speed: ['getJointSpeed', undefined, 1],
    hasMotor: ANGULAR_MOTOR.hasMotor,
    motorSpeed: ['getMotorSpeed', 'setMotorSpeed', 1],
    maxMotor: ['getMaxMotorForce', 'setMaxMotorForce', 1],
    hasLimits: ['isLimitEnabled', 'enableLimit', 0],
    lowerLimit: ['getLowerLimit', undefined, 1],
    upperLimit: ['getUpperLimit', undefined, 1],
  },
  pulley: {
    ratio: ['getRatio', undefined, 0],
    lengthA: ['getLengthA', undefined, 1],
    lengthB: ['getLengthB', undefined, 1],
    groundA: ['getGroundAnchorA', undefined, 1],
    groundB: ['getGroundAnchorB', undefined, 1],
  },
  revolute: {
    ...ANGULAR_MOTOR,
    angle: ['getJointAngle', undefined, 0],
    hasLimits: ['isLimitEnabled', 'enableLimit', 0],
    lowerLimit: ['getLowerLimit', undefined, 0],
    upperLimit: ['getUpperLimit', undefined, 0],
  },
  rope: { length: ['getMaxLength', 'setMaxLength', 1] },
  weld: SPRING,
  wheel: {
    ...ANGULAR_MOTOR,
    translation: ['getJointTranslation', undefined, 1],
    frequency: ['getSpringFrequencyHz', 'setSpringFrequencyHz', 0],
    damping: ['getSpringDampingRatio', 'setSpringDampingRatio', 0],
  },
};

type Raw = number | boolean | Point;

export const hasProperty = (joint: Joint, name: Name): boolean => name in ACCESSES[joint.kind];

function accessOf(joint: Joint, name: Name) {
  if (!hasProperty(joint, name)) throw new Error(`a ${joint.kind} joint has no ${name}`);
  const [get, set, meters] = ACCESSES[joint.kind][name]!;
  const methods = joint.native as unknown as Record<string, (value?: Raw) => Raw>;
  return { methods, get, set, unit: joint.world.scale.meter ** meters };
}

export function getProperty<N extends Name>(joint: Joint, name: N): JointProperties[N] {
  const { methods, get, unit } = accessOf(joint, name);
  const raw = methods[get]();
  const value =
    typeof raw === 'object' ? [raw.x * unit, raw.y * unit] : typeof raw === 'number' ? raw * unit : raw;
  return value as JointProperties[N];
}

export function setProperty<N extends Name>(joint: Joint, name: N, given: JointProperties[N]): void {
  const { methods, set, unit } = accessOf(joint, name);
  const value: JointProperties[Name] = given;
  if (!set) throw new Error(`a joint's ${name} cannot be set`);
  if (joint.kind === 'mouse' && name === 'frequency' && !((value as number) > 1e-6))
    throw new Error("a mouse joint's frequency must be above 0");
  if (typeof value === 'object') methods[set]({ x: value[0] / unit, y: value[1] / unit });
  else methods[set](typeof value === 'number' ? value / unit : value);
  // Box2D wakes the bodies even if the value is the same, and planck does not.
  if (name in ANGULAR_MOTOR || (name === 'target' && joint.kind === 'mouse')) joint.wake();
}

export function setLimits(joint: Joint, lower: number, upper: number): void {
  const { unit } = accessOf(joint, 'lowerLimit');
  if (lower > upper) throw new Error(`the lower limit, ${lower}, is above the upper one, ${upper}`);
  (joint.native as NativeJoints['revolute' | 'prismatic']).setLimits(lower / unit, upper / unit);
}
