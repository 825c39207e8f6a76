/** Takes x, y to (xx·x + xy·y + x0, yx·x + yy·y + y0). Each change acts on a point before the earlier ones. */
export class Transform {
  xx = 1;
  xy = 0;
  yx = 0;
  yy = 1;
  x0 = 0;
  y0 = 0;

  get isIdentity(): boolean {
    return this.x0 === 0 && this.y0 === 0 && this.xx === 1 && this.yy === 1 && this.xy === 0 && this.yx === 0;
  }

  reset(): void {
    this.xx = this.yy = 1;
    this.xy = this.yx = this.x0 = this.y0 = 0;
  }

  copy({ xx, xy, yx, yy, x0, y0 }: Transform): void {
    this.xx = xx;
    this.xy = xy;
    this.yx = yx;
    this.yy = yy;
    this.x0 = x0;
    this.y0 = y0;
  }

  translate(x: number, y: number): void {
    this.x0 += this.xx * x + this.xy * y;
    this.y0 += this.yx * x + this.yy * y;
  }

  /** Clockwise, with y pointing down. */
  rotate(angle: number): void {
    const { xx, xy, yx, yy } = this;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.xx = xx * cos + xy * sin;
    this.xy = xy * cos - xx * sin;
    this.yx = yx * cos + yy * sin;
    this.yy = yy * cos - yx * sin;
  }

  rotateAbout(angle: number, x: number, y: number): void {
    this.translate(x, y);
    this.rotate(angle);
    this.translate(-x, -y);
  }

  scale(x: number, y: number): void {
    this.xx *= x;
    this.yx *= x;
    this.xy *= y;
    this.yy *= y;
  }

  /** Scales after all the earlier changes. */
  magnify(factor: number): void {
    this.scale(factor, factor);
    this.x0 *= factor;
    this.y0 *= factor;
  }

  /** Becomes `inner` followed by `outer`, either of which may be this one. */
  multiply({ xx, xy, yx, yy, x0, y0 }: Transform, inner: Transform): void {
    const { xx: innerXX, xy: innerXY, yx: innerYX, yy: innerYY, x0: innerX, y0: innerY } = inner;
    this.xx = xx * innerXX + xy * innerYX;
    this.xy = xx * innerXY + xy * innerYY;
    this.yx = yx * innerXX + yy * innerYX;
    this.yy = yx * innerXY + yy * innerYY;
    this.x0 = xx * innerX + xy * innerY + x0;
    this.y0 = yx * innerX + yy * innerY + y0;
  }

  get onlyMoves(): boolean {
    return this.xx === 1 && this.yy === 1 && this.xy === 0 && this.yx === 0;
  }

  get isOnPixels(): boolean {
    return Number.isInteger(this.x0) && Number.isInteger(this.y0);
  }

  /** How much longer the more stretched axis becomes. */
  get zoom(): number {
    const { xx, xy, yx, yy } = this;
    return Math.sqrt(Math.max(xx * xx + yx * yx, xy * xy + yy * yy));
  }

  toX(x: number, y: number): number {
    return this.xx * x + this.xy * y + this.x0;
  }

  toY(x: number, y: number): number {
    return this.yx * x + this.yy * y + this.y0;
  }

  fromX(x: number, y: number): number {
    return (this.yy * (x - this.x0) - this.xy * (y - this.y0)) / (this.xx * this.yy - this.xy * this.yx);
  }

  fromY(x: number, y: number): number {
    return (this.xx * (y - this.y0) - this.yx * (x - this.x0)) / (this.xx * this.yy - this.xy * this.yx);
  }
}
