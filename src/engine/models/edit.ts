// A script numbers vertices and triangles from 1, on through all of a model's meshes.
import { WHITE } from '../images/color';
import type { Mesh } from '../render/mesh';
import { checkFinite, fillNormals } from './geometry';
import type { Vector } from './maths';
import type { ModelData } from './model-data';

type Item = 'vertex' | 'triangle';
export type Attribute = keyof typeof WIDTHS;

const WIDTHS = { positions: 3, normals: 3, uvs: 2 };

const meshesOf = ({ parts }: ModelData): Mesh[] => [...new Set(parts.map(({ mesh }) => mesh))];
const countIn = (mesh: Mesh, item: Item): number =>
  item === 'vertex' ? mesh.vertexCount : mesh.indices.length / 3;

export function countOf(data: ModelData, item: Item): number {
  return meshesOf(data).reduce((sum, mesh) => sum + countIn(mesh, item), 0);
}

function find(data: ModelData, item: Item, number: number): { mesh: Mesh; at: number; firstVertex: number } {
  let [at, firstVertex] = [number - 1, 1];
  for (const mesh of meshesOf(data)) {
    if (at >= 0 && at < countIn(mesh, item)) return { mesh, at, firstVertex };
    at -= countIn(mesh, item);
    firstVertex += mesh.vertexCount;
  }
  throw new Error(`there is no ${item} ${number}: the model has 1 to ${countOf(data, item)}`);
}

function touch(data: ModelData, mesh: Mesh): void {
  mesh.touch();
  data.version++;
}

export function attributeOf(data: ModelData, name: Attribute, vertex: number): number[] {
  const { mesh, at } = find(data, 'vertex', vertex);
  return [...mesh[name].subarray(at * WIDTHS[name], (at + 1) * WIDTHS[name])];
}

export function setAttribute(data: ModelData, name: Attribute, vertex: number, values: number[]): void {
  const { mesh, at } = find(data, 'vertex', vertex);
  checkFinite(name, values);
  mesh[name].set(values, at * WIDTHS[name]);
  touch(data, mesh);
}

export function colorOf(data: ModelData, vertex: number): number {
  const { mesh, at } = find(data, 'vertex', vertex);
  return mesh.colors?.[at] ?? WHITE;
}

export function setColor(data: ModelData, vertex: number, color: number): void {
  const { mesh, at } = find(data, 'vertex', vertex);
  (mesh.colors ??= new Uint32Array(mesh.vertexCount).fill(WHITE))[at] = color;
  touch(data, mesh);
}

export function cornersOf(data: ModelData, triangle: number): Vector {
  const { mesh, at, firstVertex } = find(data, 'triangle', triangle);
  return [0, 1, 2].map((corner) => mesh.indices[at * 3 + corner] + firstVertex) as Vector;
}

export function setCorners(data: ModelData, triangle: number, vertices: Vector): void {
  const { mesh, at, firstVertex } = find(data, 'triangle', triangle);
  const last = firstVertex + mesh.vertexCount - 1;
  if (vertices.some((vertex) => vertex < firstVertex || vertex > last))
    throw new Error(`triangle ${triangle} can use vertices ${firstVertex} to ${last}`);
  mesh.indices.set(
    vertices.map((vertex) => vertex - firstVertex),
    at * 3,
  );
  touch(data, mesh);
}

export function computeNormals(data: ModelData): void {
  for (const mesh of meshesOf(data)) {
    mesh.normals.fill(0);
    fillNormals(mesh);
    touch(data, mesh);
  }
}
