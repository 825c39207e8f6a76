import { fillRect } from '../../images/shapes';
import type { ClipRectangle, Surface } from '../../images/surface';
import { reserveMemory } from '../../../base/memory';
import { type BackEnd, Corner, CORNER_WORDS, TRIANGLE_WORDS, type Triangles } from '../back-end';
import type { Mesh } from '../mesh';
import { ALL_CHANNELS, type DrawState, paddedSide } from '../state';
import { stencilBufferOf } from '../stencil';
import { Shading } from './shading';
import {
  COLOR_PLANES,
  DEPTH_PLANE,
  HIGHLIGHT_PLANES,
  PERSPECTIVE,
  Q_PLANE,
  SHADED,
  spanFiller,
  type SpanFiller,
  SpanJob,
  U_PLANE,
  V_PLANE,
} from './span-filler';

/** Shorter spans are filled faster by a loop than by a call. */
const LONG_SPAN = 48;

/** Whether an opaque colour just replaces the target's. */
const isColorAlone = ({ texture, blend, depth, stencil, colorMask, highlights }: DrawState): boolean =>
  !texture &&
  !highlights &&
  (!blend || blend.over !== undefined) &&
  depth === 'ignore' &&
  !stencil.isUsed &&
  colorMask === ALL_CHANNELS;

function coverSpans({ pixels, spans, stride, top, bottom }: SpanJob, color: number): void {
  for (let y = top; y < bottom; y++) {
    let at = (y * stride + spans[2 * y]) | 0;
    const end = (y * stride + spans[2 * y + 1]) | 0;
    if (end - at >= LONG_SPAN) pixels.fill(color, at, end);
    else while (at < end) pixels[at++] = color;
  }
}

/** The back end that needs no GL. It finds each triangle's spans and planes, for a span filler to colour. */
export class Rasteriser implements BackEnd {
  readonly kind = 'software';
  readonly job = new SpanJob();
  private readonly shading = new Shading(this);
  private readonly depthBuffers = new WeakMap<Surface, Uint16Array>();
  /** How the second and third corners' weights change with x and y, then the first corner's position. */
  private readonly basis = new Float64Array(6);
  /** A plane's values at the three corners. As arguments, V8 would allocate each. */
  readonly levels = new Float64Array(3);

  fill(target: Surface, triangles: Triangles, pipeline: number, state: DrawState): void {
    const { job } = this;
    this.prepare(target, state);
    if (state.shader) return this.shading.fill(target, triangles, pipeline, state);
    const { floats, words, count } = triangles;
    let filler: SpanFiller | undefined;
    let lastTraits = -1;
    const mayCover = isColorAlone(state);
    for (let a = 0; a < count * TRIANGLE_WORDS; a += TRIANGLE_WORDS) {
      if (!this.findSpans(floats, a, target.clip)) continue;
      const color = words[a + Corner.Color];
      const isEven = color === words[a + 6 + CORNER_WORDS] && color === words[a + 6 + 2 * CORNER_WORDS];
      if (mayCover && isEven && color >> 24 === -1) {
        coverSpans(job, color);
        continue;
      }
      const traits = this.findPlanes(floats, words, a, state);
      if (traits !== lastTraits) filler = spanFiller(pipeline, state.blend?.key ?? 0, (lastTraits = traits));
      filler!(job);
    }
  }

  drawMesh(target: Surface, mesh: Mesh, state: DrawState, setup: Float32Array, bones?: Float32Array): void {
    this.prepare(target, state);
    this.shading.drawMesh(target, mesh, state, setup, bones);
  }

  clear(target: Surface, color: number): void {
    fillRect(target, 0, 0, target.width, target.height, color);
  }

  copy(target: Surface, source: Surface): void {
    target.overwrite().set(source.read());
  }

  private prepare(target: Surface, { texture, blend, depth, stencil, combineColor }: DrawState): void {
    const { job } = this;
    job.pixels = target.write();
    job.stride = target.width;
    if (depth !== 'ignore') job.depths = this.depthsOf(target);
    if (stencil.isUsed) {
      const buffer = stencilBufferOf(target);
      job.stencils = buffer.values();
      job.stencilValue = stencil.value;
      if (stencil.action !== 'keep') buffer.isCurrentOnGl = false;
    }
    if (texture) {
      job.texels = texture.read();
      job.textureWidth = texture.width;
      job.textureHeight = texture.height;
      job.paddedWidth = paddedSide(texture.width);
      job.paddedHeight = paddedSide(texture.height);
      job.combineColor = combineColor & 0xffffff;
    }
    if (blend) {
      job.sourceFixed = blend.sourceFixed & 0xffffff;
      job.targetFixed = blend.targetFixed & 0xffffff;
    }
  }

  private depthsOf(target: Surface): Uint16Array {
    let depths = this.depthBuffers.get(target);
    if (depths?.length !== target.width * target.height) {
      reserveMemory(target.width * target.height * 2);
      this.depthBuffers.set(target, (depths = new Uint16Array(target.width * target.height)));
    }
    const cleared = target.takeDepthClear();
    return cleared === undefined ? depths : depths.fill(cleared);
  }

