// Makes each kind of joint. Points and axes are the world's, as the bodies stand now. Angles and distances are
// those of the second body as seen from the first.
import type { Point } from '../../base/geometry';
import type { Body } from './body';
import { box2d, type Planck } from './box2d';
import { Joint } from './joint';
import type { Pair } from './scale';

interface Anchors {
  anchorA: Pair;
  /** `anchorA` unless given. */
  anchorB?: Pair;
}

export type JointDefinition = { collides: boolean } & (
  | ({ kind: 'distance' | 'friction' } & Anchors)
  | ({ kind: 'revolute' | 'weld'; referenceAngle?: number } & Anchors)
  | ({ kind: 'prismatic' | 'wheel'; axis: Pair; referenceAngle?: number } & Anchors)
  | ({ kind: 'rope'; length: number } & Anchors)
  | ({ kind: 'pulley'; groundA: Pair; groundB: Pair; ratio: number } & Anchors)
  | { kind: 'motor'; correction?: number }
  | { kind: 'mouse'; target: Pair }
);

/** Times the body's mass, in metres a second squared. */
const MOUSE_STRENGTH = 1000;

function unitVector([x, y]: Pair): Point {
  const length = Math.sqrt(x * x + y * y);
  if (!(length > 1e-9)) throw new Error('the axis has no direction');
  return { x: x / length, y: y / length };
}

function nativeJoint(definition: JointDefinition, bodyA: Planck.Body, b: Body): Planck.Joint {
  const planck = box2d();
  const [bodyB, { scale }] = [b.native, b.world];
  const common = { bodyA, bodyB, collideConnected: definition.collides };
  if (definition.kind === 'motor')
    return new planck.MotorJoint({ ...common, correctionFactor: definition.correction });
  if (definition.kind === 'mouse') {
    const target = scale.toMeters(...definition.target);
    return new planck.MouseJoint({ ...common, target, maxForce: MOUSE_STRENGTH * bodyB.getMass() });
  }
  const anchorA = scale.toMeters(...definition.anchorA);
  const anchorB = scale.toMeters(...(definition.anchorB ?? definition.anchorA));
  const anchored = {
    ...common,
    localAnchorA: bodyA.getLocalPoint(anchorA),
    localAnchorB: bodyB.getLocalPoint(anchorB),
  };
  switch (definition.kind) {
    case 'distance':
      return new planck.DistanceJoint(anchored);
    case 'friction':
      return new planck.FrictionJoint(anchored);
    case 'revolute':
      return new planck.RevoluteJoint({ ...anchored, referenceAngle: definition.referenceAngle });
    case 'weld':
      return new planck.WeldJoint({ ...anchored, referenceAngle: definition.referenceAngle });
    case 'rope':
      return new planck.RopeJoint({ ...anchored, maxLength: definition.length / scale.meter });
    case 'prismatic':
    case 'wheel': {
      const { kind, axis, referenceAngle } = definition;
      const sliding = { ...anchored, referenceAngle, localAxisA: bodyA.getLocalVector(unitVector(axis)) };
      return kind === 'wheel' ? new planck.WheelJoint(sliding) : new planck.PrismaticJoint(sliding);
    }
    case 'pulley': {
      const { groundA, groundB, ratio } = definition;
      if (!(ratio > 1e-6)) throw new Error("a pulley's ratio must be above 0");
      const [overA, overB] = [scale.toMeters(...groundA), scale.toMeters(...groundB)];
      return new planck.PulleyJoint(common, bodyA, bodyB, overA, overB, anchorA, anchorB, ratio);
    }
  }
}

function checkPair(a: Body | undefined, b: Body): void {
  if (a === b) throw new Error('a body cannot be joined to itself');
  if (a && a.world !== b.world) throw new Error('the bodies are in different worlds');
}

/** Without a first body, the second is joined to the world. */
export function addJoint(a: Body | undefined, b: Body, definition: JointDefinition): Joint {
  checkPair(a, b);
  return new Joint(b.world, definition.kind, [a, b], nativeJoint(definition, a?.native ?? b.world.ground, b));
}

/** Keeps the first joint's angle or distance, plus `ratio` times the second's, constant. Distances count in metres. */
export function addGear(first: Joint, second: Joint, ratio: number, collides: boolean): Joint {
  const [one, other] = [first, second].map(({ kind, native }) => {
    if (kind !== 'revolute' && kind !== 'prismatic')
      throw new Error('a gear needs two joints that are revolute or prismatic: hinges or sliders');
    return native as Planck.RevoluteJoint;
  });
  const [a, b] = [first.bodies[1], second.bodies[1]];
  checkPair(a, b);
  const native = new (box2d().GearJoint)(
    { collideConnected: collides },
    a.native,
    b.native,
    one,
    other,
    ratio,
  );
  return new Joint(b.world, 'gear', [a, b], native, [first, second]);
}
