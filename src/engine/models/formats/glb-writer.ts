import { encodeImage } from '../../images/formats';
import { tintPixel } from '../../images/color';
import type { Surface } from '../../images/surface';
import { reserveMemory } from '../../../base/memory';
import { type AxisWrap, wrapOfAxis } from '../../render/state';
import { layersOf } from '../layers';
import { mirrors, unit, vectorAt } from '../maths';
import { boxAround, type Model } from '../model';
import type { Material, Part } from '../model-data';
import { type AccessorType, GLB, gltfLibrary } from './gltf-file';
import { SAMPLER } from './gltf-material';
import { joinBytes } from '../../../base/bytes';
import { toUtf8 } from '../../../base/encoding';

const UNLIT = 'KHR_materials_unlit';

function linearColor(color: number): number[] {
  const shares = [0, 8, 16, 24].map((shift) => ((color >>> shift) & 255) / 255);
  return gltfLibrary()
    .ColorUtils.convertSRGBToLinear(shares, [...shares])
    .map((share) => Math.min(share, 1));
}

const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);

class GlbWriter {
  private readonly chunks: Uint8Array[] = [];
  private length = 0;
  private readonly images = new Map<Surface, number>();
  private readonly lists: Record<string, unknown[]> = {};

  constructor(private readonly model: Model) {}

  write(): Uint8Array {
    const { BufferUtils } = gltfLibrary();
    const { model } = this;
    const primitives = model.data.parts.flatMap((part) =>
      layersOf(model, part).map(([mesh, look]) => this.primitive({ ...part, mesh }, look)),
    );
    const mesh = this.add('meshes', { primitives });
    const scene = this.add('scenes', { nodes: [this.add('nodes', { mesh })] });
    this.add('buffers', { byteLength: this.length });
    const document = { asset: { version: '2.0', generator: 'Vblank' }, scene, ...this.lists };
    const json = BufferUtils.pad(toUtf8(JSON.stringify(document)), 0x20);
    const header = words(GLB.magic, 2, 28 + json.length + this.length, json.length, GLB.json);
    return joinBytes([header, json, words(this.length, GLB.binary), ...this.chunks]);
  }

  private add(list: string, item: unknown): number {
    return (this.lists[list] ??= []).push(item) - 1;
  }

  private bufferView(bytes: Uint8Array): number {
    reserveMemory(bytes.length * 3);
    const view = this.add('bufferViews', { buffer: 0, byteOffset: this.length, byteLength: bytes.length });
    this.chunks.push(gltfLibrary().BufferUtils.pad(bytes));
    this.length += this.chunks.at(-1)!.length;
    return view;
  }

  private accessor(values: Float32Array | Uint32Array, type: AccessorType, bounds = {}): number {
    const { Accessor, BufferUtils } = gltfLibrary();
    return this.add('accessors', {
      bufferView: this.bufferView(BufferUtils.toView(values.slice())),
      componentType: Accessor.ComponentType[values instanceof Float32Array ? 'FLOAT' : 'UNSIGNED_INT'],
      count: values.length / Accessor.getElementSize(type),
      type,
      ...bounds,
    });
  }

  private primitive(part: Part, look: Material): object {
    const { pose } = this.model;
    const { uvs, colors, indices, vertexCount } = part.mesh;
    const [positions, normals] = [pose.place(part, 'positions'), pose.place(part, 'normals')];
    for (let at = 0; at < vertexCount; at++) {
      const normal = vectorAt(normals, at);
      normals.set(normal.some(Boolean) ? unit(normal) : [0, 1, 0], at * 3);
    }
    const { min, max } = boxAround(positions);
    const isReversed = mirrors(pose.leadOf(part)) !== (look.culling === 'front');
    const corners = isReversed ? indices.map((_, at) => indices[at + 2 - 2 * (at % 3)]) : indices;
    return {
      attributes: {
        POSITION: this.accessor(positions, 'VEC3', { min, max }),
        NORMAL: this.accessor(normals, 'VEC3'),
        TEXCOORD_0: this.accessor(uvs, 'VEC2'),
        COLOR_0: colors && this.accessor(Float32Array.from([...colors].flatMap(linearColor)), 'VEC4'),
      },
      indices: this.accessor(corners, 'SCALAR'),
      material: this.material(look, colors?.some((color) => color >>> 24 < 255) ?? false),
    };
  }

  private material(look: Material, hasClearVertices: boolean): number {
    const color = tintPixel(look.color | 0, this.model.tint | 0);
    const { texture, glow } = look;
    const isClear = hasClearVertices || texture?.read().some((pixel) => pixel >>> 24 < 255);
    if (!look.lit) this.lists.extensionsUsed = [UNLIT];
    return this.add('materials', {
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
      const bufferView = this.bufferView(encodeImage(image, 'texture.png'));
      this.images.set(image, this.add('images', { bufferView, mimeType: 'image/png' }));
    }
    const sampler = this.add('samplers', {
      magFilter: SAMPLER[filter],
      wrapS: SAMPLER[wrapOfAxis(wrap, 0) as AxisWrap],
      wrapT: SAMPLER[wrapOfAxis(wrap, 1) as AxisWrap],
    });
    return this.add('textures', { source: this.images.get(image), sampler });
  }
}

/** The model as it is posed now, in its own space, with its tint and textures but without bones. */
export const encodeGlb = (model: Model): Uint8Array => new GlbWriter(model).write();
