// Shader:send. Games call it for each sprite, so sending one value makes no garbage.
import { viewOf } from '../../../base/bytes';
import { holdsIntegers, type Uniform, UNIFORM_TYPES } from '../../../engine/render/uniforms';
import { LuaTable, MISMATCH, t, type Value } from '../../../lua';
import { type Data, dataType } from '../data/data';
import { transformType } from '../math/transform';
import { numberOf } from './colors';
import { textureType } from './drawable';
import { type LoveShader, UNDECLARED } from './shader';

/** What has been read so far. Nothing reaches the shader unless all is well. */
let numbers = new Float64Array(64);

const isLayout = (value: Value): boolean => value === 'row' || value === 'column';

function tableOf(value: Value, size: number): LuaTable {
  if (value instanceof LuaTable) return value;
  throw new Error(`each value must be a table of ${size}, not ${t.nameOf(value)}`);
}

function readComponent(at: number, value: Value, name: string, { type }: Uniform): void {
  if (type[0] === 'b') {
    if (typeof value !== 'boolean') throw new Error(`'${name}' takes booleans, not ${t.nameOf(value)}`);
    numbers[at] = value ? 1 : 0;
  } else numbers[at] = typeof value === 'number' ? value : numberOf(value, `each value of '${name}'`);
}

function readMatrix(start: number, value: Value, name: string, uniform: Uniform, isByRows: boolean): void {
  const size = UNIFORM_TYPES[uniform.type];
  const transform = transformType.read(value);
  if (transform !== MISMATCH && size === 16) return numbers.set(transform.matrix, start);
  const side = Math.sqrt(size) | 0;
  const table = tableOf(value, size);
  const isNested = table.get(1) instanceof LuaTable;
  for (let line = 0; line < side; line++) {
    const elements = isNested ? tableOf(table.get(line + 1), side) : table;
    for (let at = 0; at < side; at++) {
      const element = elements.get((isNested ? 0 : line * side) + at + 1);
      readComponent(start + (isByRows ? at * side + line : line * side + at), element, name, uniform);
    }
  }
}

/** As tables, so that they are then treated as if the game had given those. */
function valuesIn({ bytes }: Data, { type, count }: Uniform, offset: number, length?: number): Value[] {
  const size = UNIFORM_TYPES[type];
  const items =
    length === undefined
      ? Math.min(Math.floor((bytes.length - offset) / (4 * size)), count)
      : length / (4 * size);
  if (!(
    offset >= 0 &&
    Number.isInteger(items) &&
    items >= 1 &&
    items <= count &&
    offset + 4 * size * items <= bytes.length
  ))
    throw new Error(`the bytes must lie within the Data, and make 1 to ${count} values of ${4 * size} bytes`);
  const view = viewOf(bytes);
  const read = (at: number) =>
    holdsIntegers(type) ? view.getInt32(offset + 4 * at, true) : view.getFloat32(offset + 4 * at, true);
  return Array.from({ length: items }, (_, item) => {
    const components = Array.from({ length: size }, (_, at) =>
      type.startsWith('b') ? read(item * size + at) !== 0 : read(item * size + at),
    );
    return size === 1 ? components[0] : LuaTable.fromList(components);
  });
}

function sendTextures(shader: LoveShader, name: string, first: string, values: Value[]): void {
  const isArray = first.endsWith('[0]') || first.endsWith('[0].sheet');
  for (let at = 0; at < (isArray ? values.length : 1); at++) {
    const texture = textureType.read(values[at]);
    if (texture === MISMATCH) throw new Error(`'${name}' takes a Texture, not ${t.nameOf(values[at])}`);
    shader.sendTexture(at === 0 ? first : first.replace(/\[0\](?=(\.sheet)?$)/, `[${at}]`), texture);
  }
}

export function send(shader: LoveShader, name: string, given: Value[], isColor: boolean): void {
  const place = shader.placeOf(name);
  if (place === UNDECLARED) throw new Error(`the shader has no uniform '${name}'`);
  if (place < 0) return;
  const uniform = shader.shader.content.program.uniforms[place];
  const { type } = uniform;
  if (isColor && type !== 'vec3' && type !== 'vec4')
    throw new Error(`'${name}' is ${type}, but a colour needs vec3 or vec4`);

  const isMatrix = type[0] === 'm';
  // The layout comes before matrices, and after a Data.
  const layout = isMatrix && given.length > 1 ? given.find(isLayout) : undefined;
  let values = layout ? given.filter((value) => !isLayout(value)) : given;
  if (values.length === 0) throw new Error(`'${name}' needs a value`);
  if (type === 'sampler2D') return sendTextures(shader, name, uniform.name, given);
  const data = dataType.read(values[0]);
  if (data !== MISMATCH) {
    const offset = numberOf(values[1] ?? 0, 'the offset');
    const length = values[2] === undefined ? undefined : numberOf(values[2], 'the size');
    values = valuesIn(data, uniform, offset, length);
  }

  const size = UNIFORM_TYPES[type];
  const length = Math.min(values.length, uniform.count) * size;
  if (length > numbers.length) numbers = new Float64Array(length);
  for (let item = 0, start = 0; start < length; item++, start += size) {
    const value = values[item];
    if (isMatrix) readMatrix(start, value, name, uniform, layout !== 'column');
    else if (size === 1) readComponent(start, value, name, uniform);
    else
      for (let at = 0; at < size; at++)
        readComponent(start + at, tableOf(value, size).get(at + 1), name, uniform);
  }
  for (let at = 0; isColor && at < length; at++) numbers[at] = Math.min(Math.max(numbers[at], 0), 1);
  shader.shader.setNumbers(place, numbers, length);
}
