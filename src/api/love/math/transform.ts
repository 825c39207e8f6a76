import { maths } from '../../../engine/models/maths';
import { ArgumentError, fn, LuaTable, t, type TableDeclaration, type Value } from '../../../lua';
import { loveModule, loveType } from '../declare';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
/** The elements that a transform of the plane leaves at 0. */
const DEPTH_ELEMENTS = [2, 3, 6, 7, 8, 9, 11, 14];
const TOLERANCE = 1e-5;

export class LoveTransform {
  /** 4x4, a column at a time. In the plane x, y goes to (m[0]·x + m[4]·y + m[12], m[1]·x + m[5]·y + m[13]). */
  readonly matrix: Float32Array;

  constructor(elements: ArrayLike<number> = IDENTITY) {
    this.matrix = Float32Array.from(elements);
  }

  /** Puts a transform of the plane before this one. */
  append(xx: number, yx: number, xy: number, yy: number, x0: number, y0: number): this {
    const { matrix } = this;
    for (let row = 0; row < 4; row++) {
      const fromX = matrix[row];
      const fromY = matrix[4 + row];
      matrix[row] = fromX * xx + fromY * yx;
      matrix[4 + row] = fromX * xy + fromY * yy;
      matrix[12 + row] += fromX * x0 + fromY * y0;
    }
    return this;
  }

  rotate(angle: number): this {
    return this.append(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0);
  }

  reset(): this {
    this.matrix.set(IDENTITY);
    return this;
  }

  apply(other: LoveTransform): this {
    maths().mat4.multiply(this.matrix, this.matrix, other.matrix.slice());
    return this;
  }

  inverse(into = new LoveTransform()): LoveTransform {
    if (!maths().mat4.invert(into.matrix, this.matrix)) into.matrix.fill(NaN);
    return into;
  }

  point(x: number, y: number): [number, number] {
    const { matrix: m } = this;
    return [Math.fround(m[0] * x + m[4] * y + m[12]), Math.fround(m[1] * x + m[5] * y + m[13])];
  }
}

export const transformType = loveType<LoveTransform>('Transform');

// prettier-ignore
export const PLACEMENT = [
  t.number('x').or(0), t.number('y').or(0), t.number('angle').or(0), t.number('scaleX').or(1), t.number('scaleY').optional(),
  t.number('originX').or(0), t.number('originY').or(0), t.number('shearX').or(0), t.number('shearY').or(0),
] as const;

// prettier-ignore
function place(
  transform: LoveTransform, x: number, y: number, angle: number, scaleX: number, scaleY: number | undefined,
  originX: number, originY: number, shearX: number, shearY: number,
): LoveTransform {
  return transform.reset().append(1, 0, 0, 1, x, y).rotate(angle).append(scaleX, 0, 0, scaleY ?? scaleX, 0, 0)
    .append(1, shearY, shearX, 1, 0, 0).append(1, 0, 0, 1, -originX, -originY);
}

const transposed = (elements: ArrayLike<number>): number[] =>
  IDENTITY.map((_, at) => elements[(at % 4) * 4 + (at >> 2)]);

/** Sixteen numbers, a list of them or four lists of four, after a layout or none. Gives them a column at a time. */
function readMatrix(values: Value[]): number[] {
  const layout = typeof values[0] === 'string' ? values[0] : undefined;
  if (layout !== undefined && layout !== 'row' && layout !== 'column')
    throw new ArgumentError(2, `invalid matrix layout '${layout}': use row, column`);
  const opened = (value: Value): Value[] => (value instanceof LuaTable ? value.toList() : [value]);
  const elements = values
    .slice(layout ? 1 : 0)
    .flatMap(opened)
    .flatMap(opened)
    .slice(0, 16);
  if (elements.length < 16 || !elements.every((element) => typeof element === 'number'))
    throw new Error('a matrix needs 16 numbers');
  return layout === 'column' ? elements : transposed(elements);
}

export function transformTables(): TableDeclaration[] {
  const self = transformType('self');
  const results = [transformType('transform')] as const;
  const [x, y] = [t.number('x'), t.number('y')];
  const inverse = new LoveTransform();
  return [
    loveModule('math', [
      fn('newTransform', {
        doc: 'A transform that places as `love.graphics.draw` does.',
        params: PLACEMENT,
        results,
        call: (...placement) => place(new LoveTransform(), ...placement),
      }),
    ]),
    transformType.methods([
      fn('clone', {
        doc: 'A copy.',
        params: [self],
        results,
        call: ({ matrix }) => new LoveTransform(matrix),
      }),
      fn('inverse', {
        doc: 'A transform that undoes it.',
        params: [self],
        results,
        call: (it) => it.inverse(),
      }),
      fn('reset', { doc: 'Makes it the identity.', params: [self], results, call: (it) => it.reset() }),
      fn('apply', {
        doc: 'Multiplies it by another.',
        params: [self, transformType('other')],
        results,
        call: (it, other) => it.apply(other),
      }),
      fn('__mul', {
        doc: 'The product of two.',
        params: [self, transformType('other')],
        results,
        call: ({ matrix }, other) => new LoveTransform(matrix).apply(other),
      }),
      fn('translate', {
        doc: 'Moves.',
        params: [self, x, y],
        results,
        call: (it, x, y) => it.append(1, 0, 0, 1, x, y),
      }),
      fn('rotate', {
        doc: 'Rotates clockwise.',
        params: [self, t.number('angle')],
        results,
        call: (it, angle) => it.rotate(angle),
      }),
      fn('scale', {
        doc: 'Scales.',
        params: [self, x, y.optional()],
        results,
        call: (it, x, y) => it.append(x, 0, 0, y ?? x, 0, 0),
      }),
      fn('shear', {
        doc: 'Shears.',
        params: [self, x, y],
        results,
        call: (it, x, y) => it.append(1, y, x, 1, 0, 0),
      }),
      fn('setTransformation', {
        doc: 'Makes it place as `love.graphics.draw` does.',
        params: [self, ...PLACEMENT],
        results,
        call: place,
      }),
      fn('setMatrix', {
        doc: 'Sets all 16 elements, by rows unless "column" comes first.',
        params: [self, t.value('elements').rest()],
        results,
        call(it, values) {
          it.matrix.set(readMatrix(values));
          return it;
        },
      }),
      fn('getMatrix', {
        doc: 'The 16 elements, by rows.',
        params: [self],
        results: [t.number('elements').rest()],
        call: ({ matrix }) => transposed(matrix),
      }),
      fn('isAffine2DTransform', {
        doc: 'Whether it leaves depth and perspective alone.',
        params: [self],
        results: [t.boolean('affine')],
        call: ({ matrix }) =>
          Math.abs(DEPTH_ELEMENTS.reduce((sum, at) => sum + matrix[at], 0)) < TOLERANCE &&
          Math.abs(matrix[10] + matrix[15] - 2) < TOLERANCE,
      }),
      fn('transformPoint', {
        doc: 'Where it takes a point.',
        params: [self, x, y],
        results: [x, y],
        call: (it, x, y) => it.point(x, y),
      }),
      fn('inverseTransformPoint', {
        doc: 'The point that it takes to this one.',
        params: [self, x, y],
        results: [x, y],
        call: (it, x, y) => it.inverse(inverse).point(x, y),
      }),
    ]),
  ];
}
