// Each query gathers its answer before anything of a script's runs, so the script may then change the world.
import { box2d, type Planck } from './box2d';
import { type Fixture, fixtureOf } from './fixture';
import { type Geometry, toShape } from './geometry';
import type { Pair } from './scale';
import { hitOf } from './shapes';
import type { World } from './world';

export interface RayHit {
  fixture: Fixture;
  point: Pair;
  normal: Pair;
  /** The share of the way from the ray's start to its end. */
  fraction: number;
}

/** Nearest first. A ray does not hit a shape that it starts in. `accepts` picks hits, and only the nearest is then given. */
export function castRay(world: World, from: Pair, to: Pair, accepts?: (hit: RayHit) => boolean): RayHit[] {
  const hits: RayHit[] = [];
  if (from[0] === to[0] && from[1] === to[1]) return hits;
  followRay(world, from, to, (hit) => {
    if (accepts && !accepts(hit)) return -1;
    hits.push(hit);
    return accepts ? hit.fraction : 1;
  });
  return hits.sort((a, b) => a.fraction - b.fraction).slice(0, accepts ? 1 : undefined);
}

/**
 * Tells `report` of each hit, in Box2D's order. Its answer is Box2D's too: below 0 passes over the hit, and any other
 * is the share of the way at which the ray then ends.
 */
export function followRay(world: World, from: Pair, to: Pair, report: (hit: RayHit) => number): void {
  const { scale, native } = world;
  const ray = { p1: scale.toMeters(...from), p2: scale.toMeters(...to), maxFraction: 1 };
  const near: Planck.FixtureProxy[] = [];
  native.m_broadPhase.rayCast(ray, (_, id) => (near.push(native.m_broadPhase.getUserData(id)), -1));
  for (const proxy of near) {
    const fixture = fixtureOf(proxy.fixture);
    const hit =
      !fixture.isRemoved &&
      hitOf(fixture.native.getShape(), fixture.body.native.getTransform(), ray, proxy.childIndex);
    if (!hit) continue;
    const { normal, fraction } = hit;
    const point = scale.toPixels(box2d().Vec2.combine(1 - fraction, ray.p1, fraction, ray.p2));
    const end = report({ fixture, point, normal: [normal.x, normal.y], fraction });
    if (end === 0) return;
    if (end > 0) ray.maxFraction = end;
  }
}

function proxiesIn(world: World, box: Planck.AABBValue): Planck.FixtureProxy[] {
  const { m_broadPhase: broadPhase } = world.native;
  const proxies: Planck.FixtureProxy[] = [];
  broadPhase.query(box, (id) => proxies.push(broadPhase.getUserData(id)) > 0);
  return proxies;
}

/** The fixtures whose bounding boxes, with Box2D's margin, overlap a box. A chain comes once for each such edge. */
export function fixturesNear(world: World, from: Pair, to: Pair): Fixture[] {
  const { scale } = world;
  const box = { lowerBound: scale.toMeters(...from), upperBound: scale.toMeters(...to) };
  return proxiesIn(world, box).map(({ fixture }) => fixtureOf(fixture));
}

/** The fixtures that really overlap a circle or a convex polygon of the world. */
export function fixturesTouching(world: World, geometry: Geometry): Fixture[] {
  const { AABB, Transform, testOverlap } = box2d();
  const [shape, place, box] = [toShape(geometry, world.scale), Transform.identity(), new AABB()];
  shape.computeAABB(box, place, 0);
  return proxiesIn(world, box)
    .filter(({ fixture, childIndex }) =>
      testOverlap(shape, 0, fixture.getShape(), childIndex, place, fixture.getBody().getTransform()),
    )
    .map(({ fixture }) => fixtureOf(fixture));
}
