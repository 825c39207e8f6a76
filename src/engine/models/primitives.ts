// Each shape is centred on the origin, with y up, and its triangles go counterclockwise as seen from outside.
import type { Mesh } from '../render/mesh';
import { meshOf } from './geometry';
import { along, checkPositive, cross, type Vector } from './maths';

const SEGMENTS = 24;
const MAX_SEGMENTS = 512;
const X: Vector = [1, 0, 0];
const Y: Vector = [0, 1, 0];
const BACK: Vector = [0, 0, -1];
const Z: Vector = [0, 0, 1];
/** The directions of right and of up on each side of a box. */
const SIDES: [Vector, Vector][] = [
  [X, Y],
  [[-1, 0, 0], Y],
  [BACK, Y],
  [Z, Y],
  [X, BACK],
  [X, Z],
];

type Corner = [position: Vector, normal: Vector, u: number, v: number];

class Shape {
  readonly positions: number[] = [];
  readonly normals: number[] = [];
  readonly uvs: number[] = [];
  readonly indices: number[] = [];

  /** Adds a sheet of cells, from the top left as seen from its front. */
  grid(columns: number, rows: number, corner: (u: number, v: number, row: number) => Corner): this {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const at = this.positions.length / 3;
        const [position, normal, u, v] = corner(column / columns, row / rows, row);
        this.positions.push(...position);
        this.normals.push(...normal);
        this.uvs.push(u, v);
        const below = at + columns + 1;
        if (row < rows && column < columns) this.indices.push(at, below, below + 1, at, below + 1, at + 1);
      }
    }
    return this;
  }

  /** `out` is how far it lies from the centre, as a share of the size. */
  side(right: Vector, up: Vector, size: Vector, out: number, cells = 1, repeats = 1): this {
    const normal = cross(right, up);
    return this.grid(cells, cells, (u, v) => {
      const place = along(along(along([0, 0, 0], normal, out), right, u - 0.5), up, 0.5 - v);
      return [place.map((value, axis) => value * size[axis]) as Vector, normal, u * repeats, v * repeats];
    });
  }
}

function checkCount(what: string, count: number, min: number): void {
  if (!(count >= min && count <= MAX_SEGMENTS))
    throw new Error(`${what} must be from ${min} to ${MAX_SEGMENTS}, not ${count}`);
}

/** Whole sizes. Each side shows the whole texture. */
export function boxMesh(width: number, height: number, depth: number): Mesh {
  checkPositive('a size', width, height, depth);
  const shape = new Shape();
  for (const [right, up] of SIDES) shape.side(right, up, [width, height, depth], 0.5);
  return meshOf(shape);
}

/** Faces up. The texture shows `repeats` times each way, and lights are worked out at the corners of its `cells`. */
export function planeMesh(width: number, depth: number, repeats = 1, cells = 1): Mesh {
  checkPositive('a size', width, depth);
  checkPositive('repeats', repeats);
  checkCount('cells', cells, 1);
  return meshOf(new Shape().side(X, BACK, [width, 1, depth], 0, cells, repeats));
}

/** Faces along z. */
export function quadMesh(width: number, height: number): Mesh {
  checkPositive('a size', width, height);
  return meshOf(new Shape().side(X, Y, [width, height, 1], 0));
}

export function sphereMesh(radius: number, segments = SEGMENTS): Mesh {
  return capsuleMesh(radius, 0, segments);
}

/** Stands along y. `length` is that of the straight part, between the centres of its ends. */
export function capsuleMesh(radius: number, length: number, segments = SEGMENTS): Mesh {
  checkPositive('a radius', radius);
  if (length !== 0) checkPositive('a length', length);
  checkCount('segments', segments, 3);
  const rings = Math.ceil(segments / 4);
  const straight = length > 0 ? 1 : 0;
  const shape = new Shape().grid(segments, 2 * rings + straight, (u, _, row) => {
    const isLower = row > rings;
    const down = ((isLower ? row - straight : row) / (2 * rings)) * Math.PI;
    const around = (u % 1) * 2 * Math.PI;
    const normal: Vector = [
      -Math.sin(down) * Math.sin(around),
      Math.cos(down),
      -Math.sin(down) * Math.cos(around),
    ];
    const v = (down * radius + (isLower ? length : 0)) / (Math.PI * radius + length);
    return [along([0, isLower ? -length / 2 : length / 2, 0], normal, radius), normal, u, v];
  });
  return meshOf(shape);
}
