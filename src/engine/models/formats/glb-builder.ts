import { joinBytes } from '../../../base/bytes';
import { toUtf8 } from '../../../base/encoding';
import { reserveMemory } from '../../../base/memory';
import { type AccessorType, GLB, gltfLibrary } from './gltf-file';

const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
const COMPONENT_TYPES = {
  Float32Array: 'FLOAT',
  Uint32Array: 'UNSIGNED_INT',
  Uint16Array: 'UNSIGNED_SHORT',
} as const;

/** A GLB file's lists and its one buffer. Whatever adds an item gives its index. */
export class GlbBuilder {
  readonly lists: Record<string, unknown[]> = {};
  private readonly chunks: Uint8Array[] = [];
  private length = 0;

  add(list: string, item: unknown): number {
    return (this.lists[list] ??= []).push(item) - 1;
  }

  bufferView(bytes: Uint8Array): number {
    reserveMemory(bytes.length * 3);
    const view = this.add('bufferViews', { buffer: 0, byteOffset: this.length, byteLength: bytes.length });
    this.chunks.push(gltfLibrary().BufferUtils.pad(bytes));
    this.length += this.chunks.at(-1)!.length;
    return view;
  }

  accessor(values: Float32Array | Uint32Array | Uint16Array, type: AccessorType, bounds = {}): number {
    const { Accessor, BufferUtils } = gltfLibrary();
    return this.add('accessors', {
      bufferView: this.bufferView(BufferUtils.toView(values.slice())),
      componentType: Accessor.ComponentType[COMPONENT_TYPES[values[Symbol.toStringTag]]],
      count: values.length / Accessor.getElementSize(type),
      type,
      ...bounds,
    });
  }

  finish(root: number): Uint8Array {
    const scene = this.add('scenes', { nodes: [root] });
    this.add('buffers', { byteLength: this.length });
    const document = { asset: { version: '2.0', generator: 'Vblank' }, scene, ...this.lists };
    const json = gltfLibrary().BufferUtils.pad(toUtf8(JSON.stringify(document)), 0x20);
    const header = words(GLB.magic, 2, 28 + json.length + this.length, json.length, GLB.json);
    return joinBytes([header, json, words(this.length, GLB.binary), ...this.chunks]);
  }
}
