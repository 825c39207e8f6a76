import type { Field } from '../../documents/field';
import { besideFile } from '../../files/beside';
import { foldCase } from '../../files/game-path';
import { packColor, unpackColor, WHITE } from '../../images/color';
import { MAX_SIDE } from '../../images/surface';
import { clamp } from '../../../base/numbers';
import { parseFile, type AssetSource } from '../../sprites/asset-source';
import {
  emptyCells,
  emptyMap,
  type Layer,
  type MapData,
  type MapObject,
  MAX_LAYERS,
  MAX_MAP_SIDE,
  MAX_TILES,
  plainLayer,
  type Point,
  TILE_BITS,
} from '../model';
import { toPixel } from '../projection';
import { readCells } from './cells';
import { parseTiled } from './document';
import { readObject } from './objects';
import { readColor, readProperties } from './properties';
import { addTileset, readImage } from './tileset';
import type { Rectangle } from '../../../base/geometry';

const MAX_TILESETS = 256;

function readArea(field: Field): Rectangle {
  const [x, y] = [...'xy'].map((key) => field.get(key).integer(-(2 ** 30), 2 ** 30, 0));
  return {
    x,
    y,
    width: field.get('width').integer(1, MAX_MAP_SIDE),
    height: field.get('height').integer(1, MAX_MAP_SIDE),
  };
}

const chunksIn = (group: Field): Field[] =>
  group
    .get('layers')
    .items()
    .flatMap((layer) => layer.get('chunks').items().concat(chunksIn(layer)));

/** An infinite map is as large as its chunks, and the cell 0, 0 moves only if one lies before it. */
function measure(file: Field): Rectangle {
  const chunks = chunksIn(file).map(readArea);
  if (chunks.length === 0) return readArea(file);
  const x = chunks.reduce((min, chunk) => Math.min(min, chunk.x), 0);
  const y = chunks.reduce((min, chunk) => Math.min(min, chunk.y), 0);
  const width = chunks.reduce((max, chunk) => Math.max(max, chunk.x + chunk.width - x), 1);
  const height = chunks.reduce((max, chunk) => Math.max(max, chunk.y + chunk.height - y), 1);
  return { x, y, width, height };
}

function multiplyColors(first: number, second: number): number {
  const [a, b] = [unpackColor(first), unpackColor(second)];
  return packColor((a.r * b.r) / 255, (a.g * b.g) / 255, (a.b * b.b) / 255, (a.a * b.a) / 255);
}

export function readTiledMap(source: AssetSource, path: string, file: Field): MapData {
  return new MapReader(source, path, file).map;
}

class MapReader {
  readonly map: MapData;
  private readonly area: Rectangle;
  private readonly isInfinite: boolean;
  /** By the path of an external tileset. */
  private readonly firstTiles = new Map<string, number>();
  private readonly templates = new Map<string, MapObject>();

  constructor(
    private readonly source: AssetSource,
    private readonly path: string,
    file: Field,
  ) {
    file.get('type').oneOf(['map'], 'map');
    this.isInfinite = file.get('infinite').flag(false);
    const orientation = file.get('orientation').oneOf(['orthogonal', 'isometric']);
    const [tileWidth, tileHeight] = ['tilewidth', 'tileheight'].map((key) =>
      file.get(key).integer(1, MAX_SIDE),
    );
    const { width, height } = (this.area = measure(file));
    const map = (this.map = file.blame(() =>
      emptyMap({ orientation, width, height, tileWidth, tileHeight }),
    ));
    const order = file
      .get('renderorder')
      .oneOf(['right-down', 'right-up', 'left-down', 'left-up'], 'right-down');
    map.drawsLeftward = order.startsWith('left');
    map.drawsUpward = order.endsWith('up');
    map.parallaxOrigin = {
      x: file.get('parallaxoriginx').number(0),
      y: file.get('parallaxoriginy').number(0),
    };
    map.background = readColor(file.get('backgroundcolor'));
    map.properties = readProperties(file);
    for (const tileset of file.get('tilesets').items()) this.addTileset(tileset);
    this.addLayers(file, plainLayer(''));
  }

  private addTileset(entry: Field): void {
    const { map, source } = this;
    if (map.tilesets.length === MAX_TILESETS) entry.fail(`a map has at most ${MAX_TILESETS} tilesets`);
    const firstTile = entry.get('firstgid').integer(1, MAX_TILES);
    if (!entry.get('source').exists) return addTileset(map, firstTile, source, this.path, entry);
    const path = besideFile(this.path, entry.get('source').text());
    this.firstTiles.set(foldCase(path), firstTile);
    entry.blame(() =>
      parseFile(source, path, (text) => addTileset(map, firstTile, source, path, parseTiled(text))),
    );
  }

