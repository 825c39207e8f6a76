import type { Surface } from '../../../engine/images/surface';
import { Batch, type Primitive, Vertex, VERTEX_WORDS } from '../../../engine/render/batch';
import type { Mesh } from '../../../engine/render/mesh';
import { flatSetup, MODEL_VIEW, TINT } from '../../../engine/render/mesh-setup';
import { FINE_SUBPIXELS, NEAREST_DEPTH } from '../../../engine/render/state';
import { tintPixel } from '../../../engine/images/color';
import { maths } from '../../../engine/models/maths';
import type { Needs } from '../../../runtime/services';
import { pixelOf } from './colors';
import { filterOf } from './modes';
import type { Outline } from './outline';
import { Output } from './output';
import { Placement } from './placement';
import { addSprite, fillBox, fillSprite, isOutside, sprite, SPRITE_CORNERS } from './short-cuts';
import { Sprite, type Sprites } from './sprites';
import { GraphicsState } from './state';
import type { Sampler } from './texture';
import { addEdges, meshOfBatch } from './triangles';

/** LÖVE shows what lies this far in front of its plane, and behind it. */
const DEPTH_RANGE = 10;
const SPRITES_AT_ONCE = 512;

/** Everything that LÖVE's API draws goes through here, to the engine's renderer or one of its short cuts. */
export class Painter {
  readonly state = new GraphicsState();
  readonly output: Output;
  /** Filled by the caller, in the view's coordinates, and drawn by `drawBatch`. */
  readonly batch = new Batch();
  /** From what is being drawn to the target: in pixels, or under a shader in LÖVE's units. */
  private readonly placement = new Placement();
  private sampler: Sampler | undefined = undefined;
  private readonly edges = new Batch();
  private readonly setup = flatSetup({ width: 1, height: 1 });
  private readonly projection = new Float32Array(16);
  private readonly matrix = new Float32Array(16);

  constructor(services: Needs<'display' | 'platform' | 'screen'>) {
    this.output = new Output(this.state, services);
  }

  begin(primitive: Primitive): Batch {
    this.batch.begin(primitive);
    return this.batch;
  }

  drawBatch(): void {
    this.start(undefined, undefined);
    this.state.statistics.noteDraw(undefined, true);
    this.submit(undefined, false);
  }

  /** Whether nothing within the outline's `reach` would show. It then counts as drawn. */
  culls({ points, count, reach }: Outline): boolean {
    this.start(undefined, undefined);
    if (!this.mayCull) return false;
    const { xx, xy, yx, yy, x0, y0 } = this.placement;
    const { left, top, right, bottom } = this.output.surface.clip;
    const marginX = reach * (Math.abs(xx) + Math.abs(xy)) + 1;
    const marginY = reach * (Math.abs(yx) + Math.abs(yy)) + 1;
    // One bit for each edge that all the points lie beyond.
    let edges = 15;
    for (let at = 0; at < 2 * count && edges !== 0; at += 2) {
      const x = xx * points[at] + xy * points[at + 1] + x0;
      const y = yx * points[at] + yy * points[at + 1] + y0;
      edges &=
        +(x < left - marginX) |
        (+(x > right + marginX) << 1) |
        (+(y < top - marginY) << 2) |
        (+(y > bottom + marginY) << 3);
    }
    if (edges !== 0) this.state.statistics.noteDraw(undefined, true);
    return edges !== 0;
  }

  /** The batch is a rectangle of one colour, as a fan. */
  drawBox(): void {
    const { output, placement, state } = this;
    this.start(undefined, undefined);
    this.state.statistics.noteDraw(undefined, true);
    const isUpright = placement.xy === 0 && placement.yx === 0;
    if (!(isUpright && this.takesShortCuts(undefined) && fillBox(output, this.batch, placement, state.pixel)))
      this.submit(undefined, false);
  }

  /** Each point of the batch becomes a square, whose size no transform changes. */
  drawPoints(local?: Placement, texture?: Surface, sampler?: Sampler): void {
    const { batch, edges, placement, output } = this;
    this.start(local, sampler);
    this.state.statistics.noteDraw(batch, true);
    const half =
      (Math.max(this.state.options.pointSize, 1) * (output.drawState.shader ? 1 : output.density)) / 2;
    this.transformBatch();
    edges.begin('points');
    for (let at = 0; at < batch.count * VERTEX_WORDS; at += VERTEX_WORDS) edges.appendCopy(batch, at);
    batch.begin('triangles');
    for (let from = 0; from < edges.count * VERTEX_WORDS; from += VERTEX_WORDS) {
      for (let corner = 0; corner < 6; corner++) {
        const at = batch.appendCopy(edges, from);
        batch.floats[at] += SPRITE_CORNERS[corner] & 1 ? half : -half;
        batch.floats[at + Vertex.Y] += SPRITE_CORNERS[corner] & 2 ? half : -half;
      }
    }
    const { spatial } = placement;
    placement.reset();
    placement.spatial = spatial;
    this.submit(texture, false);
  }

