// The GLSL compiler, which is a bundle of its own that loads with the first shader. docs/guide/shaders.md has its outline.
// It is written here since the parsers on npm check no types, and their preprocessors lose track of lines.
import type { Program, ShaderSource } from '../render/shader';
import type { Uniform } from '../render/uniforms';
import { link } from './link';
import { GlslPrinter } from './print/glsl';
import { JavaScriptPrinter } from './print/javascript';
import { signedType } from './uniforms';

/** Throws an error that names the stage and the line. */
export function compile(source: ShaderSource): Program {
  const linked = link(source);
  const { layout, uniforms } = linked;
  return {
    source,
    uniforms,
    declared: new Map([...layout.declared].map(([name, { variable }]) => [name, variable.type])),
    uniformSize: layout.size,
    varyingCount: linked.varyings.length,
    extras: linked.extras,
    toJavaScript: (...args) => new JavaScriptPrinter(linked, ...args).print(),
    toGlsl: () => ({
      vertex: source.vertex && new GlslPrinter(linked, 'vertex').print(),
      fragment: new GlslPrinter(linked, 'fragment').print(),
      images: layout.images,
      slots: linked.slots.map(({ name, type, length, offset }) => ({
        name,
        type: signedType(type).name as Uniform['type'],
        count: length,
        offset,
      })),
    }),
  };
}
