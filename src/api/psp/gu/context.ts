import type { Surface } from '../../../engine/images/surface';
import { Batch, PRIMITIVES } from '../../../engine/render/batch';
import type { Renderer } from '../../../engine/render/renderer';
import { NEAREST_DEPTH, paddedSide } from '../../../engine/render/state';
import { GU } from './constants';
import type { Vertex } from './lighting';
import { Matrices } from './matrices';
import { Settings } from './settings';
import { type VertexFormat, vertexFormat } from './vertex-format';

/** Sets the parts of a vertex that the format has. Its index counts from 1. */
export type VertexReader = (index: number, format: VertexFormat, vertex: Vertex) => void;

/** The PSP's graphics unit, as far as Lua Player exposes it. */
export class Gu {
  settings = new Settings();
  // The PSP keeps matrices and clear values outside the state that a scene restores.
  readonly matrices = new Matrices();
  clearDepth = 0;
  private readonly batch = new Batch();
  private readonly vertex: Vertex = {
    u: 0,
    v: 0,
    color: 0,
    highlight: 0,
    normal: new Float64Array(3),
    position: new Float64Array(3),
  };

  constructor(
    private readonly renderer: Renderer,
    private readonly target: Surface,
  ) {}

  resetSettings(): void {
    this.settings = new Settings();
  }

  /** `screen:clear` sets it too, since on the PSP that is a clear by this unit. */
  setClearColor(color: number): void {
    this.target.clearColor = color;
  }

  clear(buffers: number): void {
    const { target } = this;
    if (buffers & GU.COLOR_BUFFER_BIT) this.renderer.clear(target, target.clearColor);
    if (buffers & GU.DEPTH_BUFFER_BIT) target.clearDepth(this.clearDepth & NEAREST_DEPTH);
  }

  draw(primitive: number, formatBits: number, count: number, read: VertexReader): void {
    if (!(primitive in PRIMITIVES))
      throw new Error(`no primitive ${primitive}: use one such as Gu.TRIANGLES`);
    const { settings, matrices, batch, vertex } = this;
    const format = vertexFormat(formatBits);
    const state = settings.toDrawState(format.is2d ? undefined : matrices.modelViewProjection());
    const isLit = !format.is2d && settings.isOn(GU.LIGHTING);
    const reversed = settings.isOn(GU.FACE_NORMAL_REVERSE);

    // 2D texture coordinates are texels as they stand.
    const texture = format.is2d ? undefined : state.texture;
    const [width, height] = texture ? [paddedSide(texture.width), paddedSide(texture.height)] : [1, 1];
    const [scaleU, scaleV] = texture ? settings.textureScale : [1, 1];
    const [offsetU, offsetV] = texture ? settings.textureOffset : [0, 0];

    const { normal, position } = vertex;
    vertex.u = vertex.v = vertex.highlight = normal[0] = normal[1] = 0;
    normal[2] = 1;
    batch.begin(PRIMITIVES[primitive]);
    for (let index = 1; index <= count; index++) {
      vertex.color = settings.color;
      read(index, format, vertex);
      if (isLit) settings.lighting.shade(vertex, matrices.model, settings.enabledLights, reversed);
      const u = (vertex.u * scaleU + offsetU) * width;
      const v = (vertex.v * scaleV + offsetV) * height;
      batch.add(position[0], position[1], position[2], u, v, vertex.color, vertex.highlight);
    }
    this.renderer.draw(this.target, batch, state);
  }
}
