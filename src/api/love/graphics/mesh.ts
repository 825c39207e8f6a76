import { reserveMemory } from '../../../base/memory';
import { Mesh } from '../../../engine/render/mesh';
import { loveType } from '../declare';
import { DrawRange } from './draw-range';
import { type Drawable, drawableType } from './drawable';
import type { Painter } from './painter';
import type { Placement } from './placement';
import { INSTANCE_ID, VERTEX_ID } from './shader-source';
import { sprite } from './short-cuts';
import { Sprite, type Sprites } from './sprites';
import type { Texture } from './texture';
import { countUp, triangleIndices } from './triangles';
import { COLOR, POSITION, TEXTURE_COORDINATE, USUAL_FORMAT, Vertices } from './vertices';

export const DRAW_MODES = {
  fan: 'triangleFan',
  strip: 'triangleStrip',
  triangles: 'triangles',
  points: 'points',
} as const;

/** Where a mesh gets an attribute from. */
interface Source {
  readonly vertices: Vertices;
  readonly attribute: number;
  readonly isPerInstance: boolean;
  isEnabled: boolean;
}

const NO_NAMES: readonly string[] = [];

/** The renderer's mesh, and what it was built from. */
class BuiltMesh {
  /** The sum of the versions of the vertices that it was filled from. */
  version = -1;

  constructor(
    readonly mesh: Mesh,
    readonly instances: number,
    readonly extras: readonly string[],
    readonly first: number,
    readonly end: number,
  ) {}
}

export class LoveMesh implements Drawable {
  texture: Texture | undefined = undefined;
  readonly range = new DrawRange();
  private order: Uint32Array | undefined = undefined;
  private readonly sources = new Map<string, Source>();
  /** Those of all the sources. */
  private allVertices: Vertices[] = [];
  private built: BuiltMesh | undefined = undefined;

  constructor(
    readonly vertices: Vertices,
    private drawMode: keyof typeof DRAW_MODES,
  ) {
    for (const { name } of vertices.format) this.attach(name, this, name, false);
  }

  /** Four vertices for each sprite. It fills `old` again if that has as many. */
  static ofSprites({ numbers, count }: Sprites, texture: Texture, old?: LoveMesh): LoveMesh {
    const mesh =
      old?.vertices.count === 4 * count
        ? old
        : new LoveMesh(new Vertices(USUAL_FORMAT, 4 * count), 'triangles');
    mesh.order ??= countUp(0, 6 * count).map((at) => 4 * Math.floor(at / 6) + [0, 1, 2, 2, 1, 3][at % 6]);
    mesh.texture = texture;
    const { width, height } = texture.surface;
    for (let vertex = 0; vertex < 4 * count; vertex++) {
      const at = (vertex >> 2) * Sprite.Size;
      sprite.load(numbers, at);
      const [x, y] = [vertex & 2 ? sprite.width : 0, vertex & 1 ? sprite.height : 0];
      const channels = [0, 8, 16, 24].map(
        (shift) => (((numbers[at + Sprite.Color] >> shift) & 255) + 0.5) / 255,
      );
      mesh.vertices.writeVertex(
        vertex,
        [
          sprite.toX(x, y),
          sprite.toY(x, y),
          (sprite.left + x) / width,
          (sprite.top + y) / height,
          ...channels,
        ],
        0,
      );
    }
    return mesh;
  }

  get mode(): keyof typeof DRAW_MODES {
    return this.drawMode;
  }

  set mode(mode: keyof typeof DRAW_MODES) {
    this.drawMode = mode;
    this.built = undefined;
  }

  /** The order in which the vertices are used, from 0. */
  get vertexMap(): Uint32Array | undefined {
    return this.order;
  }

  set vertexMap(order: Uint32Array | undefined) {
    order?.forEach((vertex) => this.vertices.checkVertex(vertex + 1));
    this.order = order;
    this.built = undefined;
  }

  sourceOf(name: string): Source {
    const source = this.sources.get(name);
    if (!source) throw new Error(`the mesh has no attribute '${name}'`);
    return source;
  }

  enable(name: string, isEnabled: boolean): void {
    this.sourceOf(name).isEnabled = isEnabled;
    this.built = undefined;
  }

  attach(name: string, { vertices }: LoveMesh, nameThere: string, isPerInstance: boolean): void {
    const isEnabled = this.sources.get(name)?.isEnabled ?? true;
    this.sources.set(name, {
      vertices,
      attribute: vertices.attributeNamed(nameThere),
      isPerInstance,
      isEnabled,
    });
    this.noteSources();
  }

