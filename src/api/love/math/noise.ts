// Perlin's noise: simplex in one and two dimensions, and on a lattice in three and four. No package has LÖVE's gradients
// and scales, or rounds to single precision at each step as it does, and a game's worlds depend on both.
import { fromHex } from '../../../base/bytes';

/** The permutation that Perlin published with his noise. */
const PERMUTATION = fromHex(
  '97a0895b5a0f830dc95f6035c2e907e18c24671e458e086325f0150a17be0694f778ea4b001ac53e5efcdbcb75230b20' +
    '39b12158ed953857ae147d88aba844af4aa547868b301ba64d929ee7536fe57a3cd385e6dc695c29372ef528f4668f36' +
    '41193fa101d85049d14c84bbd05912a9c8c4878274bc9f56a4646dc6adba034034d9e2fa7c7b05ca2693767eff5255d4' +
    'cfce3be32f103a11b6bd1c2adfb7aad577f898022c9aa346dd99659ba72bac09811627fd13626c6e4f71e0e8b2b97068' +
    'daf661e4fb22f2c1eed2900cbfb3a2f1513391ebf90eef6b31c0d61fb5c76a9db854ccb07379322d7f0496fe8aeccd5d' +
    'de72431d1848f38d80c34e42d73d9cb4',
);
const [SKEW, UNSKEW] = [0.366025403, 0.211324865];

const single = Math.fround;
const hash = (cell: number, rest = 0): number => PERMUTATION[(cell + rest) & 255];
/** A whole number that is not positive lies at the far end of the cell before it. */
const cellOf = (x: number): number => (x > 0 ? x | 0 : (x | 0) - 1);
const signed = (value: number, bit: number): number => (bit ? -value : value);
const toUnit = (sum: number, scale: number): number => single(single(single(scale) * sum) * 0.5 + 0.5);

function weighted(falloff: number, slope: number): number {
  const squared = single(falloff * falloff);
  return single(single(squared * squared) * slope);
}

function end(cell: number, x: number): number {
  const code = hash(cell);
  return weighted(single(1 - single(x * x)), single(signed(1 + (code & 7), code & 8) * x));
}

export function noise1(x: number): number {
  const cell = cellOf(single(x));
  const offset = single(single(x) - cell);
  return toUnit(single(end(cell, offset) + end(cell + 1, single(offset - 1))), 0.395);
}

function corner(column: number, row: number, x: number, y: number): number {
  const falloff = single(single(0.5 - single(x * x)) - single(y * y));
  if (falloff < 0) return 0;
  const code = hash(column, hash(row));
  return weighted(
    falloff,
    single(signed(code & 4 ? y : x, code & 1) + signed(2 * (code & 4 ? x : y), code & 2)),
  );
}

export function noise2(wholeX: number, wholeY: number): number {
  const skew = single(single(single(wholeX) + single(wholeY)) * SKEW);
  const column = cellOf(single(single(wholeX) + skew));
  const row = cellOf(single(single(wholeY) + skew));
  const unskew = single((column + row) * UNSKEW);
  const x = single(single(wholeX) - single(column - unskew));
  const y = single(single(wholeY) - single(row - unskew));
  const across = x > y ? 1 : 0;
  const down = 1 - across;
  const first = corner(column, row, x, y);
  const middle = corner(column + across, row + down, shifted(x, across, 1), shifted(y, down, 1));
  const last = corner(column + 1, row + 1, shifted(x, 1, 2), shifted(y, 1, 2));
  return toUnit(single(single(first + middle) + last), 45.23);
}

const shifted = (offset: number, cells: number, steps: number): number =>
  single(single(offset - cells) + steps * UNSKEW);

const cells = new Int32Array(4);
const offsets = new Float32Array(4);
const fromCorner = new Float32Array(4);
const values = new Float32Array(16);

function slope3(code: number): number {
  const low = code & 15;
  const second = low < 4 ? 1 : low === 12 || low === 14 ? 0 : 2;
  return signed(fromCorner[low < 8 ? 0 : 1], code & 1) + signed(fromCorner[second], code & 2);
}

function slope4(code: number): number {
  const low = code & 31;
  const two = signed(fromCorner[low < 24 ? 0 : 1], code & 1) + signed(fromCorner[low < 16 ? 1 : 2], code & 2);
  return single(two) + signed(fromCorner[low < 8 ? 2 : 3], code & 4);
}

const ease = (x: number): number =>
  single(single(single(x * x) * x) * single(single(x * single(single(x * 6) - 15)) + 10));

/** Bit n of a corner's number says on which side of the cell it lies along axis n. */
function lattice(axes: 3 | 4): number {
  for (let axis = 0; axis < axes; axis++) offsets[axis] -= cells[axis] = cellOf(offsets[axis]);
  for (let number = 0; number < 1 << axes; number++) {
    let code = 0;
    for (let axis = axes - 1; axis >= 0; axis--) {
      const side = (number >> axis) & 1;
      fromCorner[axis] = offsets[axis] - side;
      code = hash(cells[axis] + side, code);
    }
    values[number] = axes === 3 ? slope3(code) : slope4(code);
  }
  for (let axis = axes - 1; axis >= 0; axis--) {
    const amount = ease(offsets[axis]);
    for (let near = 0; near < 1 << axis; near++)
      values[near] += single(amount * single(values[near + (1 << axis)] - values[near]));
  }
  return values[0];
}

export function latticeNoise(x: number, y: number, z: number, w: number | undefined): number {
  offsets[0] = x;
  offsets[1] = y;
  offsets[2] = z;
  offsets[3] = w ?? 0;
  return w === undefined ? toUnit(lattice(3), 0.936) : toUnit(lattice(4), 0.87);
}
