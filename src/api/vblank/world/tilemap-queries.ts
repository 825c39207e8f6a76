import { fn, t } from '../../../lua';
import { SHAPES } from '../../../engine/tilemaps/model';
import { cellAt, pixelSize, toPixel } from '../../../engine/tilemaps/projection';
import { colorType } from '../../psp/graphics/color';
import { column, layer, objectsType, propertiesType, row, self, tile } from './tilemap-types';

const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => t.number(name));
const objectFilter = t.record({
  id: t.integer('id').optional(),
  name: t.text('name').optional(),
  class: t.text('class').optional(),
  layer: t.text('layer').optional(),
  shape: t
    .oneOf(...SHAPES)('shape')
    .optional(),
});
const layerInfo = t.record({
  number: t.integer,
  name: t.text,
  kind: t.oneOf('tiles', 'objects', 'image'),
  visible: t.boolean,
  opacity: t.number,
  offsetX: t.number,
  offsetY: t.number,
  parallaxX: t.number,
  parallaxY: t.number,
  properties: propertiesType,
});
const tileInfo = t.record({
  class: t.text,
  width: t.integer,
  height: t.integer,
  properties: propertiesType,
  shapes: objectsType,
});

export const tilemapQueries = [
  fn('size', {
    doc: 'Returns the size in cells.',
    params: [self],
    results: [t.integer('columns'), t.integer('rows')],
    call: ({ data }) => [data.width, data.height],
  }),
  fn('tileSize', {
    doc: "Returns a cell's size in pixels.",
    params: [self],
    results: [width, height],
    call: ({ data }) => [data.tileWidth, data.tileHeight],
  }),
  fn('pixelSize', {
    doc: 'Returns the size in pixels.',
    params: [self],
    results: [width, height],
    call: ({ data }) => pixelSize(data),
  }),
  fn('orientation', {
    doc: 'Returns whether cells are rectangles or diamonds.',
    params: [self],
    results: [t.oneOf('orthogonal', 'isometric')('orientation')],
    call: ({ data }) => data.orientation,
  }),
  fn('background', {
    doc: 'Returns the background colour set in Tiled, if any. `draw` does not paint it.',
    params: [self],
    results: [colorType('color').optional()],
    call: ({ data }) => data.background,
  }),
  fn('cellAt', {
    doc: "Returns the cell under one of the map's pixels. It may be outside the map.",
    params: [self, x, y],
    results: [column, row],
    call: ({ data }, x, y) => cellAt(data, x, y),
  }),
  fn('cellCenter', {
    doc: "Returns the map's pixel in the middle of a cell, or between cells for fractions.",
    params: [self, t.number('column'), t.number('row')],
    results: [x, y],
    call: ({ data }, x, y) => toPixel(data, x + 0.5, y + 0.5),
  }),
  fn('layerCount', {
    doc: 'Returns the number of layers, of all kinds.',
    params: [self],
    results: [t.integer('count')],
    call: ({ data }) => data.layers.length,
  }),
  fn('layer', {
    doc: 'Describes a layer.',
    params: [self, layer],
    results: [layerInfo('layer')],
    call: (map, layer) => ({ ...map.layer(layer), number: map.layerIndex(layer) + 1 }),
  }),
  fn('tile', {
    doc: 'Describes a tile, with the shapes drawn on it in the collision editor of Tiled.',
    params: [self, tile],
    results: [tileInfo('tile')],
    call: (map, tile) => map.tile(tile),
  }),
  fn('tilesets', {
    doc: 'Describes the tilesets. The tile at a place in a sheet is `firstTile + row * columns + column`.',
    params: [self],
    results: [
      t.list(t.record({ name: t.text, firstTile: t.integer, columns: t.integer, count: t.integer }))(
        'tilesets',
      ),
    ],
    call: ({ data }) => data.tilesets,
  }),
  fn('properties', {
    doc: "Returns the map's own properties.",
    params: [self],
    results: [propertiesType('properties')],
    call: ({ data }) => data.properties,
  }),
  fn('objects', {
    doc: 'Returns the objects that match every field of a filter, or all of them.',
    params: [self, objectFilter('filter').optional()],
    results: [objectsType('objects')],
    call: (map, filter) => map.findObjects(filter),
  }),
  fn('groups', {
    doc: "Returns a .wm3 map's groups: rectangles of cells, each marked with a number.",
    params: [self],
    results: [
      t.list(t.record({ type: t.integer, x: t.integer, y: t.integer, width: t.integer, height: t.integer }))(
        'groups',
      ),
    ],
    call: ({ data }) => data.groups,
  }),
];
