import type { Rectangle } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import { clamp } from '../../../base/numbers';
import type { Field } from '../../documents/field';
import { MAX_SIDE } from '../../images/surface';
import { type AssetSource, warnOfIgnored } from '../../sprites/asset-source';
import {
  emptyCells,
  emptyMap,
  FLIP_X,
  FLIP_Y,
  type Layer,
  type Layout,
  type MapData,
  MAX_LAYERS,
  plainLayer,
  type Stamp,
} from '../model';
import { readColor } from '../tiled/properties';
import { placeEntityTile, readEntity, readFields, readPair } from './entities';
import { readIntGrid, solidValuesOf, type SolidNames } from './int-grid';
import { Tilesets } from './tilesets';

export interface LevelOptions {
  solid?: SolidNames;
  drawObjects?: boolean;
}

const NO_PICTURE = 'tiles that have no "relPath", such as the icons built into LDtk';
const byUid = (list: Field) => new Map(list.items().map((item) => [item.get('uid').value, item]));
const gridSizeOf = (layer: Field) => layer.get('__gridSize').integer(1, MAX_SIDE);

/** `path` is the project's, from which all other files are named. */
export function readLevel(
  source: AssetSource,
  path: string,
  project: Field,
  level: Field,
  options: LevelOptions,
): MapData {
  const { map, ignored } = new LevelReader(source, path, project, level, options);
  warnOfIgnored(source, path, ignored);
  return map;
}

class LevelReader {
  readonly map: MapData;
  readonly ignored = new Set<string>();
  private readonly tilesets: Tilesets;
  private readonly entities: Map<unknown, Field>;
  private readonly size: number[];

  constructor(
    source: AssetSource,
    path: string,
    project: Field,
    private readonly level: Field,
    private readonly options: LevelOptions,
  ) {
    const [defs, layers] = [project.get('defs'), level.get('layerInstances').items()];
    if (layers.length >= MAX_LAYERS) level.fail(`a map has at most ${MAX_LAYERS} layers`);
    this.size = ['pxWid', 'pxHei'].map((key) => level.get(key).integer(1, 2 ** 30));
    // Each layer has its own grid. The map takes the one in which solids are likeliest to be.
    const kinds = [/IntGrid/, /Tiles|AutoLayer/, /Entities/].map((kind) =>
      layers.filter((layer) => kind.test(layer.get('__type').text())),
    );
    const sizes = kinds.find(({ length }) => length > 0)?.map(gridSizeOf);
    const map = (this.map = this.emptyGrid(
      sizes ? Math.min(...sizes) : project.get('defaultGridSize').integer(1, MAX_SIDE, 16),
    ));
    map.background = readColor(level.get('__bgColor'));
    map.properties = readFields(level);
    map.parallaxOrigin = { x: this.size[0] / 2, y: this.size[1] / 2 };
    this.tilesets = new Tilesets(source, path, map, defs.get('tilesets').items());
    this.entities = byUid(defs.get('entities'));
    const definitions = byUid(defs.get('layers'));
    const solidValues = solidValuesOf([...definitions.values()], options.solid);
    if (level.get('__bgPos').exists) this.addBackground(level.get('__bgPos'));
    // The file lists them from the top down.
    for (const field of layers.reverse()) {
      const uid = field.get('layerDefUid');
      const definition = definitions.get(uid.value) ?? uid.fail(`the project has no layer ${uid.number()}`);
      this.addLayer(field, definition, solidValues(definition));
    }
  }

  private emptyGrid(side: number): MapData {
    const [width, height] = this.size.map((pixels) => Math.ceil(pixels / side));
    return this.level.blame(() =>
      emptyMap({ orientation: 'orthogonal', width, height, tileWidth: side, tileHeight: side }),
    );
  }

  private addBackground(position: Field): void {
    const image = this.tilesets.image(this.level.get('bgRelPath'));
    const crop = position
      .get('cropRect')
      .items()
      .map((item) => Math.round(item.number()));
    const [x = 0, y = 0, width = image.width, height = image.height] = crop;
    const [[offsetX, offsetY], [scaleX, scaleY]] = [
      readPair(position.get('topLeftPx')),
      readPair(position.get('scale')),
    ];
    const repeats = this.level.get('bgPos').value === 'Repeat';
    const picture = { image, x, y, width, height, scaleX, scaleY, repeatX: repeats, repeatY: repeats };
    const layer: Layer = { ...plainLayer('background'), kind: 'image', offsetX, offsetY, picture };
    if (repeats) {
      Object.assign(picture, { x: 0, y: 0, width: image.width, height: image.height });
      layer.offsetX = this.level.get('bgPivotX').number(0) * (this.size[0] - image.width);
      layer.offsetY = this.level.get('bgPivotY').number(0) * (this.size[1] - image.height);
    }
    this.map.layers.push({ ...layer, mask: this.maskOf(layer) });
  }

  /** LDtk shows nothing beyond the level's edges. */
  private maskOf({ offsetX, offsetY }: Layer): Rectangle {
    return { x: -offsetX, y: -offsetY, width: this.size[0], height: this.size[1] };
  }

