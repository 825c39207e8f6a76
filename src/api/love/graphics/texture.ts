import type { Size } from '../../../base/geometry';
import { resized } from '../../../engine/images/resample';
import type { Surface } from '../../../engine/images/surface';
import { type MeshWrap, wrapOf } from '../../../engine/render/state';
import type { Drawable } from './drawable';
import { type FilterMode, type WrapMode, WRAPS } from './modes';
import type { Painter } from './painter';
import type { Placement } from './placement';
import { Quad } from './quad';
import { Sprite, Sprites } from './sprites';
import type { Options } from './state';

export const TEXTURE_KINDS = ['2d', 'array', 'cube', 'volume'] as const;
export type TextureKind = (typeof TEXTURE_KINDS)[number];
export const MAX_LAYERS = 2048;

/** Images, and how they are sampled. */
export abstract class Sampler {
  minFilter: FilterMode;
  magFilter: FilterMode;
  anisotropy: number;
  wrap: MeshWrap = 'clamp';
  mipmapFilter: FilterMode | undefined = undefined;
  mipmapSharpness: number;
  mipmapCount = 1;

  constructor(defaults: Options) {
    this.minFilter = defaults.minFilter;
    this.magFilter = defaults.magFilter;
    this.anisotropy = defaults.anisotropy;
    this.mipmapSharpness = defaults.mipmapSharpness;
  }

  /** At a mipmap level, from 0. */
  abstract pages(level: number): readonly Surface[];
}

export const levelSide = (side: number, level: number): number => Math.max(side >> level, 1);

const single = new Sprites();

/** An Image or a Canvas. Each of its layers or faces is a page. */
export class Texture extends Sampler implements Drawable {
  wraps: readonly [WrapMode, WrapMode, WrapMode] = ['clamp', 'clamp', 'clamp'];
  isReadable = true;
  /** Whether the mipmaps follow changes to the first level. */
  renewsMipmaps = false;
  private generatedVersion = 0;
  /** All of it, in LÖVE's units rather than pixels. */
  readonly quad: Quad;

  constructor(
    defaults: Options,
    readonly kind: TextureKind,
    readonly format: string,
    /** The pages of each mipmap level that exists so far. */
    public levels: Surface[][],
    { width, height }: Size,
  ) {
    super(defaults);
    this.quad = new Quad(0, 0, width, height, width, height);
    const [{ length, 0: first }] = levels;
    if (kind === 'cube' && (length !== 6 || first.width !== first.height))
      throw new Error('a cube texture needs six square faces');
  }

  get width(): number {
    return this.quad.width;
  }

  get height(): number {
    return this.quad.height;
  }

  /** The first page. */
  get surface(): Surface {
    return this.levels[0][0];
  }

  get sliceCount(): number {
    return this.levels[0].length;
  }

  /** Differs whenever a pixel of the first level may have changed. */
  get version(): number {
    let version = 0;
    for (const page of this.levels[0]) version = (version + page.id + page.version) | 0;
    return version;
  }

  useMipmaps(filter: FilterMode | undefined): void {
    const { width, height } = this.surface;
    this.mipmapCount = 32 - Math.clz32(Math.max(width, height, this.kind === 'volume' ? this.sliceCount : 1));
    this.mipmapFilter = filter;
  }

  setWrap(across: WrapMode, down: WrapMode, deep: WrapMode): void {
    this.wraps = [across, down, deep];
    this.wrap = wrapOf(WRAPS[across], WRAPS[down]);
  }

  pages(level: number): readonly Surface[] {
    const isStale =
      level >= this.levels.length ||
      (level > 0 && this.renewsMipmaps && this.version !== this.generatedVersion);
    if (isStale) this.generateMipmaps();
    return this.levels[level];
  }

  generateMipmaps(): void {
    const { levels } = this;
    const halved = (page: Surface) =>
      resized(page, { width: levelSide(page.width, 1), height: levelSide(page.height, 1) }, 'box');
    for (let level = 1; level < this.mipmapCount; level++) levels[level] = levels[level - 1].map(halved);
    this.generatedVersion = this.version;
  }

  /** Takes a level as Lua counts them, and gives it from 0. */
  checkLevel(level: number): number {
    if (level >= 1 && level <= this.mipmapCount) return level - 1;
    throw new Error(`there is no mipmap level ${level}: the texture has ${this.mipmapCount}`);
  }

  /** Takes a layer or face as Lua counts them, and gives it from 0. A 2D texture has only one, whatever is asked for. */
  checkSlice(slice: number | undefined): number {
    if (this.kind === '2d') return 0;
    if (slice !== undefined && slice >= 1 && slice <= this.sliceCount) return slice - 1;
    throw new Error(`there is no layer or face ${slice ?? 'nil'}: the texture has ${this.sliceCount}`);
  }

  /** Sets a sprite to a rectangle of this texture. */
  writeSprite(
    sprites: Sprites,
    at: number,
    quad: Quad,
    layer: number,
    placement: Placement,
    color: number,
  ): void {
    const { numbers } = sprites;
    const { width, height } = this.surface;
    const across = width / quad.textureWidth;
    const down = height / quad.textureHeight;
    numbers[at + Sprite.XX] = placement.xx / across;
    numbers[at + Sprite.XY] = placement.xy / down;
    numbers[at + Sprite.YX] = placement.yx / across;
    numbers[at + Sprite.YY] = placement.yy / down;
    numbers[at + Sprite.X0] = placement.x0;
    numbers[at + Sprite.Y0] = placement.y0;
    numbers[at + Sprite.Left] = quad.x * across;
    numbers[at + Sprite.Top] = quad.y * down;
    numbers[at + Sprite.Width] = quad.width * across;
    numbers[at + Sprite.Height] = quad.height * down;
    numbers[at + Sprite.Color] = color;
    numbers[at + Sprite.Page] = this.kind === 'array' ? this.checkSlice(layer + 1) : 0;
  }

  checkDrawable(painter: Painter): void {
    if (!this.isReadable) throw new Error('a canvas that is not readable cannot be drawn');
    if (painter.state.isTarget(this)) throw new Error('a canvas cannot be drawn on itself');
    if (this.kind === 'cube' || this.kind === 'volume')
      throw new Error(`a ${this.kind} texture cannot be drawn: send it to a shader`);
  }

  draw(painter: Painter, placement: Placement, quad = this.quad, layer = quad.layer): void {
    this.checkDrawable(painter);
    single.count = 1;
    this.writeSprite(single, 0, quad, layer, placement, -1);
    // What is left of the placement is only a matrix for depth and perspective.
    const { spatial } = placement;
    placement.reset();
    placement.spatial = spatial;
    painter.drawSprites(single, 0, 1, this, placement);
  }
}
