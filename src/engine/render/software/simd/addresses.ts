import { MAX_SIDE } from '../../../images/surface';
import { Row, RowTables } from '../rows';

/** A kernel reads and writes whole vectors, which may reach this far beyond an image. */
export const VECTOR_BYTES = 16;
export const ROW_BYTES = 4 * Row.Words;

// What lies in WebAssembly's memory after the RowTables, which come first.
export const SPARE_ROW = RowTables.BYTES;
export const SPARE_VECTOR = SPARE_ROW + ROW_BYTES;
/** Two rows of pixels. */
export const SCRATCH = SPARE_VECTOR + VECTOR_BYTES;
export const SCRATCH_BYTES = 4 * MAX_SIDE + VECTOR_BYTES;
export const IMAGES = SCRATCH + 2 * SCRATCH_BYTES;
