import type { Surface } from '../../images/surface';
import { MEGABYTE } from '../../../base/memory';
import type { Program, Shader } from '../shader';
import { shadedWrap, wrapCodes } from '../state';
import { Resource, type Resources } from './resources';
import { CHUNK_WORDS, Command, type CommandWriter, type CompileReply, readJson, writeJson } from './stream';

const REPLY_WORDS = 2 ** 12;

// So that setting a uniform makes no garbage.
const header = new Int32Array(2);
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

class HostProgram extends Resource {
  /** A guess at what a driver keeps for one. */
  override readonly bytes = MEGABYTE;
  override readonly creation = Command.CreateProgram;
  /** The stamp of what the host has for each uniform. */
  sent: number[] = [];
  /** Of an image: its picture's id, negated if filtered. */
  pictures: number[] = [];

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

  /** Throws if the driver refuses the program. */
  hosted(program: Program): HostProgram {
    let resource = this.onHost.get(program);
    if (!resource) this.onHost.set(program, (resource = new HostProgram(0, 0)));
    if (this.resources.use(resource)) this.link(resource, program);
    return resource;
  }

  /** Brings the host's uniforms up to date, and gives the program's id. */
  use(shader: Shader): number {
    const { program, values, stamps } = shader.content;
    const { writer } = this;
    const { id, sent, pictures } = this.hosted(program);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      const { offset } = program.uniforms[index];
      if (value && 'image' in value) {
        const picture = this.drawFrom(value.image) * (value.filter === 'bilinear' ? -1 : 1);
        if (sent[index] === stamps[index] && pictures[index] === picture) continue;
        const ways = wrapCodes(shadedWrap(value.wrap, value.image));
        writer.write(Command.SetImage, [id, offset, (pictures[index] = picture), ...ways]);
      } else if (value && sent[index] !== stamps[index]) {
        header[0] = id;
        header[1] = offset;
        const at = writer.write(Command.SetUniform, header, value.length);
        for (let word = 0; word < value.length; word++) {
          float[0] = value[word];
          writer.words[at + word] = value instanceof Float32Array ? floatBits[0] : value[word];
        }
      }
      sent[index] = stamps[index];
    }
    return id;
  }

  private link(resource: HostProgram, program: Program): void {
    const { writer } = this;
    const printed = program.toGlsl();
    // It is all ASCII.
    const room = (JSON.stringify(printed).length >> 2) + REPLY_WORDS;
    let problem: string | undefined = 'the shader is too large for GL';
    if (room < CHUNK_WORDS - REPLY_WORDS) {
      const at = writer.write(Command.Compile, [resource.id], room);
      writeJson(writer.words.subarray(at), printed);
      ({ problem } = readJson(writer.finish().subarray(at)) as CompileReply);
    }
    resource.sent = [];
    if (problem === undefined) return;
    this.resources.release(resource);
    const { vertex, fragment } = program.source;
    throw new Error(`${[vertex, fragment].flatMap((stage) => stage?.name ?? []).join(' and ')}: ${problem}`);
  }
}
