// WebAssembly that turns spans into rows, as `startOf` and `stepOf` of ../plain-rows.ts do, for u and v at once.
import { Mapping, Row, RowTables } from '../rows';
import { ROW_BYTES } from './addresses';
import { f64x2, FunctionBuilder, i32, i32x4, v128, type Value } from './assembler';

/** Gives the address after the last row. */
export type Listing = (
  top: number,
  bottom: number,
  clipLeft: number,
  clipRight: number,
  stride: number,
) => number;

export function listingBytes(): Uint8Array {
  const code = new FunctionBuilder(5);
  const [y, bottom, clipLeft, clipRight, stride] = code.parameters;
  const pairs = [Mapping.Origin, Mapping.PerX, Mapping.PerY, Mapping.Step, Mapping.Min, Mapping.Max];
  const [origin, perX, perY, step, min, max] = pairs.map((pair) => code.vector(v128.load(8 * pair)));
  const within = (place: Value) => f64x2.min(f64x2.max(place, min), max);
  const row = code.integer(RowTables.ROWS_AT);
  code.repeat(() => {
    const [first, beyond] = [0, 4].map((at) =>
      code.integer(i32.load(i32.shiftLeft(y, 3), RowTables.SPANS_AT + at)),
    );
    const left = code.integer(i32.select(clipLeft, first, i32.lessThan(first, clipLeft)));
    const count = code.integer(
      i32.subtract(i32.select(clipRight, beyond, i32.lessThan(clipRight, beyond)), left),
    );
    const steps = code.vector(f64x2.splat(i32.subtract(count, 1)));
    const across = f64x2.add(origin, f64x2.multiply(perX, f64x2.splat(left)));
    const start = code.vector(
      f64x2.truncate(within(f64x2.add(across, f64x2.multiply(perY, f64x2.splat(y))))),
    );
    const end = within(f64x2.add(start, f64x2.multiply(step, steps)));
    code.run(i32.store(row, 4 * Row.At, i32.add(i32.multiply(y, stride), left)));
    code.run(i32.store(row, 4 * Row.Count, count));
    code.run(v128.storeHalf(row, 4 * Row.U, i32x4.fromDoubles(start)));
    code.run(
      v128.storeHalf(row, 4 * Row.StepU, i32x4.fromDoubles(f64x2.divide(f64x2.subtract(end, start), steps))),
    );
    // The next row takes the place of an empty one.
    code.assign(row, i32.add(row, i32.multiply(i32.lessThan(0, count), ROW_BYTES)));
    code.assign(y, i32.add(y, 1));
    return i32.lessThan(y, bottom);
  });
  return code.assemble(row);
}
