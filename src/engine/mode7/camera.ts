/** Something at a place over the plane. At angle 0 it faces +x, and a greater angle turns it toward +z. */
export class Placed {
  x = 0;
  y = 0;
  z = 0;
  angle = 0;
  /** Upward is positive. */
  pitch = 0;
}

export class Camera extends Placed {
  override y = 16;
  /** Across the display's width. */
  fieldOfView = Math.PI / 3;
  /** Sprites further ahead than this are left out. */
  range = Infinity;

  setFieldOfView(angle: number): void {
    if (!(angle >= 0.01 && angle <= 3.1)) throw new Error('a field of view is 0.01 to 3.1 radians');
    this.fieldOfView = angle;
  }

  lookAt(x: number, y: number, z: number): void {
    const distance = Math.hypot(x - this.x, z - this.z);
    if (distance > 0) this.angle = Math.atan2(z - this.z, x - this.x);
    this.pitch = Math.atan2(y - this.y, distance);
  }
}
