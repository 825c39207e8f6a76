import { Transform } from '../../../engine/canvas/transform';
import { maths } from '../../../engine/models/maths';
import { fn, type FunctionDeclaration, type Slot, t } from '../../../lua';
import { type LoveTransform, PLACEMENT, transformType } from '../math/transform';

const product = new Float32Array(16);

/** A transform of the plane, and after it a 4x4 matrix if depth or perspective is involved. */
export class Placement extends Transform {
  /** A column at a time. */
  spatial: Float32Array | undefined = undefined;
  /** Where `spatial` lies, so that a draw allocates none. */
  private readonly storage = new Float32Array(16);

  override reset(): void {
    super.reset();
    this.spatial = undefined;
  }

  override copy(other: Placement): void {
    super.copy(other);
    this.setSpatial(other.spatial);
  }

  override multiply(outer: Placement, inner: Placement): void {
    if (!inner.spatial) {
      this.setSpatial(outer.spatial);
      return super.multiply(outer, inner);
    }
    maths().mat4.multiply(product, outer.toMatrix(product), inner.spatial);
    super.copy(inner);
    this.setSpatial(product);
  }

  private setSpatial(matrix: ArrayLike<number> | undefined): void {
    if (matrix) this.storage.set(matrix);
    this.spatial = matrix && this.storage;
  }

  load({ matrix: m }: LoveTransform): this {
    this.reset();
    const isFlat =
      !(m[2] || m[3] || m[6] || m[7] || m[8] || m[9] || m[11] || m[14]) && m[10] === 1 && m[15] === 1;
    if (!isFlat) this.setSpatial(m);
    else {
      this.xx = m[0];
      this.yx = m[1];
      this.xy = m[4];
      this.yy = m[5];
      this.x0 = m[12];
      this.y0 = m[13];
    }
    return this;
  }

  toMatrix<Matrix extends Float32Array>(m: Matrix): Matrix {
    m.fill(0);
    m[0] = this.xx;
    m[1] = this.yx;
    m[4] = this.xy;
    m[5] = this.yy;
    m[12] = this.x0;
    m[13] = this.y0;
    m[10] = m[15] = 1;
    if (this.spatial) maths().mat4.multiply(m, this.spatial, m);
    return m;
  }
}

/** Of the call under way. */
const given = new Placement();

// prettier-ignore
export function place(
  x: number, y: number, angle: number, scaleX: number, scaleY: number | undefined,
  originX: number, originY: number, shearX: number, shearY: number,
): Placement {
  const cos = angle === 0 ? 1 : Math.cos(angle);
  const sin = angle === 0 ? 0 : Math.sin(angle);
  const down = scaleY ?? scaleX;
  given.spatial = undefined;
  given.xx = cos * scaleX - sin * down * shearY;
  given.yx = sin * scaleX + cos * down * shearY;
  given.xy = cos * scaleX * shearX - sin * down;
  given.yy = sin * scaleX * shearX + cos * down;
  given.x0 = x - originX * given.xx - originY * given.xy;
  given.y0 = y - originX * given.yx - originY * given.yy;
  return given;
}

export const placeBy = (transform: LoveTransform): Placement => given.load(transform);

type Body = (placement: Placement, a?: unknown, b?: unknown, c?: unknown, d?: unknown) => unknown;
type Call = (...args: never[]) => unknown;

/** By the count of parameters before the placement. They are spelt out, since a rest parameter would allocate. */
// prettier-ignore
const FROM_NUMBERS: Record<number, (body: Body) => Call> = {
  1: (body) => (a, x, y, r, sx, sy, ox, oy, kx, ky) => body(place(x, y, r, sx, sy, ox, oy, kx, ky), a),
  2: (body) => (a, b, x, y, r, sx, sy, ox, oy, kx, ky) => body(place(x, y, r, sx, sy, ox, oy, kx, ky), a, b),
  3: (body) => (a, b, c, x, y, r, sx, sy, ox, oy, kx, ky) => body(place(x, y, r, sx, sy, ox, oy, kx, ky), a, b, c),
  4: (body) => (a, b, c, d, x, y, r, sx, sy, ox, oy, kx, ky) => body(place(x, y, r, sx, sy, ox, oy, kx, ky), a, b, c, d),
};
const FROM_TRANSFORM: typeof FROM_NUMBERS = {
  1: (body) => (a, transform) => body(placeBy(transform), a),
  2: (body) => (a, b, transform) => body(placeBy(transform), a, b),
  3: (body) => (a, b, c, transform) => body(placeBy(transform), a, b, c),
  4: (body) => (a, b, c, d, transform) => body(placeBy(transform), a, b, c, d),
};

type Contents<Slots extends readonly Slot[]> = { [Index in keyof Slots]: Slots[Index]['content'] };

/** Declares a function whose last parameters are x, y, angle and so on, or else a Transform. It may give an index. */
export function placed<const Params extends readonly Slot[]>(
  name: string,
  declaration: {
    doc: string;
    params: Params;
    givesIndex?: boolean;
    call: (placement: Placement, ...args: Contents<Params>) => number | void;
  },
): FunctionDeclaration[] {
  const { doc, params, givesIndex, call } = declaration;
  const form = (last: readonly Slot[], calls: typeof FROM_NUMBERS): FunctionDeclaration => ({
    ...fn(name, { doc, call: () => undefined }),
    params: [...params, ...last],
    results: givesIndex ? [t.integer('index')] : [],
    call: calls[params.length](call as unknown as Body),
  });
  return [form(PLACEMENT, FROM_NUMBERS), form([transformType('transform').deciding()], FROM_TRANSFORM)];
}
