import { type Uniform, type UniformPart, type UniformValue, uniformValue } from './uniforms';

export interface Stage {
  /** What errors call it. */
  name: string;
  text: string;
}

/** A stage that is left out is the engine's own. */
export interface ShaderSource {
  vertex?: Stage;
  fragment?: Stage;
}

/** Source that the driver has accepted, and the uniforms that it uses. */
export interface Program {
  readonly source: ShaderSource;
  readonly uniforms: readonly Uniform[];
}

interface Content {
  program: Program;
  /** By the uniform's place in the program's list. */
  values: (UniformValue | undefined)[];
  /** As the script gave them, for the next program. */
  given: Map<string, readonly UniformPart[]>;
}

/** A program and the values of its uniforms. */
export class Shader {
  content: Content;

  /** Shaders of one `origin` are versions of each other. */
  constructor(
    program: Program,
    private readonly origin: string,
  ) {
    this.content = { program, values: [], given: new Map() };
  }

  set(name: string, parts: readonly UniformPart[]): void {
    const { program, values, given } = this.content;
    const index = program.uniforms.findIndex((uniform) => uniform.name === name);
    if (index >= 0) values[index] = uniformValue(program.uniforms[index], parts);
    else if (!given.has(name) && !declares(program.source, name)) {
      const names = program.uniforms.map((uniform) => uniform.name).sort();
      throw new Error(`the shader has no uniform '${name}': it uses ${names.join(', ') || 'none'}`);
    }
    given.set(name, parts);
  }

  /** Takes another's program, and keeps each value that still fits. */
  renew({ content: fresh }: Shader): void {
    const { content } = this;
    content.program = fresh.program;
    content.given = new Map([...content.given, ...fresh.given]);
    content.values = fresh.program.uniforms.map((uniform) => {
      try {
        return uniformValue(uniform, content.given.get(uniform.name) ?? []);
      } catch {
        return undefined;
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

/** Drivers drop a uniform that makes no difference, and setting one of those is no mistake. */
function declares({ vertex, fragment }: ShaderSource, name: string): boolean {
  const declarations = `${vertex?.text};${fragment?.text}`.match(/\buniform\b[^;]*/g) ?? [];
  return declarations.some((declaration) => declaration.split(/\W+/).slice(2).includes(name.split(/\W/)[0]));
}
