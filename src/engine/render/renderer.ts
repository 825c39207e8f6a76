// Every primitive becomes clipped, culled triangles here, lines and points included. A back end only
// fills them, so both back ends cover the same pixels.
import { Surface } from '../images/surface';
import { reserveMemory } from '../../base/memory';
import { type BackEnd, Corner, CORNER_WORDS, MAX_TRIANGLES, TRIANGLE_WORDS, Triangles } from './back-end';
import { Batch, type Primitive } from './batch';
import type { Mesh, MeshDrawing } from './mesh';
import { MeshSetup } from './mesh-setup';
import { loadVertices } from './mesh-vertices';
import { packPipeline } from './pipeline';
import {
  BROKEN,
  COLOR,
  DEPTH,
  FIRST_POINT,
  HIGHLIGHT,
  OUTSIDE,
  PIXEL_X,
  PIXEL_Y,
  POINT_SIZE,
  Points,
  U,
  V,
  W,
} from './points';
import type { Shader } from './shader';
import { type DrawState, drawState, SUBPIXELS, TEXEL_BIAS } from './state';

/** Draws batches on any surface. */
export class Renderer {
  private readonly points = new Points();
  private readonly triangles = new Triangles();
  private readonly meshSetup = new MeshSetup();
  private readonly meshVertices = new Batch();
  private bilinear = false;
  private snapshot: Surface | undefined = undefined;
  private readonly snapshotState = drawState();
  // Of the draw under way.
  private target!: Surface;
  private state!: DrawState;

  /** `shaderOf` gives the shader for meshes on a target. */
  constructor(
    readonly backEnd: BackEnd,
    private readonly shaderOf?: (target: Surface) => Shader | undefined,
  ) {}

  /** A target that is its own texture is sampled as it was before the draw. `indices` make triangles. */
  draw(target: Surface, batch: Batch, state: DrawState, indices?: Uint32Array): void {
    const { clip } = target;
    if (clip.left >= clip.right || clip.top >= clip.bottom) return;
    state.shader?.checkTarget(target);
    const wasOpaque = target.isOpaque;
    this.target = target;
    this.state = this.withoutFeedback(target, state);
    this.bilinear = state.magFilter === 'bilinear';
    this.triangles.count = 0;
    this.points.load(batch, state, target);
    if (indices) this.assembleIndexed(indices, batch.count);
    else this.assemble(batch.primitive, FIRST_POINT + batch.count * POINT_SIZE);
    this.flush();
    if (wasOpaque && state.blend?.keepsOpaque) target.noteOpaque();
  }

  drawMesh(target: Surface, mesh: Mesh, drawing: MeshDrawing): void {
    const { meshSetup: setup, meshVertices } = this;
    const { clip } = target;
    if (
      clip.left >= clip.right ||
      clip.top >= clip.bottom ||
      mesh.indices.length < 3 ||
      mesh.vertexCount === 0
    )
      return;
    setup.load(drawing);
    const shader = (setup.state.shader = this.shaderOf?.(target));
    shader?.checkTarget(target);
    if (shader || (this.backEnd.kind !== 'software' && (drawing.blend?.isPlain ?? true))) {
      const state = this.withoutFeedback(target, setup.state);
      return this.backEnd.drawMesh(target, mesh, state, setup.numbers, drawing.bones);
    }
    loadVertices(meshVertices, mesh, setup, drawing.bones);
    this.draw(target, meshVertices, setup.state, mesh.indices);
  }

  clear(target: Surface, color: number): void {
    this.backEnd.clear(target, color);
  }

  private withoutFeedback(target: Surface, state: DrawState): DrawState {
    if (state.texture !== target) return state;
    Object.assign(this.snapshotState, state).texture = this.snapshotOf(target);
    return this.snapshotState;
  }

  private snapshotOf(surface: Surface): Surface {
    const { width, height } = surface;
    if (this.snapshot?.width !== width || this.snapshot.height !== height) {
      reserveMemory(width * height * 4);
      this.snapshot = new Surface(width, height);
    }
    this.backEnd.copy(this.snapshot, surface);
    return this.snapshot;
  }

  private assembleIndexed(indices: Uint32Array, count: number): void {
    for (let at = 0; at + 2 < indices.length; at += 3) {
      if (indices[at] >= count || indices[at + 1] >= count || indices[at + 2] >= count) continue;
      this.triangle(
        FIRST_POINT + indices[at] * POINT_SIZE,
        FIRST_POINT + indices[at + 1] * POINT_SIZE,
        FIRST_POINT + indices[at + 2] * POINT_SIZE,
      );
    }
  }

  private assemble(primitive: Primitive, end: number): void {
    const one = POINT_SIZE;
    const two = 2 * POINT_SIZE;
    let at = FIRST_POINT;
    switch (primitive) {
      case 'points':
        for (; at < end; at += one) this.point(at);
        break;
      case 'lines':
      case 'lineStrip':
        for (; at + one < end; at += primitive === 'lines' ? two : one) this.line(at, at + one);
        break;
      case 'triangles':
        for (; at + two < end; at += one + two) this.triangle(at, at + one, at + two);
        break;
      case 'triangleStrip':
        for (let odd = 0; at + two < end; at += one, odd = one - odd) {
          this.triangle(at + odd, at + one - odd, at + two);
        }
        break;
      case 'triangleFan':
        for (; at + two < end; at += one) this.triangle(FIRST_POINT, at + one, at + two);
        break;
      case 'rectangles':
        for (; at + one < end; at += two) this.rectangle(at, at + one);
    }
  }

