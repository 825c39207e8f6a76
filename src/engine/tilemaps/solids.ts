// What there is to collide with in a map: its solid cells, its tiles' shapes and its marked objects, as outlines.
import type { Point, Rectangle } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import { areaOf, boundsOf, clockwise, cornersOf, withoutRepeats } from '../../base/polygons';
import { type MapObject, type Properties, TILE_BITS } from './model';
import { outlineOf, rotate } from './placement';
import { alongStagger, cellAt, measureStagger, toPixel } from './projection';
import type { Tilemap } from './tilemap';

export const SOLID_KINDS = ['solid', 'oneWay', 'sensor'] as const;
export type SolidKind = (typeof SOLID_KINDS)[number];

export interface Solid {
  /** Tells it from the map's other solids, and stays the same for as long as it is there. */
  key: string;
  kind: SolidKind;
  /** In the map's pixels, and clockwise if closed. */
  points: Point[];
  isClosed: boolean;
  bounds: Rectangle;
  name: string;
  class: string;
  /** Its layer's, its tile's and its own together. */
  properties: Properties;
  /** For a tile or a cell. */
  column?: number;
  row?: number;
  tile?: number;
  layer?: string;
  /** For an object. */
  id?: number;
}

/** Corners are rounded to this share of a pixel, so that those of neighbours are equal. */
const GRAIN = 1024;
const BYTES_PER_CORNER = 192;

function kindOf({ sensor, oneWay, oneway, one_way, solid }: Properties, otherwise?: SolidKind) {
  if (sensor === true) return 'sensor';
  if ([oneWay, oneway, one_way].includes(true)) return 'oneWay';
  return solid === true ? 'solid' : solid === false ? undefined : otherwise;
}

export type PlacedShape = Pick<MapObject, 'shape' | 'x' | 'y' | 'width' | 'height' | 'angle' | 'points'>;

/** The outline of an object, or of a shape that `shapesAt` gave, in the map's pixels. */
export function placedOutline(object: PlacedShape): Point[] {
  const { shape, x, y, width, height, angle, points } = object;
  const own =
    points?.map((point) => ({ x: point.x - x, y: point.y - y })) ??
    (shape === 'tile' ? cornersOf({ x: 0, y: -height, width, height }) : (outlineOf(object) ?? []));
  return own
    .map((point) => rotate(point.x, point.y, angle))
    .map((point) => ({ x: x + point.x, y: y + point.y }));
}

function cellOutline({ data }: Tilemap, column: number, row: number): Point[] {
  const { stagger } = data;
  const toPoint = ([x, y]: [number, number]) => ({ x, y });
  if (!stagger)
    return cornersOf({ x: column, y: row, width: 1, height: 1 }).map(({ x, y }) =>
      toPoint(toPixel(data, x, y)),
    );
  const { half, tip } = measureStagger(data, stagger);
  const [centerX, centerY] = toPixel(data, column + 0.5, row + 0.5);
  const side = stagger.sideLength / 2;
  const corners = [
    [0, -side - tip],
    [half, -side],
    [half, side],
  ].map(([along, across]) => alongStagger(stagger, along, across));
  return [1, -1].flatMap((sign) =>
    corners.map(([x, y]) => ({ x: centerX + sign * x, y: centerY + sign * y })),
  );
}

type Source = Omit<Solid, 'kind' | 'points' | 'isClosed' | 'bounds'>;

function add(
  solids: Solid[],
  source: Source,
  kind: SolidKind | undefined,
  outline: Point[],
  isLine = false,
): void {
  if (!kind || !outline.every(({ x, y }) => Number.isFinite(x + y))) return;
  reserveMemory(BYTES_PER_CORNER * outline.length);
  const round = (value: number) => Math.round(value * GRAIN) / GRAIN + 0;
  const rounded = outline.map(({ x, y }) => ({ x: round(x), y: round(y) }));
  const points = withoutRepeats(rounded, 0, !isLine);
  // A rectangle of no height is a line.
  const isClosed = !isLine && areaOf(points) !== 0;
  if (points.length > 1)
    solids.push({
      ...source,
      kind,
      isClosed,
      bounds: boundsOf(points),
      points: isClosed ? clockwise(points) : points,
    });
}

function addShapes(solids: Solid[], source: Source, shapes: MapObject[], otherwise?: SolidKind): void {
  shapes.forEach((shape, at) => {
    const properties = { ...source.properties, ...shape.properties };
    const own = {
      key: `${source.key} ${at}`,
      name: shape.name || source.name,
      class: shape.class || source.class,
    };
    const kind = kindOf(properties, otherwise);
    add(solids, { ...source, ...own, properties }, kind, placedOutline(shape), shape.shape === 'polyline');
  });
}

