import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import {
  angleBetween,
  checkedAxis,
  cross,
  dot,
  identity,
  lengthOf,
  maths,
  type Matrix,
  matrixOf,
  minus,
  product,
  transformed,
  rotated,
  unit,
  type Vector,
} from '../../../engine/models/maths';
import { matrixType, xyz } from './model-types';

const self = matrixType('self');
const pair = [...xyz('1'), ...xyz('2')] as const;
const box = (['left', 'right', 'bottom', 'top', 'near', 'far'] as const).map((name) => t.number(name));
type Box = [number, number, number, number, number, number];

function measure(name: string, doc: string, of: (a: Vector, b: Vector) => number): FunctionDeclaration {
  return fn(name, {
    doc,
    params: pair,
    results: [t.number(name)],
    call: (x, y, z, ...b) => of([x, y, z], b),
  });
}

export const modelMaths = [
  measure('dot', 'Returns the dot product of two vectors.', dot),
  measure('angle', 'Returns the angle between two vectors, from 0 to pi.', angleBetween),
  measure('distance', 'Returns the distance between two points.', (a, b) => lengthOf(minus(a, b))),
  fn('cross', {
    doc: 'Returns the cross product of two vectors.',
    params: pair,
    results: xyz(),
    call: (x, y, z, ...b) => cross([x, y, z], b),
  }),
  fn('normalize', {
    doc: 'Returns a vector of length 1 in the same direction, then the length that it had. 0, 0, 0 stays as it is.',
    params: xyz(),
    results: [...xyz(), t.number('length')],
    call: (...vector) => [...unit(vector), lengthOf(vector)],
  }),
  fn('newMatrix', {
    doc: 'Makes a 4x4 matrix: the identity, or one from 16 numbers, column by column.',
    params: [t.list(t.number)('numbers').optional()],
    results: [matrixType('matrix')],
    call: (numbers) => (numbers ? matrixOf(numbers) : identity()),
  }),
];

/** A method that changes the matrix in place and returns it, so that calls chain. */
function change(
  name: string,
  doc: string,
  params: typeof box,
  apply: (matrix: Matrix, ...values: number[]) => unknown,
): FunctionDeclaration {
  return fn(name, {
    doc,
    params: [self, ...params],
    results: [matrixType('matrix')],
    call: (matrix, ...values) => (apply(matrix, ...values), matrix),
  });
}

const changes = [
  change('identity', 'Makes it the identity.', [], (m) => m.set(identity())),
  change(
    'translate',
    'Adds a move, which points undergo before what the matrix held.',
    [...xyz()],
    (m, ...step) => maths().mat4.translate(m, m, step),
  ),
  change(
    'rotate',
    'Adds a turn about an axis, in the same way.',
    [t.number('angle'), ...xyz('axis')],
    (m, angle, x, y, z) => maths().mat4.rotate(m, m, angle, checkedAxis([x, y, z])),
  ),
  change('scale', 'Adds a scaling, in the same way.', [...xyz()], (m, ...factors) =>
    maths().mat4.scale(m, m, factors),
  ),
  change('transpose', 'Swaps rows and columns.', [], (m) => maths().mat4.transpose(m, m)),
  change('invert', 'Makes it its inverse. One that has none is an error.', [], (m) => {
    if (!maths().mat4.invert(m, m)) throw new Error('the matrix has no inverse');
  }),
  change(
    'perspective',
    'Makes it a perspective projection.',
    ['fieldOfView', 'aspect', 'near', 'far'].map((name) => t.number(name)),
    (m, angle, aspect, near, far) => maths().mat4.perspective(m, angle, aspect, near, far),
  ),
  change(
    'frustum',
    'Makes it a perspective projection, from the edges of its near plane.',
    box,
    (m, ...edges) => maths().mat4.frustum(m, ...(edges as Box)),
  ),
  change('ortho', 'Makes it a parallel projection.', box, (m, ...edges) =>
    maths().mat4.ortho(m, ...(edges as Box)),
  ),
  fn('multiply', {
    doc: 'Multiplies it by another, which points undergo first.',
    params: [self, matrixType('other')],
    results: [matrixType('matrix')],
    call: (matrix, other) => product(matrix, other, matrix),
  }),
];

export const matrixTable: TableDeclaration = {
  name: 'Matrix',
  doc: 'A 4x4 matrix, from `Model.newMatrix`. Methods that change it also return it.',
  instances: matrixType,
  hidden: true,
  functions: [
    ...changes,
    fn('clone', {
      doc: 'Makes a copy.',
      params: [self],
      results: [matrixType('matrix')],
      call: (matrix) => matrix.slice(),
    }),
    fn('transformPoint', {
      doc: 'Returns where it takes a point, after dividing by w.',
      params: [self, ...xyz()],
      results: xyz(),
      call: (matrix, ...point) => transformed(matrix, point),
    }),
    fn('transformDirection', {
      doc: 'Returns what it makes of a direction, which is not moved.',
      params: [self, ...xyz()],
      results: xyz(),
      call: (matrix, ...direction) => rotated(matrix, direction),
    }),
    fn('numbers', {
      doc: 'Returns its 16 numbers, column by column.',
      params: [self],
      results: [t.list(t.number)('numbers')],
      call: (matrix) => [...matrix],
    }),
  ],
};