  private triangle(a: number, b: number, c: number): void {
    const { points } = this;
    const { data } = points;
    const { cull } = this.state;
    const outside = data[a + OUTSIDE] | data[b + OUTSIDE] | data[c + OUTSIDE];
    if (outside === 0) return this.emit(a, b, c, cull);
    if (outside & BROKEN || data[a + OUTSIDE] & data[b + OUTSIDE] & data[c + OUTSIDE]) return;
    points.forgetSpares();
    const count = points.clipTriangle(a, b, c);
    const { polygon } = points;
    for (let corner = 2; corner < count; corner++) {
      this.emit(polygon[0], polygon[corner - 1], polygon[corner], cull);
    }
  }

  private point(point: number): void {
    const { points } = this;
    if (!points.isInDepth(point)) return;
    points.forgetSpares();
    const x = Math.floor(points.data[point + PIXEL_X]);
    const y = Math.floor(points.data[point + PIXEL_Y]);
    const topLeft = this.moved(point, x, y);
    const bottomRight = this.moved(point, x + 1, y + 1);
    this.quad(topLeft, this.moved(point, x + 1, y), bottomRight, this.moved(point, x, y + 1));
  }

  /** A band that is one pixel thick in each column, or in each row if the line is steep. */
  private line(from: number, to: number): void {
    const { points } = this;
    const { data } = points;
    points.forgetSpares();
    if ((data[from + OUTSIDE] | data[to + OUTSIDE]) & BROKEN || !points.clipLine(from, to)) return;
    const a = points.duplicate(points.polygon[0]);
    const b = points.duplicate(points.polygon[1]);
    const c = points.duplicate(b);
    const d = points.duplicate(a);
    const width = Math.abs(data[b + PIXEL_X] - data[a + PIXEL_X]);
    const across = Math.abs(data[b + PIXEL_Y] - data[a + PIXEL_Y]) > width ? PIXEL_X : PIXEL_Y;
    // The extra subpixel puts a line at 10.0 in pixel 10 rather than 9.
    data[d + across] = (data[a + across] += 1 / SUBPIXELS - 0.5) + 1;
    data[c + across] = (data[b + across] += 1 / SUBPIXELS - 0.5) + 1;
    this.quad(a, b, c, d);
  }

  private rectangle(first: number, second: number): void {
    const { points } = this;
    const { data } = points;
    if (!points.isInDepth(first) || !points.isInDepth(second)) return;
    points.forgetSpares();
    const x0 = data[first + PIXEL_X];
    const y0 = data[first + PIXEL_Y];
    const x1 = data[second + PIXEL_X];
    const y1 = data[second + PIXEL_Y];
    const start = this.moved(second, x0, y0);
    const beside = this.moved(second, x1, y0);
    const below = this.moved(second, x0, y1);
    // As on the PSP, corners on the rising diagonal rotate the texture by 90 degrees rather than mirror it.
    const isRotated = x0 < x1 !== y0 < y1;
    data[start + U] = data[(isRotated ? beside : below) + U] = data[first + U];
    data[start + V] = data[(isRotated ? below : beside) + V] = data[first + V];
    this.quad(start, beside, second, below);
  }

  private moved(point: number, x: number, y: number): number {
    const copy = this.points.duplicate(point);
    this.points.data[copy + PIXEL_X] = x;
    this.points.data[copy + PIXEL_Y] = y;
    return copy;
  }

  private quad(a: number, b: number, c: number, d: number): void {
    this.emit(a, b, c, 'none');
    this.emit(a, c, d, 'none');
  }

  private emit(a: number, b: number, c: number, cull: DrawState['cull']): void {
    const { data } = this.points;
    const { state, triangles } = this;
    const area = doubleArea(data, a, b, c, PIXEL_X, PIXEL_Y);
    // Written so that NaN draws nothing.
    if (!(area > 0 ? cull !== 'clockwise' : area < 0 && cull !== 'counterclockwise')) return;
    if (!(data[a + W] > 0 && data[b + W] > 0 && data[c + W] > 0)) return;
    if (state.minFilter !== state.magFilter) {
      const shrinks = Math.abs(doubleArea(data, a, b, c, U, V)) > Math.abs(area);
      const bilinear = (shrinks ? state.minFilter : state.magFilter) === 'bilinear';
      if (bilinear !== this.bilinear) this.flush();
      this.bilinear = bilinear;
    }
    const at = triangles.count * TRIANGLE_WORDS;
    this.writeCorner(at, a);
    this.writeCorner(at + CORNER_WORDS, b);
    this.writeCorner(at + 2 * CORNER_WORDS, c);
    if (++triangles.count === MAX_TRIANGLES) this.flush();
  }

  private writeCorner(at: number, point: number): void {
    const { data } = this.points;
    const { floats, words } = this.triangles;
    floats[at] = data[point + PIXEL_X];
    floats[at + Corner.Y] = data[point + PIXEL_Y];
    floats[at + Corner.Depth] = data[point + DEPTH];
    floats[at + Corner.W] = data[point + W];
    floats[at + Corner.U] = data[point + U] + TEXEL_BIAS;
    floats[at + Corner.V] = data[point + V] + TEXEL_BIAS;
    words[at + Corner.Color] = data[point + COLOR];
    words[at + Corner.Highlight] = data[point + HIGHLIGHT];
  }

  private flush(): void {
    const { target, triangles, state } = this;
    if (triangles.count > 0) this.backEnd.fill(target, triangles, packPipeline(state, this.bilinear), state);
    triangles.count = 0;
  }
}

/** Positive where the corners go clockwise, with y pointing down. */
function doubleArea(data: Float64Array, a: number, b: number, c: number, x: number, y: number): number {
  return (
    (data[b + x] - data[a + x]) * (data[c + y] - data[a + y]) -
    (data[c + x] - data[a + x]) * (data[b + y] - data[a + y])
  );
}
