import type { Rectangle } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import { boundsOf } from '../../base/polygons';
import type { Body } from './body';
import { box2d, type Planck } from './box2d';
import { type Geometry, toShape } from './geometry';
import { geometryOf } from './shapes';

const BYTES_PER_PROXY = 1536;

/** A shape on a body. Its friction, restitution, density, filter and being a sensor are left to `native`. */
export class Fixture {
  isRemoved = false;
  private readonly fixture: Planck.Fixture;
  private readonly given: Geometry | undefined;

  /** One of Box2D's shapes is not copied, so it must serve no other fixture. */
  constructor(
    readonly body: Body,
    form: Geometry | Planck.Shape,
    options: Planck.FixtureOpt,
  ) {
    const { unlocked, world } = body;
    const shape = 'kind' in form ? toShape((this.given = form), world.scale) : form;
    reserveMemory(BYTES_PER_PROXY * shape.getChildCount());
    const fixture = unlocked.createFixture(shape, { ...options, userData: this });
    const passesFilter = fixture.shouldCollide.bind(fixture);
    fixture.shouldCollide = (other) => passesFilter(other) && world.shouldCollide(fixtureOf(other), this);
    this.fixture = fixture;
    body.fixtures.add(this);
  }

  get native(): Planck.Fixture {
    if (this.isRemoved) throw new Error('this fixture has been removed');
    return this.fixture;
  }

  get geometry(): Geometry {
    return this.given ?? geometryOf(this.fixture.getShape(), this.body.world.scale);
  }

  contains(x: number, y: number): boolean {
    return this.native.testPoint(this.body.world.scale.toMeters(x, y));
  }

  /** The upright box around it in the world, without the skin that Box2D puts around a polygon. */
  bounds(): Rectangle {
    const { geometry, body } = this;
    if (geometry.kind === 'circle') {
      const [[x, y], { radius }] = [body.toWorld(geometry.x, geometry.y), geometry];
      return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
    }
    return boundsOf(geometry.points.map(({ x, y }) => body.toWorld(x, y)).map(([x, y]) => ({ x, y })));
  }

  /** The gap to another fixture, and the nearest point of each. Of a chain, only the first edge counts. */
  distanceTo(other: Fixture): [distance: number, x1: number, y1: number, x2: number, y2: number] {
    const { Distance, DistanceInput, DistanceOutput, SimplexCache } = box2d();
    const [input, output] = [new DistanceInput(), new DistanceOutput()];
    input.proxyA.set(this.native.getShape(), 0);
    input.proxyB.set(other.native.getShape(), 0);
    input.transformA.set(this.body.native.getTransform());
    input.transformB.set(other.body.native.getTransform());
    Distance(output, new SimplexCache(), input);
    // The radii are taken off here, as planck gets the point wrong for shapes that overlap.
    const { pointA: a, pointB: b, distance } = output;
    const [radiusA, radiusB] = [this, other].map(({ native }) => native.getShape().getRadius());
    const gap = Math.max(distance - radiusA - radiusB, 0);
    const { scale } = this.body.world;
    const along = (share: number) =>
      scale.toPixels({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });
    const [from, to] = gap > 0 ? [radiusA / distance, 1 - radiusB / distance] : [0.5, 0.5];
    return [gap * scale.meter, ...along(from), ...along(to)];
  }

  /** During a step this waits for the end, and a second time it does nothing. */
  remove(): void {
    const { body } = this;
    body.world.whenUnlocked(() => {
      if (this.isRemoved) return;
      body.world.change(() => {
        body.native.destroyFixture(this.fixture);
        body.fixtures.delete(this);
        this.isRemoved = true;
      });
    });
  }
}

export const fixtureOf = (native: Planck.Fixture): Fixture => native.getUserData() as Fixture;