function solidsOfCell(map: Tilemap, column: number, row: number): Solid[] {
  const { data } = map;
  const solids: Solid[] = [];
  const plain = (key: string, name = '') => ({
    key: `${column} ${row} ${key}`,
    name,
    class: name,
    column,
    row,
  });
  let isExplained = false;
  data.layers.forEach((layer, index) => {
    if (!layer.cells || layer.grid) return;
    const at = row * data.width + column;
    const value = layer.intGrid?.names.get(layer.intGrid.values[at]);
    if (value && /^one_?way$/i.test(value))
      add(solids, { ...plain(`${index}`, value), properties: {} }, 'oneWay', cellOutline(map, column, row));
    const number = layer.cells[at] & TILE_BITS;
    const tile = data.tiles[number];
    if (!tile) return;
    const properties = { ...layer.properties, ...tile.properties };
    isExplained ||= layer.properties.solid === true || tile.properties.solid === true;
    if (tile.shapes.length === 0 && !kindOf(properties)) return;
    const source = {
      ...plain(`${index} ${number}`),
      class: tile.class,
      properties,
      tile: number,
      layer: layer.name,
    };
    if (tile.shapes.length > 0) addShapes(solids, source, map.shapesAt(column, row, index + 1), 'solid');
    else add(solids, source, kindOf(properties), cellOutline(map, column, row));
  });
  const forced = map.forcedSolid(column, row);
  const kept = forced === undefined ? solids : solids.filter(({ kind }) => kind === 'sensor');
  if (forced ?? (!isExplained && map.isSolid(column, row)))
    add(kept, { ...plain(''), properties: {} }, 'solid', cellOutline(map, column, row));
  return kept;
}

function solidsOfObjects({ data }: Tilemap): Solid[] {
  const solids: Solid[] = [];
  const layers = new Map(data.layers.map(({ name, properties }) => [name, properties]));
  data.objects.forEach((object, at) => {
    const { id, name, layer, tile, shapes } = object;
    const source = { key: `object ${at}`, id, name, layer, tile, class: object.class };
    const properties = { ...layers.get(layer), ...object.properties };
    addShapes(solids, { ...source, properties }, shapes?.length ? shapes : [object]);
  });
  return solids;
}

interface Survey {
  revision: number;
  objects: Solid[];
  /** How far a tile's shapes may lie outside its cell, in pixels. */
  reach: number;
}
const surveys = new WeakMap<Tilemap, Survey>();

function surveyOf(map: Tilemap): Survey {
  const { data, wholeRevision: revision } = map;
  if (surveys.get(map)?.revision !== revision) {
    let [beyondTile, offset] = [0, 0];
    for (const tile of data.tiles)
      for (const shape of tile?.shapes ?? [])
        for (const own of outlineOf(shape) ?? []) {
          const { x, y } = rotate(own.x, own.y, shape.angle);
          const [across, down] = [shape.x + x, shape.y + y];
          beyondTile = Math.max(beyondTile, -across, -down, across - tile!.width, down - tile!.height);
        }
    for (const { offsetX, offsetY } of data.layers)
      offset = Math.max(offset, Math.abs(offsetX), Math.abs(offsetY));
    surveys.set(map, { revision, objects: solidsOfObjects(map), reach: map.overhang + beyondTile + offset });
  }
  return surveys.get(map)!;
}

export const objectSolids = (map: Tilemap): Solid[] => surveyOf(map).objects;

const grown = ({ x, y, width, height }: Rectangle, by: number): Rectangle => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

/** The pixels that the solids of some cells may take up. */
export function areaOfCells(map: Tilemap, cells: Rectangle): Rectangle {
  const { data } = map;
  const corners = cornersOf(cells).map(({ x, y }) => toPixel(data, x, y));
  const stagger = data.stagger ? Math.max(data.tileWidth, data.tileHeight) : 0;
  return grown(boundsOf(corners.map(([x, y]) => ({ x, y }))), surveyOf(map).reach + stagger);
}

/** The cells whose solids may reach an area of pixels. */
function cellsNear(map: Tilemap, area: Rectangle): Rectangle {
  const { data } = map;
  const corners = cornersOf(grown(area, surveyOf(map).reach)).map(({ x, y }) => cellAt(data, x, y));
  const cells = boundsOf(corners.map(([x, y]) => ({ x, y })));
  const [x, y] = [Math.max(cells.x - 1, 0), Math.max(cells.y - 1, 0)];
  const width = Math.min(cells.x + cells.width + 2, data.width) - x;
  return { x, y, width, height: Math.min(cells.y + cells.height + 2, data.height) - y };
}

/** Rises when the solids in an area may have changed. */
export const revisionIn = (map: Tilemap, area: Rectangle): number => map.revisionOf(cellsNear(map, area));

/** Those whose bounding boxes reach an area of the map's pixels. */
export function solidsIn(map: Tilemap, area: Rectangle): Solid[] {
  const reaches = ({ bounds: { x, y, width, height } }: Solid): boolean =>
    x <= area.x + area.width && area.x <= x + width && y <= area.y + area.height && area.y <= y + height;
  const solids = objectSolids(map).filter(reaches);
  const { x, y, width, height } = cellsNear(map, area);
  for (let row = y; row < y + height; row++)
    for (let column = x; column < x + width; column++)
      for (const solid of solidsOfCell(map, column, row)) if (reaches(solid)) solids.push(solid);
  return solids;
}
