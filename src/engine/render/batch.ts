import { reserveMemory } from '../../base/memory';

export const PRIMITIVES = [
  'points',
  'lines',
  'lineStrip',
  'triangles',
  'triangleStrip',
  'triangleFan',
  /** Two opposite corners each, upright on the target, in the second corner's colour and depth. */
  'rectangles',
] as const;
export type Primitive = (typeof PRIMITIVES)[number];

/** The words of a vertex. The colour and the highlight are pixels, and the rest floats. */
// prettier-ignore
export const enum Vertex { X, Y, Z, U, V, Color, Highlight }
export const VERTEX_WORDS = 7;

/** The vertices of one draw. It is meant to be refilled, and keeps its memory. */
export class Batch {
  primitive: Primitive = 'triangles';
  count = 0;
  floats = new Float32Array(64 * VERTEX_WORDS);
  words = new Int32Array(this.floats.buffer);

  begin(primitive: Primitive): void {
    this.primitive = primitive;
    this.count = 0;
  }

  /** `u` and `v` count texels. The highlight is added after texturing. */
  add(x: number, y: number, z: number, u: number, v: number, color: number, highlight = 0): void {
    const at = this.append(color, highlight);
    const { floats } = this;
    floats[at] = x;
    floats[at + Vertex.Y] = y;
    floats[at + Vertex.Z] = z;
    floats[at + Vertex.U] = u;
    floats[at + Vertex.V] = v;
  }

  /**
   * Adds a vertex at 0, and gives its offset for the caller to set its floats. This allocates nothing, whereas V8
   * allocates each fraction that is passed to a call that it does not inline.
   */
  append(color: number, highlight = 0): number {
    const at = this.count * VERTEX_WORDS;
    if (at === this.words.length) this.grow();
    this.count++;
    const { words } = this;
    words[at] = words[at + Vertex.Y] = words[at + Vertex.Z] = 0;
    words[at + Vertex.U] = words[at + Vertex.V] = 0;
    words[at + Vertex.Color] = color;
    words[at + Vertex.Highlight] = highlight;
    return at;
  }

  /** Adds a copy of another batch's vertex, by its offset there, and gives its offset here. */
  appendCopy({ words }: Batch, from: number): number {
    const at = this.append(0);
    for (let word = 0; word < VERTEX_WORDS; word++) this.words[at + word] = words[from + word];
    return at;
  }

  private grow(): void {
    reserveMemory(this.words.byteLength * 2);
    const words = new Int32Array(this.words.length * 2);
    words.set(this.words);
    this.words = words;
    this.floats = new Float32Array(words.buffer);
  }
}
