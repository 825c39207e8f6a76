import { WHITE } from '../../images/color';
import type { Surface } from '../../images/surface';
import { MODEL_VIEW, PROJECTION } from '../mesh-setup';
import { PipelineCache } from '../pipeline';
import type { BoundImage, Program } from '../shader';
import { type DrawState, hasPaddedSides, shadedWrap } from '../state';
import { ENGINE_UNIFORMS } from '../uniforms';
import { fillerSource, type SpanFiller } from './span-filler';

/** Puts a vertex's position and varyings in `corners`, from `at` on. */
type VertexStage = (attributes: Float64Array, corners: Float64Array, at: number) => void;

/** The code for one choice of the images' filters and wraps. */
interface Variant {
  samplings: Sampling[];
  vertexStage: VertexStage;
  fillers: PipelineCache<SpanFiller>;
}

type Sampling = Pick<BoundImage, 'wrap' | 'bilinear'>;

const WHITE_TEXEL = Uint32Array.of(WHITE);

/** A program's uniforms and images, and the code that has been generated for it. */
export class SoftwareProgram {
  private readonly uniforms: Float64Array;
  private readonly images: BoundImage[] = [];
  /** The stamps of the values in `uniforms`. */
  private readonly copied: number[] = [];
  private readonly variants: Variant[] = [];
  private variant!: Variant;
  private hasNewSampling = true;

  constructor(readonly program: Program) {
    this.uniforms = new Float64Array(program.uniformSize);
  }

  get vertexStage(): VertexStage {
    return this.variant.vertexStage;
  }

  /** `setup` is a `MeshSetup`'s numbers. */
  bind(target: Surface, state: DrawState, setup: Float32Array): void {
    const { program, uniforms, copied } = this;
    const { values, stamps } = state.shader!.content;
    const { texture } = state;
    for (let index = 0; index < values.length; index++) {
      const { name, type, offset, count } = program.uniforms[index];
      const value = values[index];
      if (type === 'sampler2D') {
        if (value && 'image' in value) this.bindImage(offset, value.image, value.filter, value.wrap);
        else this.bindImage(offset, name === 'tex' ? texture : undefined, state.magFilter, state.wrap);
      } else if (value) {
        if (copied[index] !== stamps[index]) uniforms.set(value as Float32Array, offset);
        copied[index] = stamps[index];
      } else if (ENGINE_UNIFORMS.get(name) === type && count === 1) {
        const start = name === 'proj' ? PROJECTION : MODEL_VIEW;
        const sized = name === 'target_size' ? target : texture;
        if (type === 'mat4') for (let at = 0; at < 16; at++) uniforms[offset + at] = setup[start + at];
        else if (type === 'bool') uniforms[offset] = texture ? 1 : 0;
        else {
          uniforms[offset] = sized?.width ?? 1;
          uniforms[offset + 1] = sized?.height ?? 1;
        }
      }
    }
    if (this.hasNewSampling) this.chooseVariant();
  }

  filler(pipeline: number, blendKey: number, isPerspective: boolean): SpanFiller {
    const { fillers } = this.variant;
    const key = pipeline * 2 + Number(isPerspective);
    const known = fillers.get(key, blendKey);
    if (known) return known;
    const script = this.program.toJavaScript('fragment', this.uniforms, this.images, isPerspective);
    return fillers.add(key, blendKey, script.define('job', fillerSource(pipeline, blendKey, 0, script)));
  }

  private chooseVariant(): void {
    const { variants } = this;
    let index = 0;
    while (index < variants.length && !this.fits(variants[index])) index++;
    this.variant = variants[index] ??= this.makeVariant();
    this.hasNewSampling = false;
  }

  private fits({ samplings }: Variant): boolean {
    const { images } = this;
    for (let at = 0; at < images.length; at++)
      if (images[at]?.wrap !== samplings[at]?.wrap || images[at]?.bilinear !== samplings[at]?.bilinear)
        return false;
    return true;
  }

  private makeVariant(): Variant {
    const script = this.program.toJavaScript('vertex', this.uniforms, this.images, false);
    return {
      samplings: this.images.map(({ wrap, bilinear }) => ({ wrap, bilinear })),
      vertexStage: script.define<VertexStage>('attributes, corners, at', script.setup + script.body),
      fillers: new PipelineCache(),
    };
  }

  private bindImage(
    at: number,
    image: Surface | undefined,
    filter: string,
    wanted: DrawState['wrap'] | undefined,
  ): void {
    const way = image ? shadedWrap(wanted, image) : 'clamp';
    const wrap = way === 'repeat' && hasPaddedSides(image!) ? 'mask' : way;
    const bilinear = image !== undefined && filter === 'bilinear';
    const bound = (this.images[at] ??= { texels: WHITE_TEXEL, width: 1, height: 1, wrap, bilinear });
    this.hasNewSampling ||= bound.wrap !== wrap || bound.bilinear !== bilinear;
    bound.texels = image?.read() ?? WHITE_TEXEL;
    bound.width = image?.width ?? 1;
    bound.height = image?.height ?? 1;
    bound.wrap = wrap;
    bound.bilinear = bilinear;
  }
}