  /**
   * Draws from `first` up to `end`. A vertex shader gets the sprites of a lasting object as they are, and all else
   * already transformed.
   */
  drawSprites(
    { numbers }: Sprites,
    first: number,
    end: number,
    sampler: Sampler,
    local: Placement,
    isLasting = false,
    areLetters = false,
  ): void {
    if (first >= end) return;
    const { output, placement, batch, state } = this;
    const { drawState } = output;
    this.start(local, sampler, isLasting);
    this.state.statistics.noteDraw(sampler, !isLasting);
    const level = this.chooseLevel(numbers, first * Sprite.Size, sampler);
    const pages = sampler.pages(level);
    const tint = isLasting ? pixelOf(state.color, true) : state.pixel;
    const { mayCull } = this;
    const isBilinear = drawState.magFilter === 'bilinear';
    let image = pages[numbers[first * Sprite.Size + Sprite.Page]];
    let isQuick = this.takesShortCuts(image);
    batch.begin('triangles');
    for (let at = first * Sprite.Size; at < end * Sprite.Size; at += Sprite.Size) {
      sprite.load(numbers, at, level === 0 ? undefined : sampler.pages(0)[0], pages[0]);
      sprite.place(placement, areLetters, isBilinear);
      if (mayCull && isOutside(output.surface)) continue;
      const color =
        tint === -1 ? numbers[at + Sprite.Color] | 0 : tintPixel(numbers[at + Sprite.Color] | 0, tint);
      const page = pages[numbers[at + Sprite.Page] | 0];
      if (page !== image || batch.count >= 6 * SPRITES_AT_ONCE) {
        this.flushSprites(image, isLasting);
        isQuick = this.takesShortCuts((image = page));
      }
      // Short cuts draw at once, so what waits in the batch must come first.
      if (isQuick && batch.count > 0) this.flushSprites(image, isLasting);
      if (!(isQuick && fillSprite(output, image, color, batch))) addSprite(batch, color);
    }
    this.flushSprites(image, isLasting);
  }

  /** The mesh's colours are multiplied by the state's. */
  drawMesh(
    mesh: Mesh,
    sampler: Sampler | undefined,
    local: Placement,
    isFlat: boolean,
    isPoints: boolean,
  ): void {
    const { output, state, batch } = this;
    const { cullMode, winding, shader } = state.options;
    const texture = sampler?.pages(0)[0];
    this.start(local, sampler, true);
    const isShaded = shader && !isPoints && (shader.hasVertexCode || !isFlat || this.placement.spatial);
    if (!isShaded) {
      const { positions, uvs, colors, indices } = mesh;
      const tint = pixelOf(state.color, true);
      batch.begin('triangles');
      for (let index = 0; index < (isPoints ? indices.length : mesh.vertexCount); index++) {
        const vertex = isPoints ? indices[index] : index;
        const at = batch.append(tintPixel(colors![vertex] | 0, tint));
        for (let axis = 0; axis < 3; axis++) batch.floats[at + axis] = positions[3 * vertex + axis];
        if (!texture) continue;
        batch.floats[at + Vertex.U] = uvs[2 * vertex] * texture.width;
        batch.floats[at + Vertex.V] = uvs[2 * vertex + 1] * texture.height;
      }
      if (isPoints) return this.drawPoints(local, texture, sampler);
    }
    this.state.statistics.noteDraw(mesh, false);
    if (cullMode !== 'none')
      output.drawState.cull =
        (cullMode === 'back') === (winding === 'ccw') ? 'clockwise' : 'counterclockwise';
    if (isShaded) this.shadeMesh(mesh, texture, true);
    else this.submit(texture, false, mesh.indices);
  }

  private get mayCull(): boolean {
    return !this.placement.spatial && !this.state.options.shader?.hasVertexCode && this.output.density === 1;
  }

  private start(local: Placement | undefined, sampler: Sampler | undefined, isLasting = false): void {
    const { output, placement } = this;
    const { drawState } = output;
    output.prepare();
    if (local) placement.multiply(this.state.view, local);
    else placement.copy(this.state.view);
    // LÖVE transforms the vertices of other things itself, and keeps only x, y and z.
    const { spatial } = placement;
    if (spatial && !isLasting) for (let at = 3; at < 16; at += 4) spatial[at] = +(at === 15);
    if (output.density !== 1 && !drawState.shader && !placement.spatial) placement.magnify(output.density);
    drawState.cull = 'none';
    this.sampler = sampler;
    if (!sampler) return;
    drawState.minFilter = filterOf(sampler.minFilter);
    drawState.magFilter = filterOf(sampler.magFilter);
    drawState.wrap = sampler.wrap;
  }

  private takesShortCuts(image: Surface | undefined): boolean {
    const { output } = this;
    return (
      output.isPlain && !this.placement.spatial && !output.usesGl(output.surface, image, output.drawState)
    );
  }

