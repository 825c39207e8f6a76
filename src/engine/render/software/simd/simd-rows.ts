import { Fixed, Mapping, Row, type RowJob, RowTables } from '../rows';
import { ROW_BYTES, SCRATCH, SCRATCH_BYTES, SPARE_ROW } from './addresses';
import { type Compositing, Sampler, Shortcut } from './kernel-source';
import type { PixelMemory } from './pixel-memory';

/** `fillPlainRows` for tables and images that are in the memory. */
export function fillSimdRows(memory: PixelMemory, job: RowJob): void {
  const { target, source, tint, isBilinear, isUpright } = job;
  const end = memory.listRows(job.top, job.bottom, target.clip.left, target.clip.right, target.width);
  if (end === RowTables.ROWS_AT) return;
  if (isBilinear && isUpright) return fillStretchedRows(memory, job, end);
  const isUnscaled = isUpright && memory.tables.rows[Row.StepU] === +Fixed.One;
  if (isUpright && !isUnscaled && Math.abs(memory.tables.mapping[Mapping.PerY + 1]) < 0.6 * Fixed.One)
    return fillRepeatedRows(memory, job, end);
  const sampler = isBilinear ? Sampler.Bilinear : isUnscaled ? Sampler.Unscaled : Sampler.Nearest;
  const fill = memory.kernel(sampler, compositingOf(job), tint !== -1);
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

const compositingOf = ({ blend, isCutOut, over }: RowJob): Compositing =>
  blend ?? (isCutOut ? Shortcut.CutOut : over);

/** Makes the spare row like the first, but for a scratch row as its target. */
function prepareSpareRow(words: Int32Array): void {
  words.copyWithin(SPARE_ROW / 4, RowTables.ROWS_AT / 4, RowTables.ROWS_AT / 4 + Row.Words);
  words[SPARE_ROW / 4 + Row.At] = 0;
}

/** Where several rows show the same texels, those are gathered and tinted only once. */
function fillRepeatedRows(memory: PixelMemory, job: RowJob, end: number): void {
  const { words } = memory;
  const { target, source, tint } = job;
  const stretch = memory.kernel(Sampler.Nearest, Shortcut.Store, tint !== -1);
  const fill = memory.kernel(Sampler.Unscaled, compositingOf(job), false);
  prepareSpareRow(words);
  for (let row = RowTables.ROWS_AT / 4; row < end / 4;) {
    const first = row;
    const y = (words[SPARE_ROW / 4 + Row.V] = words[row + Row.V]) >> Fixed.Bits;
    for (; row < end / 4 && words[row + Row.V] >> Fixed.Bits === y; row += Row.Words)
      words[row + Row.U] = words[row + Row.V] = 0;
    stretch(
      SPARE_ROW,
      SPARE_ROW + ROW_BYTES,
      SCRATCH,
      source.buffer.address,
      source.width,
      source.height,
      tint,
    );
    fill(4 * first, 4 * row, target.buffer.address, SCRATCH, 0, 0, -1);
  }
}

/** Upright rows all cross the source alike, so each row of texels is stretched only once. */
function fillStretchedRows(memory: PixelMemory, job: RowJob, end: number): void {
  const { words } = memory;
  const { target, source, tint } = job;
  const { width, height } = source;
  const stretch = memory.kernel(Sampler.Across, Shortcut.Store, false);
  const fill = memory.kernel(Sampler.BetweenRows, compositingOf(job), tint !== -1);
  prepareSpareRow(words);
  // The rows of texels that the two scratch rows have.
  let even = -1;
  let odd = -1;
  for (let row = RowTables.ROWS_AT / 4; row < end / 4; row += Row.Words) {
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
