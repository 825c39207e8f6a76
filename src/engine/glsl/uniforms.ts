// Lays out the uniforms of both stages, and lists those that make a difference.
import { ENGINE_UNIFORMS, type Uniform } from '../render/uniforms';
import type { Variable } from './check/tree';
import { fail } from './errors';
import { range } from './scalar/arithmetic';
import type { Cell, Slot } from './scalar/code';
import { leavesOf } from './scalar/places';
import { basicType, type BasicType, isAlike, type Type } from './types';

const MAX_DECLARED_IMAGES = 256;
const MAX_NUMBERS = 65536;

interface Declared {
  variable: Variable;
  /** One for each of `leavesOf` its type. For samplers, `offset` is the first one's place among the images. */
  slots: Slot[];
  cells: Cell[];
}

/** GLSL ES has no uints. */
export const signedType = ({ scalar, rows, columns }: BasicType): BasicType =>
  basicType(scalar === 'uint' ? 'int' : scalar, rows, columns);

export class Uniforms {
  readonly declared = new Map<string, Declared>();
  /** The samplers' names in the printed GLSL. */
  readonly images: string[] = [];
  /** The numbers in all the slots that `place` was given. */
  size = 0;
  private slotCount = 0;

  declare(variable: Variable): void {
    const { name, type, line } = variable;
    const earlier = this.declared.get(name);
    if (earlier) {
      if (!isAlike(type, earlier.variable.type))
        fail(
          line,
          `uniform '${name}' is ${type.name} here, but ${earlier.variable.type.name} in the other stage`,
        );
      if (variable.initialiser) earlier.variable = variable;
      return;
    }
    // A script's own names go no further, so none can be a word that some driver reserves.
    const keepsName = ENGINE_UNIFORMS.get(name) === type.name;
    const slots = leavesOf(type).map((leaf): Slot => {
      if (leaf.type.scalar !== 'sampler')
        return { ...leaf, name: keepsName ? name : `u${this.slotCount++}`, offset: -1 };
      const offset = this.images.length;
      if (offset + leaf.length > MAX_DECLARED_IMAGES)
        fail(line, `more than ${MAX_DECLARED_IMAGES} samplers are declared`);
      for (const at of range(leaf.length)) this.images.push(keepsName ? name : `image${offset + at}`);
      return { ...leaf, name, offset };
    });
    const cells = slots.flatMap((slot) =>
      range(slot.type.size).map((component): Cell => {
        const { length, offset } = slot;
        const type = slot.type.scalar;
        if (type !== 'sampler') return { type, length, uniform: { slot, component } };
        return { type, length, constants: range(length).map((at) => offset + at) };
      }),
    );
    this.declared.set(name, { variable, slots, cells });
  }

  /** Gives room to a slot that is used. */
  place(slot: Slot): void {
    const { rows, columns, size, name } = slot.type;
    if (slot.offset >= 0) return;
    if (columns > 1 && rows !== columns)
      fail(undefined, `a uniform cannot be ${name}: only square matrices can be set`);
    slot.offset = this.size;
    if ((this.size += size * slot.length) > MAX_NUMBERS)
      fail(undefined, `the uniforms hold more than ${MAX_NUMBERS} numbers`);
  }

  /** As GL lists them: each member of a struct by itself, and an array of numbers as one. */
  list(usedImages: Set<number>): Uniform[] {
    const listed: Uniform[] = [];
    for (const { variable, slots } of this.declared.values()) {
      const initial = variable.initialiser?.kind === 'constant' ? variable.initialiser.values : undefined;
      const visit = (name: string, type: Type, slots: Slot[], index: number, start: number): void => {
        if (slots.every(({ offset }) => offset < 0)) return;
        const [{ offset, type: leaf }] = slots;
        if (type.kind === 'struct') {
          const rest = [...slots];
          for (const field of type.fields) {
            visit(
              `${name}.${field.name}`,
              field.type,
              rest.splice(0, leavesOf(field.type).length),
              index,
              start,
            );
            start += field.type.size;
          }
        } else if (type.kind === 'array' && (type.element !== leaf || leaf.scalar === 'sampler')) {
          const { element, length } = type;
          for (const at of range(length))
            visit(`${name}[${at}]`, element, slots, index * length + at, start + at * element.size);
        } else if (leaf.scalar !== 'sampler' || usedImages.has(offset + index)) {
          listed.push({
            name,
            type: (leaf.scalar === 'sampler' ? 'sampler2D' : signedType(leaf).name) as Uniform['type'],
            count: type.size / leaf.size,
            offset: offset + index * type.size,
            initial: initial?.slice(start, start + type.size).map(({ value }) => value),
          });
        }
      };
      visit(variable.name, variable.type, slots, 0, 0);
    }
    return listed;
  }
}
