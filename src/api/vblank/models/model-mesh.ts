import { fn, type FunctionDeclaration, t } from '../../../lua';
import {
  type Attribute,
  attributeOf,
  colorOf,
  computeNormals,
  cornersOf,
  countOf,
  setAttribute,
  setColor,
  setCorners,
} from '../../../engine/models/edit';
import { meshOfLists } from '../../../engine/models/geometry';
import { Model } from '../../../engine/models/model';
import { colorType } from '../../psp/graphics/color';
import { modelType } from './model-types';

const self = modelType('self');
const vertex = t.integer('vertex');
const triangle = t.integer('triangle');
const corners = [t.integer('a'), t.integer('b'), t.integer('c')] as const;
const numbers = t.list(t.number);
const lists = t.record({
  vertices: numbers,
  indices: t.list(t.integer)('indices').optional(),
  normals: numbers('normals').optional(),
  uvs: numbers('uvs').optional(),
  colors: t.list(colorType)('colors').optional(),
});

function attribute(
  getter: string,
  setter: string,
  name: Attribute,
  what: string,
  axes: string,
): FunctionDeclaration[] {
  const values = [...axes].map((axis) => t.number(axis));
  return [
    fn(getter, {
      doc: `Returns a vertex's ${what}.`,
      params: [self, vertex],
      results: values,
      call: ({ data }, vertex) => attributeOf(data, name, vertex),
    }),
    fn(setter, {
      doc: `Sets a vertex's ${what}, for the model's clones too.`,
      params: [self, vertex, ...values],
      call: ({ data }, vertex, ...given) => setAttribute(data, name, vertex, given),
    }),
  ];
}

export const editing = [
  fn('new', {
    doc: 'Makes a model from flat lists. Without `indices`, which count from 1, every three vertices are a triangle.',
    params: [lists('mesh')],
    results: [modelType('model')],
    call: (mesh) => Model.ofMesh(meshOfLists(mesh)),
  }),
  fn('vertexCount', {
    doc: 'Returns the number of vertices.',
    params: [self],
    results: [t.integer('count')],
    call: ({ data }) => countOf(data, 'vertex'),
  }),
  fn('triangleCount', {
    doc: 'Returns the number of triangles.',
    params: [self],
    results: [t.integer('count')],
    call: ({ data }) => countOf(data, 'triangle'),
  }),
  ...attribute('vertex', 'setVertex', 'positions', 'position in its mesh', 'xyz'),
  ...attribute('normal', 'setNormal', 'normals', 'normal', 'xyz'),
  ...attribute('uv', 'setUv', 'uvs', 'texture coordinates, which are 0, 0 at the top left', 'uv'),
  fn('vertexColor', {
    doc: "Returns a vertex's colour.",
    params: [self, vertex],
    results: [colorType('color')],
    call: ({ data }, vertex) => colorOf(data, vertex),
  }),
  fn('setVertexColor', {
    doc: "Sets a vertex's colour, for the model's clones too.",
    params: [self, vertex, colorType('color')],
    call: ({ data }, vertex, color) => setColor(data, vertex, color),
  }),
  fn('triangle', {
    doc: "Returns the numbers of a triangle's vertices.",
    params: [self, triangle],
    results: corners,
    call: ({ data }, triangle) => cornersOf(data, triangle),
  }),
  fn('setTriangle', {
    doc: "Sets a triangle's vertices, for the model's clones too.",
    params: [self, triangle, ...corners],
    call: ({ data }, triangle, ...vertices) => setCorners(data, triangle, vertices),
  }),
  fn('computeNormals', {
    doc: "Works out each vertex's normal from the triangles that share it.",
    params: [self],
    call: ({ data }) => computeNormals(data),
  }),
];
