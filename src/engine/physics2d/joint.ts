import { reserveMemory } from '../../base/memory';
import type { Body } from './body';
import type { Planck } from './box2d';
import type { Pair } from './scale';
import type { World } from './world';

export interface NativeJoints {
  distance: Planck.DistanceJoint;
  friction: Planck.FrictionJoint;
  gear: Planck.GearJoint;
  motor: Planck.MotorJoint;
  mouse: Planck.MouseJoint;
  prismatic: Planck.PrismaticJoint;
  pulley: Planck.PulleyJoint;
  revolute: Planck.RevoluteJoint;
  rope: Planck.RopeJoint;
  weld: Planck.WeldJoint;
  wheel: Planck.WheelJoint;
}
export type JointKind = keyof NativeJoints;

const BYTES_PER_JOINT = 2048;

/** planck fills these in when it first solves a joint, and cannot tell its force until then. */
const DIRECTION_FIELDS: Partial<Record<JointKind, string>> = {
  distance: 'm_u',
  rope: 'm_u',
  pulley: 'm_uB',
  gear: 'm_JvAC',
};

/** One of Box2D's joints. joint-kinds.ts makes them, and joint-properties.ts has what can be set. */
export class Joint {
  /** The gears that it drives, which cannot outlive it. */
  private readonly gears = new Set<Joint>();

  constructor(
    readonly world: World,
    readonly kind: JointKind,
    /** Undefined stands for the world itself. */
    readonly bodies: [a: Body | undefined, b: Body],
    private readonly joint: Planck.Joint,
    /** A gear's two joints. */
    readonly geared: Joint[] = [],
  ) {
    world.checkUnlocked();
    reserveMemory(BYTES_PER_JOINT);
    world.native.createJoint(joint);
    for (const set of this.memberships()) set?.add(this);
  }

  get isRemoved(): boolean {
    return !this.world.joints.has(this);
  }

  get native(): Planck.Joint {
    if (this.isRemoved) throw new Error('this joint has been removed');
    return this.joint;
  }

  anchors(): [...Pair, ...Pair] {
    const { scale } = this.world;
    return [...scale.toPixels(this.native.getAnchorA()), ...scale.toPixels(this.native.getAnchorB())];
  }

  /** What it did to its second body in the last step, given how many such steps make a second. */
  reaction(stepsPerSecond: number): [...force: Pair, torque: number] {
    const { native, world } = this;
    const direction = DIRECTION_FIELDS[this.kind];
    if (direction && !Reflect.get(native, direction)) return [0, 0, 0];
    const force = world.scale.toPixels(native.getReactionForce(stepsPerSecond));
    return [...force, native.getReactionTorque(stepsPerSecond) * world.scale.squareMeter];
  }

  /** Whether its two bodies collide with each other. */
  setCollides(collides: boolean): void {
    Object.assign(this.native, { m_collideConnected: collides });
    for (const fixture of this.bodies[1].fixtures) fixture.native.refilter();
  }

  wake(): void {
    for (const body of this.bodies) body?.native.setAwake(true);
  }

  /** During a step this waits for the end, and a second time it does nothing. */
  remove(): void {
    this.world.whenUnlocked(() => {
      if (this.isRemoved) return;
      for (const gear of this.gears) gear.remove();
      this.world.native.destroyJoint(this.joint);
      for (const set of this.memberships()) set?.delete(this);
    });
  }

  private memberships(): (Set<Joint> | undefined)[] {
    return [
      this.world.joints,
      ...this.bodies.map((body) => body?.joints),
      ...this.geared.map(({ gears }) => gears),
    ];
  }
}
