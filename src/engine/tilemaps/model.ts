// What a map holds, whichever file it came from.
import type { Point, Rectangle, Size } from '../../base/geometry';
import { WHITE } from '../images/color';
import type { Surface } from '../images/surface';
import { reserveMemory } from '../../base/memory';
import type { Json } from '../documents/json';
import { cutGrid, type Grid, type Region } from '../sprites/asset-source';
import type { Timeline } from '../animation/timeline';

/** A cell is a tile's number, or 0, under Tiled's flags. For hexagons, the diagonal flip means a turn of 60 degrees. */
export const FLIP_X = 1 << 31;
export const FLIP_Y = 1 << 30;
export const FLIP_DIAGONAL = 1 << 29;
export const ROTATE_120 = 1 << 28;
export const TILE_BITS = (1 << 28) - 1;

export const MAX_MAP_SIDE = 65_535;
const MAX_CELLS = 4096 * 4096;
export const MAX_LAYERS = 1024;
export const MAX_TILESETS = 256;
export const MAX_TILES = 2 ** 20;

export type Properties = Record<string, Json>;

export const SHAPES = [
  'rectangle',
  'ellipse',
  'capsule',
  'point',
  'polygon',
  'polyline',
  'text',
  'tile',
] as const;

export const ORIENTATIONS = ['orthogonal', 'isometric', 'staggered', 'hexagonal', 'oblique'] as const;

export interface TextStyle extends Record<'wrap' | 'bold' | 'italic' | 'underline' | 'strikeout', boolean> {
  font: string;
  size: number;
  color: number;
  alignX: string;
  alignY: string;
}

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
  opacity: number;
  tile: number | undefined;
  flipX: boolean;
  flipY: boolean;
  text: string | undefined;
  style: TextStyle | undefined;
  points: Point[] | undefined;
  properties: Properties;
  /** A tile object's collision shapes, in the map's pixels. */
  shapes: MapObject[] | undefined;
  // Only LDtk's entities have these.
  iid: string | undefined;
  tags: string[] | undefined;
  pivotX: number | undefined;
  pivotY: number | undefined;
}

/** Where a tile's centre lies, and how the tile is scaled and then rotated about it. */
export interface Placement extends Point {
  angle: number;
  scaleX: number;
  scaleY: number;
}

export interface Tile extends Region {
  offsetX: number;
  offsetY: number;
  /** What it fills in a cell, if that is not its own size. */
  box: Size | undefined;
  keepsAspect: boolean;
  /** The point of a tile object that Tiled stores, in shares of its size, if that is not its foot. */
  anchor: Point | undefined;
  class: string;
  properties: Properties;
  shapes: MapObject[];
  animation: Timeline<number> | undefined;
}

export interface Picture extends Region {
  scaleX: number;
  scaleY: number;
  repeatX: boolean;
  repeatY: boolean;
}

/** One of the tiles in a cell that has several, or one that is off the grid or faded. */
export interface Stamp {
  cell: number;
  left: number;
  bottom: number;
  opacity: number;
  /** Within its layer, from the bottom up. */
  order: number;
}

/** LDtk's numbers for cells, where 0 is none. */
export interface IntGrid {
  values: Int32Array;
  names: Map<number, string>;
  solidValues: Set<number>;
}

/** One of an LDtk project's levels, and its place in its world in pixels. */
export interface Level extends Rectangle {
  name: string;
  iid: string;
  world: string;
  depth: number;
}

export interface DrawnObject {
  tile: Tile;
  /** In its layer's own pixels. */
  placement: Placement;
  opacity: number;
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
  picture: Picture | undefined;
  blendMode?: 'add' | 'multiply' | 'screen' | 'min' | 'max';
  /** If its cells are not the map's. */
  grid?: Layout;
  /** By cell. These are drawn in place of `cells`, which then holds the top one. */
  stacks?: Map<number, Stamp[]>;
  intGrid?: IntGrid;
  /** Nothing is drawn outside this, which is in the layer's own pixels. */
  mask?: Rectangle;
  drawnObjects?: DrawnObject[];
}

/** A rectangle of cells that AshEdit marked with a number. */
export interface Group extends Rectangle {
  type: number;
}

/** Every other row is shifted to the right if the axis is y, and every other column down if it is x. */
export interface Stagger {
  axis: 'x' | 'y';
  shiftsEven: boolean;
  /** Of a hexagon's two straight sides. A diamond's is 0. */
  sideLength: number;
}

export interface Layout {
  orientation: (typeof ORIENTATIONS)[number];
  stagger?: Stagger;
  /** On an oblique map, the pixels by which each row and each column is shifted. */
  skewX?: number;
  skewY?: number;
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
  levels: Level[];
  levelNumber?: number;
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
    levels: [],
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

export function plainObject(): MapObject {
  return {
    ...{ id: 0, name: '', class: '', layer: '', shape: 'rectangle', properties: {} },
    ...{ x: 0, y: 0, width: 0, height: 0, angle: 0, visible: true, opacity: 1 },
    ...{ tile: undefined, flipX: false, flipY: false, text: undefined, points: undefined },
    ...{
      style: undefined,
      shapes: undefined,
      iid: undefined,
      tags: undefined,
      pivotX: undefined,
      pivotY: undefined,
    },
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
    box: undefined,
    keepsAspect: false,
    anchor: undefined,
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
