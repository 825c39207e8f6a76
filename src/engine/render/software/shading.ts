// Draws under a script's shader: runs its vertex stage, clips what that gives, and has the rasteriser fill it.
import type { Size } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import { MAX_SIDE, type Surface } from '../../images/surface';
import { Corner, CORNER_WORDS, TRIANGLE_WORDS, type Triangles } from '../back-end';
import { Batch, Vertex, VERTEX_WORDS } from '../batch';
import type { Mesh } from '../mesh';
import { flatSetup, TINT } from '../mesh-setup';
import { loadVertices, pose, posed } from '../mesh-vertices';
import { packPipeline } from '../pipeline';
import { ALL_ATTRIBUTES, type Program } from '../shader';
import { type DrawState, FINE_SUBPIXELS, NEAREST_DEPTH } from '../state';
import type { Rasteriser } from './rasteriser';
import { SoftwareProgram } from './software-program';
import { DEPTH_PLANE, type SpanFiller } from './span-filler';

/** Where each of ALL_ATTRIBUTES starts. */
const [POSITION, TEXCOORD, COLOUR, NORMAL, EXTRAS] = [0, 4, 8, 12, 16];
/** A corner is its position in clip space, then its varyings. */
const [X, Y, Z, W, VARYINGS] = [0, 1, 2, 3, 4];
/** The corners that clipping can add to a triangle, even where rounding makes it cross itself. */
const SPARE_CORNERS = 64;

export class Shading {
  private readonly programs = new WeakMap<Program, SoftwareProgram>();
  private readonly attributes = new Float64Array(4 * ALL_ATTRIBUTES.length);
  private readonly triangle = new Float32Array(TRIANGLE_WORDS);
  private readonly litVertices = new Batch();
  private corners = new Float64Array(0);
  private flat: (Size & { setup: Float32Array }) | undefined = undefined;
  // Of the draw under way.
  private program!: SoftwareProgram;
  private target!: Surface;
  private state!: DrawState;
  private pipeline = 0;
  private stride = 0;
  private firstSpare = 0;
  /** Without perspective, and with it. */
  private readonly fillers: (SpanFiller | undefined)[] = [undefined, undefined];

  constructor(private readonly rasteriser: Rasteriser) {}

  fill(target: Surface, { floats, words, count }: Triangles, pipeline: number, state: DrawState): void {
    const { attributes } = this;
    const { width, height } = target;
    if (this.flat?.width !== width || this.flat.height !== height)
      this.flat = { width, height, setup: flatSetup(target) };
    this.begin(target, pipeline, state, this.flat.setup, 3);
    const { stride, corners } = this;
    const { vertexStage } = this.program;
    attributes[NORMAL + 2] = 1;
    for (let corner = 0; corner < 3 * count; corner++) {
      const at = corner * CORNER_WORDS;
      for (let axis = 0; axis < 3; axis++) attributes[POSITION + axis] = floats[at + axis];
      attributes[TEXCOORD] = floats[at + Corner.U] / (state.texture?.width ?? 1);
      attributes[TEXCOORD + 1] = floats[at + Corner.V] / (state.texture?.height ?? 1);
      this.setColour(words[at + Corner.Color], this.flat.setup);
      vertexStage(attributes, corners, (corner % 3) * stride);
      if (corner % 3 === 2) this.clip(0, stride, 2 * stride);
    }
  }

