// What a map holds, whichever file it came from.
import { WHITE } from '../images/color';
import type { Surface } from '../images/surface';
import { reserveMemory } from '../../base/memory';
import type { Json } from '../documents/json';
import { cutGrid, type Grid, type Region } from '../sprites/asset-source';
import type { Timeline } from '../animation/timeline';

/** A cell is a tile's number, or 0, under Tiled's flags. Tiled's fourth flag is for hexagons only. */
export const FLIP_X = 1 << 31;
export const FLIP_Y = 1 << 30;
export const FLIP_DIAGONAL = 1 << 29;
export const TILE_BITS = (1 << 28) - 1;

export const MAX_MAP_SIDE = 65_535;
const MAX_CELLS = 4096 * 4096;
export const MAX_LAYERS = 1024;
export const MAX_TILES = 2 ** 20;

export type Properties = Record<string, Json>;
export interface Point {
  x: number;
  y: number;
}

export const SHAPES = ['rectangle', 'ellipse', 'point', 'polygon', 'polyline', 'text', 'tile'] as const;

export interface MapObject extends Point {
  id: number;
  name: string;
  class: string;
  layer: string;
  shape: (typeof SHAPES)[number];
  width: number;
  height: number;
  angle: number;
  visible: boolean;
  tile: number | undefined;
  flipX: boolean;
  flipY: boolean;
  text: string | undefined;
  points: Point[] | undefined;
  properties: Properties;
}

export interface Tile extends Region {
  offsetX: number;
  offsetY: number;
  class: string;
  properties: Properties;
  shapes: MapObject[];
  animation: Timeline<number> | undefined;
}

export interface Layer {
  name: string;
  kind: 'tiles' | 'objects' | 'image';
  visible: boolean;
  opacity: number;
  tint: number;
  offsetX: number;
  offsetY: number;
  parallaxX: number;
  parallaxY: number;
  properties: Properties;
  cells: Int32Array | undefined;
  picture: { image: Surface; repeatX: boolean; repeatY: boolean } | undefined;
}

/** A rectangle of cells that AshEdit marked with a number. */
export interface Group extends Point {
  type: number;
  width: number;
  height: number;
}

export interface Layout {
  orientation: 'orthogonal' | 'isometric';
  width: number;
  height: number;
  tileWidth: number;
  tileHeight: number;
}

export interface MapData extends Layout {
  /** Which way each row, and the rows, are drawn. It shows where tiles overlap. */
  drawsLeftward: boolean;
  drawsUpward: boolean;
  parallaxOrigin: Point;
  background: number | undefined;
  /** By number. */
  tiles: (Tile | undefined)[];
  tilesets: { name: string; firstTile: number; columns: number; count: number }[];
  layers: Layer[];
  objects: MapObject[];
  groups: Group[];
  properties: Properties;
  /** For each cell, where the file says so itself and not through its tiles. */
  solids: Uint8Array | undefined;
}

export function emptyMap(layout: Layout): MapData {
  const { width, height } = layout;
  if (!(
    Math.min(width, height) >= 1 &&
    Math.max(width, height) <= MAX_MAP_SIDE &&
    width * height <= MAX_CELLS
  ))
    throw new Error(
      `invalid size ${width}x${height}: a map has 1 to ${MAX_MAP_SIDE} cells a side, and ${MAX_CELLS} in all`,
    );
  return {
    ...layout,
    drawsLeftward: false,
    drawsUpward: false,
    parallaxOrigin: { x: 0, y: 0 },
    background: undefined,
    tiles: [undefined],
    tilesets: [],
    layers: [],
    objects: [],
    groups: [],
    properties: {},
    solids: undefined,
  };
}

export function plainLayer(name: string): Layer {
  return {
    name,
    kind: 'objects',
    visible: true,
    opacity: 1,
    tint: WHITE,
    offsetX: 0,
    offsetY: 0,
    parallaxX: 1,
    parallaxY: 1,
    properties: {},
    cells: undefined,
    picture: undefined,
  };
}

export function emptyCells({ width, height }: Layout): Int32Array {
  reserveMemory(width * height * 4);
  return new Int32Array(width * height);
}

export function plainTile({ image, x, y, width, height }: Region): Tile {
  reserveMemory(256);
  return {
    image,
    x,
    y,
    width,
    height,
    offsetX: 0,
    offsetY: 0,
    class: '',
    properties: {},
    shapes: [],
    animation: undefined,
  };
}

export const columnsOf = (regions: readonly Region[]): number =>
  regions.filter(({ y }) => y === regions[0].y).length;

/** An orthogonal map of empty layers, whose tiles are one sheet's. */
export function sheetMap(
  width: number,
  height: number,
  layerCount: number,
  image: Surface,
  grid: Grid,
): MapData {
  const map = emptyMap({
    orientation: 'orthogonal',
    width,
    height,
    tileWidth: grid.width,
    tileHeight: grid.height,
  });
  if (!(layerCount >= 1 && layerCount <= MAX_LAYERS)) throw new Error(`a map has 1 to ${MAX_LAYERS} layers`);
  const regions = cutGrid(image, grid);
  map.tiles = [undefined, ...regions.map(plainTile)];
  map.tilesets.push({ name: '', firstTile: 1, columns: columnsOf(regions), count: regions.length });
  for (let number = 1; number <= layerCount; number++)
    map.layers.push({ ...plainLayer(`${number}`), kind: 'tiles', cells: emptyCells(map) });
  return map;
}
