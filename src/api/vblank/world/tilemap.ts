import { sourceOf } from '../../../runtime/image-loader';
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { within } from '../../../base/numbers';
import { drawLayers } from '../../../engine/tilemaps/draw';
import { findPath } from '../../../engine/tilemaps/find-path';
import { loadMap } from '../../../engine/tilemaps/load';
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, sheetMap, TILE_BITS } from '../../../engine/tilemaps/model';
import { Tilemap } from '../../../engine/tilemaps/tilemap';
import { imageType } from '../../psp/graphics/image';
import { placement } from '../drawing/image-draw';
import { tilemapSolids } from './tilemap-solids';
import { tilemapQueries } from './tilemap-queries';
import {
  cellType,
  column,
  layer,
  layerType,
  nameOrNumber,
  row,
  self,
  tile,
  tilemapType,
} from './tilemap-types';
import type { Needs } from '../../../runtime/services';

const target = imageType('target');
const [flipX, flipY, flipDiagonal] = ['flipX', 'flipY', 'flipDiagonal'].map((name) => t.boolean(name));
const loadOptions = t.record({
  tileSize: t.integer('tileSize').optional(),
  image: imageType('image').optional(),
  level: nameOrNumber("a level's name or number")('level').optional(),
  solid: t.list(nameOrNumber('an IntGrid value or a name'))('solid').optional(),
  drawObjects: t.boolean('drawObjects').optional(),
});
const pathOptions = t.record({
  obstacles: t.list(cellType)('obstacles').optional(),
  diagonal: t.boolean('diagonal').optional(),
});

export function tilemapTable(services: Needs<'assets' | 'canvas' | 'files' | 'terminal'>): TableDeclaration {
  return {
    name: 'Tilemap',
    doc: 'Layers of tiles, from Tiled, LDtk or AshEdit. Cells count from 0, layers and tiles from 1, and tile 0 is none.',
    instances: tilemapType,
    functions: [
      ...making(services),
      ...drawing(services),
      ...cells,
      ...layers,
      ...tilemapQueries,
      ...tilemapSolids,
    ],
  };
}

function making(services: Needs<'assets' | 'files' | 'terminal'>): FunctionDeclaration[] {
  return [
    fn('load', {
      doc: "Loads a map from Tiled, LDtk or AshEdit. `level` and `solid` are for LDtk, and `tileSize` and `image` for .wm3. With `drawObjects`, `draw` also shows objects' tiles.",
      params: [t.text('path'), loadOptions('options').optional()],
      results: [tilemapType('map')],
      call: (path, options) =>
        services.assets.load(
          () => new Tilemap(loadMap(sourceOf(services), path, options)),
          (kept, fresh) => kept.adopt(fresh.data),
        ),
    }),
    fn('new', {
      doc: 'Makes an empty map, whose tiles are cut from an image and numbered row by row.',
      params: [
        t.integer('columns'),
        t.integer('rows'),
        imageType('image'),
        t.integer('tileWidth'),
        t.integer('tileHeight'),
        t.integer('layers').or(1),
      ],
      results: [tilemapType('map')],
      call: (columns, rows, image, width, height, layers) =>
        new Tilemap(sheetMap(columns, rows, layers, image, { width, height, margin: 0, spacing: 0 })),
    }),
  ];
}

function drawing({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('draw', {
      doc: "Draws the visible layers with the map's top left corner at x, y: all of them, one, or a range.",
      params: [
        self,
        target,
        t.number('x').or(0),
        t.number('y').or(0),
        layerType('first').optional(),
        layerType('last').optional(),
      ],
      call: (map, target, x, y, first, last) =>
        drawLayers(canvas, target, map, map.layerRange(first, last), x, y),
    }),
    fn('drawTile', {
      doc: 'Draws one tile, animated, and placed as `Image:draw` places an image.',
      params: [self, target, tile, ...placement],
      call(map, target, tile, toX, toY, angle, scaleX, scaleY, pivotX, pivotY, tint) {
        const { image, x, y, width, height } = map.shown(map.tile(tile));
        canvas.drawRegion(
          target,
          image,
          x,
          y,
          width,
          height,
          toX,
          toY,
          angle,
          scaleX,
          scaleY ?? scaleX,
          pivotX,
          pivotY,
          tint,
        );
      },
    }),
    fn('update', {
      doc: 'Moves animated tiles on.',
      params: [self, t.number('seconds')],
      call: (map, seconds) => map.update(seconds),
    }),
    fn('animateTile', {
      doc: 'Makes a tile show other tiles in turn, each for a time.',
      params: [self, tile, t.list(t.integer)('frames'), t.number('seconds')],
      call: (map, tile, frames, seconds) => map.animateTile(tile, frames, seconds),
    }),
  ];
}

