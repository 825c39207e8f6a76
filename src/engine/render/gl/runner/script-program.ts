import type { ShaderSource } from '../../shader';
import { holdsIntegers, type Uniform } from '../../uniforms';
import type { Gl } from './gl-types';
import { MESH_ATTRIBUTES, meshVertexShader } from './mesh-source';
import { linkProgram, ShaderRefused } from './program';
import { defaultFragment, prepare } from './script-source';
import { floatsOf, type Texture } from './texture';
import { UniformTable } from './uniform-table';

/** WebGL has at least eight units, and the first is for what is being drawn. */
const MAX_IMAGES = 7;

const isPowerOfTwo = (side: number): boolean => (side & (side - 1)) === 0;

/** A script's shader. */
export class ScriptProgram {
  table!: UniformTable;
  private listed: Uniform[] = [];
  /** Each sampler's picture, negated if filtered. */
  private readonly pictures = new Map<string, number>();

  constructor(private readonly gl: Gl) {}

  /** Throws an error that names the file and line, if the driver refuses it. */
  compile({ vertex, fragment }: ShaderSource): Uniform[] {
    const { gl } = this;
    const names = [vertex, fragment].flatMap((stage) => stage?.name ?? []).join(' and ');
    gl.getExtension('OES_standard_derivatives');
    const stages = [
      vertex && prepare(vertex, 'vertex'),
      prepare(fragment ?? defaultFragment(vertex), 'fragment'),
    ] as const;
    try {
      const vertexText = stages[0]?.text ?? meshVertexShader(gl, 'script');
      this.table = new UniformTable(gl, linkProgram(gl, vertexText, stages[1].text, MESH_ATTRIBUTES));
    } catch (error) {
      if (!(error instanceof ShaderRefused)) throw error;
      const stage = error.stage === undefined ? undefined : stages[error.stage];
      throw new Error(stage?.explain(error.log) ?? `${names}: ${error.log}`, { cause: error });
    }
    this.listed = this.table.uniforms.filter(({ name }) => !name.startsWith('vblank_'));
    const samplers = this.listed.filter(({ type }) => type === 'sampler2D');
    for (const { name } of samplers) if (name !== 'tex') this.pictures.set(name, 0);
    if (this.pictures.size > MAX_IMAGES || samplers.some(({ count }) => count > 1)) {
      throw new Error(
        `${names}: a shader has at most ${MAX_IMAGES} images besides tex, and no arrays of them`,
      );
    }
    return this.listed;
  }

  set(index: number, words: Int32Array): void {
    const { name, type } = this.listed[index];
    if (type === 'sampler2D') return void this.pictures.set(name, words[0]);
    this.table.use();
    this.table.claim(name, holdsIntegers(type) ? words : floatsOf(words));
  }

  bindImages(find: (picture: number) => Texture): void {
    const { gl } = this;
    let unit = 0;
    for (const [name, picture] of this.pictures) {
      const texture = find(Math.abs(picture));
      const repeats = isPowerOfTwo(texture.width) && isPowerOfTwo(texture.height);
      gl.activeTexture(gl.TEXTURE0 + ++unit);
      texture.bind(picture < 0 ? gl.LINEAR : gl.NEAREST, repeats ? gl.REPEAT : gl.CLAMP_TO_EDGE);
      this.table.offer(name, 'sampler2D', [unit]);
    }
    gl.activeTexture(gl.TEXTURE0);
  }

  free(): void {
    this.table?.free();
  }
}
