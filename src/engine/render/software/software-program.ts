import { WHITE } from '../../images/color';
import type { Surface } from '../../images/surface';
import { MODEL_VIEW, PROJECTION } from '../mesh-setup';
import { PipelineCache } from '../pipeline';
import type { BoundImage, Program } from '../shader';
import { type DrawState, hasPaddedSides, shadedWrap } from '../state';
import { ENGINE_UNIFORMS, type UniformValue } from '../uniforms';
import { fillerSource, type SpanFiller } from './span-filler';

/** Puts a vertex's position and varyings in `corners`, from `at` on. */
type VertexStage = (attributes: Float64Array, corners: Float64Array, at: number) => void;

interface Variant {
  vertexStage: VertexStage;
  fillers: PipelineCache<SpanFiller>;
}

const WHITE_TEXEL = Uint32Array.of(WHITE);

/** A program's uniforms and images, and the code that has been generated for it. */
export class SoftwareProgram {
  private readonly uniforms: Float64Array;
  private readonly images: BoundImage[] = [];
  private readonly copied: UniformValue[] = [];
  /** By the filters and wraps of the images. */
  private readonly variants = new Map<string, Variant>();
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
    const { values } = state.shader!.content;
    const { texture } = state;
    for (let index = 0; index < values.length; index++) {
      const { name, type, offset, count } = program.uniforms[index];
      const value = values[index];
      if (type === 'sampler2D') {
        if (value && 'image' in value) this.bindImage(offset, value.image, value.filter, value.wrap);
        else this.bindImage(offset, name === 'tex' ? texture : undefined, state.magFilter, state.wrap);
      } else if (value) {
        if (copied[index] !== value) uniforms.set((copied[index] = value) as Float32Array, offset);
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
    const { program, uniforms, images } = this;
    const key = images.map(({ wrap, bilinear }) => `${wrap} ${bilinear}`).join();
    if (!this.variants.has(key)) {
      const script = program.toJavaScript('vertex', uniforms, images, false);
      const vertexStage = script.define<VertexStage>('attributes, corners, at', script.setup + script.body);
      this.variants.set(key, { vertexStage, fillers: new PipelineCache() });
    }
    this.variant = this.variants.get(key)!;
    this.hasNewSampling = false;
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
