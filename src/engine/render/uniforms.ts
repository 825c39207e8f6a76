import { Surface } from '../images/surface';
import type { Filter, MeshWrap } from './state';

/** The numbers in one value of each GLSL type. */
export const UNIFORM_TYPES = {
  bool: 1,
  bvec2: 2,
  bvec3: 3,
  bvec4: 4,
  int: 1,
  ivec2: 2,
  ivec3: 3,
  ivec4: 4,
  float: 1,
  vec2: 2,
  vec3: 3,
  vec4: 4,
  mat2: 4,
  mat3: 9,
  mat4: 16,
  sampler2D: 1,
} as const;

export interface Uniform {
  name: string;
  type: keyof typeof UNIFORM_TYPES;
  /** More than 1 for an array. */
  count: number;
  /** Where it starts among the numbers of all its program's uniforms, or a sampler's place among the images. */
  offset: number;
  /** What the shader's text gives it. */
  initial?: number[];
}

/** The engine sets these, unless the script has. */
export const ENGINE_UNIFORMS = new Map<string, Uniform['type']>([
  ['modelview', 'mat4'],
  ['proj', 'mat4'],
  ['tex', 'sampler2D'],
  ['use_tex', 'bool'],
  ['tex_size', 'vec2'],
  ['target_size', 'vec2'],
]);

export type UniformPart = number | boolean | { color: number } | Surface | Filter | { wrap: MeshWrap };
export type Words = Float32Array | Int32Array;
export type UniformValue = Words | { image: Surface; filter: Filter; wrap?: MeshWrap };

export const holdsIntegers = (type: Uniform['type']): boolean => /^[bi]/.test(type);

export const wordsOf = (type: Uniform['type'], numbers: number[]): Words =>
  holdsIntegers(type) ? Int32Array.from(numbers) : Float32Array.from(numbers);

function kindOf(part: UniformPart): string {
  if (part instanceof Surface) return 'an image';
  return typeof part === 'object' ? 'a Color' : `a ${typeof part}`;
}

/** Throws unless the parts make up a value of the uniform's type. An array given in part keeps the rest of `old`. */
export function uniformValue(
  { name, type, count }: Uniform,
  parts: readonly UniformPart[],
  old?: UniformValue,
): UniformValue {
  const refuse = (takes: string, given: string | number) =>
    new Error(`uniform ${type} ${name}${count > 1 ? `[${count}]` : ''} takes ${takes}, not ${given}`);
  if (type === 'sampler2D') {
    const [image, filter = 'nearest', last] = parts;
    if (!(image instanceof Surface)) throw refuse('an image', parts.length > 0 ? kindOf(image) : 'nothing');
    if (typeof filter !== 'string') throw refuse('"nearest" or "bilinear" after the image', kindOf(filter));
    return { image, filter, wrap: typeof last === 'object' && 'wrap' in last ? last.wrap : undefined };
  }
  const size = UNIFORM_TYPES[type];
  const unit = type.startsWith('b') ? 'boolean' : 'number';
  const numbers: number[] = [];
  for (const part of parts) {
    if (typeof part === 'object' && 'color' in part && (type === 'vec3' || type === 'vec4')) {
      for (let channel = 0; channel < size; channel++)
        numbers.push(((part.color >> (channel * 8)) & 255) / 255);
    } else if (typeof part !== unit) throw refuse(`${unit}s`, kindOf(part));
    else if (type.startsWith('i') && part !== (Number(part) | 0))
      throw refuse('32-bit whole numbers', Number(part));
    else numbers.push(Number(part));
  }
  if (numbers.length === 0 || numbers.length % size !== 0 || numbers.length > size * count) {
    const one = `${size} ${unit}${size > 1 ? 's' : ''}`;
    throw refuse(count > 1 ? `${one} for each of up to ${count} items` : one, numbers.length);
  }
  for (let at = numbers.length; old && 'length' in old && at < old.length; at++) numbers.push(old[at]);
  return wordsOf(type, numbers);
}
