import { Over, overPixel, TRANSPARENT } from '../images/color';
import type { ClipRectangle, Surface } from '../images/surface';
import { reserveMemory } from '../../base/memory';

export interface Texture {
  pixels: Uint32Array;
  width: number;
  height: number;
}

/** An image that lies on the plane's, placed in the pixels of that one. */
export class Layer {
  visible = true;

  constructor(
    readonly plane: Plane,
    public image: Surface,
    public x: number,
    public y: number,
  ) {}
}

export class Plane {
  image: Surface | undefined = undefined;
  /** The side of one of the image's pixels, in the world's units. */
  scale = 1;
  fillColor = TRANSPARENT;
  repeats = false;
  readonly layers = new Set<Layer>();
  /** A copy of the image with the layers on it, so that they cost the scanline loop nothing. */
  private merged = new Uint32Array(0);
  private mergedImage = '';
  private mergedLayers = '';
  private covered: ClipRectangle[] = [];

  addLayer(image: Surface, x: number, y: number): Layer {
    const layer = new Layer(this, image, x, y);
    this.layers.add(layer);
    return layer;
  }

  texture(): Texture | undefined {
    if (!this.image) return undefined;
    const { width, height } = this.image;
    const shown = [...this.layers].filter((layer) => layer.visible);
    return { pixels: shown.length > 0 ? this.merge(this.image, shown) : this.image.read(), width, height };
  }

  private merge(image: Surface, layers: Layer[]): Uint32Array {
    const pixels = image.read();
    const imageState = stateOf(image);
    const layerState = layers.map((layer) => `${stateOf(layer.image)} ${layer.x} ${layer.y}`).join();
    if (imageState !== this.mergedImage) {
      if (this.merged.length !== pixels.length) {
        reserveMemory(pixels.byteLength);
        this.merged = new Uint32Array(pixels.length);
      }
      this.merged.set(pixels);
    } else if (layerState === this.mergedLayers) return this.merged;
    else for (const area of this.covered) this.uncover(area, pixels, image.width);
    this.covered = layers.map((layer) => this.cover(layer, image));
    [this.mergedImage, this.mergedLayers] = [imageState, layerState];
    return this.merged;
  }

  private uncover({ left, top, right, bottom }: ClipRectangle, pixels: Uint32Array, width: number): void {
    for (let row = top; row < bottom && left < right; row++) {
      this.merged.set(pixels.subarray(row * width + left, row * width + right), row * width + left);
    }
  }

  private cover({ image, x, y }: Layer, { width, height }: Surface): ClipRectangle {
    const [left, right] = [Math.max(x, 0), Math.min(x + image.width, width)];
    const [top, bottom] = [Math.max(y, 0), Math.min(y + image.height, height)];
    const source = image.read();
    for (let row = top; row < bottom; row++) {
      for (let column = left, to = row * width + left; column < right; column++, to++) {
        this.merged[to] = overPixel(
          this.merged[to] | 0,
          source[(row - y) * image.width + column - x] | 0,
          Over.Straight,
        );
      }
    }
    return { left, top, right, bottom };
  }
}

function stateOf(image: Surface): string {
  // Reading first lets a changed palette show in the version.
  image.read();
  return `${image.id} ${image.version}`;
}
