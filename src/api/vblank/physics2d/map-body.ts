// Bodies from a map's solids and from Tiled's objects.
import { encodeText } from '../../../base/encoding';
import { boundsOf } from '../../../base/polygons';
import { chain, circle, convexPieces, type Geometry, polygon } from '../../../engine/physics2d/geometry';
import { exposedSides, linkSides, mergeRectangles, sidesOfAll } from '../../../engine/physics2d/map-outline';
import { rotate } from '../../../engine/tilemaps/placement';
import { placedOutline, type PlacedShape, type Solid, solidsIn } from '../../../engine/tilemaps/solids';
import type { Tilemap } from '../../../engine/tilemaps/tilemap';
import { Body2D, type Material, Piece, Shape2D } from './body2d';
import type { World2D } from './world2d';

function materialOf({ kind, class: group, properties }: Solid): Partial<Material> {
  const material: Partial<Material> = {};
  if (group) material.group = encodeText(group);
  if (kind !== 'solid') material[kind === 'sensor' ? 'isSensor' : 'isOneWay'] = true;
  for (const name of ['friction', 'bounce', 'surfaceSpeed'] as const) {
    const value = properties[name];
    if (typeof value === 'number' && Math.abs(value) <= 1e6 && (value >= 0 || name === 'surfaceSpeed'))
      material[name] = value;
  }
  return material;
}

/** Tiles that are alike share one shape, and each object has its own. */
export class MapBody extends Body2D {
  private revision = -1;
  private readonly shapesByKey = new Map<string, Shape2D>();
  private pieces = new Map<string, Piece>();

  constructor(
    world: World2D,
    private readonly map: Tilemap,
  ) {
    super(world, 'static');
    world.mapBodies.add(this);
    this.followMap();
  }

  /** Keeps the pieces that have not changed, and so the contacts of what rests on them. */
  followMap(): void {
    if (this.revision === this.map.revision) return;
    this.revision = this.map.revision;
    const old = this.pieces;
    this.pieces = new Map();
    for (const { geometry, material: shapeKey, isFilling } of this.wantedPieces()) {
      const shape = this.shapesByKey.get(shapeKey)!;
      const key = JSON.stringify([shapeKey, geometry]);
      if (shape.isRemoved || this.pieces.has(key)) continue;
      this.pieces.set(
        key,
        old.get(key) ?? new Piece(shape, geometry, isFilling ? { filterMaskBits: 0 } : {}),
      );
    }
    for (const [key, piece] of old) {
      if (this.pieces.has(key)) continue;
      piece.remove();
      piece.shape.pieces.delete(piece);
    }
    this.disturb();
  }

  /** Edges do the colliding. The filling collides with nothing, but lets a query find the inside of a wall. */
  private wantedPieces(): { geometry: Geometry; material: string; isFilling?: boolean }[] {
    const solids = solidsIn(this.map);
    const [walls, platforms, sensors] = (['solid', 'oneWay', 'sensor'] as const).map((kind) =>
      mergeRectangles(
        solids
          .filter((solid) => solid.kind === kind)
          .map((solid) => ({
            points: solid.points,
            isClosed: solid.isClosed,
            material: this.shapeKeyOf(solid),
          })),
      ),
    );
    const closed = (outlines: typeof walls) => outlines.filter(({ isClosed }) => isClosed);
    const lines = (outlines: typeof walls) => sidesOfAll(outlines.filter(({ isClosed }) => !isClosed));
    const areas = (outlines: typeof walls, isFilling: boolean) =>
      closed(outlines).flatMap(({ points, material }) =>
        convexPieces(points).map((geometry) => ({ geometry, material, isFilling })),
      );
    const tops = sidesOfAll(closed(platforms)).filter(({ from, to }) => to.x > from.x);
    return [
      ...linkSides([...exposedSides(sidesOfAll(closed(walls))), ...lines(walls)]),
      ...linkSides([...tops, ...lines(platforms)]),
      ...linkSides(lines(sensors)),
      ...areas(sensors, false),
      ...areas([...walls, ...platforms], true),
    ];
  }

  private shapeKeyOf(solid: Solid): string {
    const key = JSON.stringify([solid.kind, solid.class, solid.id, solid.properties]);
    if (!this.shapesByKey.has(key))
      this.shapesByKey.set(
        key,
        Object.assign(new Shape2D(this, materialOf(solid)), { properties: solid.properties }),
      );
    return key;
  }
}

/** The body stands at the object's middle, rotated as that is. */
export function addObject(
  world: World2D,
  object: PlacedShape & { class: string; shapes?: PlacedShape[] },
): Body2D {
  const parts = object.shapes?.length ? object.shapes : [object];
  const upright = parts.map((part) => placedOutline(part).map(({ x, y }) => rotate(x, y, -object.angle)));
  const middleOf = (points: (typeof upright)[number]) => {
    const { x, y, width, height } = boundsOf(points);
    return { x: x + width / 2, y: y + height / 2 };
  };
  const middle = middleOf(upright.flat());
  const shapes = parts.flatMap(({ shape, width, height, points: own }, at) => {
    const points = upright[at].map(({ x, y }) => ({ x: x - middle.x, y: y - middle.y }));
    if (points.length === 0) return [];
    if (shape === 'polyline') return [[chain(points, false)]];
    const isCircle = shape === 'ellipse' && width === height && width > 0 && !own;
    const { x, y } = middleOf(points);
    return [isCircle ? [circle(width / 2, x, y)] : polygon(points)];
  });
  if (shapes.length === 0) throw new Error(`a ${object.shape} has no outline to collide with`);
  const body = new Body2D(world, 'static');
  if (object.class) body.material.group = object.class;
  const { x, y } = rotate(middle.x, middle.y, object.angle);
  body.place(x, y, object.angle);
  for (const geometries of shapes) body.addShape(geometries);
  return body;
}