  /** A pixel is inside if its centre is, or lies on a top or left edge. False if no row has any. */
  findSpans(floats: Float32Array, a: number, clip: ClipRectangle): boolean {
    const b = a + CORNER_WORDS;
    const c = b + CORNER_WORDS;
    const y0 = floats[a + Corner.Y];
    const y1 = floats[b + Corner.Y];
    const y2 = floats[c + Corner.Y];
    const top = Math.max(Math.ceil(Math.min(y0, y1, y2) - 0.5), clip.top) | 0;
    const bottom = Math.min(Math.ceil(Math.max(y0, y1, y2) - 0.5), clip.bottom) | 0;
    if (top >= bottom) return false;
    if (Math.max(floats[a], floats[b], floats[c]) < clip.left) return false;
    if (Math.min(floats[a], floats[b], floats[c]) > clip.right) return false;
    this.job.top = top;
    this.job.bottom = bottom;

    const x1 = floats[b] - floats[a];
    const x2 = floats[c] - floats[a];
    const area = x1 * (y2 - y0) - x2 * (y1 - y0);
    const { basis } = this;
    basis[0] = (y2 - y0) / area;
    basis[1] = -x2 / area;
    basis[2] = (y0 - y1) / area;
    basis[3] = x1 / area;
    basis[4] = floats[a] - 0.5;
    basis[5] = y0 - 0.5;
    this.traceEdge(floats, a, b, area > 0, clip);
    this.traceEdge(floats, b, c, area > 0, clip);
    this.traceEdge(floats, c, a, area > 0, clip);
    return true;
  }

  /** Always from the top down, with exact sums and one division, so that neighbours agree on every row. */
  private traceEdge(
    floats: Float32Array,
    from: number,
    to: number,
    clockwise: boolean,
    clip: ClipRectangle,
  ): void {
    const { spans, top, bottom } = this.job;
    const { left, right } = clip;
    const descends = floats[to + Corner.Y] > floats[from + Corner.Y];
    const upper = descends ? from : to;
    const lower = descends ? to : from;
    const side = descends === clockwise ? 1 : 0;
    const x = floats[upper] - 0.5;
    const y = floats[upper + Corner.Y] - 0.5;
    const width = floats[lower] - floats[upper];
    const height = floats[lower + Corner.Y] - floats[upper + Corner.Y];
    const end = Math.min(Math.ceil(y + height), bottom) | 0;
    for (let row = Math.max(Math.ceil(y), top) | 0; row < end; row++) {
      const column = Math.ceil(x + ((row - y) * width) / height) | 0;
      spans[2 * row + side] = column < left ? left : column > right ? right : column;
    }
  }

  /** Gives the triangle's traits. */
  private findPlanes(floats: Float32Array, words: Int32Array, a: number, state: DrawState): number {
    const b = a + CORNER_WORDS;
    const c = b + CORNER_WORDS;
    const perspective =
      floats[a + Corner.W] !== floats[b + Corner.W] || floats[a + Corner.W] !== floats[c + Corner.W];
    const qb = perspective ? floats[a + Corner.W] / floats[b + Corner.W] : 1;
    const qc = perspective ? floats[a + Corner.W] / floats[c + Corner.W] : 1;
    const { levels } = this;
    levels[0] = floats[a + Corner.Depth];
    levels[1] = floats[b + Corner.Depth];
    levels[2] = floats[c + Corner.Depth];
    this.setPlane(DEPTH_PLANE);
    for (let plane = Q_PLANE; plane <= (state.texture ? V_PLANE : Q_PLANE); plane++) {
      const word = Corner.U + plane - U_PLANE;
      levels[0] = plane === Q_PLANE ? 1 : floats[a + word];
      levels[1] = plane === Q_PLANE ? qb : floats[b + word] * qb;
      levels[2] = plane === Q_PLANE ? qc : floats[c + word] * qc;
      this.setPlane(plane);
    }

    const color = (this.job.color = words[a + Corner.Color]);
    const highlight = (this.job.highlight = words[a + Corner.Highlight]);
    const differences =
      (color ^ words[b + Corner.Color]) |
      (color ^ words[c + Corner.Color]) |
      (highlight ^ words[b + Corner.Highlight]) |
      (highlight ^ words[c + Corner.Highlight]);
    const channels = differences === 0 ? 0 : state.highlights ? 7 : 4;
    for (let channel = 0; channel < channels; channel++) {
      const word = Corner.Color + (channel >> 2);
      const shift = (channel & 3) * 8;
      levels[0] = (words[a + word] >> shift) & 255;
      levels[1] = ((words[b + word] >> shift) & 255) * qb;
      levels[2] = ((words[c + word] >> shift) & 255) * qc;
      this.setPlane((channel < 4 ? COLOR_PLANES : HIGHLIGHT_PLANES) + (channel & 3));
    }
    return (perspective ? PERSPECTIVE : 0) | (differences === 0 ? 0 : SHADED);
  }

  /** From `levels`, for the triangle that `findSpans` was last given. */
  setPlane(plane: number): void {
    const { basis, levels } = this;
    const first = levels[0];
    const second = levels[1];
    const third = levels[2];
    const { planes } = this.job;
    const stepX = (second - first) * basis[0] + (third - first) * basis[2];
    const stepY = (second - first) * basis[1] + (third - first) * basis[3];
    planes[3 * plane] = first - stepX * basis[4] - stepY * basis[5];
    planes[3 * plane + 1] = stepX;
    planes[3 * plane + 2] = stepY;
  }
}
