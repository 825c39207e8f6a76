// Math.sin and Math.cos differ in their last bit between JavaScript engines, and between versions of one, and a
// simulation makes much of that. These use only arithmetic, which is the same everywhere.

/** A quarter turn in two parts. The first has 27 bits, so that a multiple of it is exact. */
const QUARTER = 1.570796325802803;
const QUARTER_REST = 9.920935796805404e-10;

/** Taylor's series, exact within an eighth of a turn. `first` is its first power: 0 for the cosine, 1 for the sine. */
function series(square: number, first: number): number {
  let sum = 1;
  for (let power = first + 16; power > first; power -= 2) sum = 1 - (sum * square) / (power * (power - 1));
  return sum;
}

function wave(angle: number, shift: number): number {
  const quarters = Math.round(angle / QUARTER);
  const rest = angle - quarters * QUARTER - quarters * QUARTER_REST;
  const quadrant = (quarters + shift) & 3;
  const value = quadrant & 1 ? series(rest * rest, 0) : rest * series(rest * rest, 1);
  return quadrant & 2 ? -value : value;
}

export const sin = (angle: number): number => wave(angle, 0);
export const cos = (angle: number): number => wave(angle, 1);
