import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import { drawModel } from '../../../engine/models/draw';
import { Joint } from '../../../engine/physics/joint';
import { castRay } from '../../../engine/physics/queries';
import { box, capsule, MAX_DISTANCE, sphere } from '../../../engine/physics/shapes';
import { World } from '../../../engine/physics/world';
import { bounded } from '../bounded';
import { imageType } from '../../psp/graphics/image';
import { cameraType, maybeXyz, modelType } from '../models/model-types';
import { bodyTable } from './physics-body';
import { amount, bodyType, jointType, real, side, vector } from './physics-types';
import type { Needs } from '../../../runtime/services';

const worldType = objectType<World>('Physics');
const joined = [bodyType('body'), bodyType('base').optional()] as const;
const turn = bounded(-Math.PI, Math.PI);

export function physicsTables(services: Needs<'display'>): TableDeclaration[] {
  return [worldTable(services), bodyTable(), jointTable()];
}

function worldTable({ display }: Needs<'display'>): TableDeclaration {
  const self = worldType('self');
  return {
    name: 'Physics',
    doc: 'A world of rigid bodies in 3D, in metres, kilograms and seconds.',
    instances: worldType,
    functions: [
      fn('new', {
        doc: 'Makes a world with this gravity.',
        params: [real('x').or(0), real('y').or(-9.81), real('z').or(0)],
        results: [worldType('world')],
        call: (x, y, z) => new World([x, y, z]),
      }),
      fn('setGravity', {
        doc: 'Changes the gravity.',
        params: [self, ...vector()],
        call: (world, x, y, z) => world.setGravity([x, y, z]),
      }),
      fn('gravity', {
        doc: 'Returns the gravity.',
        params: [self],
        results: [...vector()],
        call: ({ simulation: { gravity } }) => [gravity.x, gravity.y, gravity.z] as const,
      }),
      fn('addBox', {
        doc: 'Adds a box with its centre at the origin.',
        params: [self, side('width'), side('height'), side('depth')],
        results: [bodyType('body')],
        call: (world, width, height, depth) => world.add(box(width, height, depth)),
      }),
      fn('addSphere', {
        doc: 'Adds a sphere at the origin.',
        params: [self, side('radius')],
        results: [bodyType('body')],
        call: (world, radius) => world.add(sphere(radius)),
      }),
      fn('addCapsule', {
        doc: 'Adds a capsule that stands along y. `length` is that of its straight part.',
        params: [self, side('radius'), side('length')],
        results: [bodyType('body')],
        call: (world, radius, length) => world.add(capsule(radius, length)),
      }),
      fn('addPlane', {
        doc: 'Adds an endless static plane: the points whose dot product with the normal is `offset`. All behind it is solid.',
        params: [self, ...vector('normal'), real('offset').or(0)],
        results: [bodyType('body')],
        call: (world, x, y, z, offset) => world.addPlane([x, y, z], offset),
      }),
      fn('addModel', {
        doc: 'Adds a copy of a model, where that is. It collides as its convex `hull`, or as a static `mesh` of its triangles.',
        params: [self, modelType('model'), t.oneOf('hull', 'mesh')('shape').or('hull')],
        results: [bodyType('body')],
        call: (world, model, shape) => world.addModel(model, shape),
      }),
      fn('addHinge', {
        doc: 'Joins a body to another, or to the world if `base` is nil, so that it can only turn about an axis through a point.',
        params: [self, ...joined, ...vector(), ...vector('axis')],
        results: [jointType('hinge')],
        call: (world, body, base, x, y, z, ...axis) => new Joint(world, body, base, axis, [x, y, z]),
      }),
      fn('addMotor', {
        doc: 'Adds a joint that drives and limits how a body turns about an axis, and leaves it otherwise free.',
        params: [self, ...joined, ...vector('axis')],
        results: [jointType('motor')],
        call: (world, body, base, ...axis) => new Joint(world, body, base, axis),
      }),
      fn('bodies', {
        doc: 'Lists the bodies, oldest first.',
        params: [self],
        results: [t.list(bodyType)('bodies')],
        call: (world) => world.bodies(),
      }),
      fn('update', {
        doc: 'Moves time on by up to 10 seconds, in equal steps of at most 1/60.',
        params: [self, bounded(0, 10)('seconds')],
        call: (world, seconds) => world.update(seconds),
      }),
      fn('castRay', {
        doc: 'Returns the first body along a ray, with the point, its normal and the distance; nil if there is none.',
        params: [
          self,
          ...vector(),
          ...vector('direction'),
          amount('reach').or(MAX_DISTANCE),
          bodyType('ignored').optional(),
        ],
        results: [
          bodyType('body').optional(),
          ...maybeXyz(),
          ...maybeXyz('normal'),
          real('distance').optional(),
        ],
        call(world, x, y, z, towardX, towardY, towardZ, reach, ignored) {
          const hit = castRay(world, [x, y, z], [towardX, towardY, towardZ], reach, ignored);
          return hit
            ? ([hit.body, ...hit.point, ...hit.normal, hit.distance] as const)
            : ([undefined] as const);
        },
      }),
      fn('draw', {
        doc: 'Draws every visible body on an image, with its colour and texture.',
        params: [self, imageType('target'), cameraType('camera')],
        call(world, target, camera) {
          for (const body of world.bodies())
            if (body.visible) drawModel(display, target, camera, body.model());
        },
      }),
    ],
  };
}

function jointTable(): TableDeclaration {
  const self = jointType('self');
  return {
    name: 'PhysicsJoint',
    doc: 'A hinge or a motor. Angles go counterclockwise as seen from the tip of its axis, from 0 when it was added.',
    instances: jointType,
    hidden: true,
    functions: [
      fn('setMotor', {
        doc: 'Drives it at so many radians a second, with at most this torque. A torque of 0 lets it run free.',
        params: [self, bounded(-1000, 1000)('speed'), bounded(0, 1e9)('maxTorque')],
        call: (joint, speed, maxTorque) => joint.setMotor(speed, maxTorque),
      }),
      fn('setLimits', {
        doc: 'Keeps its angle between two, each within pi of 0.',
        params: [self, turn('least'), turn('most')],
        call: (joint, min, max) => joint.setLimits(min, max),
      }),
      fn('angle', {
        doc: 'Returns its angle, from -pi to pi.',
        params: [self],
        results: [real('angle')],
        call: (joint) => joint.angle(),
      }),
      fn('remove', {
        doc: 'Takes it out of the world.',
        params: [self],
        call: (joint) => joint.remove(),
      }),
    ],
  };
}
