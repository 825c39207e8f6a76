import { LuaTable, luaType, MISMATCH, type Value } from '../../../lua';
import type { UniformPart } from '../../../engine/render/uniforms';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import { matrixType } from '../models/model-types';

/** An array of matrices, each a list of columns. */
const MAX_DEPTH = 3;
const MAX_PARTS = 2 ** 14;

function gather(value: Value, parts: UniformPart[], depth: number): boolean {
  const image = imageType.read(value);
  const color = colorType.read(value);
  const matrix = matrixType.read(value);
  if (image !== MISMATCH) parts.push(image);
  else if (color !== MISMATCH) parts.push({ color });
  else if (matrix !== MISMATCH) parts.push(...matrix);
  else if (typeof value === 'number' || typeof value === 'boolean') parts.push(value);
  else if (value === 'nearest' || value === 'bilinear') parts.push(value);
  else if (value instanceof LuaTable && depth < MAX_DEPTH) {
    const list = value.toList();
    const items =
      list.length > 0
        ? list
        : [...'xyzw'].map((axis) => value.getField(axis)).filter((item) => item !== undefined);
    return items.length > 0 && items.every((item) => gather(item, parts, depth + 1));
  } else return false;
  return parts.length <= MAX_PARTS;
}

/** One argument of `Shader:set`, with its tables flattened. */
export const uniformType = luaType<UniformPart[]>({
  notation: 'number|boolean|Color|Image|Matrix|table|"nearest"|"bilinear"',
  expected: 'number, boolean, Color, Image, Matrix or a table of them',
  read(value) {
    const parts: UniformPart[] = [];
    return gather(value, parts, 0) ? parts : MISMATCH;
  },
  write() {
    throw new Error('a uniform is never a result');
  },
});