const cells = [
  fn('getTile', {
    doc: 'Returns the tile in a cell, which is 0 outside the map.',
    params: [self, layer, column, row],
    results: [tile],
    call: (map, layer, x, y) => map.getCell(layer, x, y) & TILE_BITS,
  }),
  fn('getValue', {
    doc: 'Returns the value in a cell of an LDtk IntGrid layer, which is 0 for none, and its name if it has one.',
    params: [self, layer, column, row],
    results: [t.integer('value'), t.text('name').optional()],
    call: (map, layer, x, y) => map.getValue(layer, x, y),
  }),
  fn('getFlips', {
    doc: 'Returns how the tile in a cell is flipped. The diagonal flip swaps its axes, and comes first.',
    params: [self, layer, column, row],
    results: [flipX, flipY, flipDiagonal],
    call(map, layer, x, y) {
      const cell = map.getCell(layer, x, y);
      return [(cell & FLIP_X) !== 0, (cell & FLIP_Y) !== 0, (cell & FLIP_DIAGONAL) !== 0];
    },
  }),
  fn('setTile', {
    doc: 'Puts a tile in a cell, or empties it with 0.',
    params: [self, layer, column, row, tile, flipX.or(false), flipY.or(false), flipDiagonal.or(false)],
    call: (map, layer, x, y, tile, flipX, flipY, flipDiagonal) =>
      map.setCell(
        layer,
        x,
        y,
        tile,
        (flipX ? FLIP_X : 0) | (flipY ? FLIP_Y : 0) | (flipDiagonal ? FLIP_DIAGONAL : 0),
      ),
  }),
  fn('findTiles', {
    doc: 'Returns the cells that hold a tile, in one layer or in all.',
    params: [self, tile, layer.optional()],
    results: [t.list(t.record({ x: t.integer, y: t.integer, layer: t.integer }))('cells')],
    call: (map, tile, layer) => map.findTiles(tile, layer),
  }),
  fn('isSolid', {
    doc: 'Returns whether a cell blocks the way. Everything outside the map does.',
    params: [self, t.number('column'), t.number('row')],
    results: [t.boolean('solid')],
    call: (map, x, y) => map.isSolid(Math.floor(x), Math.floor(y)),
  }),
  fn('setSolid', {
    doc: 'Makes a cell solid or open, whatever its tiles. With nil, its tiles decide again.',
    params: [self, column, row, t.boolean('solid').optional()],
    call: (map, x, y, solid) => map.setSolid(x, y, solid),
  }),
  fn('findPath', {
    doc: 'Returns the cells of a shortest path, both ends included, or nil. `diagonal` steps never cut a corner.',
    params: [
      self,
      t.integer('fromColumn'),
      t.integer('fromRow'),
      t.integer('toColumn'),
      t.integer('toRow'),
      pathOptions('options').optional(),
    ],
    results: [t.list(cellType)('path').optional()],
    call: (map, x, y, toX, toY, options) => findPath(map, { x, y }, { x: toX, y: toY }, options),
  }),
];

const layers = [
  fn('setLayerVisible', {
    doc: 'Shows or hides a layer. A hidden one is as solid as before.',
    params: [self, layer, t.boolean('visible')],
    call: (map, layer, visible) => void (map.layer(layer).visible = visible),
  }),
  fn('setLayerOpacity', {
    doc: "Sets a layer's opacity, from 0 to 1.",
    params: [self, layer, t.number('opacity')],
    call: (map, layer, opacity) => void (map.layer(layer).opacity = within(opacity, 0, 1)),
  }),
  fn('moveLayer', {
    doc: 'Gives a layer another number, and so another place in the order of drawing.',
    params: [self, layer, t.integer('number')],
    call: (map, layer, number) => map.moveLayer(layer, number),
  }),
];
