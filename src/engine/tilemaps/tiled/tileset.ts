import type { Field } from '../../documents/field';
import { besideFile } from '../../files/beside';
import { MAX_SIDE, type Surface } from '../../images/surface';
import { checkRegion, cutGrid, type Region, type AssetSource } from '../../sprites/asset-source';
import { Timeline } from '../../animation/timeline';
import { columnsOf, type MapData, MAX_TILES, plainTile } from '../model';
import { readObject } from './objects';
import { readClass, readColor, readProperties } from './properties';

/** The picture of a tileset, a tile or an image layer in the file at `path`. */
export function readImage(source: AssetSource, path: string, owner: Field): Surface {
  const [name, colorKey] = [owner.get('image').text(), readColor(owner.get('transparentcolor'))];
  return owner.get('image').blame(() => source.image(besideFile(path, name), colorKey));
}

function readSheet(source: AssetSource, path: string, tileset: Field): Region[] {
  if (!tileset.get('image').exists) return [];
  const [width, height] = ['tilewidth', 'tileheight'].map((key) => tileset.get(key).integer(1, MAX_SIDE));
  const [margin, spacing] = ['margin', 'spacing'].map((key) => tileset.get(key).integer(0, MAX_SIDE, 0));
  const image = readImage(source, path, tileset);
  const regions = tileset.blame(() => cutGrid(image, { width, height, margin, spacing }));
  // A picture that has grown since the map was saved must not renumber the tiles.
  const [fitting, stated] = [columnsOf(regions), tileset.get('columns').integer(0, MAX_TILES, 0)];
  if (stated > fitting)
    tileset.get('columns').fail(`the image has room for ${fitting} columns, not ${stated}`);
  const count = tileset.get('tilecount').integer(0, MAX_TILES, 0) || undefined;
  return regions.filter((_, index) => index % fitting < (stated || fitting)).slice(0, count);
}

function readOwnPicture(source: AssetSource, path: string, tile: Field): Region {
  const image = readImage(source, path, tile);
  const [x, y, width, height] = Object.entries({ x: 0, y: 0, width: image.width, height: image.height }).map(
    ([key, fallback]) => tile.get(key).integer(0, MAX_SIDE, fallback),
  );
  tile.blame(() => checkRegion({ image, x, y, width, height }));
  return { image, x, y, width, height };
}

/** Adds a sheet, or a collection of pictures, to the map's tiles from the number `firstTile` on. */
export function addTileset(
  map: MapData,
  firstTile: number,
  source: AssetSource,
  path: string,
  tileset: Field,
): void {
  tileset.get('type').oneOf(['tileset'], 'tileset');
  const [offsetX, offsetY] = [...'xy'].map((key) =>
    tileset.get('tileoffset').get(key).integer(-MAX_SIDE, MAX_SIDE, 0),
  );
  const own = new Set<number>();
  function add(region: Region, id: number): void {
    if (firstTile + id >= MAX_TILES) tileset.fail(`a map's tiles are numbered up to ${MAX_TILES - 1}`);
    while (map.tiles.length < firstTile + id) map.tiles.push(undefined);
    map.tiles[firstTile + id] = Object.assign(plainTile(region), { offsetX, offsetY });
    own.add(id);
  }
  const regions = readSheet(source, path, tileset);
  regions.forEach(add);
  const entries = tileset
    .get('tiles')
    .items()
    .map((entry) => ({ entry, id: entry.get('id').integer(0, MAX_TILES) }));
  for (const { entry, id } of entries)
    if (entry.get('image').exists) add(readOwnPicture(source, path, entry), id);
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
    tile.shapes = entry
      .get('objectgroup')
      .get('objects')
      .items()
      .map((shape) => readObject(shape));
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
}
