import type { Rectangle } from '../../base/geometry';
import { type Canvas, firstPixel } from '../canvas/canvas';
import type { Settings } from '../canvas/settings';
import { blit } from '../images/blit';
import type { ClipRectangle, Surface } from '../images/surface';
import {
  type Layer,
  type Layout,
  type Picture,
  type Placement,
  type Stamp,
  type Tile,
  TILE_BITS,
} from './model';
import { placeInCell } from './placement';
import type { Tilemap } from './tilemap';
import { visitCells } from './visible-cells';

const MAX_REPEATS = 2 ** 20;

const faded = (color: number, opacity: number): number =>
  ((color & 0xffffff) | (Math.round((color >>> 24) * opacity) << 24)) >>> 0;

/** Draws one layer, and visits only the cells that can be seen. */
class LayerPainter {
  private readonly x: number;
  private readonly y: number;
  private readonly tint: number;
  /** What can be seen, in the layer's own pixels. */
  private readonly view: ClipRectangle;

  constructor(
    private readonly canvas: Canvas,
    private readonly target: Surface,
    private readonly map: Tilemap,
    private readonly layer: Layer,
    x: number,
    y: number,
  ) {
    const { left, top, right, bottom } = canvas.visibleBounds(target);
    const origin = map.data.parallaxOrigin;
    // As in Tiled, layers line up when the middle of the view is on the parallax origin.
    this.x = x + layer.offsetX + Math.round(((left + right) / 2 - x - origin.x) * (1 - layer.parallaxX));
    this.y = y + layer.offsetY + Math.round(((top + bottom) / 2 - y - origin.y) * (1 - layer.parallaxY));
    this.view = { left: left - this.x, top: top - this.y, right: right - this.x, bottom: bottom - this.y };
    this.tint = faded(layer.tint, layer.opacity);
  }

  paint(): void {
    const { cells, picture, grid = this.map.data, drawnObjects = [], blendMode, mask } = this.layer;
    const settings = this.canvas.settingsOf(this.target);
    const { mode } = settings;
    const { left, top, right, bottom } = this.target.clip;
    if (mask) this.clipTo(mask);
    if (blendMode && mode === 'alpha') settings.mode = blendMode;
    try {
      if (picture) this.picture(picture);
      if (cells) this.cells(cells, grid);
      for (const { tile, placement, opacity } of drawnObjects)
        this.tile(this.map.shown(tile), placement, faded(this.tint, opacity));
    } finally {
      settings.mode = mode;
      settings.setClip(left, top, right, bottom);
    }
  }

  /** Under a transform that rotates, to the box around it. */
  private clipTo({ x, y, width, height }: Rectangle): void {
    const settings = this.canvas.settingsOf(this.target);
    const corners = [0, 1, 2, 3].map((corner) => [
      this.x + x + (corner & 1) * width,
      this.y + y + (corner >> 1) * height,
    ]);
    const across = corners.map(([x, y]) => Math.ceil(settings.transform.toX(x, y) - 0.5));
    const down = corners.map(([x, y]) => Math.ceil(settings.transform.toY(x, y) - 0.5));
    const { left, top, right, bottom } = this.target.clip;
    settings.setClip(
      Math.max(Math.min(...across), left),
      Math.max(Math.min(...down), top),
      Math.min(Math.max(...across), right),
      Math.min(Math.max(...down), bottom),
    );
  }

  private cells(cells: Int32Array, grid: Layout): void {
    const { map, view, tint } = this;
    const { stacks } = this.layer;
    const reach = map.overhang + (stacks ? 2 * grid.tileWidth : 0);
    const around = {
      left: view.left - reach,
      top: view.top - reach,
      right: view.right + reach,
      bottom: view.bottom + reach,
    };
    const stamps: Stamp[] = [];
    const settings = this.canvas.settingsOf(this.target);
    const blits = this.canvas.blitsMoved(this.target, tint);
    visitCells(grid, map.data, around, (at, left, bottom) => {
      const cell = cells[at];
      if (cell === 0) return;
      const stack = stacks?.get(at);
      if (stack) for (const stamp of stack) stamps.push(stamp);
      else if (!(blits && this.blitCell(settings, cell, left, bottom)))
        this.cell(grid, cell, left, bottom, tint);
    });
    for (const { cell, left, bottom, opacity } of stamps.sort((a, b) => a.order - b.order))
      this.cell(grid, cell, left, bottom, faded(tint, opacity));
  }

  private cell(grid: Layout, cell: number, left: number, bottom: number, tint: number): void {
    const tile = this.map.shown(this.map.data.tiles[cell & TILE_BITS]!);
    this.tile(tile, placeInCell(grid, tile, left, bottom, cell), tint);
  }

  /** Most tiles are neither flipped nor stretched, and can go straight to the blitter. False for another. */
  private blitCell({ transform, over }: Settings, cell: number, left: number, bottom: number): boolean {
    const { image, x, y, width, height, offsetX, offsetY, box } = this.map.shown(
      this.map.data.tiles[cell & TILE_BITS]!,
    );
    if (cell !== (cell & TILE_BITS) || box || image.runCache.isMuchTranslucent(image.version)) return false;
    const toX = firstPixel(transform.x0 + this.x + left + offsetX);
    const toY = firstPixel(transform.y0 + this.y + bottom - height + offsetY);
    blit(this.target, toX, toY, image, x, y, width, height, true, over);
    return true;
  }

  private tile({ image, x, y, width, height }: Tile, to: Placement, tint: number): void {
    const { canvas, target } = this;
    canvas.drawRegion(
      target,
      image,
      x,
      y,
      width,
      height,
      this.x + to.x,
      this.y + to.y,
      to.angle,
      to.scaleX,
      to.scaleY,
      width / 2,
      height / 2,
      tint,
    );
  }

  private picture({ image, x, y, width, height, scaleX, scaleY, repeatX, repeatY }: Picture): void {
    const { canvas, target, view, tint } = this;
    const [stepX, stepY] = [width * scaleX, height * scaleY];
    const [left, right] = repeatX ? [Math.floor(view.left / stepX), Math.ceil(view.right / stepX)] : [0, 1];
    const [top, bottom] = repeatY ? [Math.floor(view.top / stepY), Math.ceil(view.bottom / stepY)] : [0, 1];
    const [columns, rows] = [right - left, bottom - top];
    if (columns * rows > MAX_REPEATS)
      throw new Error(
        `the picture of the layer '${this.layer.name}' would repeat more than ${MAX_REPEATS} times`,
      );
    for (let copy = 0; copy < columns * rows; copy++) {
      const toX = this.x + (left + (copy % columns)) * stepX;
      const toY = this.y + (top + Math.floor(copy / columns)) * stepY;
      canvas.drawRegion(target, image, x, y, width, height, toX, toY, 0, scaleX, scaleY, 0, 0, tint);
    }
  }
}

/** Draws those of the layers that are visible, with the map's top left corner at x, y. */
export function drawLayers(
  canvas: Canvas,
  target: Surface,
  map: Tilemap,
  layers: Layer[],
  x: number,
  y: number,
): void {
  for (const layer of layers)
    if (layer.visible && layer.opacity > 0) new LayerPainter(canvas, target, map, layer, x, y).paint();
}
