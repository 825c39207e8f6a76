import { maths, type Quaternion, type Vector } from '../models/maths';

export const toRapier = ([x, y, z]: Vector) => ({ x, y, z });
export const fromRapier = ({ x, y, z }: { x: number; y: number; z: number }): Vector => [x, y, z];
export const toRapierRotation = ([x, y, z, w]: Quaternion) => ({ x, y, z, w });
export const inverse = ([x, y, z, w]: Quaternion): Quaternion => [-x, -y, -z, w];

export function rotated(vector: Vector, rotation: Quaternion): Vector {
  return maths().vec3.transformQuat([0, 0, 0], vector, rotation) as Vector;
}

/** `second` is applied first. */
export function combined(first: Quaternion, second: Quaternion): Quaternion {
  return maths().quat.multiply([0, 0, 0, 1], first, second) as Quaternion;
}

export function rotationBetween(from: Vector, to: Vector): Quaternion {
  return maths().quat.rotationTo([0, 0, 0, 1], from, to) as Quaternion;
}

export function toAngles([x, y, z, w]: Quaternion): Vector {
  const sine = 2 * (w * x - y * z);
  // Facing straight up or down, yaw and roll are one and the same.
  if (Math.abs(sine) > 0.999999) {
    return [Math.atan2(2 * (w * y - x * z), 1 - 2 * (y * y + z * z)), (Math.sign(sine) * Math.PI) / 2, 0];
  }
  const yaw = Math.atan2(2 * (x * z + w * y), 1 - 2 * (x * x + y * y));
  return [yaw, Math.asin(sine), Math.atan2(2 * (x * y + w * z), 1 - 2 * (x * x + z * z))];
}
