import { readingText } from '../documents/plain-json';
import { namingFile } from '../../base/errors';
import type { AssetSource } from '../sprites/asset-source';
import { isLdtk, type LdtkOptions, readLdtk } from './ldtk/project';
import type { MapData } from './model';
import { parseTiled } from './tiled/document';
import { readTiledMap } from './tiled/map';
import { readWm3, type Wm3Options } from './wm3';
import { hasText } from '../../base/bytes';

/** The content decides the format, whatever the file is called. */
export function loadMap(source: AssetSource, path: string, options: Wm3Options & LdtkOptions = {}): MapData {
  const bytes = source.read(path);
  return namingFile(path, () => {
    if (hasText(bytes, 0, 'WM3!')) return readWm3(source, path, bytes, options);
    if (/\.wm\d$/i.test(path)) throw new Error('this is no WM3 map: save it again with AshEdit');
    const file = readingText(bytes, 'a Tiled, LDtk or WM3 map', parseTiled);
    if (isLdtk(file)) return readLdtk(source, path, file, options);
    if (file.get('ogmoVersion').exists) throw new Error('it is from Ogmo Editor, not Tiled or LDtk');
    if (file.get('maps').exists || file.get('patterns').exists)
      throw new Error('it is a Tiled world: load each of its maps');
    return readTiledMap(source, path, file, options.drawObjects ?? false);
  });
}
