import type { Gu, VertexReader } from './context';
import { fn, LuaTable, MISMATCH, t, type TableDeclaration } from '../../../lua';
import { colorType } from '../graphics/color';

const [x, y, z] = ['x', 'y', 'z'].map((name) => t.number(name));

export function gumTable(gu: () => Gu): TableDeclaration {
  return {
    name: 'Gum',
    doc: 'Matrices, and drawing through them. Each operation multiplies the chosen matrix on the right.',
    functions: [
      fn('matrixMode', {
        doc: 'Chooses `Gu.PROJECTION`, `Gu.VIEW` or `Gu.MODEL` as the matrix to change.',
        params: [t.integer('mode')],
        call: (mode) => gu().matrices.choose(mode),
      }),
      fn('loadIdentity', {
        doc: 'Resets the matrix.',
        call: () => gu().matrices.loadIdentity(),
      }),
      fn('perspective', {
        doc: 'Applies a perspective that looks along -z. The vertical field of view is in degrees.',
        params: [t.number('degrees'), t.number('aspect'), t.number('near'), t.number('far')],
        call: (...args) => gu().matrices.perspective(...args),
      }),
      fn('translate', {
        doc: 'Applies a move.',
        params: [x, y, z],
        call: (...offset) => gu().matrices.translate(offset),
      }),
      fn('rotateXYZ', {
        doc: 'Applies turns about x, then y, then z, in radians.',
        params: [x, y, z],
        call: (x, y, z) => gu().matrices.rotate(x, y, z),
      }),
      fn('drawArray', {
        doc: 'Draws a list of vertices. Each lists what the format has of: u, v, a colour, a normal, and x, y, z.',
        params: [t.integer('primitive'), t.integer('format'), t.table('vertices')],
        call: (primitive, format, vertices) =>
          gu().draw(primitive, format, vertices.length(), readerOf(vertices)),
      }),
    ],
  };
}

function readerOf(vertices: LuaTable): VertexReader {
  return (index, { texture, color, normal, position, length }, vertex) => {
    const parts = vertices.get(index);
    if (!(parts instanceof LuaTable)) throw new Error(`vertex ${index} is not a table`);
    if (parts.length() !== length) {
      throw new Error(
        `wrong number of vertex components: vertex ${index} has ${parts.length()}, not ${length}`,
      );
    }
    if (texture) {
      vertex.u = numberAt(parts, texture, index);
      vertex.v = numberAt(parts, texture + 1, index);
    }
    if (color) {
      const content = colorType.read(parts.get(color));
      vertex.color = content === MISMATCH ? reject(index, color, 'Color') : content;
    }
    for (let axis = 0; axis < 3; axis++) {
      if (normal) vertex.normal[axis] = numberAt(parts, normal + axis, index);
      vertex.position[axis] = numberAt(parts, position + axis, index);
    }
  };
}

function numberAt(parts: LuaTable, component: number, vertex: number): number {
  const content = t.number.read(parts.get(component));
  return content === MISMATCH ? reject(vertex, component, 'number') : content;
}

function reject(vertex: number, component: number, expected: string): never {
  throw new Error(`component ${component} of vertex ${vertex} is not a ${expected}`);
}
