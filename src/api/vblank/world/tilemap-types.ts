import { plainOf } from '../../../engine/documents/plain';
import { fromPlain, luaType, MISMATCH, objectType, t } from '../../../lua';
import { decodeText } from '../../../base/encoding';
import { type Properties, SHAPES } from '../../../engine/tilemaps/model';
import type { LayerKey, Tilemap } from '../../../engine/tilemaps/tilemap';
import { colorType } from '../../psp/graphics/color';

export const tilemapType = objectType<Tilemap>('Tilemap');
export const self = tilemapType('self');
export const [column, row, tile] = ['column', 'row', 'tile'].map((name) => t.integer(name));

/** A string is always a name, even one such as "2". */
export const nameOrNumber = (expected: string) =>
  luaType<LayerKey>({
    notation: 'string|integer',
    expected,
    read: (value) => (typeof value === 'string' ? decodeText(value) : t.integer.read(value)),
    write: (key) => key,
  });
export const layerType = nameOrNumber("a layer's name or number");
export const layer = layerType('layer');

export const propertiesType = luaType<Properties>({
  notation: 'table<string, any>',
  read: () => MISMATCH,
  write: (properties) => fromPlain(plainOf(properties)),
});

export const cellType = t.record({ x: t.integer, y: t.integer });

const styleType = t.record({
  font: t.text,
  size: t.number,
  color: colorType,
  alignX: t.text,
  alignY: t.text,
  wrap: t.boolean,
  bold: t.boolean,
  italic: t.boolean,
  underline: t.boolean,
  strikeout: t.boolean,
});

const shapeFields = {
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
  opacity: t.number,
  tile: tile.optional(),
  flipX: t.boolean,
  flipY: t.boolean,
  text: t.text('text').optional(),
  points: t
    .list(t.record({ x: t.number, y: t.number }))('points')
    .optional(),
  properties: propertiesType,
};
export const shapesType = t.list(t.record(shapeFields));

export const objectsType = t.list(
  t.record({
    ...shapeFields,
    style: styleType('style').optional(),
    shapes: shapesType('shapes').optional(),
    iid: t.text('iid').optional(),
    tags: t.list(t.text)('tags').optional(),
    pivotX: t.number('pivotX').optional(),
    pivotY: t.number('pivotY').optional(),
  }),
);
