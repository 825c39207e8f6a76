import { encodeImage } from '../../images/formats';
import { tintPixel } from '../../images/color';
import type { Surface } from '../../images/surface';
import { type AxisWrap, wrapOfAxis } from '../../render/state';
import { layersOf } from '../layers';
import { mirrors, unit, vectorAt } from '../maths';
import { boxAround, type Model } from '../model';
import type { Material, Part } from '../model-data';
import { GlbBuilder } from './glb-builder';
import { writeRig } from './glb-rig';
import { gltfLibrary } from './gltf-file';
import { SAMPLER } from './gltf-material';

const UNLIT = 'KHR_materials_unlit';

function linearColor(color: number): number[] {
  const shares = [0, 8, 16, 24].map((shift) => ((color >>> shift) & 255) / 255);
  return gltfLibrary()
    .ColorUtils.convertSRGBToLinear(shares, [...shares])
    .map((share) => Math.min(share, 1));
}

class GlbWriter {
  private readonly file = new GlbBuilder();
  private readonly images = new Map<Surface, number>();
  /** Without bones or animations, all parts become one mesh in the model's own space. */
  private readonly isRigged: boolean;

  constructor(private readonly model: Model) {
    this.isRigged = model.data.clips.size > 0 || model.data.parts.some(({ bones }) => bones);
  }

  write(): Uint8Array {
    const { file, model } = this;
    if (this.isRigged) return file.finish(writeRig(file, model, (parts) => this.mesh(parts)));
    return file.finish(file.add('nodes', { mesh: this.mesh(model.data.parts) }));
  }

  private mesh(parts: Part[]): number {
    const primitives = parts.flatMap((part) =>
      layersOf(this.model, part).map(([mesh, look]) => this.primitive({ ...part, mesh }, look)),
    );
    return this.file.add('meshes', { primitives });
  }

  private primitive(part: Part, look: Material): object {
    const { pose } = this.model;
    const { uvs, colors, indices, vertexCount, joints, weights } = part.mesh;
    const [positions, normals] = (['positions', 'normals'] as const).map((what) =>
      this.isRigged ? part.mesh[what].slice() : pose.place(part, what),
    );
    for (let at = 0; at < vertexCount; at++) {
      const normal = vectorAt(normals, at);
      normals.set(normal.some(Boolean) ? unit(normal) : [0, 1, 0], at * 3);
    }
    const { min, max } = boxAround(positions);
    const isReversed = (!this.isRigged && mirrors(pose.leadOf(part))) !== (look.culling === 'front');
    const corners = isReversed ? indices.map((_, at) => indices[at + 2 - 2 * (at % 3)]) : indices;
    return {
      attributes: {
        POSITION: this.file.accessor(positions, 'VEC3', { min, max }),
        NORMAL: this.file.accessor(normals, 'VEC3'),
        TEXCOORD_0: this.file.accessor(uvs, 'VEC2'),
        COLOR_0: colors && this.file.accessor(Float32Array.from([...colors].flatMap(linearColor)), 'VEC4'),
        JOINTS_0: part.bones && this.file.accessor(Uint16Array.from(joints!), 'VEC4'),
        WEIGHTS_0: part.bones && this.file.accessor(weights!, 'VEC4'),
      },
      indices: this.file.accessor(corners, 'SCALAR'),
      material: this.material(look, colors?.some((color) => color >>> 24 < 255) ?? false),
    };
  }

  private material(look: Material, hasClearVertices: boolean): number {
    const color = tintPixel(look.color | 0, this.model.tint | 0);
    const { texture, glow } = look;
    const isClear = hasClearVertices || texture?.read().some((pixel) => pixel >>> 24 < 255);
    if (!look.lit) this.file.lists.extensionsUsed = [UNLIT];
    return this.file.add('materials', {
      pbrMetallicRoughness: {
        baseColorFactor: linearColor(color),
        baseColorTexture: texture && { index: this.texture(texture, look) },
        metallicFactor: 0,
      },
      emissiveFactor: glow && linearColor(tintPixel(glow.color | 0, this.model.tint | 0)).slice(0, 3),
      emissiveTexture: glow?.texture && { index: this.texture(glow.texture, { ...look, ...glow }) },
      alphaMode: color >>> 24 < 255 || (look.blends && isClear) ? 'BLEND' : 'OPAQUE',
      doubleSided: look.culling === 'none',
      extensions: look.lit ? undefined : { [UNLIT]: {} },
    });
  }

  private texture(image: Surface, { filter, wrap }: Material): number {
    if (!this.images.has(image)) {
      const bufferView = this.file.bufferView(encodeImage(image, 'texture.png'));
      this.images.set(image, this.file.add('images', { bufferView, mimeType: 'image/png' }));
    }
    const sampler = this.file.add('samplers', {
      magFilter: SAMPLER[filter],
      wrapS: SAMPLER[wrapOfAxis(wrap, 0) as Exclude<AxisWrap, 'border'>],
      wrapT: SAMPLER[wrapOfAxis(wrap, 1) as Exclude<AxisWrap, 'border'>],
    });
    return this.file.add('textures', { source: this.images.get(image), sampler });
  }
}

/** The model as it is posed now, in its own space, with its tint, textures, bones and animations. */
export const encodeGlb = (model: Model): Uint8Array => new GlbWriter(model).write();
