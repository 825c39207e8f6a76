import type { mat4 } from 'gl-matrix';
import { GU } from './constants';
import { system } from '../../../base/system';

export type Vector = [x: number, y: number, z: number];

/** Gum's four matrices. Each operation multiplies the chosen one on the right. */
export class Matrices {
  private readonly maths = system.packages.load<typeof import('gl-matrix')>('gl-matrix');
  private readonly all = Array.from({ length: 4 }, () => this.maths.mat4.create());
  private readonly scratch = this.maths.mat4.create();
  private readonly product = this.maths.mat4.create();
  private current = this.all[GU.PROJECTION];

  get model(): mat4 {
    return this.all[GU.MODEL];
  }

  /** From the model's space to clip space. */
  modelViewProjection(): mat4 {
    const { mat4 } = this.maths;
    mat4.multiply(this.product, this.all[GU.PROJECTION], this.all[GU.VIEW]);
    return mat4.multiply(this.product, this.product, this.model);
  }

  choose(mode: number): void {
    if (!(mode in this.all)) throw new Error(`no matrix ${mode}: use Gu.PROJECTION, VIEW, MODEL or TEXTURE`);
    this.current = this.all[mode];
  }

  loadIdentity(): void {
    this.maths.mat4.identity(this.current);
  }

  perspective(degrees: number, aspect: number, near: number, far: number): void {
    this.multiply(this.maths.mat4.perspective(this.scratch, (degrees * Math.PI) / 180, aspect, near, far));
  }

  lookAt(eye: Vector, target: Vector, up: Vector): void {
    this.multiply(this.maths.mat4.lookAt(this.scratch, eye, target, up));
  }

  translate(offset: Vector): void {
    this.maths.mat4.translate(this.current, this.current, offset);
  }

  rotate(x: number, y: number, z: number): void {
    const { current, maths } = this;
    maths.mat4.rotateX(current, current, x);
    maths.mat4.rotateY(current, current, y);
    maths.mat4.rotateZ(current, current, z);
  }

  private multiply(matrix: mat4): void {
    this.maths.mat4.multiply(this.current, this.current, matrix);
  }
}
