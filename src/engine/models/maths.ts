import type * as GlMatrix from 'gl-matrix';
import { system } from '../../base/system';

export type Vector = [number, number, number];
export type Quaternion = [number, number, number, number];
/** 4x4, column by column. */
export type Matrix = Float64Array;

export interface Placement {
  position: Vector;
  rotation: Quaternion;
  scale: Vector;
}

let library: typeof GlMatrix | undefined;

export const maths = (): typeof GlMatrix => (library ??= system.packages.load<typeof GlMatrix>('gl-matrix'));

export const identity = (): Matrix => Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
export const unplaced = (): Placement => ({ position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] });

export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (a: Vector): number => Math.sqrt(dot(a, a));

export function along(from: Vector, step: Vector, share: number): Vector {
  return [from[0] + step[0] * share, from[1] + step[1] * share, from[2] + step[2] * share];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** A vector of no length stays as it is. */
export function unit(a: Vector): Vector {
  const length = lengthOf(a) || 1;
  return [a[0] / length, a[1] / length, a[2] / length];
}

export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(lengthOf(cross(a, b)), dot(a, b));

export function vectorAt(values: ArrayLike<number>, index: number): Vector {
  return [values[index * 3], values[index * 3 + 1], values[index * 3 + 2]];
}

export function transformed(matrix: Matrix, point: Vector): Vector {
  const result: Vector = [0, 0, 0];
  maths().vec3.transformMat4(result, point, matrix);
  return result;
}

/** Leaves out the matrix's translation. */
export function rotated(m: Matrix, [x, y, z]: Vector): Vector {
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z];
}

export function product(a: Matrix, b: Matrix, result = identity()): Matrix {
  maths().mat4.multiply(result, a, b);
  return result;
}

export const mirrors = (matrix: Matrix): boolean => maths().mat4.determinant(matrix) < 0;

export function compose({ position, rotation, scale }: Placement, result = identity()): Matrix {
  maths().mat4.fromRotationTranslationScale(result, rotation, position, scale);
  return result;
}

/** Any shear is lost. */
export function decompose(m: Matrix): Placement {
  const columns = [0, 4, 8].map((at): Vector => [m[at], m[at + 1], m[at + 2]]);
  const scale = columns.map(lengthOf) as Vector;
  if (mirrors(m)) scale[0] = -scale[0];
  const axes = columns.flatMap((column, axis) => column.map((value) => value / (scale[axis] || 1)));
  const rotation: Quaternion = [0, 0, 0, 1];
  const { quat } = maths();
  quat.normalize(rotation, quat.fromMat3(rotation, axes));
  return { position: [m[12], m[13], m[14]], rotation, scale };
}

export function checkedAxis(axis: Vector): Vector {
  if (!(lengthOf(axis) > 0)) throw new Error('a direction must not be 0, 0, 0');
  return unit(axis);
}

export function checkPositive(what: string, ...values: number[]): void {
  const wrong = values.find((value) => !(value > 0 && value < Infinity));
  if (wrong !== undefined) throw new Error(`${what} must be more than 0, not ${wrong}`);
}

export function matrixOf(numbers: number[]): Matrix {
  if (numbers.length !== 16) throw new Error(`a matrix has 16 numbers, not ${numbers.length}`);
  return new Float64Array(numbers);
}

/** Rolls about z, then pitches about x, then yaws about y. */
export function fromAngles(yaw: number, pitch: number, roll: number): Quaternion {
  const { quat } = maths();
  const rotation: Quaternion = [0, 0, 0, 1];
  quat.rotateZ(rotation, quat.rotateX(rotation, quat.rotateY(rotation, rotation, yaw), pitch), roll);
  return rotation;
}
