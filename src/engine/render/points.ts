// Vertices on their way to the target, in homogeneous pixel coordinates: x / w and y / w are pixels, and
// z / w runs from -1 at the near plane to 1 at the far one. A point is named by its offset in one array.
import { mixPixel } from '../images/color';
import { MAX_SIDE, type Surface } from '../images/surface';
import { reserveMemory } from '../../base/memory';
import { type Batch, Vertex, VERTEX_WORDS } from './batch';
import { type DrawState, NEAREST_DEPTH, SUBPIXELS } from './state';

const X = 0;
const Y = 1;
const Z = 2;
export const W = 3;
export const U = 4;
export const V = 5;
export const COLOR = 6;
export const HIGHLIGHT = 7;
export const PIXEL_X = 8;
export const PIXEL_Y = 9;
export const DEPTH = 10;
/** A bit for each plane that the point is beyond, or BROKEN. */
export const OUTSIDE = 11;
export const POINT_SIZE = 12;

const PLANE_COUNT = 6;
export const BROKEN = 1 << PLANE_COUNT;
/** The side planes lie this many pixels out: few triangles need cutting, and all sums stay exact. */
export const GUARD_BAND = 2 * MAX_SIDE;

/** Room for the points that one primitive adds, even where rounding makes a polygon cross itself. */
const SPARE_POINTS = 64;
/** Where the batch's own vertices start. */
export const FIRST_POINT = SPARE_POINTS * POINT_SIZE;

export class Points {
  data = new Float64Array(2 * FIRST_POINT);
  /** The result of `clipTriangle` or `clipLine`. */
  polygon = new Int32Array(SPARE_POINTS);
  private nextPolygon = new Int32Array(SPARE_POINTS);
  private nextSpare = 0;
  private middleDepth = 0;
  private depthScale = 0;
  private subpixels = SUBPIXELS;

  load({ floats, words, count }: Batch, state: DrawState, { width, height }: Surface): void {
    const m = state.transform;
    const near = m ? state.nearDepth : 0;
    const far = m ? state.farDepth : NEAREST_DEPTH;
    this.subpixels = state.subpixels;
    this.middleDepth = (near + far) / 2;
    this.depthScale = (far - near) / 2;
    const end = FIRST_POINT + count * POINT_SIZE;
    if (end > this.data.length) {
      reserveMemory(end * 12);
      this.data = new Float64Array(end + (end >> 1));
    }
    const { data } = this;
    for (let at = FIRST_POINT, from = 0; at < end; at += POINT_SIZE, from += VERTEX_WORDS) {
      const x = floats[from];
      const y = floats[from + Vertex.Y];
      const z = floats[from + Vertex.Z];
      if (m) {
        const w = m[3] * x + m[7] * y + m[11] * z + m[15];
        data[at + X] = ((w + (m[0] * x + m[4] * y + m[8] * z + m[12])) * width) / 2;
        data[at + Y] = ((w - (m[1] * x + m[5] * y + m[9] * z + m[13])) * height) / 2;
        data[at + Z] = m[2] * x + m[6] * y + m[10] * z + m[14];
        data[at + W] = w;
      } else {
        data[at + X] = x;
        data[at + Y] = y;
        data[at + Z] = clamp((2 * z) / NEAREST_DEPTH - 1, 1);
        data[at + W] = 1;
      }
      data[at + U] = floats[from + Vertex.U];
      data[at + V] = floats[from + Vertex.V];
      data[at + COLOR] = words[from + Vertex.Color];
      data[at + HIGHLIGHT] = words[from + Vertex.Highlight];
      this.project(at);
    }
  }

  /** Gives up the points that the last primitive added. */
  forgetSpares(): void {
    this.nextSpare = 0;
  }

  duplicate(point: number): number {
    const { data } = this;
    const spare = this.takeSpare();
    for (let field = 0; field < POINT_SIZE; field++) data[spare + field] = data[point + field];
    return spare;
  }

  /** Whether a point has a place, and lies between the near and far planes. */
  isInDepth(point: number): boolean {
    return (this.data[point + OUTSIDE] & (BROKEN | 3)) === 0 && this.data[point + W] > 0;
  }

