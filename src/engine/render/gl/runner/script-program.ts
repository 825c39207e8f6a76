import { ATTRIBUTES, EXTRA_ATTRIBUTES, type GlProgram } from '../../shader';
import { hasPaddedSides, type MeshWrap, wrapCodes } from '../../state';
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

/** `way` has each axis's place in AXIS_WRAPS, and then how steeply the image fades at a border. */
const WRAPPING = `highp vec4 vblank_wrapped(highp sampler2D image, highp vec4 way, highp vec2 at) {
  highp vec2 isBorder = step(2.5, way.xy), inside = clamp(min(at, 1.0 - at) * way.zw + 0.5, 1.0 - isBorder, vec2(1.0));
  highp vec2 folded = mix(mix(at, fract(at), step(0.5, way.xy)), 1.0 - abs(mod(at, 2.0) - 1.0), step(1.5, way.xy));
  return texture2D(image, mix(folded, at, isBorder)) * inside.x * inside.y;
}
`;
const HARD_EDGE = 1e6;

/** Has each look-up wrap its own coordinates. */
function withWrapping(text: string): string {
  return text
    .replace(/uniform highp sampler2D (\w+);/g, '$& uniform vec4 $1Way;')
    .replace(/texture2D\((\w+), /g, 'vblank_wrapped($1, $1Way, ')
    .replace('precision highp int;\n', `$&${WRAPPING}`);
}

export interface Sampled {
  texture: Texture;
  bilinear: boolean;
  wrap: MeshWrap;
}

/** WebGL 1 has no borders, and repeats only textures whose sides are powers of two. */
const wrapsItself = ({ texture, wrap }: Sampled): boolean =>
  wrap.includes('border') || (wrap !== 'clamp' && !hasPaddedSides(texture));

/** A script's shader. */
export class ScriptProgram {
  private table!: UniformTable;
  private source!: GlProgram;
  /** Wrapping slows every look-up, so it is compiled in only once an image needs it. */
  private hasWrapping = false;
  private slots: Slot[] = [];
  private readonly given = new Set<Slot>();
  private readonly changed = new Set<Slot>();
  /** Each sampler's picture, negated if filtered. */
  private readonly pictures = new Map<string, { picture: number; wrap: MeshWrap }>();

  constructor(private readonly gl: Gl) {}

  /** Throws if the driver refuses it, as for having more uniforms than there is room for. */
  compile(source: GlProgram): void {
    this.source = source;
    this.link((text) => text);
    this.slots = source.slots.map((slot) => ({
      ...slot,
      values: new Int32Array(slot.count * UNIFORM_TYPES[slot.type]),
    }));
    for (const name of source.images)
      if (name !== 'tex' && (this.table.has(name) || this.table.has(`${name}Size`)))
        this.pictures.set(name, { picture: 0, wrap: 'clamp' });
  }

  set(offset: number, words: Int32Array): void {
    const slot = this.slots.findLast((slot) => slot.offset <= offset)!;
    slot.values.set(words, offset - slot.offset);
    this.given.add(slot);
    this.changed.add(slot);
  }

  setImage(image: number, picture: number, wrap: MeshWrap): void {
    this.pictures.set(this.source.images[image], { picture, wrap });
  }

  /** Puts the program in use, with its uniforms and images. `drawn` goes on the first unit. */
  use(find: (picture: number) => Texture, drawn: Sampled): UniformTable {
    const { gl } = this;
    const images = [...this.pictures].map(([name, { picture, wrap }]): [string, Sampled] => [
      name,
      { texture: find(Math.abs(picture)), bilinear: picture < 0, wrap },
    ]);
    if (!this.hasWrapping && (wrapsItself(drawn) || images.some(([, image]) => wrapsItself(image)))) {
      this.hasWrapping = true;
      this.table.free();
      this.link(withWrapping);
      for (const slot of this.given) this.changed.add(slot);
    }
    const { table } = this;
    table.use();
    for (const { name, type, values } of this.changed)
      table.claim(name, holdsIntegers(type) ? values : floatsOf(values));
    this.changed.clear();
    gl.activeTexture(gl.TEXTURE0);
    this.bindImage('tex', drawn);
    images.forEach(([name, image], index) => {
      gl.activeTexture(gl.TEXTURE0 + index + 1);
      this.bindImage(name, image);
      table.offer(name, 'sampler2D', [index + 1]);
    });
    gl.activeTexture(gl.TEXTURE0);
    return table;
  }

  free(): void {
    this.table?.free();
  }

  private link(adapt: (text: string) => string): void {
    const { gl } = this;
    const { vertex, fragment } = this.source;
    gl.getExtension('OES_standard_derivatives');
    const vertexText = vertex
      ? `${adapt(vertex)}void main() { stage(); ${TO_PICTURE} }`
      : meshVertexShader(gl, 'script');
    const attributes = vertex
      ? [...ATTRIBUTES, ...EXTRA_ATTRIBUTES.filter((name) => vertex.includes(name))]
      : MESH_ATTRIBUTES;
    this.table = new UniformTable(
      gl,
      linkProgram(gl, vertexText, adapt(fragment) + FRAGMENT_MAIN, attributes),
    );
  }

  private bindImage(name: string, image: Sampled): void {
    const { gl, table } = this;
    const { texture, bilinear, wrap } = image;
    const { width, height } = texture;
    const ways = wrapCodes(wrap);
    const [across, down] = wrapsItself(image) ? [0, 0] : ways;
    const modes = [gl.CLAMP_TO_EDGE, gl.REPEAT, gl.MIRRORED_REPEAT];
    texture.bind(bilinear ? gl.LINEAR : gl.NEAREST, modes[across], modes[down]);
    table.offer(`${name}Size`, 'vec2', [width, height]);
    if (this.hasWrapping)
      table.offer(`${name}Way`, 'vec4', [
        ways[0] - across,
        ways[1] - down,
        bilinear ? width : HARD_EDGE,
        bilinear ? height : HARD_EDGE,
      ]);
  }
}
