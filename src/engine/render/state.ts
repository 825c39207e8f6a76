import type { Size } from '../../base/geometry';
import type { Surface } from '../images/surface';
import { ALPHA_BLEND, type Blend } from './blend';
import type { Shader } from './shader';
import { type Compare, NO_STENCIL, type Stencil } from './stencil';

/** Depths are whole numbers from 0 to this, and nearer is greater. */
export const NEAREST_DEPTH = 0xffff;

/** The steps in a pixel that corners lie on: as on the PSP, and as in GL. */
export const [SUBPIXELS, FINE_SUBPIXELS] = [16, 256];

/** Settles which texel a pixel shows when its centre falls just between two, whatever the rounding. */
export const TEXEL_BIAS = 1 / 1024;

/** In the order of the PSP's own codes. */
export const COMBINES = ['modulate', 'decal', 'blend', 'replace', 'add'] as const;

export type Combine = (typeof COMBINES)[number];
export type Filter = 'nearest' | 'bilinear';

/** Beyond a `border` lies transparent black. */
export const AXIS_WRAPS = ['clamp', 'repeat', 'mirror', 'border'] as const;
export type AxisWrap = (typeof AXIS_WRAPS)[number];
/** Two words are for across and down. */
export type MeshWrap = 'clamp' | 'repeat' | `${AxisWrap} ${AxisWrap}`;

export const wrapOf = (across: AxisWrap, down: AxisWrap): MeshWrap =>
  across === down && (across === 'clamp' || across === 'repeat') ? across : `${across} ${down}`;

const AXES_OF_WRAPS = new Map<string, AxisWrap[]>(
  AXIS_WRAPS.flatMap((across) => AXIS_WRAPS.map((down) => [`${across} ${down}`, [across, down]])),
);

export const wrapOfAxis = (wrap: string, axis: 0 | 1): string => AXES_OF_WRAPS.get(wrap)?.[axis] ?? wrap;

/** Each axis's place in AXIS_WRAPS. */
export const wrapCodes = (wrap: MeshWrap): number[] =>
  ([0, 1] as const).map((axis) => AXIS_WRAPS.indexOf(wrapOfAxis(wrap, axis) as AxisWrap));

/** `padded` repeats the image as if transparent black filled it out to powers of two. */
export type Wrap = MeshWrap | 'padded';

/** A colour mask has a bit for each channel that may change: red is the lowest, and alpha the highest. */
export const ALL_CHANNELS = 15;

/** How a batch is drawn. The clip rectangle is the target's own. */
export interface DrawState {
  /** A column-major matrix to GL's clip space. Without one, x and y are pixels and z is the depth. */
  transform: ArrayLike<number> | undefined;
  /** The depths of the transform's near and far planes. */
  nearDepth: number;
  farDepth: number;
  /** Which triangles are left out, by their winding on the target. */
  cull: 'none' | 'clockwise' | 'counterclockwise';
  /** SUBPIXELS or FINE_SUBPIXELS. */
  subpixels: number;

  texture: Surface | undefined;
  wrap: Wrap;
  minFilter: Filter;
  magFilter: Filter;
  combine: Combine;
  /** What `combine: 'blend'` mixes in. */
  combineColor: number;
  textureAlpha: boolean;
  /** Doubles a textured colour. */
  doubled: boolean;
  highlights: boolean;

  /** Leaves out pixels whose alpha is 0. */
  alphaTest: boolean;
  /** `test` leaves out pixels behind the target's depth, and `update` also stores the others'. */
  depth: 'ignore' | 'test' | 'update';
  /** How a pixel's depth must compare with the target's. */
  depthCompare: Compare;
  stencil: Readonly<Stencil>;
  blend: Blend | undefined;
  colorMask: number;
  /** Only for meshes and for batches without a transform. */
  shader: Shader | undefined;
}

/** Untextured, alpha-blended 2D drawing, with the given changes. */
export function drawState(changes: Partial<DrawState> = {}): DrawState {
  return {
    transform: undefined,
    nearDepth: NEAREST_DEPTH,
    farDepth: 0,
    cull: 'none',
    subpixels: SUBPIXELS,
    texture: undefined,
    wrap: 'clamp',
    minFilter: 'nearest',
    magFilter: 'nearest',
    combine: 'modulate',
    combineColor: 0,
    textureAlpha: true,
    doubled: false,
    highlights: false,
    alphaTest: false,
    depth: 'ignore',
    depthCompare: 'greaterOrEqual',
    stencil: NO_STENCIL,
    blend: ALPHA_BLEND,
    colorMask: ALL_CHANNELS,
    shader: undefined,
    ...changes,
  };
}

export const hasPaddedSides = ({ width, height }: Size): boolean =>
  paddedSide(width) === width && paddedSide(height) === height;

/** How a shader's image wraps. With no other wish, it repeats if its sides are powers of two. */
export function shadedWrap(wrap: Wrap | 'mask' | undefined, image: Size): MeshWrap {
  if (wrap && wrap !== 'padded' && wrap !== 'mask') return wrap;
  return hasPaddedSides(image) ? 'repeat' : 'clamp';
}

export function paddedSide(side: number): number {
  return 1 << (32 - Math.clz32(side - 1));
}
