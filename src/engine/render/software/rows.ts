// An image on its way to a target, as rows of pixels that each walk a straight line through it.
import { Over } from '../../images/color';
import { MAX_SIDE, type Surface } from '../../images/surface';
import type { Blend } from '../blend';

/** Places in the source. Enums, because V8 cannot rely on a module's constants. */
export const enum Fixed {
  /** As many as leave room for MAX_SIDE in a signed word. */
  Bits = 18,
  One = 1 << Bits,
  /** From a texel's corner to its centre, less what rounds a weight as the triangle rasteriser does. */
  Centre = 127.25 * (One / 256),
}

/** How the target's pixels map to the source. Each is a pair, for u and v. */
export const enum Mapping {
  /** At pixel 0, 0. */
  Origin = 0,
  PerX = 2,
  PerY = 4,
  /** PerX, rounded. */
  Step = 6,
  Min = 8,
  Max = 10,
  Size = 12,
}

/** The words of a row. All of its pixels lie inside both images, and it has at least one. */
export const enum Row {
  /** The index of its first pixel in the target. */
  At,
  Count,
  U,
  V,
  StepU,
  StepV,
  Words = 8,
}

/** What a draw is worked out in. */
export class RowTables {
  static readonly SPANS_AT = 8 * Mapping.Size;
  static readonly ROWS_AT = RowTables.SPANS_AT + 8 * MAX_SIDE;
  static readonly BYTES = RowTables.ROWS_AT + 4 * Row.Words * MAX_SIDE;

  readonly mapping: Float64Array;
  /** For each row of the target, the first pixel inside the outline and the first beyond. */
  readonly spans: Int32Array;
  readonly rows: Int32Array;

  constructor(buffer = new ArrayBuffer(RowTables.BYTES)) {
    this.mapping = new Float64Array(buffer, 0, Mapping.Size);
    this.spans = new Int32Array(buffer, RowTables.SPANS_AT, 2 * MAX_SIDE);
    this.rows = new Int32Array(buffer, RowTables.ROWS_AT, Row.Words * MAX_SIDE);
  }
}

export class RowJob {
  target!: Surface;
  source!: Surface;
  /** The rows that have spans. There is at least one. */
  top = 0;
  bottom = 0;
  /** Signed. */
  tint = -1;
  over = Over.Sum;
  /** In place of `over`. Only WebAssembly's rows can do it. */
  blend: Blend | undefined = undefined;
  isBilinear = false;
  /** The rows differ only in At and V, and V does not change along them. */
  isUpright = false;
  /** Every pixel that is drawn is known to be opaque or clear. */
  isCutOut = false;
}