  /** Leaves the part inside all planes in `polygon`, and gives its number of corners. */
  clipTriangle(a: number, b: number, c: number): number {
    this.polygon[0] = a;
    this.polygon[1] = b;
    this.polygon[2] = c;
    let count = 3;
    for (let plane = 0; plane < PLANE_COUNT && count > 0; plane++) {
      const { polygon, nextPolygon } = this;
      let kept = 0;
      for (let corner = 0; corner < count; corner++) {
        const from = polygon[corner];
        const to = polygon[corner + 1 === count ? 0 : corner + 1];
        const isIn = this.distance(from, plane) >= 0;
        if (isIn) nextPolygon[kept++] = from;
        if (isIn === this.distance(to, plane) >= 0) continue;
        nextPolygon[kept++] = isIn ? this.cut(from, to, plane) : this.cut(to, from, plane);
      }
      this.polygon = nextPolygon;
      this.nextPolygon = polygon;
      count = kept;
    }
    return count;
  }

  /** Leaves the ends of the part inside all planes in `polygon`. False if there is none. */
  clipLine(a: number, b: number): boolean {
    for (let plane = 0; plane < PLANE_COUNT; plane++) {
      const isAIn = this.distance(a, plane) >= 0;
      const isBIn = this.distance(b, plane) >= 0;
      if (!isAIn && !isBIn) return false;
      if (!isAIn) a = this.cut(b, a, plane);
      else if (!isBIn) b = this.cut(a, b, plane);
    }
    this.polygon[0] = a;
    this.polygon[1] = b;
    return true;
  }

  private takeSpare(): number {
    return this.nextSpare++ * POINT_SIZE;
  }

  private distance(point: number, plane: number): number {
    const { data } = this;
    const reach = plane < 2 ? data[point + W] : data[point + W] * GUARD_BAND;
    const position = data[point + (plane < 2 ? Z : plane < 4 ? X : Y)];
    return plane & 1 ? reach - position : reach + position;
  }

  /** Always measured from the inside, so that two triangles cut their shared edge at the same place. */
  private cut(inside: number, outside: number, plane: number): number {
    const { data } = this;
    const point = this.takeSpare();
    const margin = this.distance(inside, plane);
    const share = margin / (margin - this.distance(outside, plane));
    for (let field = X; field <= V; field++) {
      data[point + field] = data[inside + field] + (data[outside + field] - data[inside + field]) * share;
    }
    for (let field = COLOR; field <= HIGHLIGHT; field++) {
      data[point + field] = mixPixel(data[inside + field], data[outside + field], Math.round(share * 255));
    }
    // Rounding, which is gross between huge coordinates, must not leave the point off the plane.
    const reach = plane < 2 ? data[point + W] : data[point + W] * GUARD_BAND;
    data[point + (plane < 2 ? Z : plane < 4 ? X : Y)] = plane & 1 ? reach : -reach;
    this.project(point);
    return point;
  }

  private project(point: number): void {
    const { data } = this;
    const x = data[point + X];
    const y = data[point + Y];
    const z = data[point + Z];
    const w = data[point + W];
    const reach = w * GUARD_BAND;
    const isFinite = Number.isFinite(x + y + z + w + data[point + U] + data[point + V]);
    const outside =
      +(z < -w) | (+(z > w) << 1) | (+(x < -reach) << 2) | (+(x > reach) << 3) | (+(y < -reach) << 4);
    data[point + OUTSIDE] = isFinite ? outside | (+(y > reach) << 5) : BROKEN;
    data[point + PIXEL_X] = snap(clamp(x / w, GUARD_BAND), this.subpixels);
    data[point + PIXEL_Y] = snap(clamp(y / w, GUARD_BAND), this.subpixels);
    data[point + DEPTH] = Math.floor(this.middleDepth + this.depthScale * clamp(z / w, 1) + 0.5);
  }
}

function clamp(value: number, limit: number): number {
  return value > limit ? limit : value < -limit ? -limit : value;
}

/** To the grid that all corners lie on. */
export function snap(pixels: number, subpixels = SUBPIXELS): number {
  return Math.floor(pixels * subpixels + 0.5) / subpixels;
}
