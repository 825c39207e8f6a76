import type { Field } from '../../documents/field';
import { besideFile } from '../../files/beside';
import { foldCase } from '../../files/game-path';
import { packColor, unpackColor, WHITE } from '../../images/color';
import { clamp } from '../../../base/numbers';
import { parseFile, type AssetSource, warnOfIgnored } from '../../sprites/asset-source';
import {
  emptyCells,
  emptyMap,
  type Layer,
  type MapData,
  type MapObject,
  MAX_LAYERS,
  MAX_TILESETS,
  type DrawnObject,
  MAX_TILES,
  plainLayer,
  TILE_BITS,
} from '../model';
import { toPixel } from '../projection';
import { readCells } from './cells';
import { parseTiled } from './document';
import { originOf, readArea, readLayout } from './layout';
import { adoptTile, project, readObject } from './objects';
import { readColor, readProperties } from './properties';
import { addTileset, hasImage, readImage } from './tileset';
import type { Rectangle, Point } from '../../../base/geometry';

function multiplyColors(first: number, second: number): number {
  const [a, b] = [unpackColor(first), unpackColor(second)];
  return packColor((a.r * b.r) / 255, (a.g * b.g) / 255, (a.b * b.b) / 255, (a.a * b.a) / 255);
}

export function readTiledMap(source: AssetSource, path: string, file: Field, drawsObjects: boolean): MapData {
  const { map, ignored } = new MapReader(source, path, file, drawsObjects);
  warnOfIgnored(source, path, ignored);
  return map;
}

class MapReader {
  readonly map: MapData;
  readonly ignored = new Set<string>();
  private readonly area: Rectangle;
  /** Where Tiled's pixel 0, 0 is among the map's. */
  private readonly origin: Point;
  private readonly isInfinite: boolean;
  /** By the path of an external tileset. */
  private readonly firstTiles = new Map<string, number>();
  private readonly templates = new Map<string, MapObject>();

  constructor(
    private readonly source: AssetSource,
    private readonly path: string,
    file: Field,
    private readonly drawsObjects: boolean,
  ) {
    file.get('type').oneOf(['map'], 'map');
    this.isInfinite = file.get('infinite').flag(false);
    const { layout, area } = readLayout(file);
    const map = (this.map = file.blame(() => emptyMap(layout)));
    this.area = area;
    this.origin = originOf(file, layout, area);
    const order = file
      .get('renderorder')
      .oneOf(['right-down', 'right-up', 'left-down', 'left-up'], 'right-down');
    map.drawsLeftward = order.startsWith('left');
    map.drawsUpward = order.endsWith('up');
    const [x, y] = (['x', 'y'] as const).map(
      (axis) =>
        this.origin[axis] +
        file.get(`parallaxorigin${axis}`).number(file.get('parallaxorigin').get(axis).number(0)),
    );
    map.parallaxOrigin = { x, y };
    map.background = readColor(file.get('backgroundcolor'));
    map.properties = readProperties(file);
    const tilesets = file.get('tilesets').items();
    tilesets[MAX_TILESETS]?.fail(`a map has at most ${MAX_TILESETS} tilesets`);
    const starts = tilesets.map((tileset) => tileset.get('firstgid').integer(1, MAX_TILES));
    for (const tileset of tilesets) this.addTileset(tileset, starts);
    this.addLayers(file, plainLayer(''));
  }

