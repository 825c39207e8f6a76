import { system } from '../../base/system';
import type { Type } from '../glsl/types';
import type { Surface } from '../images/surface';
import type { Texturing } from './pipeline';
import {
  type Uniform,
  UNIFORM_TYPES,
  type UniformPart,
  type UniformValue,
  uniformValue,
  type Words,
  wordsOf,
} from './uniforms';

/** What a vertex stage is given. Each has four numbers. */
export const ATTRIBUTES = ['in_position', 'in_texcoord', 'in_colour', 'in_normal'];
/** For a mesh's extras, in the places of its joints and weights and beyond. WebGL is sure to have only the first four. */
export const EXTRA_ATTRIBUTES = Array.from({ length: 12 }, (_, index) => `in_extra${index}`);
export const ALL_ATTRIBUTES = [...ATTRIBUTES, ...EXTRA_ATTRIBUTES];
/** WebGL has at least eight units, and the first is for what is being drawn. */
export const MAX_IMAGES = 7;
/** In numbers. */
export const MAX_VARYINGS = 128;

export interface Stage {
  /** What errors call it. */
  name: string;
  text: string;
}

/** A stage that is left out is the engine's own. */
export interface ShaderSource {
  vertex?: Stage;
  fragment?: Stage;
  /** Attributes of other names than the engine's are read from a mesh's extras. */
  takesExtras?: boolean;
}

/** Two stages, checked and linked, for any back end. */
export interface Program {
  readonly source: ShaderSource;
  /** Those that make a difference, with each member of a struct by itself. */
  readonly uniforms: readonly Uniform[];
  /** Every uniform, used or not, with its arrays and structs. */
  readonly declared: ReadonlyMap<string, Type>;
  /** The numbers in all `uniforms`. */
  readonly uniformSize: number;
  readonly varyingCount: number;
  /** The attributes that it wants as a mesh's extras, in their order. */
  readonly extras: readonly string[];
  toGlsl(): GlProgram;
  /** The code reads `uniforms` and `images` as it runs, but has the images' filters and wraps built in. */
  toJavaScript(
    stage: 'vertex' | 'fragment',
    uniforms: Float64Array,
    images: readonly BoundImage[],
    isPerspective: boolean,
  ): Script;
}

/** Each stage is GLSL ES 1.00 with a function `stage` for `main` to call. */
export interface GlProgram {
  /** None for the engine's own. */
  vertex?: string;
  fragment: string;
  /** The uniforms that the text declares. Several of the program's may lie in one. */
  slots: Uniform[];
  /** The samplers' names. The text may also declare each with `Size` appended, as a vec2. */
  images: string[];
}

export interface BoundImage extends Pick<Texturing, 'wrap' | 'bilinear'> {
  texels: Uint32Array;
  width: number;
  height: number;
}

/**
 * A stage as JavaScript. A vertex stage reads `attributes`, and puts its position and varyings in `corners`, from
 * `at` on. A fragment stage is part of a span filler: it defines r, g, b and a, or skips the pixel.
 */
export interface Script {
  /** To run before `body`, whenever the uniforms, the images or the triangle may have changed. */
  setup: string;
  body: string;
  /** Makes a function of source that has `setup` and `body` in it. */
  define<Made>(parameters: string, source: string): Made;
}

export function compileShader(source: ShaderSource): Program {
  return system.packages.load<typeof import('../glsl')>('#glsl').compile(source);
}

interface Content {
  program: Program;
  /** By the uniform's place in the program's list. */
  values: (UniformValue | undefined)[];
  /** For each value, a number that no other value of any shader has. Numbers may change within their array. */
  stamps: number[];
  /** As the script gave them, for the next program. */
  given: Map<string, readonly UniformPart[] | Words>;
}

let lastStamp = 0;
const newStamp = (): number => (lastStamp = (lastStamp + 1) & 0x3fffffff);

/** A program and the values of its uniforms. */
export class Shader {
  content: Content;

  /** Shaders of one `origin` are versions of each other. */
  constructor(
    program: Program,
    private readonly origin: string,
  ) {
    this.content = {
      program,
      values: program.uniforms.map(initialValue),
      stamps: program.uniforms.map(newStamp),
      given: new Map(),
    };
  }

  set(name: string, parts: readonly UniformPart[]): void {
    const { program, values, stamps, given } = this.content;
    const index = program.uniforms.findIndex((uniform) => uniform.name === name);
    if (index >= 0) {
      values[index] = uniformValue(program.uniforms[index], parts, values[index]);
      stamps[index] = newStamp();
    } else if (!given.has(name) && !program.declared.has(name.split(/\W/)[0])) {
      const names = program.uniforms.map((uniform) => uniform.name).sort();
      throw new Error(`the shader has no uniform '${name}': it uses ${names.join(', ') || 'none'}`);
    }
    given.set(name, parts);
  }

  /** `set` without checks or garbage, for the first `length` numbers of the uniform at this place in the list. */
  setNumbers(index: number, numbers: Float64Array, length: number): void {
    const { program, values, stamps, given } = this.content;
    const { name, type, count } = program.uniforms[index];
    let words = values[index] as Words | undefined;
    if (!words || words.length < length) {
      const longer = wordsOf(type, new Array<number>(count * UNIFORM_TYPES[type]).fill(0));
      if (words) longer.set(words);
      values[index] = words = longer;
    }
    for (let at = 0; at < length; at++) words[at] = numbers[at];
    stamps[index] = newStamp();
    given.set(name, words);
  }

  checkTarget(target: Surface): void {
    const { program, values } = this.content;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (value && 'image' in value && value.image === target)
        throw new Error(`the shader's '${program.uniforms[index].name}' is the image that it draws on`);
    }
  }

  /** Takes another's program, and keeps each value that still fits. */
  renew({ content: fresh }: Shader): void {
    const { content } = this;
    content.program = fresh.program;
    content.given = new Map([...content.given, ...fresh.given]);
    content.stamps = fresh.program.uniforms.map(newStamp);
    content.values = fresh.program.uniforms.map((uniform) => {
      try {
        const given = content.given.get(uniform.name) ?? [];
        const areBooleans = ArrayBuffer.isView(given) && uniform.type.startsWith('b');
        return uniformValue(
          uniform,
          areBooleans ? [...given].map(Boolean) : [...given],
          initialValue(uniform),
        );
      } catch {
        return initialValue(uniform);
      }
    });
  }

  /** Becomes one with the shader that it was before a reload, which an image or the screen may still have. */
  succeed(old: Shader): void {
    if (old.origin !== this.origin || old.content === this.content) return;
    old.renew(this);
    this.content = old.content;
  }
}

const initialValue = ({ type, initial }: Uniform): UniformValue | undefined =>
  initial && wordsOf(type, initial);
