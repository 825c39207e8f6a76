import { overPixel, tintPixel, weighPixels } from '../../images/color';
import { Fixed, Mapping, type RowJob, type RowTables } from './rows';

/** Alpha-blends the spans, without WebAssembly. */
export function fillPlainRows({ mapping, spans }: RowTables, job: RowJob): void {
  const { target, source, tint, over, isBilinear } = job;
  const from = source.buffer.pixels;
  const to = target.buffer.pixels;
  const { width, height } = source;
  for (let y = job.top; y < job.bottom; y++) {
    const left = Math.max(spans[2 * y], target.clip.left | 0);
    const steps = Math.min(spans[2 * y + 1], target.clip.right | 0) - left - 1;
    let u = startOf(mapping, 0, left, y);
    let v = startOf(mapping, 1, left, y);
    const stepU = stepOf(mapping, 0, u, steps);
    const stepV = stepOf(mapping, 1, v, steps);
    let at = (y * target.width + left) | 0;
    for (
      const last = (at + steps) | 0;
      at <= last;
      at = (at + 1) | 0, u = (u + stepU) | 0, v = (v + stepV) | 0
    ) {
      const texel = isBilinear
        ? filtered(from, width, height, u - Fixed.Centre, v - Fixed.Centre)
        : from[(Math.imul(v >> Fixed.Bits, width) + (u >> Fixed.Bits)) | 0] | 0;
      if (texel >> 24 === 0) continue;
      const pixel = tint === -1 ? texel : tintPixel(texel, tint);
      to[at] = pixel >> 24 === -1 ? pixel : overPixel(to[at] | 0, pixel, over);
    }
  }
}

function startOf(mapping: Float64Array, axis: number, x: number, y: number): number {
  const place =
    mapping[Mapping.Origin + axis] + mapping[Mapping.PerX + axis] * x + mapping[Mapping.PerY + axis] * y;
  return Math.min(Math.max(place, mapping[Mapping.Min + axis]), mapping[Mapping.Max + axis]) | 0;
}

/** Keeping both ends of a row inside the region spares a test at each pixel. */
function stepOf(mapping: Float64Array, axis: number, start: number, steps: number): number {
  const end = start + mapping[Mapping.Step + axis] * steps;
  return (
    ((Math.min(Math.max(end, mapping[Mapping.Min + axis]), mapping[Mapping.Max + axis]) - start) / steps) | 0
  );
}

function filtered(texels: Uint32Array, width: number, height: number, u: number, v: number): number {
  const left = Math.max(u >> Fixed.Bits, 0);
  const right = Math.min((u >> Fixed.Bits) + 1, width - 1);
  const upper = Math.imul(Math.max(v >> Fixed.Bits, 0), width);
  const lower = Math.imul(Math.min((v >> Fixed.Bits) + 1, height - 1), width);
  const across = (u >> (Fixed.Bits - 8)) & 255;
  return weighPixels(
    weighPixels(texels[upper + left] | 0, texels[upper + right] | 0, across),
    weighPixels(texels[lower + left] | 0, texels[lower + right] | 0, across),
    (v >> (Fixed.Bits - 8)) & 255,
  );
}