  private addTileset(entry: Field, starts: number[]): void {
    const { map, source } = this;
    const firstTile = entry.get('firstgid').number();
    const range: [number, number] = [firstTile, Math.min(...starts.filter((start) => start > firstTile))];
    // The Lua export names Tiled's own file and the tileset's export. Older ones hold the tileset as well.
    const paths = ['source', 'filename', 'exportfilename']
      .filter((key) => entry.get(key).exists && (key === 'source' || !entry.get('tilewidth').exists))
      .map((key) => besideFile(this.path, entry.get(key).text()));
    if (paths.length === 0) return addTileset(map, range, source, this.path, entry);
    const path = paths.find((candidate) => paths.length > 1 && source.kind(candidate)) ?? paths[0];
    this.firstTiles.set(foldCase(path), firstTile);
    entry.blame(() =>
      parseFile(source, path, (text) => addTileset(map, range, source, path, parseTiled(text))),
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
        blendMode: this.readBlendMode(field) ?? parent.blendMode,
      };
      const type = field.get('type').oneOf(['tilelayer', 'objectgroup', 'imagelayer', 'group']);
      if (type === 'group') this.addLayers(field, layer);
      else if (this.map.layers.push(layer) > MAX_LAYERS) field.fail(`a map has at most ${MAX_LAYERS} layers`);
      else if (type === 'tilelayer') this.fillCells(field, layer);
      else if (type === 'imagelayer') this.fillPicture(field, layer);
      else this.fillObjects(field, layer);
    }
  }

  private readBlendMode(layer: Field): Layer['blendMode'] {
    const mode = layer.get('mode').text('normal');
    if (mode === 'add' || mode === 'multiply' || mode === 'screen') return mode;
    if (mode === 'darken' || mode === 'lighten') return mode === 'darken' ? 'min' : 'max';
    if (mode !== 'normal') this.ignored.add(`blend "mode" ${mode.slice(0, 20)}`);
    return undefined;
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
        const [across, down] = [column - area.x, row - area.y];
        if (across >= 0 && across < map.width && down >= 0 && down < map.height)
          cells[down * map.width + across] = cell;
      });
    const { value } = field.get('data');
    const isBlank = typeof value === 'string' ? value.trim() === '' : !value;
    if (!field.get('chunks').exists && !(isBlank && this.isInfinite))
      fill(field.get('data'), readArea(field, area));
    for (const chunk of field.get('chunks').items()) fill(chunk.get('data'), readArea(chunk));
  }

  private fillPicture(field: Field, layer: Layer): void {
    layer.kind = 'image';
    if (!hasImage(field)) return;
    const [repeatX, repeatY] = ['repeatx', 'repeaty'].map((key) => field.get(key).flag(false));
    const image = readImage(this.source, this.path, field);
    const { width, height } = image;
    layer.picture = { image, x: 0, y: 0, width, height, scaleX: 1, scaleY: 1, repeatX, repeatY };
    // Before there were offsets, an image layer's x and y were its place in pixels.
    layer.offsetX += this.origin.x + (field.get('offsetx').exists ? 0 : field.get('x').number(0));
    layer.offsetY += this.origin.y + (field.get('offsety').exists ? 0 : field.get('y').number(0));
  }

  private fillObjects(field: Field, layer: Layer): void {
    const { map } = this;
    const isSlanted = map.orientation === 'isometric' || map.orientation === 'oblique';
    const drawn: [depth: number, DrawnObject][] = [];
    for (const entry of field.get('objects').items()) {
      const stored = readObject(
        entry,
        entry.get('template').exists ? this.template(entry.get('template')) : undefined,
      );
      const object = project({ ...stored, layer: layer.name }, isSlanted, (x, y) => this.place(x, y, layer));
      map.objects.push(object);
      if (this.drawsObjects && object.visible && object.text) this.ignored.add('text objects');
      const [tile, depth] = [map.tiles[object.tile ?? 0], object.y];
      if (!tile) continue;
      const { x, y, ...look } = adoptTile(object, tile, map.orientation === 'isometric');
      const placement = { ...look, x: x - layer.offsetX, y: y - layer.offsetY };
      if (this.drawsObjects && object.visible)
        drawn.push([depth, { tile, placement, opacity: object.opacity }]);
    }
    if (field.get('draworder').text('topdown') === 'topdown') drawn.sort(([a], [b]) => a - b);
    layer.drawnObjects = drawn.map(([, object]) => object);
  }

  /** On an isometric map, Tiled measures along both axes of the grid, in tile heights. */
  private place(x: number, y: number, { offsetX, offsetY }: Layer): Point {
    const { map, area, origin } = this;
    const unit = map.orientation === 'isometric' ? map.tileHeight : map.tileWidth;
    const [left, top] =
      map.orientation === 'isometric' || map.orientation === 'oblique'
        ? toPixel(map, x / unit - area.x, y / map.tileHeight - area.y)
        : [x + origin.x, y + origin.y];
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
