import type { Rectangle } from '../../base/geometry';
import { TRANSPARENT } from '../images/color';
import type { Surface } from '../images/surface';
import { Camera } from './camera';
import { Plane } from './plane';
import { type Layout, Sprite } from './sprite';
import { View } from './view';

const MAX_DISPLAYS = 4;

export interface Appearance extends Rectangle {
  sprite: Sprite;
  image: Surface;
  scale: number;
}

export class Display {
  camera = new Camera();
  skyColor = TRANSPARENT;
  /** It stands on the horizon, and passes `repeats` times in a full turn. */
  background: { image: Surface; repeats: number | undefined } | undefined = undefined;
  backgroundX = 0;
  backgroundY = 0;

  constructor(
    readonly world: World,
    public rectangle: Rectangle,
  ) {}

  view(): View {
    return new View(this.camera, this.rectangle);
  }

  /** How far the background has moved left of the display's edge, and the y of its top. */
  backgroundPlace(view: View): { scroll: number; top: number } | undefined {
    if (!this.background) return undefined;
    const { width, height } = this.background.image;
    const turn = 2 * Math.PI;
    const repeats = this.background.repeats ?? Math.max(Math.round((turn * view.focal) / width), 1);
    const angleOffset = ((this.camera.angle / turn) % 1) * repeats * width;
    const scroll = Math.round(angleOffset + (width - this.rectangle.width) / 2 - this.backgroundX);
    return {
      scroll: ((scroll % width) + width) % width,
      top: Math.round(view.horizon + this.backgroundY) - height,
    };
  }

  /** Where a sprite is drawn, if any of it is. */
  appearanceOf(sprite: Sprite, view = this.view()): Appearance | undefined {
    if (!this.world.sprites.has(sprite) || !sprite.isVisible(this)) return undefined;
    const point = view.project(sprite.x, sprite.y, sprite.z);
    if (!point || view.focal / point.scale > this.camera.range) return undefined;
    const width = sprite.width * point.scale;
    const image = sprite.imageFor(this.camera, width);
    const height = (width * image.height) / image.width;
    const [x, y] = [point.x - width * sprite.anchorX, point.y - height * sprite.anchorY];
    const shown = this.rectangle;
    if (x >= shown.x + shown.width || x + width <= shown.x) return undefined;
    if (y >= shown.y + shown.height || y + height <= shown.y) return undefined;
    return { sprite, image, x, y, width, height, scale: point.scale };
  }

  /** The furthest comes first. */
  appearances(view = this.view()): Appearance[] {
    return [...this.world.sprites]
      .map((sprite) => this.appearanceOf(sprite, view))
      .filter((appearance) => appearance !== undefined)
      .sort((a, b) => a.scale - b.scale);
  }
}

export class World {
  readonly plane = new Plane();
  readonly displays = new Set<Display>();
  readonly sprites = new Set<Sprite>();

  setPlane(image: Surface | undefined, scale: number): void {
    this.plane.image = image;
    this.plane.scale = scale;
  }

  addDisplay(rectangle: Rectangle): Display {
    if (this.displays.size === MAX_DISPLAYS) throw new Error(`a world has at most ${MAX_DISPLAYS} displays`);
    const display = new Display(this, rectangle);
    this.displays.add(display);
    return display;
  }

  addSprite(images: Surface | Surface[], width: number, layout?: Layout): Sprite {
    const sprite = new Sprite(this, width);
    sprite.setImages(images, layout);
    this.sprites.add(sprite);
    return sprite;
  }
}
