import type { Canvas } from '../canvas/canvas';
import type { Surface } from '../images/surface';
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, type Layer, TILE_BITS } from './model';
import type { Tilemap } from './tilemap';

const MAX_REPEATS = 2 ** 20;

/** Draws one layer, and visits only the cells that can be seen. */
class LayerPainter {
  private readonly x: number;
  private readonly y: number;
  private readonly tint: number;
  /** What can be seen, in the layer's own pixels. */
  private readonly view: { left: number; top: number; right: number; bottom: number };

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
    this.tint = ((layer.tint & 0xffffff) | (Math.round((layer.tint >>> 24) * layer.opacity) << 24)) >>> 0;
  }

  paint(): void {
    const { cells, picture } = this.layer;
    if (picture) this.picture(picture);
    else if (cells && this.map.data.orientation === 'isometric') this.diamonds(cells);
    else if (cells) this.squares(cells);
  }

  private squares(cells: Int32Array): void {
    const { width, height, tileWidth, tileHeight, drawsLeftward, drawsUpward } = this.map.data;
    const { overhang } = this.map;
    const left = Math.max(Math.floor((this.view.left - overhang) / tileWidth), 0);
    const top = Math.max(Math.floor((this.view.top - overhang) / tileHeight), 0);
    const right = Math.min(Math.ceil((this.view.right + overhang) / tileWidth), width);
    const bottom = Math.min(Math.ceil((this.view.bottom + overhang) / tileHeight), height);
    for (let down = top; down < bottom; down++) {
      const row = drawsUpward ? top + bottom - 1 - down : down;
      for (let across = left; across < right; across++) {
        const column = drawsLeftward ? left + right - 1 - across : across;
        const cell = cells[row * width + column];
        if (cell !== 0) this.cell(cell, column * tileWidth, (row + 1) * tileHeight);
      }
    }
  }

  /** Goes down the screen by the lines on which column + row is the same. */
  private diamonds(cells: Int32Array): void {
    const { width, height, tileWidth, tileHeight } = this.map.data;
    const { overhang } = this.map;
    const [stepX, stepY] = [tileWidth / 2, tileHeight / 2];
    const firstLine = Math.max(Math.floor((this.view.top - overhang) / stepY) - 2, 0);
    const lastLine = Math.min((this.view.bottom + overhang) / stepY, width + height - 2);
    // The range of column - row.
    const min = (this.view.left - overhang) / stepX - height - 1;
    const max = (this.view.right + overhang) / stepX - height + 1;
    for (let line = firstLine; line <= lastLine; line++) {
      const first = Math.max(Math.floor((line + min) / 2), line - height + 1, 0);
      const last = Math.min((line + max) / 2, line, width - 1);
      for (let column = first; column <= last; column++) {
        const row = line - column;
        const cell = cells[row * width + column];
        if (cell !== 0) this.cell(cell, (column - row + height - 1) * stepX, (line + 2) * stepY);
      }
    }
  }

  /** A tile stands on the bottom left corner of its cell. */
  private cell(cell: number, left: number, bottom: number): void {
    const { canvas, target, map, tint } = this;
    const { image, x, y, width, height, offsetX, offsetY } = map.shown(map.data.tiles[cell & TILE_BITS]!);
    const [toX, toY] = [this.x + left + offsetX, this.y + bottom + offsetY];
    const [signX, signY] = [cell & FLIP_X ? -1 : 1, cell & FLIP_Y ? -1 : 1];
    // Swapping the axes is a quarter turn of the picture upside down.
    const turns = (cell & FLIP_DIAGONAL) !== 0;
    const scaleX = turns ? signY : signX;
    const scaleY = turns ? -signX : signY;
    // The pivot is whichever corner ends up at the top left.
    const pivotX = scaleX < 0 ? width : 0;
    const pivotY = (turns ? signX : signY) < 0 ? height : 0;
    const top = toY - (turns ? width : height);
    canvas.drawRegion(
      target,
      image,
      x,
      y,
      width,
      height,
      toX,
      top,
      turns ? Math.PI / 2 : 0,
      scaleX,
      scaleY,
      pivotX,
      pivotY,
      tint,
    );
  }

  private picture({ image, repeatX, repeatY }: NonNullable<Layer['picture']>): void {
    const { canvas, target, view, tint } = this;
    const { width, height } = image;
    const [left, right] = repeatX ? [Math.floor(view.left / width), Math.ceil(view.right / width)] : [0, 1];
    const [top, bottom] = repeatY ? [Math.floor(view.top / height), Math.ceil(view.bottom / height)] : [0, 1];
    const [columns, rows] = [right - left, bottom - top];
    if (columns * rows > MAX_REPEATS)
      throw new Error(
        `the picture of the layer '${this.layer.name}' would repeat more than ${MAX_REPEATS} times`,
      );
    for (let copy = 0; copy < columns * rows; copy++) {
      const x = this.x + (left + (copy % columns)) * width;
      const y = this.y + (top + Math.floor(copy / columns)) * height;
      canvas.drawRegion(target, image, 0, 0, width, height, x, y, 0, 1, 1, 0, 0, tint);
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