  /** Settles the filter by the size of one sprite on the target, and gives the nearest mipmap level. */
  private chooseLevel(numbers: Float64Array, at: number, sampler: Sampler): number {
    const { drawState } = this.output;
    if (sampler.minFilter === sampler.magFilter && !sampler.mipmapFilter) return 0;
    sprite.load(numbers, at);
    sprite.place(this.placement, false, false);
    const shrinking = sprite.shrinking() - sampler.mipmapSharpness;
    drawState.minFilter = drawState.magFilter = shrinking > 1e-4 ? drawState.minFilter : drawState.magFilter;
    return sampler.mipmapFilter && shrinking > 0.5
      ? Math.min(Math.round(shrinking), sampler.mipmapCount - 1) | 0
      : 0;
  }

  private flushSprites(image: Surface, isLasting: boolean): void {
    if (this.batch.count > 0) this.submit(image, isLasting);
    this.batch.begin('triangles');
  }

  private transformBatch(): void {
    const { floats, count } = this.batch;
    const { xx, xy, yx, yy, x0, y0 } = this.placement;
    for (let at = 0; at < count * VERTEX_WORDS; at += VERTEX_WORDS) {
      const x = floats[at];
      const y = floats[at + Vertex.Y];
      floats[at] = xx * x + xy * y + x0;
      floats[at + Vertex.Y] = yx * x + yy * y + y0;
    }
  }

  private submit(texture: Surface | undefined, isLasting: boolean, indices?: Uint32Array): void {
    const { output, placement, state } = this;
    const { drawState } = output;
    const { shader, isWireframe } = state.options;
    let { batch } = this;
    if (shader && (placement.spatial || (isLasting && shader.hasVertexCode)))
      return this.shadeMesh(meshOfBatch(batch, texture), texture, false);
    drawState.transform = placement.spatial && this.toClipSpace();
    if (!placement.spatial) {
      this.transformBatch();
      this.fitToTarget(output.isScreen && !texture);
    }
    if (isWireframe) {
      addEdges(this.edges, batch, indices);
      batch = this.edges;
      indices = undefined;
    }
    drawState.texture = texture;
    for (let index = 0; index < this.countTargets(); index++) {
      const target = this.aimAt(index);
      output.renderer(output.usesGl(target, texture, drawState)).draw(target, batch, drawState, indices);
    }
  }

  /** GL's window is upside down, so there a pixel whose centre lies on an edge belongs to the shape above. */
  private fitToTarget(settlesTies: boolean): void {
    const { floats, count } = this.batch;
    const { depth, shader } = this.output.drawState;
    const hasDepth = depth !== 'ignore' && !shader;
    for (let at = 0; at < count * VERTEX_WORDS; at += VERTEX_WORDS) {
      floats[at + Vertex.Z] = hasDepth ? ((1 + floats[at + Vertex.Z] / DEPTH_RANGE) * NEAREST_DEPTH) / 2 : 0;
      const steps = Math.floor(floats[at + Vertex.Y] * FINE_SUBPIXELS + 0.5);
      if (settlesTies && (steps & (FINE_SUBPIXELS - 1)) === FINE_SUBPIXELS / 2)
        floats[at + Vertex.Y] = (steps + 1) / FINE_SUBPIXELS;
    }
  }

  private toClipSpace(): Float32Array {
    const { projection, matrix } = this;
    const { surface, density } = this.output;
    projection[0] = (2 * density) / surface.width;
    projection[5] = (-2 * density) / surface.height;
    projection[10] = -1 / DEPTH_RANGE;
    projection[12] = -1;
    projection[13] = projection[15] = 1;
    maths().mat4.multiply(matrix, projection, this.placement.toMatrix(matrix));
    return matrix;
  }

  /** The vertex stage gets the mesh as it is, and the placement as a matrix. */
  private shadeMesh(mesh: Mesh, texture: Surface | undefined, isTinted: boolean): void {
    const { output, setup, state } = this;
    const { drawState } = output;
    setup.set(this.placement.toMatrix(this.matrix), MODEL_VIEW);
    if (isTinted) setup.set(state.color, TINT);
    else setup.fill(1, TINT, TINT + 4);
    drawState.transform = undefined;
    drawState.texture = texture;
    for (let index = 0; index < this.countTargets(); index++) {
      const target = this.aimAt(index);
      const { left, top, right, bottom } = target.clip;
      if (left === right || top === bottom || mesh.indices.length < 3) continue;
      const { backEnd } = output.renderer(output.usesGl(target, texture, drawState));
      backEnd.drawMesh(target, mesh, drawState, setup, undefined);
    }
  }

  /** A shader that writes to several canvases runs once for each. */
  private countTargets(): number {
    const { shader, targets } = this.state.options;
    return shader?.writesAllTargets ? Math.max(targets.colors.length, 1) : 1;
  }

  private aimAt(index: number): Surface {
    const { output, state } = this;
    state.options.shader?.prepare(output, index, state, this.sampler);
    return index === 0 ? output.surface : output.targetAt(index);
  }
}
