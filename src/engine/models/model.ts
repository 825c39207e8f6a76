import { WHITE } from '../images/color';
import { reserveMemory } from '../../base/memory';
import type { Mesh } from '../render/mesh';
import type { Billboard } from './billboard';
import {
  checkedAxis,
  compose,
  maths,
  type Matrix,
  mirrors,
  product,
  transformed,
  unplaced,
  type Vector,
} from './maths';
import { type Material, material, type ModelData, modelData } from './model-data';
import { Pose } from './pose';
import { Animator } from './animator';
import { sameBytes, asBytes } from '../../base/bytes';

/** Triangles that go counterclockwise from outside, and the box around them. */
export interface Triangles {
  positions: Float32Array;
  indices: Uint32Array;
  min: Vector;
  max: Vector;
}

/** One use of a model's data, with its own place, look and animation. */
export class Model {
  placement = unplaced();
  tint = WHITE;
  /** Replaces what each part's material says. */
  readonly look: Partial<Material> = {};
  readonly animator: Animator;
  private posed: { key: string; pose: Pose; triangles?: Triangles } | undefined = undefined;

  constructor(
    readonly data: ModelData,
    readonly billboard?: Billboard,
  ) {
    this.animator = new Animator(data);
  }

  static ofMesh(mesh: Mesh): Model {
    return new Model(modelData([{ mesh, material: material(), node: 0 }]));
  }

  static ofBillboard(billboard: Billboard): Model {
    const look = material({ lit: false, culling: 'none', filter: 'nearest', wrap: 'clamp' });
    return new Model(modelData([{ mesh: billboard.mesh, material: look, node: 0 }]), billboard);
  }

  /** From the model's own space to the world. */
  get matrix(): Matrix {
    return compose(this.placement);
  }

  get pose(): Pose {
    return this.current.pose;
  }

  private get current(): NonNullable<Model['posed']> {
    const { data, animator } = this;
    const key = `${data.version} ${animator.timeInClip} ${animator.name}`;
    if (this.posed?.key !== key)
      this.posed = { key, pose: new Pose(data.nodes, animator.clip, animator.timeInClip) };
    return this.posed;
  }

  /** All parts as one, in the current pose and the model's own space: without its position, rotation and scale. */
  triangles(): Triangles {
    return (this.current.triangles ??= gather(this.data, this.pose));
  }

  size(): Vector {
    const { min, max } = this.triangles();
    return this.placement.scale.map((scale, axis) => Math.abs(scale) * (max[axis] - min[axis])) as Vector;
  }

  /** A box along the world's axes that holds the model's own box. */
  bounds(): [...Vector, ...Vector] {
    const { min, max } = this.triangles();
    const { matrix } = this;
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
      transformed(matrix, min.map((low, axis) => ((bits >> axis) & 1 ? max[axis] : low)) as Vector),
    );
    const box = boxAround(corners);
    return [...box.min, ...box.max];
  }

  /** The axis is the world's. */
  rotate(angle: number, axis: Vector): void {
    const { quat } = maths();
    const { rotation } = this.placement;
    const turn = quat.setAxisAngle([0, 0, 0, 1], checkedAxis(axis), angle);
    quat.normalize(rotation, quat.multiply(rotation, turn, rotation));
  }

  boneMatrix(name: string): Matrix {
    const index = this.data.nodes.findIndex((node) => node.name === name);
    if (index < 0) throw new Error(`there is no bone '${name}'`);
    return product(this.matrix, this.pose.matrices[index]);
  }

  /** Whether two models that a script made have one mesh. One that has been edited since counts as alike. */
  isShapedLike(other: Model): boolean {
    if (this.data.version > 0 || this.billboard) return true;
    return isSameData(this.data.parts[0].mesh, other.data.parts[0].mesh);
  }

  clone(): Model {
    const copy = new Model(this.data, this.billboard);
    copy.placement = structuredClone(this.placement);
    copy.tint = this.tint;
    Object.assign(copy.look, this.look);
    copy.animator.follow(this.animator);
    return copy;
  }
}

export function boxAround(positions: ArrayLike<number>): { min: Vector; max: Vector } {
  const min: Vector = [Infinity, Infinity, Infinity];
  const max: Vector = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < positions.length; at++) {
    min[at % 3] = Math.min(min[at % 3], positions[at]);
    max[at % 3] = Math.max(max[at % 3], positions[at]);
  }
  return { min, max };
}

function gather({ parts }: ModelData, pose: Pose): Triangles {
  const total = (what: 'positions' | 'indices') =>
    parts.reduce((sum, { mesh }) => sum + mesh[what].length, 0);
  reserveMemory((total('positions') * 2 + total('indices')) * 4);
  const positions = new Float32Array(total('positions'));
  const indices = new Uint32Array(total('indices'));
  let [vertices, corners] = [0, 0];
  for (const part of parts) {
    const own = part.mesh.indices;
    const isMirrored = mirrors(pose.leadOf(part));
    positions.set(pose.place(part, 'positions'), vertices * 3);
    for (let at = 0; at < own.length; at++)
      indices[corners++] = vertices + own[isMirrored ? own.length - 1 - at : at];
    vertices += part.mesh.positions.length / 3;
  }
  return { positions, indices, ...boxAround(positions) };
}

/** For records of numbers and typed arrays. */
function isSameData(a: object, b: object): boolean {
  return Object.keys({ ...a, ...b }).every((key) => {
    const [mine, theirs] = [a, b].map((record) => Reflect.get(record, key) as unknown);
    return ArrayBuffer.isView(mine) && ArrayBuffer.isView(theirs)
      ? sameBytes(asBytes(mine), asBytes(theirs))
      : Object.is(mine, theirs);
  });
}
