import { plainOf } from '../../../engine/documents/plain';
import { fromPlain, luaType, MISMATCH, objectType, t } from '../../../lua';
import { decodeText } from '../../../base/encoding';
import { type Properties, SHAPES } from '../../../engine/tilemaps/model';
import type { LayerKey, Tilemap } from '../../../engine/tilemaps/tilemap';

export const tilemapType = objectType<Tilemap>('Tilemap');
export const self = tilemapType('self');
export const [column, row, tile] = ['column', 'row', 'tile'].map((name) => t.integer(name));

/** A string is always a name, even one such as "2". */
export const layerType = luaType<LayerKey>({
  notation: 'string|integer',
  expected: "a layer's name or number",
  read: (value) => (typeof value === 'string' ? decodeText(value) : t.integer.read(value)),
  write: (key) => key,
});
export const layer = layerType('layer');

export const propertiesType = luaType<Properties>({
  notation: 'table<string, any>',
  read: () => MISMATCH,
  write: (properties) => fromPlain(plainOf(properties)),
});

export const cellType = t.record({ x: t.integer, y: t.integer });

export const objectsType = t.list(
  t.record({
    id: t.integer,
    name: t.text,
    class: t.text,
    layer: t.text,
    shape: t.oneOf(...SHAPES),
    x: t.number,
    y: t.number,
    width: t.number,
    height: t.number,
    angle: t.number,
    visible: t.boolean,
    tile: tile.optional(),
    flipX: t.boolean,
    flipY: t.boolean,
    text: t.text('text').optional(),
    points: t
      .list(t.record({ x: t.number, y: t.number }))('points')
      .optional(),
    properties: propertiesType,
  }),
);
