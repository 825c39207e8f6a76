import type { Surface } from '../../images/surface';
import { MEGABYTE } from '../../../base/memory';
import type { Program, Shader, ShaderSource } from '../shader';
import type { Uniform, UniformValue } from '../uniforms';
import { Resource, type Resources } from './resources';
import { Command, type CommandWriter, type CompileReply, readJson, writeJson } from './stream';
import { toUtf8 } from '../../../base/encoding';

const MAX_SOURCE_LENGTH = MEGABYTE / 2;
const REPLY_WORDS = 2 ** 15;

class HostProgram extends Resource {
  /** A guess at what a driver keeps for one. */
  override readonly bytes = MEGABYTE;
  override readonly creation = Command.CreateProgram;
  /** What the host has for each uniform. For an image it is the picture's id, negated if filtered. */
  sent: (UniformValue | number)[] = [];

  override isLike(): boolean {
    return false;
  }
}

/** Keeps scripts' shaders on the host. One that the budget has pushed out is compiled again when it is used. */
export class Programs {
  private readonly onHost = new WeakMap<Program, HostProgram>();

  constructor(
    private readonly writer: CommandWriter,
    private readonly resources: Resources,
    private readonly drawFrom: (image: Surface) => number,
  ) {}

  compile(source: ShaderSource): Program {
    const resource = new HostProgram(0, 0);
    this.resources.beginOperation();
    this.resources.use(resource);
    const program = { source, uniforms: this.link(resource, source) };
    this.onHost.set(program, resource);
    return program;
  }

  /** Brings the host's uniforms up to date, and gives the program's id. */
  use(shader: Shader, target?: Surface): number {
    const { program, values } = shader.content;
    const { writer } = this;
    const resource = this.onHost.get(program)!;
    if (this.resources.use(resource)) this.link(resource, program.source);
    const { id, sent } = resource;
    values.forEach((value, index) => {
      if (value && 'image' in value) {
        if (value.image === target) {
          throw new Error(`the shader's '${program.uniforms[index].name}' is the image that it draws on`);
        }
        const picture = this.drawFrom(value.image) * (value.filter === 'bilinear' ? -1 : 1);
        if (sent[index] !== picture) writer.write(Command.SetUniform, [id, index, (sent[index] = picture)]);
      } else if (value && sent[index] !== value) {
        const at = writer.write(Command.SetUniform, [id, index], value.length);
        writer.words.set(new Int32Array((sent[index] = value).buffer), at);
      }
    });
    return id;
  }

  private link(resource: HostProgram, source: ShaderSource): Uniform[] {
    const { writer } = this;
    const bytes = toUtf8(JSON.stringify(source)).length;
    let reply: CompileReply = {
      problem: `${(source.fragment ?? source.vertex)?.name}: a shader has at most 512 KB`,
    };
    if (bytes <= MAX_SOURCE_LENGTH) {
      const at = writer.write(Command.Compile, [resource.id], (bytes >> 2) + REPLY_WORDS);
      writeJson(writer.words.subarray(at), source);
      reply = readJson(writer.finish().subarray(at)) as CompileReply;
    }
    resource.sent = [];
    if ('uniforms' in reply) return reply.uniforms;
    this.resources.release(resource);
    throw new Error(reply.problem);
  }
}
