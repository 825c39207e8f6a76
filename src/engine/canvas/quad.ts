// The software path of a rotated or scaled image: one pass over a four-cornered outline, stepping through
// the source in fixed point. It covers the pixels that the rasteriser's two triangles would.
import type { Over } from '../images/color';
import type { Surface } from '../images/surface';
import type { Blend } from '../render/blend';
import { fillPlainRows } from '../render/software/plain-rows';
import { Fixed, Mapping, RowJob, RowTables } from '../render/software/rows';
import { memoryWith } from '../render/software/simd/pixel-memory';
import { fillSimdRows } from '../render/software/simd/simd-rows';

/** x and y of the corners that show the source's top left, top right, bottom right and bottom left. */
export const corners = new Float64Array(8);
/** Left, top, right and bottom in the source. */
export const texels = new Float64Array(4);

const job = new RowJob();
let plainTables: RowTables | undefined;

/**
 * Alpha-blends `texels` of the source onto `corners`. The tint is signed. Another `blend` needs the images to be in
 * WebAssembly's memory: until they are, this draws nothing and gives false.
 */
export function fillQuad(
  target: Surface,
  source: Surface,
  tint: number,
  over: Over,
  isBilinear: boolean,
  blend?: Blend,
): boolean {
  const { clip } = target;
  const top =
    Math.max(Math.ceil(Math.min(corners[1], corners[3], corners[5], corners[7]) - 0.5), clip.top) | 0;
  const bottom =
    Math.min(Math.ceil(Math.max(corners[1], corners[3], corners[5], corners[7]) - 0.5), clip.bottom) | 0;
  const area = areaOfCorners();
  if (top >= bottom || area === 0) return true;
  const shown = Math.min(Math.abs(area), (clip.right - clip.left) * (bottom - top)) | 0;
  const memory = memoryWith(target.buffer, source.buffer, shown);
  if (blend && !(memory && blend.isByFactors)) return false;
  const tables = memory ? memory.tables : (plainTables ??= new RowTables());
  for (let from = 0; from < 8; from += 2)
    traceEdge(tables.spans, from, (from + 2) & 7, area > 0, top, bottom);
  mapTexels(tables.mapping, isBilinear);

  const wasOpaque = target.isOpaque;
  source.read();
  target.write();
  job.target = target;
  job.source = source;
  job.top = top;
  job.bottom = bottom;
  job.tint = tint;
  job.over = over;
  job.blend = blend;
  job.isBilinear = isBilinear;
  job.isUpright =
    corners[1] === corners[3] &&
    corners[5] === corners[7] &&
    corners[0] === corners[6] &&
    corners[2] === corners[4];
  job.isCutOut =
    !blend &&
    !isBilinear &&
    tint >> 24 === -1 &&
    source.runCache.forBlit(source, source.version, shown)?.translucentShare === 0;
  if (memory) fillSimdRows(memory, job);
  else fillPlainRows(tables, job);
  if (wasOpaque && (blend?.keepsOpaque ?? true)) target.noteOpaque();
  return true;
}

/** It is positive if they go clockwise. */
function areaOfCorners(): number {
  return (
    (corners[2] - corners[0]) * (corners[7] - corners[1]) -
    (corners[6] - corners[0]) * (corners[3] - corners[1])
  );
}

function mapTexels(mapping: Float64Array, isBilinear: boolean): void {
  const area = areaOfCorners();
  for (let axis = 0; axis < 2; axis++) {
    const low = texels[axis];
    const high = texels[axis + 2];
    const scale = ((high - low) * Fixed.One) / area;
    const perX = (axis === 0 ? corners[7] - corners[1] : corners[1] - corners[3]) * scale;
    const perY = (axis === 0 ? corners[0] - corners[6] : corners[2] - corners[0]) * scale;
    const min = Math.floor((isBilinear ? low : Math.floor(low)) * Fixed.One);
    mapping[Mapping.Origin + axis] = low * Fixed.One + perX * (0.5 - corners[0]) + perY * (0.5 - corners[1]);
    mapping[Mapping.PerX + axis] = perX;
    mapping[Mapping.PerY + axis] = perY;
    mapping[Mapping.Step + axis] = Math.floor(perX + 0.5) | 0;
    mapping[Mapping.Min + axis] = min;
    mapping[Mapping.Max + axis] = Math.max(
      Math.floor((isBilinear ? high : Math.ceil(high - 1 / 128)) * Fixed.One) - 1,
      min,
    );
  }
}

function traceEdge(
  spans: Int32Array,
  from: number,
  to: number,
  clockwise: boolean,
  top: number,
  bottom: number,
): void {
  const descends = corners[to + 1] > corners[from + 1];
  const upper = descends ? from : to;
  const lower = descends ? to : from;
  const x = corners[upper] - 0.5;
  const y = corners[upper + 1] - 0.5;
  const height = corners[lower + 1] - corners[upper + 1];
  const slope = (corners[lower] - corners[upper]) / height;
  const side = descends === clockwise ? 1 : 0;
  const end = Math.min(Math.ceil(y + height), bottom) | 0;
  // Corners lie on sixteenths, so an edge that misses a pixel's centre does so by far more than this.
  const start = x - 1e-9;
  for (let row = Math.max(Math.ceil(y), top) | 0; row < end; row++) {
    spans[2 * row + side] = Math.ceil(start + (row - y) * slope);
  }
}