  /** A group passes its look and its properties on to its layers. */
  private addLayers(group: Field, parent: Layer): void {
    for (const field of group.get('layers').items()) {
      const layer: Layer = {
        ...plainLayer(field.get('name').text('')),
        visible: field.get('visible').flag(true) && parent.visible,
        opacity: clamp(field.get('opacity').number(1), 0, 1) * parent.opacity,
        tint: multiplyColors(readColor(field.get('tintcolor')) ?? WHITE, parent.tint),
        offsetX: field.get('offsetx').number(0) + parent.offsetX,
        offsetY: field.get('offsety').number(0) + parent.offsetY,
        parallaxX: field.get('parallaxx').number(1) * parent.parallaxX,
        parallaxY: field.get('parallaxy').number(1) * parent.parallaxY,
        properties: { ...parent.properties, ...readProperties(field) },
      };
      const type = field.get('type').oneOf(['tilelayer', 'objectgroup', 'imagelayer', 'group']);
      if (type === 'group') this.addLayers(field, layer);
      else if (this.map.layers.push(layer) > MAX_LAYERS) field.fail(`a map has at most ${MAX_LAYERS} layers`);
      else if (type === 'tilelayer') this.fillCells(field, layer);
      else if (type === 'imagelayer') this.fillPicture(field, layer);
      else for (const object of field.get('objects').items()) this.addObject(object, layer);
    }
  }

  private fillCells(field: Field, layer: Layer): void {
    const { map, area } = this;
    const cells = (layer.cells = emptyCells(map));
    layer.kind = 'tiles';
    const fill = (data: Field, { x, y, width, height }: Rectangle) =>
      readCells(field, data, width * height).forEach((cell, index) => {
        const number = cell & TILE_BITS;
        if (number === 0) return;
        const [column, row] = [x + (index % width), y + Math.floor(index / width)];
        if (!map.tiles[number])
          data.fail(`'${layer.name}' has tile ${number} at ${column}, ${row}, but no tileset does`);
        cells[(row - area.y) * map.width + column - area.x] = cell;
      });
    const { value } = field.get('data');
    const isBlank = typeof value === 'string' && value.trim() === '';
    if (!field.get('chunks').exists && !(isBlank && this.isInfinite)) fill(field.get('data'), area);
    for (const chunk of field.get('chunks').items()) fill(chunk.get('data'), readArea(chunk));
  }

  private fillPicture(field: Field, layer: Layer): void {
    layer.kind = 'image';
    if (field.get('image').text('') === '') return;
    const [repeatX, repeatY] = ['repeatx', 'repeaty'].map((key) => field.get(key).flag(false));
    layer.picture = { image: readImage(this.source, this.path, field), repeatX, repeatY };
    layer.offsetX -= this.area.x * this.map.tileWidth;
    layer.offsetY -= this.area.y * this.map.tileHeight;
  }

  private addObject(field: Field, layer: Layer): void {
    const object = readObject(
      field,
      field.get('template').exists ? this.template(field.get('template')) : undefined,
    );
    const { x, y } = object;
    const tile = this.map.tiles[object.tile ?? 0];
    this.map.objects.push({
      ...object,
      ...this.place(x, y, layer),
      layer: layer.name,
      class: object.class || (tile?.class ?? ''),
      properties: { ...tile?.properties, ...object.properties },
      points: object.points?.map((point) => this.place(x + point.x, y + point.y, layer)),
    });
  }

  /** On an isometric map, Tiled measures along both axes of the grid, in tile heights. */
  private place(x: number, y: number, { offsetX, offsetY }: Layer): Point {
    const { map, area } = this;
    const [left, top] =
      map.orientation === 'isometric'
        ? toPixel(map, x / map.tileHeight - area.x, y / map.tileHeight - area.y)
        : [x - area.x * map.tileWidth, y - area.y * map.tileHeight];
    return { x: left + offsetX, y: top + offsetY };
  }

  private template(name: Field): MapObject {
    const path = besideFile(this.path, name.text());
    const read = (text: string): MapObject => {
      const file = parseTiled(text);
      const [object, tileset] = [readObject(file.get('object')), file.get('tileset')];
      if (object.tile === undefined) return object;
      // A template numbers its tile by itself.
      const firstTile =
        this.firstTiles.get(foldCase(besideFile(path, tileset.get('source').text()))) ??
        tileset.fail('the map lacks this tileset');
      return { ...object, tile: object.tile - tileset.get('firstgid').integer(1, MAX_TILES) + firstTile };
    };
    if (!this.templates.has(path))
      this.templates.set(
        path,
        name.blame(() => parseFile(this.source, path, read)),
      );
    return this.templates.get(path)!;
  }
}
