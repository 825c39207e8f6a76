import { fromBase64 } from '../../../base/bytes';
import { importImage } from '../../images/pixel-formats/convert';
import type { Field } from '../../documents/field';
import { isJsonObject } from '../../documents/json';
import { besideFile } from '../../files/beside';
import { MAX_SIDE, type Surface } from '../../images/surface';
import { checkRegion, cutGrid, type Region, type AssetSource } from '../../sprites/asset-source';
import { Timeline } from '../../animation/timeline';
import { columnsOf, type MapData, type MapObject, MAX_TILES, plainTile, type Tile } from '../model';
import { project, readObject } from './objects';
import { readClass, readColor, readProperties } from './properties';

const ALIGNMENTS = [
  'topleft',
  'top',
  'topright',
  'left',
  'center',
  'right',
  'bottomleft',
  'bottom',
  'bottomright',
];

export const hasImage = (owner: Field): boolean =>
  owner.get('image').text('') !== '' || owner.get('imagedata').exists;

/** The picture of a tileset, a tile or an image layer in the file at `path`. */
export function readImage(source: AssetSource, path: string, owner: Field): Surface {
  const [name, colorKey] = [owner.get('image').text(''), readColor(owner.get('transparentcolor'))];
  const embedded = owner
    .get('imagedata')
    .text('')
    .replace(/[^\w+/]/g, '');
  return owner
    .get('image')
    .blame(() =>
      name ? source.image(besideFile(path, name), colorKey) : importImage(fromBase64(embedded), { colorKey }),
    );
}

/** As in Tiled, the picture decides how many tiles there are, whatever the file says. */
function readSheet(source: AssetSource, path: string, tileset: Field): Region[] {
  if (!hasImage(tileset)) return [];
  const [width, height] = ['tilewidth', 'tileheight'].map((key) => tileset.get(key).integer(1, MAX_SIDE));
  const [margin, spacing] = ['margin', 'spacing'].map((key) => tileset.get(key).integer(0, MAX_SIDE, 0));
  const image = readImage(source, path, tileset);
  const regions = tileset.blame(() => cutGrid(image, { width, height, margin, spacing }));
  const [fitting, stated] = [columnsOf(regions), tileset.get('columns').integer(0, MAX_TILES, 0)];
  if (stated !== 0 && stated !== fitting)
    source.warn(
      `${path}: "columns" is ${stated}, but the picture now has ${fitting}, which renumbers its tiles: save the map again in Tiled`,
    );
  return regions;
}

/** What holds for all of a tileset's tiles. */
function readLook(map: MapData, tileset: Field): Partial<Tile> {
  const [offsetX, offsetY] = [...'xy'].map((key) =>
    tileset.get('tileoffset').get(key).integer(-MAX_SIDE, MAX_SIDE, 0),
  );
  const alignment = ALIGNMENTS.indexOf(
    tileset.get('objectalignment').oneOf(['unspecified', ...ALIGNMENTS], 'unspecified'),
  );
  const fillsCell = tileset.get('tilerendersize').oneOf(['tile', 'grid'], 'tile') === 'grid';
  return {
    offsetX,
    offsetY,
    box: fillsCell ? { width: map.tileWidth, height: map.tileHeight } : undefined,
    keepsAspect: tileset.get('fillmode').oneOf(['stretch', 'preserve-aspect-fit'], 'stretch') !== 'stretch',
    anchor: alignment < 0 ? undefined : { x: (alignment % 3) / 2, y: Math.floor(alignment / 3) / 2 },
  };
}

/** In the tile's pixels. On an isometric grid, Tiled stores them along its axes. */
function readShapes(entry: Field, tile: Tile, grid: Field): MapObject[] {
  const group = entry.get(entry.get('objectGroup').exists ? 'objectGroup' : 'objectgroup');
  const shapes = group
    .get('objects')
    .items()
    .map((shape) => readObject(shape));
  if (grid.get('orientation').text('') !== 'isometric') return shapes;
  const [width, height] = ['width', 'height'].map((key) => grid.get(key).integer(1, MAX_SIDE));
  const toPixels = (x: number, y: number) => ({
    x: ((x - y) / height + 1) * (width / 2),
    y: (x + y) / 2 + tile.height - height,
  });
  return shapes.map((shape) => {
    const { points, ...placed } = project(shape, true, toPixels);
    return { ...placed, points: points?.map(({ x, y }) => ({ x: x - placed.x, y: y - placed.y })) };
  });
}

function readOwnPicture(source: AssetSource, path: string, tile: Field): Region {
  const image = readImage(source, path, tile);
  const [x, y, width, height] = Object.entries({ x: 0, y: 0, width: image.width, height: image.height }).map(
    ([key, fallback]) => tile.get(key).integer(0, MAX_SIDE, fallback),
  );
  tile.blame(() => checkRegion({ image, x, y, width, height }));
  return { image, x, y, width, height };
}

/** Adds a sheet, or a collection of pictures, to the map's tiles from `firstTile` on. The next tileset starts at `end`. */
export function addTileset(
  map: MapData,
  [firstTile, end]: [number, number],
  source: AssetSource,
  path: string,
  tileset: Field,
): void {
  tileset.get('type').oneOf(['tileset'], 'tileset');
  const look = readLook(map, tileset);
  const own = new Set<number>();
  function add(region: Region, id: number): void {
    if (firstTile + id >= end) return;
    if (firstTile + id >= MAX_TILES) tileset.fail(`a map's tiles are numbered up to ${MAX_TILES - 1}`);
    while (map.tiles.length < firstTile + id) map.tiles.push(undefined);
    map.tiles[firstTile + id] = Object.assign(plainTile(region), look);
    own.add(id);
  }
  const regions = readSheet(source, path, tileset);
  regions.forEach(add);
  // Before version 1.2, Tiled's JSON had them by their ids, and their properties apart.
  const oldId = ({ key }: Field) => (typeof key === 'string' ? Number(key) : undefined);
  const entries = tileset
    .get('tiles')
    .items()
    .map((entry) => ({ entry, id: entry.get('id').integer(0, MAX_TILES, oldId(entry)) }));
  for (const { entry, id } of entries) if (hasImage(entry)) add(readOwnPicture(source, path, entry), id);
  map.tilesets.push({
    name: tileset.get('name').text(''),
    firstTile,
    columns: columnsOf(regions),
    count: own.size,
  });

  // Tiled keeps the entries of tiles that a smaller picture no longer has.
  for (const { entry, id } of entries.filter(({ id }) => own.has(id))) {
    const tile = map.tiles[firstTile + id]!;
    tile.class = readClass(entry);
    tile.properties = readProperties(entry);
    tile.shapes = readShapes(entry, tile, tileset.get('grid'));
    const frames = entry.get('animation').items();
    if (frames.length === 0) continue;
    const numbers = frames.map((frame) => {
      const shown = frame.get('tileid').integer(0, MAX_TILES);
      return own.has(shown)
        ? firstTile + shown
        : frame.fail(`the tileset has no tile ${shown} to animate with`);
    });
    tile.animation = new Timeline(
      numbers,
      frames.map((frame) => frame.get('duration').integer(0, 2 ** 31) / 1000),
    );
  }
  for (const properties of tileset.get('tileproperties').items())
    if (own.has(oldId(properties) ?? -1) && isJsonObject(properties.value))
      map.tiles[firstTile + oldId(properties)!]!.properties = properties.value;
}
