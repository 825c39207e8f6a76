import type { JointAxesMask, RevoluteImpulseJoint } from '@dimforge/rapier3d-deterministic-compat';
import { checkedAxis, minus, type Quaternion, type Vector } from '../models/maths';
import type { Body } from './body';
import { combined, inverse, rotated, rotationBetween, toRapier, toRapierRotation } from './frames';
import type { World } from './world';

/** So great that a motor's torque is bounded by its limit alone. */
const MOTOR_GAIN = 1e6;
const NO_LOCKED_AXES = 0 as JointAxesMask;

/** Turns one body about an axis, against another or the world. With an anchor it is a hinge, and holds them together. */
export class Joint {
  private readonly joint: RevoluteImpulseJoint;
  private isRemoved = false;
  /** The joint's frame in that of each body. The axis is its x. */
  private readonly frames: Quaternion[];

  constructor(
    private readonly world: World,
    private readonly body: Body,
    private readonly base: Body | undefined,
    axis: Vector,
    anchor?: Vector,
  ) {
    if (body === base) throw new Error('a joint needs two different bodies');
    if ([body, base].some((end) => end && end.world !== world))
      throw new Error('the body is in another world');
    const frame = rotationBetween([1, 0, 0], checkedAxis(axis));
    const point = anchor ?? body.position();
    const [first, second] = [base, body].map((end) => {
      const back = inverse(end?.rotation() ?? [0, 0, 0, 1]);
      return {
        anchor: toRapier(rotated(minus(point, end?.position() ?? [0, 0, 0]), back)),
        frame: combined(back, frame),
      };
    });
    this.frames = [first.frame, second.frame];

    const { simulation, rapier } = world;
    this.joint = rapier.run(() => {
      const { JointData, RevoluteImpulseJoint } = rapier.api;
      const ends = [first.anchor, second.anchor, toRapier([1, 0, 0])] as const;
      const data = anchor ? JointData.revolute(...ends) : JointData.generic(...ends, NO_LOCKED_AXES);
      const made = simulation.createImpulseJoint(data, base?.rigid ?? world.ground, body.rigid, true);
      made.setFrameX1(toRapierRotation(first.frame));
      made.setFrameX2(toRapierRotation(second.frame));
      made.setContactsEnabled(!anchor);
      // Only this class steers the turn about x, which any kind of joint has.
      return new RevoluteImpulseJoint(simulation.impulseJoints.raw, simulation.bodies, made.handle);
    });
    rapier.countMemory();
  }

  setMotor(speed: number, maxTorque: number): void {
    this.change((joint) => {
      joint.configureMotorVelocity(speed, MOTOR_GAIN);
      joint.setMotorMaxForce(maxTorque);
    });
  }

  setLimits(min: number, max: number): void {
    if (min > max) throw new Error(`the lower limit ${min} is above the upper limit ${max}`);
    this.change((joint) => joint.setLimits(min, max));
  }

  angle(): number {
    this.checkPresent();
    const first = combined(this.base?.rotation() ?? [0, 0, 0, 1], this.frames[0]);
    const [x, , , w] = combined(inverse(first), combined(this.body.rotation(), this.frames[1]));
    return 2 * (w < 0 ? Math.atan2(-x, -w) : Math.atan2(x, w));
  }

  remove(): void {
    if (this.isPresent()) this.change((joint) => this.world.simulation.removeImpulseJoint(joint, true));
    this.isRemoved = true;
  }

  private isPresent(): boolean {
    return !this.isRemoved && [this.body, this.base].every((end) => !end || this.world.has(end));
  }

  private checkPresent(): void {
    if (!this.isPresent()) throw new Error('the joint, or one of its bodies, has been removed');
  }

  private change(action: (joint: RevoluteImpulseJoint) => void): void {
    this.checkPresent();
    this.world.rapier.run(() => {
      action(this.joint);
      for (const end of [this.body, this.base]) end?.rigid.wakeUp();
    });
  }
}
