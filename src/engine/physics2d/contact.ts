import type { Planck } from './box2d';
import { type Fixture, fixtureOf } from './fixture';
import type { Pair, Scale } from './scale';

export interface Manifold {
  /** From the first fixture to the second. */
  normal: Pair;
  /** One or two, in the world. */
  points: Pair[];
  /** How far the fixtures overlap. */
  depth: number;
}

type Solved = Planck.Contact & { v_points: Planck.VelocityConstraintPoint[]; v_pointCount: number };

/** Two fixtures that are near each other. Whether they touch, and their friction and bounce, are left to `native`. */
export class Contact {
  readonly a: Fixture;
  readonly b: Fixture;
  isExpired = false;

  constructor(
    private readonly scale: Scale,
    private readonly contact: Planck.Contact,
  ) {
    this.a = fixtureOf(contact.getFixtureA());
    this.b = fixtureOf(contact.getFixtureB());
  }

  get native(): Planck.Contact {
    if (this.isExpired) throw new Error('this contact has ended');
    return this.contact;
  }

  expire(): void {
    this.isExpired = true;
  }

  /** Undefined while they do not touch, and for a sensor. */
  manifold(): Manifold | undefined {
    const found = this.native.getWorldManifold(null);
    if (!found) return undefined;
    const { normal, points, separations, pointCount } = found;
    return {
      normal: [normal.x, normal.y],
      points: points.slice(0, pointCount).map((point) => this.scale.toPixels(point)),
      depth: -Math.min(...separations.slice(0, pointCount)) * this.scale.meter,
    };
  }

  /** For each point, along the normal and across it. Valid during `postSolve`. */
  impulses(): number[] {
    const { v_points: points, v_pointCount: count } = this.native as Solved;
    const impulses: number[] = [];
    for (let at = 0; at < count; at++) {
      const pair = this.scale.toPixels({ x: points[at].normalImpulse, y: points[at].tangentImpulse });
      impulses.push(pair[0], pair[1]);
    }
    return impulses;
  }

  /** Of all its points together. Valid during `postSolve`. */
  normalImpulse(): number {
    const { v_points: points } = this.native as Solved;
    return (points[0].normalImpulse + points[1].normalImpulse) * this.scale.meter;
  }
}
