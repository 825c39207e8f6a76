import type { Size } from '../../base/geometry';
import { packColor } from '../images/color';
import { type MeshLight, meshLight, MAX_LIGHTS } from '../render/mesh';
import {
  along,
  checkPositive,
  cross,
  identity,
  lengthOf,
  maths,
  type Matrix,
  minus,
  transformed,
  unit,
  type Vector,
} from './maths';

/** To the renderer no light means unlit, whereas a camera without lights still has its ambient colour. */
const NO_LIGHT = [meshLight({ color: packColor(0, 0, 0) })];

export class Camera {
  position: Vector = [0, 0, 5];
  target: Vector = [0, 0, 0];
  up: Vector = [0, 1, 0];
  fieldOfView = Math.PI / 3;
  /** How much of the world the picture shows from top to bottom, if there is no perspective. */
  orthographicHeight: number | undefined = undefined;
  near = 0.5;
  far = 500;
  ambient = packColor(96, 96, 96);
  private readonly slots: (MeshLight | undefined)[] = [
    meshLight({ color: packColor(176, 176, 176), direction: [-1, -3, -2] }),
  ];

  get lights(): MeshLight[] {
    const lights = this.slots.filter((light) => light !== undefined);
    return lights.length > 0 ? lights : NO_LIGHT;
  }

  setLight(number: number, light: Partial<MeshLight> | undefined): void {
    if (!(number >= 1 && number <= MAX_LIGHTS))
      throw new Error(`there is no light ${number}: a camera has 1 to ${MAX_LIGHTS}`);
    if (light?.range !== undefined && light.range !== Infinity) checkPositive('a range', light.range);
    this.slots[number - 1] = light && meshLight(light);
  }

  setFieldOfView(angle: number): void {
    if (!(angle > 0 && angle < Math.PI))
      throw new Error(`a field of view is between 0 and pi radians, not ${angle}`);
    this.fieldOfView = angle;
    this.orthographicHeight = undefined;
  }

  setOrthographic(height: number | undefined): void {
    if (height !== undefined) checkPositive('a height', height);
    this.orthographicHeight = height;
  }

  setPlanes(near: number, far: number): void {
    checkPositive('a distance', near, far);
    if (far <= near) throw new Error('the far plane must be beyond the near one');
    [this.near, this.far] = [near, far];
  }

  /** Right, up and forward. Looking straight along `up`, or at its own position, it still has a view. */
  private get axes(): [Vector, Vector, Vector] {
    const toTarget = minus(this.target, this.position);
    const forward: Vector = lengthOf(toTarget) > 0 ? unit(toTarget) : [0, 0, -1];
    const ups: Vector[] = [unit(this.up), [0, 0, -1], [0, 1, 0]];
    const right = unit(
      ups.map((up) => cross(forward, up)).find((side) => lengthOf(side) > 1e-9) ?? [1, 0, 0],
    );
    return [right, cross(right, forward), forward];
  }

  get view(): Matrix {
    const [[rx, ry, rz], [ux, uy, uz], [fx, fy, fz]] = this.axes;
    const view = Float64Array.of(rx, ux, -fx, 0, ry, uy, -fy, 0, rz, uz, -fz, 0, 0, 0, 0, 1);
    maths().mat4.translate(view, view, minus([0, 0, 0], this.position));
    return view;
  }

  projection({ width, height }: Size): Matrix {
    const projection = identity();
    const { near, far, orthographicHeight } = this;
    if (orthographicHeight === undefined)
      maths().mat4.perspective(projection, this.fieldOfView, width / height, near, far);
    else {
      const [right, top] = [(orthographicHeight * width) / height / 2, orthographicHeight / 2];
      maths().mat4.ortho(projection, -right, right, -top, top, near, far);
    }
    return projection;
  }

  /** The pixel and the distance ahead, unless the point is behind the camera. */
  project(size: Size, point: Vector): Vector | undefined {
    const [x, y, z] = transformed(this.view, point);
    const scale = size.height / this.heightAt(-z);
    return z < 0 ? [size.width / 2 + x * scale, size.height / 2 - y * scale, -z] : undefined;
  }

  unproject(size: Size, x: number, y: number, distance: number): Vector {
    const [right, up, forward] = this.axes;
    const scale = this.heightAt(distance) / size.height;
    const ahead = along(this.position, forward, distance);
    return along(along(ahead, right, (x - size.width / 2) * scale), up, (size.height / 2 - y) * scale);
  }

  /** How much of the world the picture shows from top to bottom, at a distance ahead. */
  private heightAt(distance: number): number {
    return this.orthographicHeight ?? 2 * distance * Math.tan(this.fieldOfView / 2);
  }
}
