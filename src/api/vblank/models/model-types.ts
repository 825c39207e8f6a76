import { objectType, t } from '../../../lua';
import type { Camera } from '../../../engine/models/camera';
import type { Matrix } from '../../../engine/models/maths';
import type { Model } from '../../../engine/models/model';

export const modelType = objectType<Model>('Model', { identity: true });
export const cameraType = objectType<Camera>('ModelCamera', { identity: true });
export const matrixType = objectType<Matrix>('Matrix', { identity: true });

/** Three numbers, such as `x1`, `y1` and `z1`, or `normalX`, `normalY` and `normalZ`. */
export function xyz(word = '', type = t.number) {
  const name = (axis: string) => (/^[a-z]/.test(word) ? word + axis.toUpperCase() : axis + word);
  return [type(name('x')), type(name('y')), type(name('z'))] as const;
}

/** The same, as results that may be missing. */
export function maybeXyz(word = '') {
  const [x, y, z] = xyz(word);
  return [x.optional(), y.optional(), z.optional()] as const;
}
