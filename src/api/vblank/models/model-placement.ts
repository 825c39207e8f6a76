import { fn, t } from '../../../lua';
import { containsPoint, hitSegment, hitSphere } from '../../../engine/models/collision';
import { along, decompose, fromAngles } from '../../../engine/models/maths';
import { matrixType, maybeXyz, modelType, xyz } from './model-types';

const self = modelType('self');

export const placing = [
  fn('setPosition', {
    doc: "Puts the model's origin at a point.",
    params: [self, ...xyz()],
    call: (model, ...point) => void (model.placement.position = point),
  }),
  fn('position', {
    doc: "Returns where the model's origin is.",
    params: [self],
    results: xyz(),
    call: (model) => model.placement.position,
  }),
  fn('move', {
    doc: 'Adds to the position.',
    params: [self, ...xyz()],
    call: ({ placement }, ...step) => void (placement.position = along(placement.position, step, 1)),
  }),
  fn('setRotation', {
    doc: 'Sets the rotation: a roll about z, then a pitch about x, then a yaw about y.',
    params: [self, t.number('yaw'), t.number('pitch').or(0), t.number('roll').or(0)],
    call: (model, ...angles) => void (model.placement.rotation = fromAngles(...angles)),
  }),
  fn('rotate', {
    doc: 'Turns the model further, in its place, about a direction in the world.',
    params: [self, t.number('angle'), ...xyz('axis')],
    call: (model, angle, ...axis) => model.rotate(angle, axis),
  }),
  fn('setScale', {
    doc: 'Sets the scale along each of its own axes, or with one number along all.',
    params: [self, t.number('x'), t.number('y').optional(), t.number('z').optional()],
    call: (model, x, y = x, z = x) => void (model.placement.scale = [x, y, z]),
  }),
  fn('scale', {
    doc: 'Returns the scale.',
    params: [self],
    results: xyz(),
    call: (model) => model.placement.scale,
  }),
  fn('setMatrix', {
    doc: 'Takes the position, rotation and scale from a matrix.',
    params: [self, matrixType('matrix')],
    call: (model, matrix) => void (model.placement = decompose(matrix)),
  }),
  fn('matrix', {
    doc: "Returns a new matrix from the model's own space to the world.",
    params: [self],
    results: [matrixType('matrix')],
    call: (model) => model.matrix,
  }),
  fn('size', {
    doc: 'Returns the size along its own axes, as it is scaled and posed.',
    params: [self],
    results: [t.number('width'), t.number('height'), t.number('depth')],
    call: (model) => model.size(),
  }),
  fn('bounds', {
    doc: "Returns the corners of a box along the world's axes that holds the model.",
    params: [self],
    results: [...xyz('min'), ...xyz('max')],
    call: (model) => model.bounds(),
  }),
];

export const colliding = [
  fn('contains', {
    doc: 'Returns whether a point of the world is inside the model, which should be closed.',
    params: [self, ...xyz()],
    results: [t.boolean('inside')],
    call: (model, ...point) => containsPoint(model, point),
  }),
  fn('hitSegment', {
    doc: "Returns where a segment first meets the model's surface and the normal there, or nil.",
    params: [self, ...xyz('1'), ...xyz('2')],
    results: [...maybeXyz(), ...maybeXyz('normal')],
    call: (model, x, y, z, ...to) => hitSegment(model, [x, y, z], to) ?? ([undefined] as const),
  }),
  fn('hitSphere', {
    doc: "Returns the point of the model's surface that is nearest a sphere's centre, or nil if it is outside the sphere.",
    params: [self, ...xyz(), t.number('radius')],
    results: maybeXyz(),
    call: (model, x, y, z, radius) => hitSphere(model, [x, y, z], radius) ?? ([undefined] as const),
  }),
];
