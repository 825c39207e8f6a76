import type { Rectangle, Point } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import { checkSeconds, Timeline } from '../animation/timeline';
import { type Layer, type Layout, type MapData, type MapObject, type Tile, TILE_BITS } from './model';
import { placeInCell, placeShapes } from './placement';
import { footOf } from './projection';

/** A layer's name, or its number from 1. */
export type LayerKey = string | number;

/** What a cell of `Tilemap.solids` says. */
const [AS_ITS_TILES, SOLID, OPEN] = [0, 1, 2];

export class Tilemap {
  data!: MapData;
  time = 0;
  /** How far any tile may reach beyond its cell, in pixels. */
  overhang = 0;
  /** Counts the changes to what may collide. */
  revision = 0;
  /** Of the last change to the whole map, and of the last to each cell since someone first asked. */
  wholeRevision = 0;
  private cellRevisions: Uint32Array | undefined;
  private solids!: Uint8Array;
  private solidTiles!: Uint8Array;
  private readonly scriptedAnimations = new Map<number, Timeline<number>>();
  private readonly scriptedShapes = new Map<number, MapObject[]>();

  constructor(data: MapData) {
    this.adopt(data);
  }

  /** Also takes a reloaded map, which keeps its time and the script's tile animations and shapes. */
  adopt(data: MapData): void {
    reserveMemory(data.width * data.height);
    this.data = data;
    this.solids = data.solids ?? new Uint8Array(data.width * data.height);
    this.solidTiles = Uint8Array.from(data.tiles, (tile) => Number(tile?.properties.solid === true));
    const cellSide = Math.min(
      ...[data, ...data.layers.map(({ grid }) => grid ?? data)].flatMap((grid) => [
        grid.tileWidth,
        grid.tileHeight,
      ]),
    );
    this.overhang = data.tiles.reduce((max, tile) => {
      if (!tile) return max;
      const { width, height } = tile.box ?? tile;
      const shift = Math.max(
        Math.abs((tile.offsetX * width) / tile.width),
        Math.abs((tile.offsetY * height) / tile.height),
      );
      const side = data.orientation === 'hexagonal' ? Math.hypot(width, height) : Math.max(width, height);
      return Math.max(max, side - cellSide + shift);
    }, 0);
    for (const [number, animation] of this.scriptedAnimations) {
      const tile = data.tiles[number];
      if (tile && animation.frames.every((frame) => data.tiles[frame])) tile.animation = animation;
    }
    for (const [number, shapes] of this.scriptedShapes)
      if (data.tiles[number]) this.setShapes(number, shapes);
    this.noteChange();
  }

  update(seconds: number): void {
    checkSeconds(seconds);
    this.time += seconds;
  }

  layerIndex(key: LayerKey): number {
    const { layers } = this.data;
    const index = typeof key === 'number' ? key - 1 : layers.findIndex(({ name }) => name === key);
    if (layers[index]) return index;
    const known = layers.map(({ name }, index) => `${index + 1} '${name}'`).join(', ') || 'none';
    throw new Error(`there is no layer ${typeof key === 'number' ? key : `'${key}'`}: the map has ${known}`);
  }

  layer(key: LayerKey): Layer {
    return this.data.layers[this.layerIndex(key)];
  }

  /** All layers, one, or those from one to another. */
  layerRange(first: LayerKey | undefined, last = first): Layer[] {
    const { layers } = this.data;
    return last === undefined ? layers : layers.slice(this.layerIndex(first ?? 1), this.layerIndex(last) + 1);
  }

  moveLayer(key: LayerKey, position: number): void {
    const [from, to] = [this.layerIndex(key), this.layerIndex(position)];
    this.data.layers.splice(to, 0, ...this.data.layers.splice(from, 1));
  }

  tile(number: number): Tile {
    const tile = this.data.tiles[number];
    if (!tile) throw new Error(`the map has no tile ${number}`);
    return tile;
  }

  /** The picture that a tile shows now. */
  shown(tile: Tile): Tile {
    const { animation } = tile;
    return animation ? this.data.tiles[animation.frames[animation.indexAt(this.time)]]! : tile;
  }

  animateTile(number: number, frames: number[], seconds: number): void {
    for (const frame of frames) this.tile(frame);
    const animation = new Timeline(
      frames,
      frames.map(() => seconds),
    );
    this.tile(number).animation = animation;
    this.scriptedAnimations.set(number, animation);
  }

  setShapes(number: number, shapes: MapObject[]): void {
    this.tile(number).shapes = shapes;
    this.scriptedShapes.set(number, shapes);
    this.noteChange();
  }

  contains(x: number, y: number, grid: Layout = this.data): boolean {
    return x >= 0 && y >= 0 && x < grid.width && y < grid.height;
  }

  /** Outside the map every cell is empty. */
  getCell(layer: LayerKey, x: number, y: number): number {
    const { grid = this.data } = this.layer(layer);
    const cells = this.cellsOf(layer);
    return this.contains(x, y, grid) ? cells[y * grid.width + x] : 0;
  }

  getValue(layer: LayerKey, x: number, y: number): [value: number, name: string | undefined] {
    const { intGrid, name, grid = this.data } = this.layer(layer);
    if (!intGrid) throw new Error(`the layer '${name}' is no IntGrid layer`);
    const value = this.contains(x, y, grid) ? intGrid.values[y * grid.width + x] : 0;
    return [value, intGrid.names.get(value) || undefined];
  }

