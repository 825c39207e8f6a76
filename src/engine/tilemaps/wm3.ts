// AshEdit's maps, which BooBoo uses. Numbers are little-endian.
import { readUintLE } from '../../base/bytes';
import { besideFile } from '../files/beside';
import type { Surface } from '../images/surface';
import type { AssetSource } from '../sprites/asset-source';
import { type MapData, sheetMap } from './model';

export interface Wm3Options {
  tileSize?: number;
  image?: Surface;
}

/** BooBoo keeps maps in misc/maps, and their one sheet in gfx/images/tiles. */
function findSheet(source: AssetSource, path: string): Surface {
  const paths = ['', '../../gfx/images/tiles/'].flatMap((folder) =>
    ['tga', 'png'].map((extension) => besideFile(path, `${folder}tiles0.${extension}`)),
  );
  const found = paths.find((candidate) => source.kind(candidate) === 'file');
  if (found) return source.image(found);
  throw new Error(`its tiles are neither in ${paths[1]} nor in ${paths[3]}: pass them as the option "image"`);
}

export function readWm3(source: AssetSource, path: string, bytes: Uint8Array, options: Wm3Options): MapData {
  let at = 4;
  function need(size: number, part: string): void {
    if (at + size > bytes.length) throw new Error(`the file is cut short in its ${part}`);
  }
  function read(size: number, part: string): number {
    need(size, part);
    at += size;
    return readUintLE(bytes, at - size, size);
  }

  const [width, height, layerCount] = [2, 2, 1].map((size) => read(size, 'header'));
  need(width * height * (1 + layerCount), 'cells');
  const { tileSize = 16, image = findSheet(source, path) } = options;
  const map = sheetMap(width, height, layerCount, image, {
    width: tileSize,
    height: tileSize,
    margin: 0,
    spacing: 0,
  });
  map.solids = Uint8Array.from(bytes.subarray(at, (at += width * height)), (byte) => Number(byte === 1));

  const [{ columns }] = map.tilesets;
  for (const { cells, name } of map.layers) {
    for (let index = 0; index < width * height; index++) {
      if ((read(1, 'cells') & 1) === 0) continue;
      // The third byte numbers a sheet, but BooBoo draws everything from the first.
      const place = read(3, 'cells');
      const [column, row] = [place & 255, (place >> 8) & 255];
      cells![index] = 1 + row * columns + column;
      if (column >= columns || !map.tiles[cells![index]])
        throw new Error(
          `layer ${name} uses the tile at ${column}, ${row}, which is outside a sheet of ${tileSize}-pixel tiles`,
        );
    }
  }
  for (let count = read(2, 'groups'); count > 0; count--) {
    const [type, x, y, width, height] = [4, 2, 2, 2, 2].map((size) => read(size, 'groups'));
    map.groups.push({ type, x, y, width, height });
  }
  return map;
}
