import { viewOf } from '../../../base/bytes';
import { decodeTextFile } from '../../../base/encoding';
import { messageOf } from '../../../base/errors';
import type { Stage } from '../../../engine/render/shader';
import { holdsIntegers, type Uniform, UNIFORM_TYPES } from '../../../engine/render/uniforms';
import { fn, LuaTable, MISMATCH, t, type TableDeclaration, type Value } from '../../../lua';
import { type Data, dataType } from '../data/data';
import { loveModule, loveType } from '../declare';
import { type FileData, fileSource, readSource } from '../filesystem/file-data';
import { transformType } from '../math/transform';
import type { LoveNeeds } from '../services';
import { numberOf } from './colors';
import { textureType } from './drawable';
import { LoveShader } from './shader';
import type { GraphicsState } from './state';

const shaderType = loveType<LoveShader>('Shader');

/** Code has spaces or semicolons, and a file's name an extension. */
const LOOKS_LIKE_PATH = /^[^\n;{]*\.\w+$/;

function componentsOf(value: Value, size: number): Value[] {
  if (size === 1) return [value];
  if (!(value instanceof LuaTable))
    throw new Error(`each value must be a table of ${size}, not ${t.nameOf(value)}`);
  return Array.from({ length: size }, (_, at) => value.get(at + 1));
}

function inColumns<Item>(rows: Item[]): Item[] {
  const side = Math.sqrt(rows.length);
  return rows.map((_, at) => rows[(at % side) * side + Math.floor(at / side)]);
}

function matrixOf(value: Value, size: number, isByRows: boolean): Value[] {
  const transform = transformType.read(value);
  if (transform !== MISMATCH && size === 16) return [...transform.matrix];
  const side = Math.sqrt(size);
  const isNested = value instanceof LuaTable && value.get(1) instanceof LuaTable;
  const elements = isNested
    ? componentsOf(value, side).flatMap((line) => componentsOf(line, side))
    : componentsOf(value, size);
  return isByRows ? inColumns(elements) : elements;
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

function send(shader: LoveShader, name: string, given: Value[], isColor: boolean): void {
  const uniform = shader.uniformNamed(name);
  if (!uniform && shader.declares(name)) return;
  if (!uniform) throw new Error(`the shader has no uniform '${name}'`);
  const { type, count } = uniform;
  if (isColor && type !== 'vec3' && type !== 'vec4')
    throw new Error(`'${name}' is ${type}, but a colour needs vec3 or vec4`);
  if (given.length === 0) throw new Error(`'${name}' needs a value`);
  if (type === 'sampler2D') {
    const isArray = /\[0\](\.sheet)?$/.test(uniform.name);
    return given.slice(0, isArray ? undefined : 1).forEach((value, at) => {
      const texture = textureType.read(value);
      if (texture === MISMATCH) throw new Error(`'${name}' takes a Texture, not ${t.nameOf(value)}`);
      shader.sendTexture(uniform.name.replace(/\[0\](?=(\.sheet)?$)/, `[${at}]`), texture);
    });
  }
  const isMatrix = type.startsWith('mat');
  const layout = isMatrix ? given.find((value) => value === 'row' || value === 'column') : undefined;
  let values = layout ? given.filter((value) => value !== layout) : given;
  const data = dataType.read(values[0]);
  if (data !== MISMATCH)
    values = valuesIn(
      data,
      uniform,
      numberOf(values[1] ?? 0, 'the offset'),
      values[2] === undefined ? undefined : numberOf(values[2], 'the size'),
    );
  const parts: (number | boolean)[] = [];
  for (const value of values.slice(0, count)) {
    const size = UNIFORM_TYPES[type];
    for (const component of isMatrix
      ? matrixOf(value, size, layout !== 'column')
      : componentsOf(value, size)) {
      if (type.startsWith('b') && typeof component !== 'boolean')
        throw new Error(`'${name}' takes booleans, not ${t.nameOf(component)}`);
      const number = type.startsWith('b') ? 0 : numberOf(component, `each value of '${name}'`);
      if (typeof component === 'boolean') parts.push(component);
      else
        parts.push(type.startsWith('i') ? number | 0 : isColor ? Math.min(Math.max(number, 0), 1) : number);
    }
  }
  shader.shader.set(uniform.name, parts);
}

export function shaderTables(
  state: GraphicsState,
  { assets, display, files }: LoveNeeds<'assets' | 'display' | 'files'>,
): TableDeclaration[] {
  function codeOf(source: string | FileData): Stage {
    const isPath =
      typeof source === 'string' &&
      !/[\n{]/.test(source) &&
      (LOOKS_LIKE_PATH.test(source) || files.kind(source));
    if (typeof source === 'string' && !isPath) return { name: 'the code', text: source };
    const { name, bytes } = readSource(files, source);
    return { name, text: decodeTextFile(bytes) };
  }

  function compile(...sources: (string | FileData | undefined)[]): LoveShader {
    const codes = sources.flatMap((source) => (source === undefined ? [] : codeOf(source)));
    if (codes.length === 0) throw new Error('it needs code, or the path of a file');
    return new LoveShader(codes);
  }

  const sources = [fileSource('code').optional(), fileSource('otherCode').optional()] as const;
  const [self, name, values] = [shaderType('self'), t.string('name'), t.value('values').rest()];
  return [
    loveModule('graphics', [
      fn('newShader', {
        doc: 'A shader from code, or files, with a function `effect`, a function `position` or both.',
        params: sources,
        results: [shaderType('shader')],
        call: (first, second) =>
          assets.load(
            () => {
              const made = compile(first, second);
              display.renderer.backEnd.link?.(made.shader.content.program);
              return made;
            },
            (kept, fresh) => kept.renew(fresh),
          ),
      }),
      fn('validateShader', {
        doc: 'Whether code compiles, and if not why. The same code works with and without GL ES.',
        params: [t.boolean('forEs'), ...sources],
        results: [t.boolean('valid'), t.text('problem').optional()],
        call(_, first, second) {
          try {
            compile(first, second);
            return [true] as const;
          } catch (error) {
            return [false, messageOf(error)] as const;
          }
        },
      }),
      fn('setShader', {
        doc: 'Sets the shader that is drawn with, or removes it.',
        params: [shaderType('shader').optional()],
        call: (shader) => state.setShader(shader),
      }),
      fn('getShader', {
        doc: 'The shader that is drawn with.',
        results: [shaderType('shader').optional()],
        call: () => state.options.shader,
      }),
    ]),
    shaderType.methods([
      fn('send', {
        doc: 'Sets a uniform.',
        params: [self, name, values],
        call: (shader, name, given) => send(shader, name, given, false),
      }),
      fn('sendColor', {
        doc: 'Sets a uniform to colours.',
        params: [self, name, values],
        call: (shader, name, given) => send(shader, name, given, true),
      }),
      fn('hasUniform', {
        doc: 'Whether its code uses a uniform.',
        params: [self, name],
        results: [t.boolean('has')],
        call: (shader, name) => shader.uniformNamed(name) !== undefined,
      }),
      fn('getWarnings', {
        doc: 'Always empty: the compiler has only errors.',
        params: [self],
        results: [t.string('warnings')],
        call: () => '',
      }),
    ]),
  ];
}
