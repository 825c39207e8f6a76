import type { Rectangle } from '../../base/geometry';
import type { Camera } from './camera';

const NEAREST = 1e-3;

/** The perspective of a camera in a rectangle, at one moment. */
export class View {
  /** How many pixels a unit covers at a depth of one. */
  readonly focal: number;
  readonly centreX: number;
  readonly centreY: number;
  readonly cos: number;
  readonly sin: number;
  readonly cosPitch: number;
  readonly sinPitch: number;

  constructor(
    readonly camera: Camera,
    { x, y, width, height }: Rectangle,
  ) {
    this.focal = width / 2 / Math.tan(camera.fieldOfView / 2);
    this.centreX = x + width / 2;
    this.centreY = y + height / 2;
    this.cos = Math.cos(camera.angle);
    this.sin = Math.sin(camera.angle);
    this.cosPitch = Math.cos(camera.pitch);
    this.sinPitch = Math.sin(camera.pitch);
  }

  get horizon(): number {
    return this.centreY + (this.focal * this.sinPitch) / this.cosPitch;
  }

  /** Where a point in front of the camera appears. `scale` is in pixels to a unit. */
  project(x: number, y: number, z: number): { x: number; y: number; scale: number } | undefined {
    const [east, up, south] = [x - this.camera.x, y - this.camera.y, z - this.camera.z];
    const ahead = east * this.cos + south * this.sin;
    const depth = ahead * this.cosPitch + up * this.sinPitch;
    if (depth < NEAREST) return undefined;
    const scale = this.focal / depth;
    return {
      x: this.centreX + (south * this.cos - east * this.sin) * scale,
      y: this.centreY - (up * this.cosPitch - ahead * this.sinPitch) * scale,
      scale,
    };
  }

  /** The point of the plane that appears here, and how far it moves for each pixel to the right. */
  unproject(x: number, y: number): { x: number; z: number; stepX: number; stepZ: number } | undefined {
    const slope = (this.centreY - y) / this.focal;
    const depth = -this.camera.y / (this.sinPitch + slope * this.cosPitch);
    if (!(depth > 0 && depth < Infinity)) return undefined;
    const ahead = depth * (this.cosPitch - slope * this.sinPitch);
    const stepX = (-this.sin * depth) / this.focal;
    const stepZ = (this.cos * depth) / this.focal;
    return {
      x: this.camera.x + ahead * this.cos + (x - this.centreX) * stepX,
      z: this.camera.z + ahead * this.sin + (x - this.centreX) * stepZ,
      stepX,
      stepZ,
    };
  }
}
