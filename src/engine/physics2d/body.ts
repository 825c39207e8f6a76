import { reserveMemory } from '../../base/memory';
import type { Planck } from './box2d';
import type { Contact } from './contact';
import type { Fixture } from './fixture';
import type { Joint } from './joint';
import type { Pair, Scale } from './scale';
import type { World } from './world';

export const BODY_TYPES = ['static', 'dynamic', 'kinematic'] as const;
export type BodyType = (typeof BODY_TYPES)[number];

const BYTES_PER_BODY = 2048;

/** `x` and `y` are the centre of mass in the body's own pixels, and the inertia is about the body's origin. */
export type MassData = Record<'x' | 'y' | 'mass' | 'inertia', number>;

/** A rigid body. What has no unit and is safe at any time, such as `setBullet`, is left to `native`. */
export class Body {
  /** Oldest first. */
  readonly fixtures = new Set<Fixture>();
  readonly joints = new Set<Joint>();
  protected readonly scale: Scale;
  isRemoved = false;
  private readonly body: Planck.Body;

  constructor(
    readonly world: World,
    type: BodyType,
    x = 0,
    y = 0,
  ) {
    world.checkUnlocked();
    if (world.bodies.size === world.maxBodies)
      throw new Error(`a world has at most ${world.maxBodies} bodies`);
    reserveMemory(BYTES_PER_BODY);
    this.scale = world.scale;
    this.body = world.native.createBody({ type, position: this.scale.toMeters(x, y), userData: this });
    world.bodies.add(this);
  }

  get native(): Planck.Body {
    if (this.isRemoved) throw new Error('this body has been removed');
    return this.body;
  }

  /** `native`, for what must not happen during a step. */
  get unlocked(): Planck.Body {
    this.world.checkUnlocked();
    return this.native;
  }

  position(): Pair {
    return this.scale.toPixels(this.native.getPosition());
  }

  setTransform(x: number, y: number, angle: number): void {
    this.moveTo(this.scale.toMeters(x, y), angle);
  }

  setAngle(angle: number): void {
    this.moveTo(this.native.getPosition(), angle);
  }

  velocity(): Pair {
    return this.scale.toPixels(this.native.getLinearVelocity());
  }

  setVelocity(x: number, y: number): void {
    this.native.setLinearVelocity(this.scale.toMeters(x, y));
  }

  /** Of the body's point that is now at x, y in the world. */
  velocityAt(x: number, y: number): Pair {
    return this.scale.toPixels(this.native.getLinearVelocityFromWorldPoint(this.scale.toMeters(x, y)));
  }

  toWorld(x: number, y: number): Pair {
    return this.scale.toPixels(this.native.getWorldPoint(this.scale.toMeters(x, y)));
  }

  toLocal(x: number, y: number): Pair {
    return this.scale.toPixels(this.native.getLocalPoint(this.scale.toMeters(x, y)));
  }

  /** In the world. */
  centerOfMass(): Pair {
    return this.scale.toPixels(this.native.getWorldCenter());
  }

  /** At the centre of mass, unless a point of the world is given. */
  applyForce(x: number, y: number, at?: Pair, wakes = true): void {
    this.native.applyForce(this.scale.toMeters(x, y), this.pointOrCenter(at), wakes);
  }

  applyImpulse(x: number, y: number, at?: Pair, wakes = true): void {
    this.native.applyLinearImpulse(this.scale.toMeters(x, y), this.pointOrCenter(at), wakes);
  }

  applyTorque(torque: number, wakes = true): void {
    this.native.applyTorque(torque / this.scale.squareMeter, wakes);
  }

  applyAngularImpulse(impulse: number, wakes = true): void {
    this.native.applyAngularImpulse(impulse / this.scale.squareMeter, wakes);
  }

  massData(): MassData {
    const { native, scale } = this;
    const [x, y] = scale.toPixels(native.getLocalCenter());
    return { x, y, mass: native.getMass(), inertia: native.getInertia() * scale.squareMeter };
  }

  setMassData({ x, y, mass, inertia }: MassData): void {
    const { unlocked, scale } = this;
    const rotates = unlocked.isDynamic() && !unlocked.isFixedRotation() && inertia > 0;
    if (rotates && inertia <= (mass > 0 ? mass : 1) * (x * x + y * y))
      throw new Error('the inertia is too small for this mass and centre');
    unlocked.setMassData({ mass, center: scale.toMeters(x, y), I: inertia / scale.squareMeter });
  }

  setType(type: BodyType): void {
    const { native } = this;
    this.world.change(() => native.setType(type));
  }

  /** An inactive body keeps its place, but neither moves nor collides. */
  setActive(isActive: boolean): void {
    const { native } = this;
    this.world.change(() => {
      if (this.isRemoved) return;
      // Box2D finds its contacts after the next step, and planck before it.
      const simulation = this.world.native;
      const { m_newFixture } = simulation;
      native.setActive(isActive);
      simulation.m_newFixture = m_newFixture;
    });
  }

  /** Those whose bounding boxes overlap, newest first. They need not touch. */
  contacts(): Contact[] {
    const contacts: Contact[] = [];
    for (let edge = this.native.getContactList(); edge; edge = edge.next)
      contacts.push(this.world.contactOf(edge.contact));
    return contacts;
  }

  /** With its fixtures and joints. During a step this waits for the end, and a second time it does nothing. */
  remove(): void {
    const { world } = this;
    world.whenUnlocked(() => {
      if (this.isRemoved) return;
      for (const joint of this.joints) joint.remove();
      world.change(() => {
        world.native.destroyBody(this.body);
        for (const part of [this, ...this.fixtures]) part.isRemoved = true;
        this.fixtures.clear();
        world.bodies.delete(this);
        // Those that `endContact` has just made.
        for (const joint of this.joints) joint.remove();
      });
    }, 'body');
  }

  private pointOrCenter(at: Pair | undefined): Planck.Vec2Value {
    return at ? this.scale.toMeters(...at) : this.native.getWorldCenter();
  }

  /** Neither wakes the body nor wraps its angle, on which its joints depend. planck does both. */
  private moveTo(meters: Planck.Vec2Value, angle: number): void {
    const body = this.unlocked as Planck.Body & { m_sweep: Planck.Sweep; m_awakeFlag: boolean };
    const wasAwake = body.isAwake();
    body.setTransform(meters, angle);
    body.m_sweep.a = body.m_sweep.a0 = angle;
    body.m_awakeFlag = wasAwake;
  }
}
