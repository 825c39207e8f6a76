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

  constructor(readonly program: Program) {
    this.uniforms = new Float64Array(program.uniformSize);
  }

  get vertexStage(): VertexStage {
    return this.variant.vertexStage;
  }

  /** `setup` is a `MeshSetup`'s numbers. */
  bind(target: Surface, state: DrawState, setup: Float32Array): void {
    const { program, uniforms, images, copied } = this;
    const { values } = state.shader!.content;
    const { texture } = state;
    let key = '';
    program.uniforms.forEach(({ name, type, offset }, index) => {
      const value = values[index];
      if (type === 'sampler2D') {
        if (value && 'image' in value) key += this.bindImage(offset, value.image, value.filter, value.wrap);
        else key += this.bindImage(offset, name === 'tex' ? texture : undefined, state.magFilter, state.wrap);
      } else if (value) {
        if (copied[index] !== value) uniforms.set((copied[index] = value) as Float32Array, offset);
      } else if (ENGINE_UNIFORMS.get(name) === type && program.uniforms[index].count === 1) {
        const start = name === 'proj' ? PROJECTION : MODEL_VIEW;
        const { width = 1, height = 1 } = name === 'target_size' ? target : (texture ?? {});
        if (type === 'mat4') for (let at = 0; at < 16; at++) uniforms[offset + at] = setup[start + at];
        else uniforms.set(type === 'bool' ? [texture ? 1 : 0] : [width, height], offset);
      }
    });
    if (!this.variants.has(key)) {
      const script = program.toJavaScript('vertex', uniforms, images, false);
      const vertexStage = script.define<VertexStage>('attributes, corners, at', script.setup + script.body);
      this.variants.set(key, { vertexStage, fillers: new PipelineCache() });
    }
    this.variant = this.variants.get(key)!;
  }

  filler(pipeline: number, blendKey: number, isPerspective: boolean): SpanFiller {
    const { fillers } = this.variant;
    const key = pipeline * 2 + Number(isPerspective);
    const known = fillers.get(key, blendKey);
    if (known) return known;
    const script = this.program.toJavaScript('fragment', this.uniforms, this.images, isPerspective);
    return fillers.add(key, blendKey, script.define('job', fillerSource(pipeline, blendKey, 0, script)));
  }

  /** Gives a part of a variant's key. */
  private bindImage(
    at: number,
    image: Surface | undefined,
    filter: string,
    wanted: DrawState['wrap'] | undefined,
  ): string {
    const { width = 1, height = 1 } = image ?? {};
    const way = image ? shadedWrap(wanted, image) : 'clamp';
    const wrap = way === 'repeat' && hasPaddedSides(image!) ? 'mask' : way;
    const bilinear = image !== undefined && filter === 'bilinear';
    this.images[at] = { texels: image?.read() ?? WHITE_TEXEL, width, height, wrap, bilinear };
    return bilinear ? `${wrap}+` : `${wrap}-`;
  }
}
