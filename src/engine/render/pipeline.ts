// The part of a state that decides what code runs for each pixel. Packed into one number, it and the blend's
// key are what a back end looks up to find the span loop or the shader that it wrote for that case.
import { Blend } from './blend';
import { ALL_CHANNELS, AXIS_WRAPS, type Combine, COMBINES, type DrawState, hasPaddedSides } from './state';
import { type Compare, COMPARES, STENCIL_ACTIONS, type StencilAction } from './stencil';

/** `mask` is repetition where both sides are powers of two, which is cheaper. */
const WRAPS = [
  'clamp',
  'repeat',
  'padded',
  'mask',
  ...AXIS_WRAPS.flatMap((across) => AXIS_WRAPS.map((down) => `${across} ${down}` as const)),
] as const;

export interface Texturing {
  wrap: (typeof WRAPS)[number];
  bilinear: boolean;
  combine: Combine;
  alpha: boolean;
  doubled: boolean;
}

export interface Pipeline {
  texturing: Texturing | undefined;
  /** Without its fixed colours. */
  blend: Blend | undefined;
  colorMask: number;
  stencil: { compare: Compare; action: StencilAction } | undefined;
  highlights: boolean;
  alphaTest: boolean;
  depthTest: Compare | undefined;
  depthWrite: boolean;
}

const TEXTURED = 1;
const BILINEAR = 2;
const TEXTURE_ALPHA = 4;
const DOUBLED = 8;
const STENCILLED = 16;
const HIGHLIGHTS = 32;
const ALPHA_TEST = 64;
const DEPTH_TEST = 128;
const DEPTH_WRITE = 256;
const [COMBINE_AT, WRAP_AT, COMPARE_AT, ACTION_AT, COLOR_MASK_AT, DEPTH_COMPARE_AT] = [9, 12, 17, 20, 23, 27];
/** Packed as 0, so that usual keys stay small integers. */
const USUAL_DEPTH_COMPARE = COMPARES.indexOf('greaterOrEqual');

export function packPipeline(state: DrawState, bilinear: boolean): number {
  const { texture, stencil } = state;
  let key = (state.highlights ? HIGHLIGHTS : 0) | (state.alphaTest ? ALPHA_TEST : 0);
  if (state.depth !== 'ignore') {
    key |= state.depth === 'update' ? DEPTH_TEST | DEPTH_WRITE : DEPTH_TEST;
    key |= (COMPARES.indexOf(state.depthCompare) ^ USUAL_DEPTH_COMPARE) << DEPTH_COMPARE_AT;
  }
  if (texture) {
    const fits = hasPaddedSides(texture);
    key |= TEXTURED | (bilinear ? BILINEAR : 0);
    key |= (state.textureAlpha ? TEXTURE_ALPHA : 0) | (state.doubled ? DOUBLED : 0);
    key |=
      WRAPS.indexOf(fits && (state.wrap === 'repeat' || state.wrap === 'padded') ? 'mask' : state.wrap) <<
      WRAP_AT;
    key |= COMBINES.indexOf(state.combine) << COMBINE_AT;
  }
  if (stencil.isUsed) {
    key |= STENCILLED | (COMPARES.indexOf(stencil.compare) << COMPARE_AT);
    key |= STENCIL_ACTIONS.indexOf(stencil.action) << ACTION_AT;
  }
  return key | (state.colorMask << COLOR_MASK_AT);
}

export function unpackPipeline(key: number, blendKey: number): Pipeline {
  const has = (flag: number): boolean => (key & flag) !== 0;
  const texturing = {
    wrap: WRAPS[(key >> WRAP_AT) & 31],
    bilinear: has(BILINEAR),
    combine: COMBINES[(key >> COMBINE_AT) & 7],
    alpha: has(TEXTURE_ALPHA),
    doubled: has(DOUBLED),
  };
  const stencil = {
    compare: COMPARES[(key >> COMPARE_AT) & 7],
    action: STENCIL_ACTIONS[(key >> ACTION_AT) & 7],
  };
  return {
    texturing: has(TEXTURED) ? texturing : undefined,
    blend: Blend.unpack(blendKey),
    colorMask: (key >> COLOR_MASK_AT) & 15,
    stencil: has(STENCILLED) ? stencil : undefined,
    highlights: has(HIGHLIGHTS),
    alphaTest: has(ALPHA_TEST),
    depthTest: has(DEPTH_TEST) ? COMPARES[(key >> DEPTH_COMPARE_AT) ^ USUAL_DEPTH_COMPARE] : undefined,
    depthWrite: has(DEPTH_WRITE),
  };
}

export const withColorMask = (key: number, mask: number): number =>
  (key & ~(ALL_CHANNELS << COLOR_MASK_AT)) | (mask << COLOR_MASK_AT);

/** What a back end has made for each pipeline and blend. One number for both would be too large to stay off the heap. */
export class PipelineCache<T> {
  private readonly byBlend = new Map<number, Map<number, T>>();

  get(key: number, blendKey: number): T | undefined {
    return this.byBlend.get(blendKey)?.get(key);
  }

  add(key: number, blendKey: number, made: T): T {
    this.byBlend.set(blendKey, (this.byBlend.get(blendKey) ?? new Map<number, T>()).set(key, made));
    return made;
  }
}
