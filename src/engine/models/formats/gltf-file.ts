// glTF Transform's reader only answers through promises, which the game's thread never sees settle. So the document is
// walked here, with every count and offset checked, and the library supplies the format's tables and conversions.
import type * as GltfTransform from '@gltf-transform/core';
import { viewOf } from '../../../base/bytes';
import { Field } from '../../documents/field';
import { documentText } from '../../documents/plain-json';
import type { Surface } from '../../images/surface';
import { checkFinite } from '../geometry';
import { Budget } from '../model-data';
import type { Neighbours } from './neighbours';
import { system } from '../../../base/system';

export const GLB = { magic: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 };
const MAX_INDEX = 2 ** 31;
/** Extensions that a file may insist on. */
const UNDERSTOOD = [
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_texture_transform',
  'KHR_materials_emissive_strength',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_node_visibility',
  'EXT_texture_webp',
];
/** Those that leave the look alone when a file only offers them. */
const HARMLESS = /xmp|draco|meshopt|basisu|avif|dds|variants|lod$/;
const READERS = {
  5120: 'getInt8',
  5121: 'getUint8',
  5122: 'getInt16',
  5123: 'getUint16',
  5125: 'getUint32',
  5126: 'getFloat32',
} as const;

export type AccessorType = 'SCALAR' | 'VEC2' | 'VEC3' | 'VEC4' | 'MAT4';

export const gltfLibrary = () => system.packages.load<typeof GltfTransform>('@gltf-transform/core');

export const isGlb = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && viewOf(bytes).getUint32(0, true) === GLB.magic;

function chunksOf(bytes: Uint8Array): { text: string; binary?: Uint8Array } {
  const word = (at: number) => viewOf(bytes).getUint32(at, true);
  if (bytes.length < 20 || word(8) > bytes.length) throw new Error('the file is cut short');
  if (word(4) !== 2) throw new Error(`it is glTF ${word(4)}, not 2`);
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= word(8) && chunks.size < 8; at += 8 + word(at)) {
    if (at + 8 + word(at) > bytes.length) throw new Error('a chunk runs past the end of the file');
    chunks.set(word(at + 4), bytes.subarray(at + 8, at + 8 + word(at)));
  }
  const json = chunks.get(GLB.json);
  if (!json) throw new Error('it has no JSON chunk');
  return { text: documentText(json), binary: chunks.get(GLB.binary) };
}

