import type { Collider } from '@dimforge/rapier3d-deterministic-compat';
import { along, checkedAxis, type Vector } from '../models/maths';
import type { Body } from './body';
import { fromRapier, rotated, toRapier } from './frames';
import type { World } from './world';

/** Rapier also keeps points that are about to touch. */
const TOUCHING = 0.005;

export interface Hit {
  body: Body;
  point: Vector;
  normal: Vector;
  distance: number;
}

export function castRay(
  world: World,
  from: Vector,
  toward: Vector,
  reach: number,
  ignored?: Body,
): Hit | undefined {
  const direction = checkedAxis(toward);
  const { rapier, simulation, moved } = world;
  return rapier.run(() => {
    const ray = new rapier.api.Ray(toRapier(from), toRapier(direction));
    let nearest: Hit | undefined;
    const consider = (body: Body, distance: number, normal: Vector) => {
      if (body === ignored || (nearest && nearest.distance <= distance)) return;
      nearest = { body, point: along(from, direction, distance), normal, distance };
    };
    if (moved.size > 0) simulation.propagateModifiedBodyPositionsToColliders();
    simulation.intersectionsWithRay(ray, reach, true, ({ collider, timeOfImpact, normal }) => {
      const body = world.bodyOf(collider);
      if (body && !moved.has(body)) consider(body, timeOfImpact, fromRapier(normal));
      return true;
    });
    for (const body of moved) {
      const hit = body.collider.castRayAndGetNormal(ray, reach, true);
      if (hit) consider(body, hit.timeOfImpact, fromRapier(hit.normal));
    }
    return nearest;
  });
}

export type Contact = { body: Body } & Record<
  'x' | 'y' | 'z' | 'normalX' | 'normalY' | 'normalZ' | 'impulse',
  number
>;

/** One for each body that this one touched in the last step, at the middle of where they meet. */
export function contactsOf(body: Body): Contact[] {
  const others: Collider[] = [];
  body.use((_, collider) => body.world.simulation.contactPairsWith(collider, (other) => others.push(other)));
  return others.flatMap((collider) => {
    const other = body.world.bodyOf(collider);
    return (other && contactBetween(body, other)) ?? [];
  });
}

function contactBetween(body: Body, other: Body): Contact | undefined {
  let sum: Vector = [0, 0, 0];
  let normal = sum;
  let [count, impulse] = [0, 0];
  body.use((_, collider) =>
    body.world.simulation.contactPair(collider, other.collider, (manifold, flipped) => {
      for (let index = 0; index < manifold.numContacts(); index++) {
        const pressed = manifold.contactImpulse(index);
        if (manifold.contactDist(index) > TOUCHING && !(pressed > 0)) continue;
        const point = flipped ? manifold.localContactPoint2(index) : manifold.localContactPoint1(index);
        sum = along(sum, fromRapier(point!), 1);
        normal = along([0, 0, 0], fromRapier(manifold.normal()), flipped ? 1 : -1);
        impulse += pressed;
        count++;
      }
    }),
  );
  if (count === 0) return undefined;
  const [x, y, z] = along(body.position(), rotated(sum, body.rotation()), 1 / count);
  return { body: other, x, y, z, normalX: normal[0], normalY: normal[1], normalZ: normal[2], impulse };
}