  private addLayer(field: Field, definition: Field, solidValues: Set<number>): void {
    const layer: Layer = {
      ...plainLayer(field.get('__identifier').text()),
      visible: field.get('visible').flag(true),
      opacity: clamp(field.get('__opacity').number(1), 0, 1),
      offsetX: field.get('__pxTotalOffsetX').number(0),
      offsetY: field.get('__pxTotalOffsetY').number(0),
      parallaxX: 1 - definition.get('parallaxFactorX').number(0),
      parallaxY: 1 - definition.get('parallaxFactorY').number(0),
    };
    this.map.layers.push(layer);
    if (layer.parallaxX !== 1 && definition.get('parallaxScaling').flag(true))
      this.ignored.add('"parallaxScaling"');
    const type = field.get('__type').oneOf(['IntGrid', 'Tiles', 'AutoLayer', 'Entities']);
    if (type === 'Entities') return this.addEntities(field, layer);
    if (gridSizeOf(field) !== this.map.tileWidth) layer.grid = this.emptyGrid(gridSizeOf(field));
    const { grid = this.map } = layer;
    layer.kind = 'tiles';
    layer.mask = this.maskOf(layer);
    layer.cells = emptyCells(grid);
    if (type === 'IntGrid') layer.intGrid = readIntGrid(field, definition, grid, solidValues);
    if (field.get('__tilesetDefUid').exists) this.fillTiles(field, definition, layer, grid);
    else if (layer.intGrid) this.fillColors(definition, layer, grid);
  }

  /** As in LDtk, values that have no tiles show as colours. */
  private fillColors(definition: Field, { cells, intGrid }: Layer, grid: Layout): void {
    const swatches = new Map(
      definition
        .get('intGridValues')
        .items()
        .map((value, index) => [
          value.get('value').number(index + 1),
          this.tilesets.swatch(readColor(value.get('color')) ?? 0, grid.tileWidth),
        ]),
    );
    intGrid!.values.forEach((value, at) => (cells![at] = swatches.get(value) ?? 0));
  }

  private fillTiles(
    field: Field,
    definition: Field,
    layer: Layer,
    { width, height, tileWidth: side }: Layout,
  ): void {
    const entries = ['autoLayerTiles', 'gridTiles'].flatMap((key) => field.get(key).items());
    if (entries.length === 0) return;
    const tileset = this.tilesets.get(field.get('__tilesetDefUid'));
    if (!tileset) return void this.ignored.add(NO_PICTURE);
    // A tile of another size than its cell is placed by the layer's pivot. An auto layer puts its corner there.
    const isAuto = field.get('gridTiles').items().length === 0;
    const pivot = [...'XY'].map((axis) => clamp(definition.get(`tilePivot${axis}`).number(0), 0, 1));
    const shift = (axis: number, flips: number) => {
      const before = isAuto ? 0 : pivot[axis] * tileset.size;
      return pivot[axis] * side + (flips & (1 << axis) ? side - tileset.size + before : -before);
    };
    const stacks = new Map<number, Stamp[]>();
    let isAligned = tileset.size === side;
    entries.forEach((entry, order) => {
      reserveMemory(160);
      const [[x, y], flips] = [readPair(entry.get('px')), entry.get('f').integer(0, 3, 0)];
      const id = entry.get('t').integer(0, 2 ** 31);
      // LDtk keeps the tiles that a smaller picture no longer has.
      if (id >= tileset.count || Math.min(x, y) <= -tileset.size || x >= width * side || y >= height * side)
        return;
      const cell = (tileset.firstTile + id) | (flips & 1 ? FLIP_X : 0) | (flips & 2 ? FLIP_Y : 0);
      const at = Math.max(Math.floor(y / side), 0) * width + Math.max(Math.floor(x / side), 0);
      const stamp = {
        cell,
        order,
        left: x + shift(0, flips),
        bottom: y + shift(1, flips) + tileset.size,
        opacity: clamp(entry.get('a').number(1), 0, 1),
      };
      if (!stacks.get(at)?.push(stamp)) stacks.set(at, [stamp]);
      layer.cells![at] = cell;
      isAligned &&=
        stamp.left % side === 0 && stamp.left === x && stamp.bottom === y + side && y % side === 0;
    });
    if (isAligned)
      for (const [at, stack] of stacks) if (stack.length === 1 && stack[0].opacity === 1) stacks.delete(at);
    if (stacks.size > 0) layer.stacks = stacks;
  }

  private addEntities(field: Field, layer: Layer): void {
    const { map, ignored } = this;
    for (const entity of field.get('entityInstances').items()) {
      const definition = this.entities.get(entity.get('defUid').value);
      const object = readEntity(entity, definition, layer);
      object.id = map.objects.push(object);
      if (!entity.get('__tile').get('w').exists) continue;
      object.tile = this.tilesets.cutOut(entity.get('__tile'));
      object.opacity = clamp(definition?.get('tileOpacity').number(1) ?? 1, 0, 1);
      const tile = map.tiles[object.tile ?? 0];
      if (!this.options.drawObjects) continue;
      if (!tile) {
        ignored.add(NO_PICTURE);
        continue;
      }
      const placement = placeEntityTile(
        object,
        tile,
        definition?.get('tileRenderMode').text('Stretch') ?? 'Stretch',
        layer,
        ignored,
      );
      (layer.drawnObjects ??= []).push({ tile, placement, opacity: object.opacity });
    }
  }
}
