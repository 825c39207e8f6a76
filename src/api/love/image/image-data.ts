import { asBytes, viewOf } from '../../../base/bytes';
import type { Rectangle } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import type { Frame } from '../../../engine/images/frame';
import { Surface } from '../../../engine/images/surface';
import { type Data, dataType } from '../data/data';
import { loveType } from '../declare';
import { type PixelFormat, RGBA8 } from './formats';

const MAX_BYTES = 2 ** 30;

export class ImageData implements Data {
  readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly format: PixelFormat = RGBA8,
  ) {
    const size = width * height * format.size;
    if (!(width >= 1 && height >= 1 && size <= MAX_BYTES))
      throw new Error(`invalid size ${width}x${height}: an ImageData has from one pixel to 1 GB`);
    reserveMemory(size);
    this.bytes = new Uint8Array(size);
    this.view = viewOf(this.bytes);
  }

  static fromFrame({ width, height, pixels }: Frame): ImageData {
    const data = new ImageData(width, height);
    data.bytes.set(asBytes(pixels));
    return data;
  }

  clone(): ImageData {
    return this.part({ x: 0, y: 0, width: this.width, height: this.height });
  }

  part(area: Rectangle, format = this.format): ImageData {
    const part = new ImageData(area.width, area.height, format);
    part.paste(this, 0, 0, area);
    return part;
  }

  /** A copy with eight bits for each of four channels. */
  toSurface(): Surface {
    const { width, height } = this;
    reserveMemory(width * height * 4);
    const surface = new Surface(width, height);
    const { bytes } = this.format === RGBA8 ? this : this.part({ x: 0, y: 0, width, height }, RGBA8);
    asBytes(surface.overwrite()).set(bytes);
    return surface;
  }

  /** Where a pixel's bytes start. */
  offsetOf(x: number, y: number): number {
    if (!(x >= 0 && x < this.width && y >= 0 && y < this.height))
      throw new Error(`the pixel ${x}, ${y} is out of range: the image is ${this.width}x${this.height}`);
    return (Math.floor(y) * this.width + Math.floor(x)) * this.format.size;
  }

  get(at: number, channel: number): number {
    return channel < this.format.channels ? this.format.read(this.view, at, channel) : +(channel === 3);
  }

  set(at: number, channel: number, value: number): void {
    if (channel < this.format.channels) this.format.write(this.view, at, channel, value);
  }

  /** What lies outside either image is left out. */
  paste(source: ImageData, x: number, y: number, area: Rectangle): void {
    const [shiftX, shiftY] = [x - area.x, y - area.y];
    const left = Math.max(area.x, 0, -shiftX);
    const top = Math.max(area.y, 0, -shiftY);
    const right = Math.min(area.x + area.width, source.width, this.width - shiftX);
    const bottom = Math.min(area.y + area.height, source.height, this.height - shiftY);
    if (!(left < right)) return;
    const from = source === this ? this.clone() : source;
    for (let row = top; row < bottom; row++) {
      const read = from.offsetOf(left, row);
      const write = this.offsetOf(left + shiftX, row + shiftY);
      if (from.format === this.format)
        this.bytes.set(from.bytes.subarray(read, read + (right - left) * from.format.size), write);
      else
        for (let column = 0; column < right - left; column++)
          for (let channel = 0; channel < 4; channel++)
            this.set(
              write + column * this.format.size,
              channel,
              from.get(read + column * from.format.size, channel),
            );
    }
  }
}

export const imageDataType = loveType<ImageData>('ImageData', {
  parent: dataType,
  is: (content) => content instanceof ImageData,
});