  /** The collision shapes of the tiles in a cell, in the map's pixels, as they are flipped and turned there. */
  shapesAt(x: number, y: number, only?: LayerKey): MapObject[] {
    const { data } = this;
    const [left, bottom] = footOf(data, x, y);
    return this.layerRange(only).flatMap(({ cells, grid, name, offsetX, offsetY }) => {
      const cell = cells && !grid && this.contains(x, y) ? cells[y * data.width + x] : 0;
      const tile = data.tiles[cell & TILE_BITS];
      return tile
        ? placeShapes(tile, placeInCell(data, tile, left + offsetX, bottom + offsetY, cell), name)
        : [];
    });
  }

  setCell(layer: LayerKey, x: number, y: number, number: number, flags: number): void {
    if (number !== 0) this.tile(number);
    const { grid, stacks } = this.layer(layer);
    const [cells, at] = [this.cellsOf(layer), this.indexOf(x, y, grid)];
    const cell = number && number | flags;
    if (cell !== cells[at] || stacks?.has(at)) this.noteChange(grid ? undefined : at);
    cells[at] = cell;
    stacks?.delete(at);
  }

  findTiles(number: number, only?: LayerKey): (Point & { layer: number })[] {
    const { layers } = this.data;
    const wanted = only === undefined ? undefined : this.cellsOf(only);
    const found: (Point & { layer: number })[] = [];
    layers.forEach(({ cells, grid: { width } = this.data }, index) => {
      if (!cells || (wanted && cells !== wanted)) return;
      for (let at = 0; at < cells.length; at++) {
        if ((cells[at] & TILE_BITS) !== number) continue;
        reserveMemory(256);
        found.push({ x: at % width, y: Math.floor(at / width), layer: index + 1 });
      }
    });
    return found;
  }

  findObjects(
    filter: Partial<Pick<MapObject, 'name' | 'class' | 'layer' | 'shape' | 'id' | 'iid'>> = {},
  ): MapObject[] {
    const wanted = Object.entries(filter).filter(([, value]) => value !== undefined);
    return this.data.objects.filter((object) =>
      wanted.every(([key, value]) => object[key as keyof MapObject] === value),
    );
  }

  /** Takes whole cells. Outside the map every cell is solid. */
  isSolid(x: number, y: number): boolean {
    if (!this.contains(x, y)) return true;
    const at = y * this.data.width + x;
    if (this.solids[at] !== AS_ITS_TILES) return this.solids[at] === SOLID;
    for (const { cells, properties, grid, intGrid, stacks } of this.data.layers) {
      if (!cells) continue;
      const own = grid ? this.underCentre(grid, x, y) : at;
      const number = cells[own] & TILE_BITS;
      if (number !== 0 && (this.solidTiles[number] === 1 || properties.solid === true)) return true;
      if (intGrid?.solidValues.has(intGrid.values[own])) return true;
      if (stacks?.get(own)?.some(({ cell }) => this.solidTiles[cell & TILE_BITS] === 1)) return true;
    }
    return false;
  }

  /** Undefined leaves it to the cell's tiles. */
  setSolid(x: number, y: number, solid: boolean | undefined): void {
    if (solid !== this.forcedSolid(x, y)) this.noteChange(this.indexOf(x, y));
    this.solids[this.indexOf(x, y)] = solid === undefined ? AS_ITS_TILES : solid ? SOLID : OPEN;
  }

  /** What `setSolid` or the map's file says of a cell, whatever its tiles. */
  forcedSolid(x: number, y: number): boolean | undefined {
    const state = this.solids[this.indexOf(x, y)];
    return state === AS_ITS_TILES ? undefined : state === SOLID;
  }

  /** The revision in which any of some cells last changed. */
  revisionOf({ x, y, width, height }: Rectangle): number {
    const { data } = this;
    if (!this.cellRevisions) {
      reserveMemory(4 * data.width * data.height);
      this.cellRevisions = new Uint32Array(data.width * data.height);
    }
    let latest = this.wholeRevision;
    for (let row = y; row < y + height; row++)
      for (let at = row * data.width + x, end = at + width; at < end; at++)
        latest = Math.max(latest, this.cellRevisions[at]);
    return latest;
  }

  /** Of one cell, or of all. */
  private noteChange(at?: number): void {
    this.revision++;
    if (at !== undefined && this.cellRevisions) this.cellRevisions[at] = this.revision;
    else [this.wholeRevision, this.cellRevisions] = [this.revision, undefined];
  }

  /** The index in a layer's own grid that lies under the middle of one of the map's cells. */
  private underCentre({ width, height, tileWidth }: Layout, x: number, y: number): number {
    const share = this.data.tileWidth / tileWidth;
    return (
      Math.min(Math.floor((y + 0.5) * share), height - 1) * width +
      Math.min(Math.floor((x + 0.5) * share), width - 1)
    );
  }

  private indexOf(x: number, y: number, grid: Layout = this.data): number {
    const { width, height } = grid;
    if (!this.contains(x, y, grid))
      throw new Error(`the cell ${x}, ${y} is outside the ${width}x${height} map`);
    return y * width + x;
  }

  private cellsOf(key: LayerKey): Int32Array {
    const { cells, name } = this.layer(key);
    if (!cells) throw new Error(`the layer '${name}' has no tiles`);
    return cells;
  }
}
