import { namingFile } from '../../../base/errors';
import type { Field } from '../../documents/field';
import { besideFile } from '../../files/beside';
import { MAX_SIDE, Surface } from '../../images/surface';
import { AsepriteFile, isAseprite } from '../../sprites/aseprite/file';
import { flatten } from '../../sprites/aseprite/flatten';
import type { AssetSource, Region } from '../../sprites/asset-source';
import { type MapData, MAX_TILES, MAX_TILESETS, plainTile, type Tile } from '../model';

const MAX_SHEET_TILES = 65_536;

interface Tileset {
  image: Surface;
  firstTile: number;
  count: number;
  size: number;
}

/** Adds a project's tilesets to a map. Each keeps the same numbers in every level. */
export class Tilesets {
  private readonly definitions = new Map<
    unknown,
    { field: Field; firstTile: number; columns: number; count: number }
  >();
  private readonly loaded = new Map<unknown, Tileset | undefined>();
  private readonly cutOuts = new Map<string, number>();

  constructor(
    private readonly source: AssetSource,
    private readonly path: string,
    private readonly map: MapData,
    definitions: Field[],
  ) {
    if (definitions.length > MAX_TILESETS) throw new Error(`a map has at most ${MAX_TILESETS} tilesets`);
    for (const field of definitions) {
      const { size, padding, spacing } = gridOf(field);
      // The last column and row may be cut off.
      const [columns, rows] = ['pxWid', 'pxHei'].map((key) =>
        Math.max(Math.ceil((field.get(key).integer(0, 2 ** 16) - 2 * padding) / (size + spacing)), 0),
      );
      const [firstTile, count] = [map.tiles.length, columns * rows];
      if (count > MAX_SHEET_TILES || firstTile + count > MAX_TILES)
        field.fail(
          `a sheet has at most ${MAX_SHEET_TILES} cells, and a map's tiles are numbered up to ${MAX_TILES - 1}`,
        );
      for (let id = 0; id < count; id++) map.tiles.push(undefined);
      map.tilesets.push({ name: field.get('identifier').text(''), firstTile, columns, count });
      this.definitions.set(field.get('uid').value, { field, firstTile, columns, count });
    }
  }

  /** LDtk also takes the first frame of an Aseprite file. */
  image(name: Field): Surface {
    const path = besideFile(this.path, name.text());
    const bytes = /\.ase(prite)?$/i.test(path) ? this.source.read(path) : undefined;
    if (!bytes || !isAseprite(bytes)) return this.source.image(path);
    return namingFile(path, () => {
      const file = new AsepriteFile(bytes);
      return flatten(file, file.frames.slice(0, 1))[0];
    });
  }

  /** Loads it at its first use, as a project may name pictures that only the editor shows. LDtk's own icons have none. */
  get(uid: Field): Tileset | undefined {
    if (!this.loaded.has(uid.value)) this.loaded.set(uid.value, this.load(uid));
    return this.loaded.get(uid.value);
  }

  /** The number of a tile for a rectangle, which may span several of its tileset's. */
  cutOut(rectangle: Field): number | undefined {
    const key = JSON.stringify(rectangle.value);
    const tileset = this.get(rectangle.get('tilesetUid'));
    if (tileset && !this.cutOuts.has(key)) {
      const [x, y] = [...'xy'].map((name) => rectangle.get(name).integer(0, MAX_SIDE));
      const [width, height] = [...'wh'].map((name) => rectangle.get(name).integer(1, MAX_SIDE));
      this.cutOuts.set(key, this.add({ image: tileset.image, x, y, width, height }));
    }
    return this.cutOuts.get(key);
  }

  /** The number of a tile that fills a cell with one colour. */
  swatch(color: number, size: number): number {
    const image = new Surface(1, 1);
    image.write()[0] = color;
    return this.add({ image, x: 0, y: 0, width: 1, height: 1 }, { box: { width: size, height: size } });
  }

  private add(region: Region, changes: Partial<Tile> = {}): number {
    if (this.map.tiles.length === MAX_TILES)
      throw new Error(`a map's tiles are numbered up to ${MAX_TILES - 1}`);
    return this.map.tiles.push(Object.assign(plainTile(region), changes)) - 1;
  }

  private load(uid: Field): Tileset | undefined {
    const { field, firstTile, columns, count } =
      this.definitions.get(uid.value) ?? uid.fail(`the project has no tileset ${uid.number()}`);
    if (!field.get('relPath').exists) return undefined;
    const image = this.image(field.get('relPath'));
    const { size, padding, spacing } = gridOf(field);
    const { tiles } = this.map;
    for (let id = 0; id < count; id++) {
      const [x, y] = [id % columns, Math.floor(id / columns)].map(
        (place) => padding + place * (size + spacing),
      );
      tiles[firstTile + id] = plainTile({ image, x, y, width: size, height: size });
    }
    const note = (id: Field, name: string, value: string | boolean) => {
      const tile = id.integer(0, MAX_TILES) < count ? tiles[firstTile + id.number()] : undefined;
      if (tile) tile.properties = { ...tile.properties, [name]: value };
    };
    for (const entry of field.get('customData').items())
      note(entry.get('tileId'), 'data', entry.get('data').text(''));
    for (const tag of field.get('enumTags').items()) {
      const name = tag.get('enumValueId').text();
      for (const id of tag.get('tileIds').items()) note(id, /^solid$/i.test(name) ? 'solid' : name, true);
    }
    return { image, firstTile, count, size };
  }
}

function gridOf(tileset: Field) {
  const [padding, spacing] = ['padding', 'spacing'].map((key) => tileset.get(key).integer(0, MAX_SIDE, 0));
  return { size: tileset.get('tileGridSize').integer(1, MAX_SIDE), padding, spacing };
}
