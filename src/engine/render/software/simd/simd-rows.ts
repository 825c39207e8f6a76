import { Fixed, Row, type RowJob, RowTables } from '../rows';
import { ROW_BYTES, SCRATCH, SCRATCH_BYTES, SPARE_ROW } from './addresses';
import { Sampler, Shortcut } from './kernel-source';
import type { PixelMemory } from './pixel-memory';

/** `fillPlainRows` for tables and images that are in the memory. */
export function fillSimdRows(memory: PixelMemory, job: RowJob): void {
  const { target, source, tint, isBilinear, isUpright } = job;
  const end = memory.listRows(job.top, job.bottom, target.clip.left, target.clip.right, target.width);
  if (end === RowTables.ROWS_AT) return;
  if (isBilinear && isUpright) return fillStretchedRows(memory, job, end);
  const isUnscaled = isUpright && memory.tables.rows[Row.StepU] === +Fixed.One;
  const sampler = isBilinear ? Sampler.Bilinear : isUnscaled ? Sampler.Unscaled : Sampler.Nearest;
  const fill = memory.kernel(sampler, job.isCutOut ? Shortcut.CutOut : job.over, tint !== -1);
  fill(
    RowTables.ROWS_AT,
    end,
    target.buffer.address,
    source.buffer.address,
    source.width,
    source.height,
    tint,
  );
}

/** Upright rows all cross the source alike, so each row of texels is stretched only once. */
function fillStretchedRows(memory: PixelMemory, { target, source, tint, over }: RowJob, end: number): void {
  const { words } = memory;
  const { width, height } = source;
  const stretch = memory.kernel(Sampler.Across, Shortcut.Store, false);
  const fill = memory.kernel(Sampler.BetweenRows, over, tint !== -1);
  const first = RowTables.ROWS_AT / 4;
  words.copyWithin(SPARE_ROW / 4, first, first + Row.Words);
  words[SPARE_ROW / 4 + Row.At] = 0;
  // The rows of texels that the two scratch rows have.
  let even = -1;
  let odd = -1;
  for (let row = first; row < end / 4; row += Row.Words) {
    const place = words[row + Row.V] - Fixed.Centre;
    for (let side = 0; side < 2; side++) {
      const y = Math.max(Math.min((place >> Fixed.Bits) + side, height - 1), 0);
      const scratch = SCRATCH + (y & 1) * SCRATCH_BYTES;
      words[row + (side === 0 ? Row.U : Row.V)] = scratch;
      if (y === even || y === odd) continue;
      stretch(SPARE_ROW, SPARE_ROW + ROW_BYTES, scratch, source.buffer.address + 4 * y * width, width, 1, -1);
      if (y & 1) odd = y;
      else even = y;
    }
    words[row + Row.StepU] = (place >> (Fixed.Bits - 8)) & 255;
    fill(4 * row, 4 * row + ROW_BYTES, target.buffer.address, 0, 0, 0, tint);
  }
}
