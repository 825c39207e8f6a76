import type { GlProgram } from '../../shader';
import { paddedSide } from '../../state';
import { holdsIntegers, type Uniform, UNIFORM_TYPES } from '../../uniforms';
import type { Gl } from './gl-types';
import { MESH_ATTRIBUTES, meshVertexShader, TO_PICTURE } from './mesh-source';
import { linkProgram } from './program';
import { floatsOf, type Texture } from './texture';
import { UniformTable } from './uniform-table';

/** `vblank_fade` says whether the blend fades colours, and to which grey. */
const FRAGMENT_MAIN = `uniform vec2 vblank_fade;
uniform float vblank_leastAlpha;
void main() {
  stage();
  if (gl_FragColor.a < vblank_leastAlpha) discard;
  gl_FragColor.rgb = mix(vec3(vblank_fade.y), gl_FragColor.rgb, mix(1.0, gl_FragColor.a, vblank_fade.x));
}`;

interface Slot extends Uniform {
  values: Int32Array;
}

/** A script's shader. */
export class ScriptProgram {
  table!: UniformTable;
  private slots: Slot[] = [];
  private images: string[] = [];
  private readonly changed = new Set<Slot>();
  /** Each sampler's picture, negated if filtered. */
  private readonly pictures = new Map<string, number>();

  constructor(private readonly gl: Gl) {}

  /** Throws if the driver refuses it, as for having more uniforms than there is room for. */
  compile({ vertex, fragment, slots, images }: GlProgram): void {
    const { gl } = this;
    gl.getExtension('OES_standard_derivatives');
    const vertexText = vertex
      ? `${vertex}void main() { stage(); ${TO_PICTURE} }`
      : meshVertexShader(gl, 'script');
    this.table = new UniformTable(gl, linkProgram(gl, vertexText, fragment + FRAGMENT_MAIN, MESH_ATTRIBUTES));
    this.slots = slots.map((slot) => ({
      ...slot,
      values: new Int32Array(slot.count * UNIFORM_TYPES[slot.type]),
    }));
    this.images = images;
    for (const name of images)
      if (name !== 'tex' && (this.table.has(name) || this.table.has(`${name}Size`)))
        this.pictures.set(name, 0);
  }

  set(offset: number, words: Int32Array): void {
    const slot = this.slots.findLast((slot) => slot.offset <= offset)!;
    slot.values.set(words, offset - slot.offset);
    this.changed.add(slot);
  }

  setImage(image: number, picture: number): void {
    this.pictures.set(this.images[image], picture);
  }

  /** Gives the program, which is in use, its uniforms and images. `drawn` is on the first unit. */
  bind(find: (picture: number) => Texture, drawn: Texture): void {
    const { gl, table } = this;
    for (const { name, type, values } of this.changed)
      table.claim(name, holdsIntegers(type) ? values : floatsOf(values));
    this.changed.clear();
    table.offer('texSize', 'vec2', [drawn.width, drawn.height]);
    let unit = 0;
    for (const [name, picture] of this.pictures) {
      const texture = find(Math.abs(picture));
      const { width, height } = texture;
      const repeats = paddedSide(width) === width && paddedSide(height) === height;
      gl.activeTexture(gl.TEXTURE0 + ++unit);
      texture.bind(picture < 0 ? gl.LINEAR : gl.NEAREST, repeats ? gl.REPEAT : gl.CLAMP_TO_EDGE);
      table.offer(name, 'sampler2D', [unit]);
      table.offer(`${name}Size`, 'vec2', [width, height]);
    }
    gl.activeTexture(gl.TEXTURE0);
  }

  free(): void {
    this.table?.free();
  }
}
