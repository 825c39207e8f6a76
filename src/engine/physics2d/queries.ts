// Each query gathers its answer before anything of a script's runs, so the script may then change the world.
import type { Rectangle } from '../../base/geometry';
import { box2d, type Planck } from './box2d';
import { type Fixture, fixtureOf } from './fixture';
import { type Geometry, toShape } from './geometry';
import type { Pair } from './scale';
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
  const { scale, native } = world;
  const hits: RayHit[] = [];
  if (from[0] === to[0] && from[1] === to[1]) return hits;
  native.rayCast(scale.toMeters(...from), scale.toMeters(...to), (fixture, point, { x, y }, fraction) => {
    const hit: RayHit = {
      fixture: fixtureOf(fixture),
      point: scale.toPixels(point),
      normal: [x, y],
      fraction,
    };
    // Box2D's answers: -1 passes over this fixture, 1 goes on, and a fraction ends the ray there.
    if (accepts && !accepts(hit)) return -1;
    hits.push(hit);
    return accepts ? fraction : 1;
  });
  return hits.sort((a, b) => a.fraction - b.fraction).slice(0, accepts ? 1 : undefined);
}

function proxiesIn(world: World, box: Planck.AABBValue): Planck.FixtureProxy[] {
  const { m_broadPhase: broadPhase } = world.native;
  const proxies: Planck.FixtureProxy[] = [];
  broadPhase.query(box, (id) => proxies.push(broadPhase.getUserData(id)) > 0);
  return proxies;
}

/** The fixtures whose bounding boxes, with Box2D's margin, overlap a box. A chain comes once for each such edge. */
export function fixturesNear(world: World, { x, y, width, height }: Rectangle): Fixture[] {
  const { scale } = world;
  const box = { lowerBound: scale.toMeters(x, y), upperBound: scale.toMeters(x + width, y + height) };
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
