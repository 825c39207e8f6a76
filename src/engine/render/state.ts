import type { Surface } from '../images/surface';
import type { Shader } from './shader';

/** Depths are whole numbers from 0 to this, and nearer is greater. */
export const NEAREST_DEPTH = 0xffff;

// These three lists are in the order of the PSP's own codes.
export const COMBINES = ['modulate', 'decal', 'blend', 'replace', 'add'] as const;
export const EQUATIONS = ['add', 'subtract', 'reverseSubtract', 'min', 'max', 'difference'] as const;
export const FACTORS = [
  'otherColor',
  'inverseOtherColor',
  'sourceAlpha',
  'inverseSourceAlpha',
  'targetAlpha',
  'inverseTargetAlpha',
  'doubleSourceAlpha',
  'inverseDoubleSourceAlpha',
  'doubleTargetAlpha',
  'inverseDoubleTargetAlpha',
  'fixed',
] as const;

export type Combine = (typeof COMBINES)[number];
export type Equation = (typeof EQUATIONS)[number];
export type Factor = (typeof FACTORS)[number];
export type Filter = 'nearest' | 'bilinear';

export const AXIS_WRAPS = ['clamp', 'repeat', 'mirror'] as const;
export type AxisWrap = (typeof AXIS_WRAPS)[number];
/** Two words are for across and down. */
export type MeshWrap = 'clamp' | 'repeat' | `${AxisWrap} ${AxisWrap}`;

export const wrapOf = (across: AxisWrap, down: AxisWrap): MeshWrap =>
  across === down && across !== 'mirror' ? across : `${across} ${down}`;

export function wrapOfAxis(wrap: string, axis: 0 | 1): string {
  return wrap.split(' ')[axis] ?? wrap;
}

/** `padded` repeats the image as if transparent black filled it out to powers of two. */
export type Wrap = MeshWrap | 'padded';

/** How a colour joins the target's. As in a blit, the new alpha is the sum of both. */
export interface Blend {
  equation: Equation;
  source: Factor;
  target: Factor;
  /** The colours of `fixed` factors. */
  sourceFixed: number;
  targetFixed: number;
  /** Multiplies the colour by its alpha first. */
  premultiplies?: boolean;
}

export const ALPHA_BLEND: Readonly<Blend> = {
  equation: 'add',
  source: 'sourceAlpha',
  target: 'inverseSourceAlpha',
  sourceFixed: 0,
  targetFixed: 0,
  premultiplies: false,
};

/** Whether GL's own blending is sure to manage it. */
export function isPlainBlend(blend: Readonly<Blend> | undefined): boolean {
  if (!blend) return true;
  const isDoubled = (factor: Factor) => /double/i.test(factor);
  const { equation, source, target } = blend;
  return (
    EQUATIONS.indexOf(equation) < 3 &&
    !isDoubled(source) &&
    !isDoubled(target) &&
    !(source === 'fixed' && target === 'fixed')
  );
}

/** How a batch is drawn. The clip rectangle is the target's own. */
export interface DrawState {
  /** A column-major matrix to GL's clip space. Without one, x and y are pixels and z is the depth. */
  transform: ArrayLike<number> | undefined;
  /** The depths of the transform's near and far planes. */
  nearDepth: number;
  farDepth: number;
  /** Which triangles are left out, by their winding on the target. */
  cull: 'none' | 'clockwise' | 'counterclockwise';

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
  blend: Readonly<Blend> | undefined;
  /** Only for GL, and only for meshes and for batches without a transform. */
  shader: Shader | undefined;
}

/** Untextured, alpha-blended 2D drawing, with the given changes. */
export function drawState(changes: Partial<DrawState> = {}): DrawState {
  return {
    transform: undefined,
    nearDepth: NEAREST_DEPTH,
    farDepth: 0,
    cull: 'none',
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
    blend: ALPHA_BLEND,
    shader: undefined,
    ...changes,
  };
}

export function paddedSide(side: number): number {
  return 1 << (32 - Math.clz32(side - 1));
}
