import type { Collider, RigidBody, World as Simulation } from '@dimforge/rapier3d-deterministic-compat';
import { reserveMemory } from '../../base/memory';
import { along, checkedAxis, lengthOf, type Quaternion, type Vector } from '../models/maths';
import type { Model } from '../models/model';
import { Body } from './body';
import { rotationBetween, toRapier, toRapierRotation } from './frames';
import { RapierInstance } from './rapier';
import { MAX_DISTANCE, modelShape, plane, type Shape } from './shapes';

const STEPS_PER_SECOND = 60;
const MIN_STEP = 1e-5;
const MAX_BODIES = 16_384;
const BYTES_PER_BODY = 2048;

export class World {
  readonly rapier = new RapierInstance();
  readonly simulation: Simulation;
  /** What a joint holds on to when it has one body. */
  readonly ground: RigidBody;
  /** Those with forces for the next update. */
  readonly pushed = new Set<Body>();
  /** Those placed since the last update, which Rapier's search tree has yet to hear of. */
  readonly moved = new Set<Body>();
  private readonly byCollider = new Map<Collider, Body>();
  private wakesAll = false;

  constructor(gravity: Vector) {
    const { api } = this.rapier;
    this.simulation = this.rapier.run(() => new api.World(toRapier(gravity)));
    this.ground = this.rapier.run(() => this.simulation.createRigidBody(api.RigidBodyDesc.fixed()));
  }

  bodies(): Body[] {
    return [...this.byCollider.values()];
  }

  bodyOf(collider: Collider): Body | undefined {
    return this.byCollider.get(collider);
  }

  has(body: Body): boolean {
    return this.byCollider.has(body.collider);
  }

  /** For a reload that has made the world with another gravity. */
  absorb({ simulation: { gravity } }: World): boolean {
    this.setGravity([gravity.x, gravity.y, gravity.z]);
    return true;
  }

  setGravity(gravity: Vector): void {
    this.simulation.gravity = toRapier(gravity);
    this.wakesAll = true;
  }

  add(shape: Shape, position: Vector = [0, 0, 0], rotation: Quaternion = [0, 0, 0, 1]): Body {
    if (this.byCollider.size === MAX_BODIES) throw new Error(`a world has at most ${MAX_BODIES} bodies`);
    reserveMemory(BYTES_PER_BODY);
    const { rapier, simulation } = this;
    rapier.countMemory();
    const body = rapier.run(() => {
      const { RigidBodyDesc, CoefficientCombineRule } = rapier.api;
      const kind = shape.alwaysStatic ? RigidBodyDesc.fixed() : RigidBodyDesc.dynamic();
      const rigid = simulation.createRigidBody(
        kind.setTranslation(...position).setRotation(toRapierRotation(rotation)),
      );
      const description = shape.describe(rapier.api).setRestitutionCombineRule(CoefficientCombineRule.Max);
      return new Body(this, shape, rigid, simulation.createCollider(description, rigid));
    });
    this.byCollider.set(body.collider, body);
    this.moved.add(body);
    return body;
  }

  /** The points whose dot product with the normal is `offset`. */
  addPlane(normal: Vector, offset: number): Body {
    const up = checkedAxis(normal);
    const distance = offset / lengthOf(normal);
    if (Math.abs(distance) > MAX_DISTANCE)
      throw new Error(`the plane is further than ${MAX_DISTANCE} units away`);
    return this.add(plane(), along([0, 0, 0], up, distance), rotationBetween([0, 1, 0], up));
  }

  addModel(model: Model, kind: 'hull' | 'mesh'): Body {
    const { position, rotation } = model.placement;
    if (![...position, ...rotation].every((value) => Math.abs(value) <= MAX_DISTANCE)) {
      throw new Error(`the model is not within ${MAX_DISTANCE} units of the origin`);
    }
    return this.add(modelShape(model, kind), position, rotation);
  }

  /** Removing one twice does no harm. */
  remove(body: Body): void {
    if (!this.has(body)) return;
    body.use((rigid) => this.simulation.removeRigidBody(rigid));
    this.byCollider.delete(body.collider);
    this.pushed.delete(body);
    this.moved.delete(body);
  }

  noteMoved(body: Body): void {
    this.moved.add(body);
    if (body.isStatic()) this.wakesAll = true;
  }

  update(seconds: number): void {
    if (seconds < MIN_STEP) return;
    const steps = Math.max(Math.ceil(seconds * STEPS_PER_SECOND - 0.01), 1);
    this.rapier.run(() => {
      if (this.wakesAll) for (const { rigid } of this.byCollider.values()) rigid.wakeUp();
      this.simulation.timestep = seconds / steps;
      for (let step = 0; step < steps; step++) this.simulation.step();
      for (const { rigid } of this.pushed) {
        rigid.resetForces(false);
        rigid.resetTorques(false);
      }
    });
    this.wakesAll = false;
    this.pushed.clear();
    this.moved.clear();
    this.rapier.countMemory();
  }
}
