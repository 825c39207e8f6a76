import { fn, t } from '../../../lua';
import { ORIENTATIONS, SHAPES } from '../../../engine/tilemaps/model';
import { cellAt, pixelSize, toPixel } from '../../../engine/tilemaps/projection';
import { colorType } from '../../psp/graphics/color';
import { column, layer, objectsType, propertiesType, row, self, shapesType, tile } from './tilemap-types';

const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => t.number(name));
const objectFilter = t.record({
  id: t.integer('id').optional(),
  iid: t.text('iid').optional(),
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
  tileWidth: t.integer,
  tileHeight: t.integer,
  properties: propertiesType,
});
const tileInfo = t.record({
  class: t.text,
  width: t.integer,
  height: t.integer,
  offsetX: t.number,
  offsetY: t.number,
  properties: propertiesType,
  shapes: shapesType,
});
const levelInfo = t.record({
  name: t.text,
  iid: t.text,
  world: t.text,
  x: t.number,
  y: t.number,
  width: t.number,
  height: t.number,
  depth: t.number,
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
    doc: 'Returns how the cells are laid out, as Tiled calls it.',
    params: [self],
    results: [t.oneOf(...ORIENTATIONS)('orientation')],
    call: ({ data }) => data.orientation,
  }),
  fn('background', {
    doc: 'Returns the background colour set in Tiled or LDtk, if any. `draw` does not paint it.',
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
    call(map, layer) {
      const { tileWidth, tileHeight } = map.layer(layer).grid ?? map.data;
      return { ...map.layer(layer), tileWidth, tileHeight, number: map.layerIndex(layer) + 1 };
    },
  }),
  fn('tile', {
    doc: 'Describes a tile, with the shapes drawn on it in the collision editor of Tiled.',
    params: [self, tile],
    results: [tileInfo('tile')],
    call: (map, tile) => map.tile(tile),
  }),
  fn('shapesAt', {
    doc: "Returns the collision shapes of a cell's tiles, in one layer or in all: flipped as they are, in the map's pixels.",
    params: [self, column, row, layer.optional()],
    results: [shapesType('shapes')],
    call: (map, x, y, layer) => map.shapesAt(x, y, layer),
  }),
  fn('levels', {
    doc: "Returns an LDtk project's levels with their places in pixels, then the number of the one that this map is.",
    params: [self],
    results: [t.list(levelInfo)('levels'), t.integer('current').optional()],
    call: ({ data }) => [data.levels, data.levelNumber],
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
