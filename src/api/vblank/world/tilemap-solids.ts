import { cornersOf } from '../../../base/polygons';
import { polygon } from '../../../engine/physics2d/geometry';
import { plainObject } from '../../../engine/tilemaps/model';
import { revisionIn, SOLID_KINDS, solidsIn } from '../../../engine/tilemaps/solids';
import { fn, t } from '../../../lua';
import { amount, points, real, toPoints } from '../physics2d/types';
import { column, propertiesType, row, self, tile } from './tilemap-types';

const kind = t.oneOf(...SOLID_KINDS);
const solidType = t.record({
  key: t.string,
  kind,
  points: t.list(t.number),
  closed: t.boolean,
  name: t.text,
  class: t.text,
  properties: propertiesType,
  layer: t.text('layer').optional(),
  column: column.optional(),
  row: row.optional(),
  tile: tile.optional(),
  id: t.integer('id').optional(),
});

export const tilemapSolids = [
  fn('setTileShape', {
    doc: "Gives a tile a collision shape in place of any that it has: the whole tile, or a polygon of x, y, x, y... in the tile's pixels.",
    params: [self, tile, kind('kind'), points.optional()],
    call(map, tile, kind, coordinates) {
      const { width, height } = map.tile(tile);
      const points = coordinates ? toPoints(coordinates) : cornersOf({ x: 0, y: 0, width, height });
      // Refuses one that is flat or crosses itself.
      polygon(points);
      const properties = { sensor: false, oneWay: false, [kind]: true };
      map.setShapes(tile, [{ ...plainObject(), shape: 'polygon', points, properties }]);
    },
  }),
  fn('solidsIn', {
    doc: "Returns what there is to collide with in a box of the map's pixels: cells, tiles' shapes and objects, each as an outline of x, y, x, y...",
    params: [self, real('x'), real('y'), amount('width'), amount('height')],
    results: [t.list(solidType)('solids')],
    call: (map, x, y, width, height) =>
      solidsIn(map, { x, y, width, height }).map((solid) => ({
        ...{ layer: undefined, column: undefined, row: undefined, tile: undefined, id: undefined },
        ...solid,
        closed: solid.isClosed,
        points: solid.points.flatMap(({ x, y }) => [x, y]),
      })),
  }),
  fn('revision', {
    doc: 'Returns a number that changes whenever the solids may have: with a tile, with `setSolid`, or with a reload.',
    params: [self],
    results: [t.integer('revision')],
    call: (map) => map.revision,
  }),
  fn('revision', {
    doc: "The same for a box of the map's pixels, which a change far away leaves as it is.",
    params: [self, real('x'), real('y'), amount('width'), amount('height')],
    results: [t.integer('revision')],
    call: (map, x, y, width, height) => revisionIn(map, { x, y, width, height }),
  }),
];
