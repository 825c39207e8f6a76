import { viewOf } from '../../../base/bytes';
import { reserveMemory } from '../../../base/memory';
import type { Value } from '../../../lua';
import { numberOf } from './colors';

export const COMPONENT_BYTES = { byte: 1, unorm16: 2, float: 4 };
const MAX_BYTES = 2 ** 30;

export interface Attribute {
  readonly name: string;
  readonly type: keyof typeof COMPONENT_BYTES;
  readonly components: number;
}

export const [POSITION, TEXTURE_COORDINATE, COLOR] = ['VertexPosition', 'VertexTexCoord', 'VertexColor'];

export const USUAL_FORMAT: readonly Attribute[] = [
  { name: POSITION, type: 'float', components: 2 },
  { name: TEXTURE_COORDINATE, type: 'float', components: 2 },
  { name: COLOR, type: 'byte', components: 4 },
];

const sizeOf = ({ type, components }: Attribute): number => COMPONENT_BYTES[type] * components;
export const strideOf = (format: readonly Attribute[]): number =>
  format.reduce((sum, each) => sum + sizeOf(each), 0);

/** A mesh's own vertices, as the bytes that a game may also give. */
export class Vertices {
  readonly bytes: Uint8Array;
  readonly stride: number;
  /** Grows with each change. */
  version = 0;
  private readonly view: DataView;
  private readonly offsets: number[];

  constructor(
    readonly format: readonly Attribute[],
    readonly count: number,
  ) {
    format.forEach((attribute, index) => {
      const { name, components } = attribute;
      if (!(components >= 1 && components <= 4) || sizeOf(attribute) % 4 !== 0)
        throw new Error(`the attribute '${name}' needs 1 to 4 components, which fill whole words of 4 bytes`);
      if (this.attributeNamed(name) !== index) throw new Error(`there are two attributes '${name}'`);
    });
    this.stride = strideOf(format);
    if (!(count >= 1 && count * this.stride <= MAX_BYTES))
      throw new Error(`a mesh has from one vertex to 1 GB of them, not ${count}`);
    reserveMemory(count * this.stride);
    this.bytes = new Uint8Array(count * this.stride);
    this.view = viewOf(this.bytes);
    this.offsets = format.map((_, index) => strideOf(format.slice(0, index)));
  }

  attributeNamed(name: string): number {
    const index = this.format.findIndex((attribute) => attribute.name === name);
    if (index < 0) throw new Error(`the mesh has no attribute '${name}'`);
    return index;
  }

  /** Takes a vertex as Lua counts them, and gives it from 0. */
  checkVertex(vertex: number): number {
    if (vertex >= 1 && vertex <= this.count) return vertex - 1;
    throw new Error(`there is no vertex ${vertex}: the mesh has ${this.count}`);
  }

  checkAttribute(attribute: number): number {
    if (attribute >= 1 && attribute <= this.format.length) return attribute - 1;
    throw new Error(`there is no attribute ${attribute}: the mesh has ${this.format.length}`);
  }

  /** As in GL, a component that the attribute lacks is 0, or 1 if it is the fourth. */
  read(vertex: number, attribute: number, component: number): number {
    const { type, components } = this.format[attribute];
    if (component >= components) return +(component === 3);
    const at = vertex * this.stride + this.offsets[attribute];
    if (type === 'float') return this.view.getFloat32(at + 4 * component, true);
    return type === 'byte'
      ? this.bytes[at + component] / 0xff
      : this.view.getUint16(at + 2 * component, true) / 0xffff;
  }

  readAttribute(vertex: number, attribute: number): number[] {
    return Array.from({ length: this.format[attribute].components }, (_, component) =>
      this.read(vertex, attribute, component),
    );
  }

  /** Takes the components from `first` on, and gives where the next attribute's would start. */
  writeAttribute(vertex: number, attribute: number, values: readonly Value[], first: number): number {
    const { type, components } = this.format[attribute];
    const at = vertex * this.stride + this.offsets[attribute];
    for (let component = 0; component < components; component++) {
      const given = first + component < values.length ? values[first + component] : undefined;
      const value =
        typeof given === 'number' ? given : numberOf(given ?? +(type !== 'float'), "a vertex's component");
      if (type === 'float') this.view.setFloat32(at + 4 * component, value, true);
      else if (type === 'byte') this.bytes[at + component] = Math.min(Math.max(value, 0), 1) * 0xff;
      else this.view.setUint16(at + 2 * component, Math.min(Math.max(value, 0), 1) * 0xffff, true);
    }
    this.version++;
    return first + components;
  }

  writeVertex(vertex: number, values: readonly Value[], first: number): void {
    for (let attribute = 0; attribute < this.format.length; attribute++)
      first = this.writeAttribute(vertex, attribute, values, first);
  }
}
