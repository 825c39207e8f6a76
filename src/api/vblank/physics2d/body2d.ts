// Bodies and shapes as Physics2D has them. One shape may be many of Box2D's fixtures, as a concave polygon is.
import type { Rectangle } from '../../../base/geometry';
import { boundsOf, cornersOf } from '../../../base/polygons';
import { Body, type BodyType } from '../../../engine/physics2d/body';
import type { Planck } from '../../../engine/physics2d/box2d';
import { Fixture } from '../../../engine/physics2d/fixture';
import type { Geometry } from '../../../engine/physics2d/geometry';
import type { Properties } from '../../../engine/tilemaps/model';
import type { Value } from '../../../lua';
import type { Collision, Touch } from './touches';
import type { World2D } from './world2d';

const DEFAULT_MATERIAL = {
  friction: 0.5,
  bounce: 0,
  density: 1,
  group: 'default',
  isSensor: false,
  isOneWay: false,
  surfaceSpeed: 0,
};
export type Material = typeof DEFAULT_MATERIAL;

/** A sensor weighs nothing, so that adding one does not change how a body moves. */
const densityOf = ({ isSensor, density }: Material): number => (isSensor ? 0 : density);

export class Piece extends Fixture {
  constructor(
    readonly shape: Shape2D,
    geometry: Geometry,
    options: Planck.FixtureOpt = {},
  ) {
    const { material } = shape;
    const { friction, bounce: restitution, isSensor } = material;
    super(shape.body, geometry, {
      friction,
      restitution,
      isSensor,
      density: densityOf(material),
      ...options,
    });
    shape.pieces.add(this);
  }
}

export const shapeOf = (fixture: Fixture): Shape2D => (fixture as Piece).shape;

export class Shape2D {
  readonly pieces = new Set<Piece>();
  readonly touches = new Map<Shape2D, Touch>();
  readonly material: Material;
  /** From the map that it came from. */
  properties: Properties = {};

  constructor(
    readonly body: Body2D,
    material: Partial<Material> = {},
  ) {
    this.material = { ...body.material, ...material };
    body.shapes.add(this);
  }

  get isRemoved(): boolean {
    return this.body.isRemoved || !this.body.shapes.has(this);
  }

  change(changes: Partial<Material>): void {
    if (this.isRemoved) throw new Error('this shape has been removed');
    const { body } = this;
    const changesMass = densityOf({ ...this.material, ...changes }) !== densityOf(this.material);
    if (changesMass) body.world.checkUnlocked();
    const material = Object.assign(this.material, changes);
    for (const { native } of this.pieces) {
      native.setFriction(material.friction);
      native.setRestitution(material.bounce);
      native.setSensor(material.isSensor);
      native.setDensity(densityOf(material));
      if ('group' in changes) native.refilter();
    }
    for (const { native } of body.contacts()) {
      native.resetFriction();
      native.resetRestitution();
    }
    if (changesMass) body.updateMass();
    body.disturb();
  }

  remove(): void {
    const { body } = this;
    body.world.whenUnlocked(() => {
      if (this.isRemoved) return;
      for (const piece of this.pieces) piece.remove();
      body.shapes.delete(this);
      body.updateMass();
    });
  }
}

export class Body2D extends Body {
  declare readonly world: World2D;
  /** Counts up through its world's bodies. */
  readonly number: number;
  readonly shapes = new Set<Shape2D>();
  /** What a new shape starts with. */
  readonly material = { ...DEFAULT_MATERIAL };
  /** The collisions that began, and that ended, in the last update. */
  readonly events: Record<'enter' | 'exit', Collision[]> = { enter: [], exit: [] };
  /** Holds a removed body's data, which its world has let go of. */
  private lastData: Value;
  private chosenMass: number | undefined;

  constructor(world: World2D, type: BodyType) {
    super(world, type);
    this.number = ++world.bodiesMade;
  }

  get data(): Value {
    return this.isRemoved ? this.lastData : this.world.held('data').get(this.number);
  }

  set data(value: Value) {
    if (this.isRemoved) this.lastData = value;
    else this.world.held('data').set(this.number, value);
  }

  addShape(geometries: Geometry[], material?: Partial<Material>): Shape2D {
    void this.unlocked;
    const shape = new Shape2D(this, material);
    for (const geometry of geometries) new Piece(shape, geometry);
    this.updateMass();
    this.disturb();
    return shape;
  }

  change(changes: Partial<Material>): void {
    void this.native;
    for (const shape of this.shapes) shape.change(changes);
    Object.assign(this.material, changes);
  }

  place(x: number, y: number, angle: number): void {
    this.setTransform(x, y, angle);
    this.disturb();
  }

  /** Has it and its neighbours woken before the next step. Box2D leaves sleeping bodies where they are. */
  disturb(): void {
    this.world.disturbed.add(this);
  }

  override setType(type: BodyType): void {
    super.setType(type);
    this.updateMass();
    this.disturb();
  }

  setMass(mass: number): void {
    void this.unlocked;
    this.chosenMass = mass;
    this.updateMass();
  }

  /** Box2D forgets a chosen mass whenever it works one out from the shapes. */
  updateMass(): void {
    const { native, chosenMass } = this;
    native.resetMassData();
    if (chosenMass === undefined || !native.isDynamic()) return;
    const data = this.massData();
    this.setMassData({ ...data, mass: chosenMass, inertia: (data.inertia * chosenMass) / data.mass });
  }

  bounds(): Rectangle {
    const [x, y] = this.position();
    const corners = [...this.fixtures].flatMap((fixture) => cornersOf(fixture.bounds()));
    return boundsOf(corners.length > 0 ? corners : [{ x, y }]);
  }

  clone(): Body2D {
    const { native } = this;
    const copy = new Body2D(this.world, native.getType());
    Object.assign(copy.material, this.material);
    copy.chosenMass = this.chosenMass;
    copy.place(...this.position(), native.getAngle());
    copy.native.setFixedRotation(native.isFixedRotation());
    for (const { pieces, material, properties } of this.shapes) {
      const shape = Object.assign(new Shape2D(copy, material), { properties });
      for (const { geometry, native } of pieces)
        new Piece(shape, geometry, { filterMaskBits: native.getFilterMaskBits() });
    }
    copy.updateMass();
    copy.setVelocity(...this.velocity());
    copy.native.setAngularVelocity(native.getAngularVelocity());
    copy.native.setBullet(native.isBullet());
    copy.native.setGravityScale(native.getGravityScale());
    copy.native.setLinearDamping(native.getLinearDamping());
    copy.native.setAngularDamping(native.getAngularDamping());
    copy.setActive(native.isActive());
    return copy;
  }

  override remove(): void {
    this.world.whenUnlocked(() => {
      if (this.isRemoved) return;
      this.lastData = this.data;
      this.data = undefined;
      super.remove();
    });
  }
}
