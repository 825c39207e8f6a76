import type { Collider, RigidBody } from '@dimforge/rapier3d-deterministic-compat';
import type { Surface } from '../images/surface';
import { along, type Quaternion, type Vector, vectorAt } from '../models/maths';
import { boxAround, type Model } from '../models/model';
import { fromRapier, rotated, toRapier, toRapierRotation } from './frames';
import type { Shape } from './shapes';
import type { World } from './world';

export type Frame = 'world' | 'local';

export class Body {
  visible = true;
  color: number | undefined = undefined;
  private texture: { image: Surface; repeats: number } | undefined = undefined;
  private look: Model | undefined = undefined;

  constructor(
    readonly world: World,
    readonly shape: Shape,
    readonly rigid: RigidBody,
    readonly collider: Collider,
  ) {}

  checkPresent(): void {
    if (!this.world.has(this)) throw new Error('the body has been removed');
  }

  use<T>(action: (rigid: RigidBody, collider: Collider) => T): T {
    this.checkPresent();
    return this.world.rapier.run(() => action(this.rigid, this.collider));
  }

  position(): Vector {
    return this.use((rigid) => fromRapier(rigid.translation()));
  }

  rotation(): Quaternion {
    const { x, y, z, w } = this.use((rigid) => rigid.rotation());
    return [x, y, z, w];
  }

  setPosition(position: Vector): void {
    this.use((rigid) => rigid.setTranslation(toRapier(position), true));
    this.world.noteMoved(this);
  }

  setRotation(rotation: Quaternion): void {
    this.use((rigid) => rigid.setRotation(toRapierRotation(rotation), true));
    this.world.noteMoved(this);
  }

  velocity(): Vector {
    return this.use((rigid) => fromRapier(rigid.linvel()));
  }

  setVelocity(velocity: Vector): void {
    this.use((rigid) => rigid.setLinvel(toRapier(velocity), true));
  }

  spin(): Vector {
    return this.use((rigid) => fromRapier(rigid.angvel()));
  }

  setSpin(spin: Vector): void {
    this.use((rigid) => rigid.setAngvel(toRapier(spin), true));
  }

  isStatic(): boolean {
    return this.use((rigid) => rigid.isFixed());
  }

  setStatic(isStatic: boolean): void {
    if (!isStatic && this.shape.alwaysStatic) throw new Error(`${this.shape.alwaysStatic} is always static`);
    const { Fixed, Dynamic } = this.world.rapier.api.RigidBodyType;
    this.use((rigid) => rigid.setBodyType(isStatic ? Fixed : Dynamic, true));
    this.world.noteMoved(this);
  }

  mass(): number {
    return this.use((_, collider) => collider.mass());
  }

  setMass(mass: number): void {
    if (this.shape.alwaysStatic) throw new Error(`${this.shape.alwaysStatic} has no mass`);
    this.use((rigid, collider) => {
      collider.setMass(mass);
      rigid.recomputeMassPropertiesFromColliders();
      rigid.wakeUp();
    });
  }

  /** Acts throughout the next update. */
  push(action: 'addForce' | 'addTorque', vector: Vector, frame: Frame): void {
    const inWorld = frame === 'local' ? rotated(vector, this.rotation()) : vector;
    this.use((rigid) => rigid[action](toRapier(inWorld), true));
    this.world.pushed.add(this);
  }

  size(): Vector {
    this.checkPresent();
    const { min, max } = boxAround(this.shape.points);
    return max.map((high, axis) => high - min[axis] + 2 * this.shape.margin) as Vector;
  }

  bounds(): [...Vector, ...Vector] {
    const { points, margin } = this.shape;
    const [position, rotation] = [this.position(), this.rotation()];
    const placed = new Float64Array(points.length);
    for (let index = 0; index * 3 < points.length; index++) {
      placed.set(along(position, rotated(vectorAt(points, index), rotation), 1), index * 3);
    }
    const { min, max } = boxAround(placed);
    return [...along(min, [1, 1, 1], -margin), ...along(max, [1, 1, 1], margin)];
  }

  setTexture(image: Surface | undefined, repeats: number): void {
    this.texture = image && { image, repeats };
    this.look = undefined;
  }

  /** Its model, moved to where the body is. */
  model(): Model {
    const model = (this.look ??= this.shape.model(this.texture?.repeats ?? 1));
    if (this.texture) model.look.texture = this.texture.image;
    model.tint = this.color ?? model.tint;
    model.placement.position = this.position();
    model.placement.rotation = this.rotation();
    return model;
  }

  clone(): Body {
    const [position, rotation] = [this.position(), this.rotation()];
    const copy = this.world.add(this.shape, position, rotation);
    copy.setStatic(this.isStatic());
    if (!this.shape.alwaysStatic) copy.setMass(this.mass());
    copy.setVelocity(this.velocity());
    copy.setSpin(this.spin());
    copy.use((rigid, collider) => {
      collider.setFriction(this.collider.friction());
      collider.setRestitution(this.collider.restitution());
      rigid.setLinearDamping(this.rigid.linearDamping());
      rigid.setAngularDamping(this.rigid.angularDamping());
      rigid.setGravityScale(this.rigid.gravityScale(), true);
    });
    [copy.visible, copy.color, copy.texture] = [this.visible, this.color, this.texture];
    return copy;
  }
}