  private noteSources(): void {
    this.allVertices = [...this.sources.values()].map((source) => source.vertices);
    this.built = undefined;
  }

  /** False unless the attribute came from another mesh. */
  detach(name: string): boolean {
    if ((this.sources.get(name)?.vertices ?? this.vertices) === this.vertices) return false;
    this.sources.delete(name);
    if (this.vertices.format.some((attribute) => attribute.name === name))
      this.attach(name, this, name, false);
    this.noteSources();
    return true;
  }

  draw(painter: Painter, placement: Placement, instances = 1): void {
    if (instances <= 0) return;
    const { range, texture, allVertices } = this;
    const position = this.sources.get(POSITION);
    if (!position?.isEnabled) throw new Error(`a mesh needs the attribute ${POSITION} to be drawn`);
    texture?.checkDrawable(painter);
    const total = this.order?.length || this.vertices.count;
    const extras = painter.state.options.shader?.extraAttributes ?? NO_NAMES;
    let { built } = this;
    const isKept =
      built?.instances === instances &&
      (built.extras === extras || built.extras.length + extras.length === 0);
    if (!built || !isKept || built.first !== range.first(total) || built.end !== range.end(total))
      built = this.built = this.plan(instances, extras, range.first(total), range.end(total));
    let version = 0;
    for (let at = 0; at < allVertices.length; at++) version += allVertices[at].version;
    if (built.version !== version) this.fill(built);
    built.version = version;
    const isFlat = position.vertices.format[position.attribute].components <= 2;
    painter.drawMesh(built.mesh, texture, placement, isFlat, this.drawMode === 'points');
  }

  /** The renderer knows nothing of instances, so each has vertices of its own. */
  private plan(instances: number, extras: readonly string[], first: number, end: number): BuiltMesh {
    const { order, drawMode } = this;
    const { count } = this.vertices;
    const run = order?.length ? order.subarray(first, end) : countUp(first, end - first);
    const once = drawMode === 'points' ? run : triangleIndices(DRAW_MODES[drawMode], run);
    const total = instances * count;
    reserveMemory(4 * (total * (6 + 4 * extras.length) + instances * once.length));
    const mesh = new Mesh({
      positions: new Float32Array(3 * total),
      uvs: new Float32Array(2 * total),
      colors: new Uint32Array(total),
      extras: new Float32Array(4 * extras.length * total),
      indices: new Uint32Array(instances * once.length).map(
        (_, at) => once[at % once.length] + count * Math.floor(at / once.length),
      ),
    });
    return new BuiltMesh(mesh, instances, extras, first, end);
  }

  private fill({ mesh, extras, instances }: BuiltMesh): void {
    const { positions, uvs, colors } = mesh;
    this.copy(POSITION, instances, positions, 0, 3, 3);
    this.copy(TEXTURE_COORDINATE, instances, uvs, 0, 2, 2);
    this.copy(COLOR, instances, new Uint8ClampedArray(colors!.buffer).fill(255), 0, 4, 4);
    for (let index = 0; index < extras.length; index++)
      this.copy(extras[index], instances, mesh.extras, 4 * index, 4, 4 * extras.length);
    mesh.touch();
  }

  // prettier-ignore
  private copy(name: string, instances: number, into: Float32Array | Uint8ClampedArray, start: number, components: number, stride: number): void {
    const { count } = this.vertices;
    const source = this.sources.get(name);
    if (source?.isEnabled && source.vertices.count < (source.isPerInstance ? instances : count))
      throw new Error(`the mesh that gives the attribute '${name}' has too few vertices`);
    const scale = into instanceof Float32Array ? 1 : 255;
    for (let instance = 0, at = start; instance < instances; instance++) {
      for (let vertex = 0; vertex < count; vertex++, at += stride) {
        if (name === VERTEX_ID || name === INSTANCE_ID) into[at] = name === VERTEX_ID ? vertex : instance;
        else if (source?.isEnabled) {
          const from = source.isPerInstance ? instance : vertex;
          for (let part = 0; part < components; part++) into[at + part] = scale * source.vertices.read(from, source.attribute, part);
        } else if (components === 4) into[at + 3] = scale;
      }
    }
  }
}

export const meshType = loveType<LoveMesh>('Mesh', { parent: drawableType });