  drawMesh(target: Surface, mesh: Mesh, state: DrawState, setup: Float32Array, bones?: Float32Array): void {
    const { attributes, litVertices } = this;
    const { vertexCount, indices, uvs, colors, extras } = mesh;
    const extraSize = 4 * mesh.extraCount;
    this.begin(target, packPipeline(state, false), state, setup, vertexCount);
    const { stride, corners } = this;
    const { vertexStage, program } = this.program;
    const isLit = !program.source.vertex;
    if (isLit) loadVertices(litVertices, mesh, { numbers: setup, state }, bones);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      pose(mesh, vertex, bones);
      for (let axis = 0; axis < 3; axis++) {
        attributes[POSITION + axis] = posed[axis];
        attributes[NORMAL + axis] = posed[3 + axis];
      }
      attributes[TEXCOORD] = uvs[2 * vertex] ?? 0;
      attributes[TEXCOORD + 1] = uvs[2 * vertex + 1] ?? 0;
      for (let at = 0; at < extraSize; at++) attributes[EXTRAS + at] = extras[vertex * extraSize + at];
      if (isLit) this.setColour(litVertices.words[vertex * VERTEX_WORDS + Vertex.Color]);
      else this.setColour(colors?.[vertex] ?? -1, setup);
      vertexStage(attributes, corners, vertex * stride);
    }
    for (let at = 0; at + 2 < indices.length; at += 3) {
      if (Math.max(indices[at], indices[at + 1], indices[at + 2]) < vertexCount)
        this.clip(indices[at] * stride, indices[at + 1] * stride, indices[at + 2] * stride);
    }
  }

  private begin(
    target: Surface,
    pipeline: number,
    state: DrawState,
    setup: Float32Array,
    vertices: number,
  ): void {
    const { program } = state.shader!.content;
    if (!this.programs.has(program)) this.programs.set(program, new SoftwareProgram(program));
    this.program = this.programs.get(program)!;
    this.program.bind(target, state, setup);
    this.target = target;
    this.state = state;
    this.pipeline = pipeline;
    this.fillers[0] = this.fillers[1] = undefined;
    this.stride = VARYINGS + program.varyingCount;
    this.firstSpare = vertices * this.stride;
    const length = (vertices + SPARE_CORNERS) * this.stride;
    if (length > this.corners.length) {
      reserveMemory(length * 8);
      this.corners = new Float64Array(length);
    }
    for (let at = 0; at < EXTRAS + 4 * program.extras.length; at++)
      this.attributes[at] = at % 4 === 3 ? 1 : 0;
  }

  private setColour(pixel: number, tinted?: Float32Array): void {
    for (let channel = 0; channel < 4; channel++) {
      const level = Math.fround(((pixel >> (8 * channel)) & 255) / 255);
      this.attributes[COLOUR + channel] = tinted ? level * tinted[TINT + channel] : level;
    }
  }

  /** How far a corner is inside the near or far plane, or a side plane that lies well outside the target. */
  private margin(corner: number, plane: number): number {
    const { corners, target } = this;
    const axis = Z - (plane >> 1);
    const reach = axis === Z ? 1 : (2 * MAX_SIDE) / (axis === X ? target.width : target.height);
    return corners[corner + W] * reach + (plane & 1 ? -corners[corner + axis] : corners[corner + axis]);
  }

  private isInside(corner: number): boolean {
    for (let plane = 0; plane < 6; plane++) if (!(this.margin(corner, plane) >= 0)) return false;
    return true;
  }

  private clip(a: number, b: number, c: number): void {
    if (this.isInside(a) && this.isInside(b) && this.isInside(c)) this.fillTriangle(a, b, c);
    else this.cutAndFill(a, b, c);
  }

  private cutAndFill(a: number, b: number, c: number): void {
    const { corners, stride } = this;
    let polygon = [a, b, c];
    let spare = this.firstSpare;
    for (let plane = 0; plane < 6; plane++) {
      if (polygon.every((corner) => this.margin(corner, plane) >= 0)) continue;
      polygon = polygon.flatMap((from, index, all) => {
        const to = all[(index + 1) % all.length];
        const isIn = this.margin(from, plane) >= 0;
        if (isIn === this.margin(to, plane) >= 0) return isIn ? from : [];
        // Always from the inside, so that two triangles cut their shared edge at the same place.
        const [inside, outside] = isIn ? [from, to] : [to, from];
        const share = this.margin(inside, plane) / (this.margin(inside, plane) - this.margin(outside, plane));
        const cut = (spare += stride) - stride;
        for (let at = 0; at < stride; at++)
          corners[cut + at] = corners[inside + at] + (corners[outside + at] - corners[inside + at]) * share;
        return isIn ? [from, cut] : cut;
      });
    }
    for (let last = 2; last < polygon.length; last++)
      this.fillTriangle(polygon[0], polygon[last - 1], polygon[last]);
  }

  /** Puts a corner's pixel position in `triangle`. */
  private project(corner: number, at: number): void {
    const { corners, triangle, target } = this;
    const q = 1 / corners[corner + W];
    for (let axis = X; axis <= Y; axis++) {
      const place = corners[corner + axis] * q;
      const pixels = (axis === X ? (1 + place) * target.width : (1 - place) * target.height) / 2;
      // Rounding, which is gross between huge coordinates, can leave a cut corner far outside its plane.
      triangle[at + axis] =
        Math.round(Math.max(-2 * MAX_SIDE, Math.min(pixels, 2 * MAX_SIDE)) * FINE_SUBPIXELS) / FINE_SUBPIXELS;
    }
  }

  private fillTriangle(a: number, b: number, c: number): void {
    const { corners, triangle: t, rasteriser, fillers } = this;
    const { cull } = this.state;
    const second = CORNER_WORDS;
    const third = 2 * CORNER_WORDS;
    this.project(a, 0);
    this.project(b, second);
    this.project(c, third);
    const qa = 1 / corners[a + W];
    const qb = 1 / corners[b + W];
    const qc = 1 / corners[c + W];
    const area = (t[second] - t[0]) * (t[third + 1] - t[1]) - (t[third] - t[0]) * (t[second + 1] - t[1]);
    // Written so that NaN draws nothing.
    if (!(area > 0 ? cull !== 'clockwise' : area < 0 && cull !== 'counterclockwise')) return;
    if (!(qa > 0 && qb > 0 && qc > 0) || !rasteriser.findSpans(t, 0, this.target.clip)) return;

    const { levels } = rasteriser;
    // The planes follow the corners' numbers from z on: the depth, 1 / w, and the varyings.
    for (let at = Z; at < this.stride; at++) {
      levels[0] = at === W ? qa : corners[a + at] * qa;
      levels[1] = at === W ? qb : corners[b + at] * qb;
      levels[2] = at === W ? qc : corners[c + at] * qc;
      for (let corner = 0; at === Z && corner < 3; corner++)
        levels[corner] = ((1 - levels[corner]) * NEAREST_DEPTH) / 2;
      rasteriser.setPlane(DEPTH_PLANE + at - Z);
    }
    rasteriser.job.isFront = area < 0;
    const isPerspective = qa !== 1 || qb !== 1 || qc !== 1;
    (fillers[+isPerspective] ??= this.program.filler(
      this.pipeline,
      this.state.blend?.key ?? 0,
      isPerspective,
    ))(rasteriser.job);
  }
}
