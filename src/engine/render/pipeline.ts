// The part of a state that decides what code runs for each pixel. Packed into one number, it is the
// key under which a back end keeps the span loop or the shader that it wrote for that case.
import {
  AXIS_WRAPS,
  type Blend,
  type Combine,
  COMBINES,
  type DrawState,
  EQUATIONS,
  FACTORS,
  paddedSide,
} from './state';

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
  blend: Pick<Blend, 'equation' | 'source' | 'target'> | undefined;
  premultiplies: boolean;
  highlights: boolean;
  alphaTest: boolean;
  depthTest: boolean;
  depthWrite: boolean;
}

const TEXTURED = 1;
const BILINEAR = 2;
const TEXTURE_ALPHA = 4;
const DOUBLED = 8;
const BLENDED = 16;
const HIGHLIGHTS = 32;
const ALPHA_TEST = 64;
const DEPTH_TEST = 128;
const DEPTH_WRITE = 256;
const PREMULTIPLIES = 1 << 25;
const [WRAP_AT, COMBINE_AT, EQUATION_AT, SOURCE_AT, TARGET_AT] = [26, 11, 14, 17, 21];

export function packPipeline(state: DrawState, bilinear: boolean): number {
  const { texture, blend } = state;
  let key = (state.highlights ? HIGHLIGHTS : 0) | (state.alphaTest ? ALPHA_TEST : 0);
  if (state.depth !== 'ignore') key |= state.depth === 'update' ? DEPTH_TEST | DEPTH_WRITE : DEPTH_TEST;
  if (texture) {
    const fits = paddedSide(texture.width) === texture.width && paddedSide(texture.height) === texture.height;
    key |= TEXTURED | (bilinear ? BILINEAR : 0);
    key |= (state.textureAlpha ? TEXTURE_ALPHA : 0) | (state.doubled ? DOUBLED : 0);
    key |=
      WRAPS.indexOf(fits && (state.wrap === 'repeat' || state.wrap === 'padded') ? 'mask' : state.wrap) <<
      WRAP_AT;
    key |= COMBINES.indexOf(state.combine) << COMBINE_AT;
  }
  if (blend) {
    key |=
      BLENDED |
      (blend.premultiplies ? PREMULTIPLIES : 0) |
      (EQUATIONS.indexOf(blend.equation) << EQUATION_AT);
    key |= (FACTORS.indexOf(blend.source) << SOURCE_AT) | (FACTORS.indexOf(blend.target) << TARGET_AT);
  }
  return key;
}

export function unpackPipeline(key: number): Pipeline {
  const has = (flag: number): boolean => (key & flag) !== 0;
  const texturing = {
    wrap: WRAPS[(key >> WRAP_AT) & 15],
    bilinear: has(BILINEAR),
    combine: COMBINES[(key >> COMBINE_AT) & 7],
    alpha: has(TEXTURE_ALPHA),
    doubled: has(DOUBLED),
  };
  const blend = {
    equation: EQUATIONS[(key >> EQUATION_AT) & 7],
    source: FACTORS[(key >> SOURCE_AT) & 15],
    target: FACTORS[(key >> TARGET_AT) & 15],
  };
  return {
    texturing: has(TEXTURED) ? texturing : undefined,
    blend: has(BLENDED) ? blend : undefined,
    premultiplies: has(PREMULTIPLIES),
    highlights: has(HIGHLIGHTS),
    alphaTest: has(ALPHA_TEST),
    depthTest: has(DEPTH_TEST),
    depthWrite: has(DEPTH_WRITE),
  };
}