/** The file name in a URI, where a stray percent sign is itself. */
export function fileNameOf(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

export function numbersOf(field: Field, fallback: number[]): number[] {
  const numbers = field.exists ? field.items().map((item) => item.number()) : fallback;
  return numbers.length === fallback.length
    ? numbers
    : field.fail(`the list must have ${fallback.length} numbers`);
}

/** A document's lists, and the binary data that they lead to. */
export class GltfFile {
  readonly root: Field;
  readonly budget = new Budget();
  /** What it holds that changes its look, and is not applied. */
  readonly ignored = new Set<string>();
  readonly cutOuts = new Map<string, Surface>();
  private readonly binary: Uint8Array | undefined;
  private readonly lists = new Map<string, Field[]>();
  private readonly made = new Map<string, Map<Field, unknown>>();

  constructor(
    content: string | Uint8Array,
    readonly neighbours: Neighbours,
  ) {
    const { text, binary } =
      typeof content === 'string' ? { text: content, binary: undefined } : chunksOf(content);
    this.root = Field.ofJson(text);
    this.binary = binary;
    const version = this.root.get('asset').get('version');
    if (!/^2\./.test(version.text())) version.fail(`it is glTF ${version.text()}, not 2`);
    for (const name of this.root.get('extensionsRequired').items())
      if (!UNDERSTOOD.includes(name.text()))
        name.fail(`it needs the extension ${name.text()}: export it without`);
    for (const name of this.root
      .get('extensionsUsed')
      .items()
      .map((item) => item.text()))
      if (!UNDERSTOOD.includes(name) && !HARMLESS.test(name)) this.ignored.add(name.slice(0, 60));
  }

  list(name: string): Field[] {
    if (!this.lists.has(name)) this.lists.set(name, this.root.get(name).items());
    return this.lists.get(name)!;
  }

  indexIn(name: string, reference: Field): number {
    const index = reference.integer(0, MAX_INDEX);
    const { length } = this.list(name);
    return index < length
      ? index
      : reference.fail(`there is no item ${index} in "${name}", which has ${length}`);
  }

  item(name: string, reference: Field): Field {
    return this.list(name)[this.indexIn(name, reference)];
  }

  /** Makes something of a list's item, only the first time that it is named. */
  once<T>(name: string, reference: Field, make: (item: Field) => T): T {
    const item = this.item(name, reference);
    if (!this.made.has(name)) this.made.set(name, new Map());
    const made = this.made.get(name)!;
    if (!made.has(item)) made.set(item, make(item));
    return made.get(item) as T;
  }

  /** Nothing is fetched: a URI is either data or one of the game's files. */
  bytesAt(uri: Field): Uint8Array {
    const text = uri.text();
    if (/^data:/i.test(text))
      return gltfLibrary().BufferUtils.createBufferFromDataURI(
        text.includes(',') ? text : uri.fail('the data URI has no data'),
      );
    return uri.blame(() => this.neighbours.files.read(this.neighbours.locate(fileNameOf(text))));
  }

  bufferView(reference: Field): Uint8Array {
    const view = this.item('bufferViews', reference);
    const bytes = this.once('buffers', view.get('buffer'), (buffer) =>
      buffer.get('uri').exists
        ? this.bytesAt(buffer.get('uri'))
        : (this.binary ?? buffer.fail('a buffer has no data')),
    );
    const start = view.get('byteOffset').integer(0, MAX_INDEX, 0);
    const end = start + view.get('byteLength').integer(0, MAX_INDEX);
    return end <= bytes.length
      ? bytes.subarray(start, end)
      : view.fail('a buffer view runs past the end of its buffer');
  }

  accessor(reference: Field, ...types: AccessorType[]): Float64Array {
    const { Accessor, MathUtils } = gltfLibrary();
    const width = Accessor.getElementSize(this.item('accessors', reference).get('type').oneOf(types));
    return this.once('accessors', reference, (accessor) => {
      const count = accessor.get('count').integer(0, MAX_INDEX);
      const type = accessor.get('componentType');
      const values = this.values(accessor, type, count, width);
      const sparse = accessor.get('sparse');
      if (sparse.exists) {
        const changes = sparse.get('count').integer(0, count);
        const places = this.values(
          sparse.get('indices'),
          sparse.get('indices').get('componentType'),
          changes,
          1,
        );
        const changed = this.values(sparse.get('values'), type, changes, width);
        places.forEach((place, at) => {
          if (!(place >= 0 && place < count))
            sparse.fail(`a sparse accessor changes item ${place} of ${count}`);
          values.set(changed.subarray(at * width, (at + 1) * width), Math.floor(place) * width);
        });
      }
      accessor.blame(() => checkFinite('an accessor', values));
      if (!accessor.get('normalized').flag(false)) return values;
      const code = type.number() as GltfTransform.GLTF.AccessorComponentType;
      return accessor.blame(() => values.map((value) => MathUtils.decodeNormalizedInt(value, code)));
    });
  }

  private values(holder: Field, type: Field, count: number, width: number): Float64Array {
    const code = type.number() as keyof typeof READERS;
    const reader = READERS[code] ?? type.fail(`there is no component type ${code}`);
    holder.blame(() => this.budget.spend('numbers', count * width));
    const reference = holder.get('bufferView');
    if (!reference.exists) return new Float64Array(count * width);
    const size = gltfLibrary().Accessor.getComponentSize(code);
    const view = viewOf(this.bufferView(reference));
    const stride = this.item('bufferViews', reference).get('byteStride').integer(0, 252, 0) || size * width;
    const start = holder.get('byteOffset').integer(0, MAX_INDEX, 0);
    if (start + (count - 1) * stride + size * width > view.byteLength)
      holder.fail(`an accessor's ${count} items run past the end of its buffer view`);
    const values = new Float64Array(count * width);
    for (let at = 0; at < values.length; at++)
      values[at] = view[reader](start + Math.floor(at / width) * stride + (at % width) * size, true);
    return values;
  }
}
