// Bodies from a map's solids and from Tiled's objects.
import { encodeText } from '../../../base/encoding';
import type { Rectangle } from '../../../base/geometry';
import { boundsOf } from '../../../base/polygons';
import { chain, circle, convexPieces, type Geometry, polygon } from '../../../engine/physics2d/geometry';
import { exposedSides, linkSides, mergeRectangles, sidesOfAll } from '../../../engine/physics2d/map-outline';
import { rotate } from '../../../engine/tilemaps/placement';
import {
  areaOfCells,
  objectSolids,
  placedOutline,
  type PlacedShape,
  revisionIn,
  type Solid,
  SOLID_KINDS,
  solidsIn,
} from '../../../engine/tilemaps/solids';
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

/** A block of cells, or an object, whose pieces are made together. */
interface Part {
  area: Rectangle;
  owns(solid: Solid): boolean;
  revision?: number;
  pieces: Map<string, Piece>;
}

const BLOCK_CELLS = 16;
/** In place of a shape's key, for a solid of another part. It only says how the outline goes on. */
const NEIGHBOUR = '';

/** Tiles that are alike share one shape, and each object has its own. */
export class MapBody extends Body2D {
  private revision = -1;
  private wholeRevision = -1;
  private readonly shapesByKey = new Map<string, Shape2D>();
  private parts = new Map<string, Part>();

  constructor(
    world: World2D,
    private readonly map: Tilemap,
  ) {
    super(world, 'static');
    world.mapBodies.add(this);
    this.followMap();
  }

  followMap(): void {
    const { map } = this;
    if (this.revision === map.revision) return;
    if (this.wholeRevision !== map.wholeRevision) this.divide();
    [this.revision, this.wholeRevision] = [map.revision, map.wholeRevision];
    for (const part of this.parts.values()) {
      const revision = revisionIn(map, part.area);
      if (revision !== part.revision) this.replacePieces(part, this.wantedPieces(part));
      part.revision = revision;
    }
    this.disturb();
  }

  private divide(): void {
    const { map, parts: old } = this;
    this.parts = new Map();
    const add = (key: string, area: Rectangle, owns: Part['owns']) =>
      this.parts.set(key, { area, owns, pieces: old.get(key)?.pieces ?? new Map<string, Piece>() });
    for (let y = 0; y < map.data.height; y += BLOCK_CELLS)
      for (let x = 0; x < map.data.width; x += BLOCK_CELLS)
        add(
          `${x} ${y}`,
          areaOfCells(map, { x, y, width: BLOCK_CELLS, height: BLOCK_CELLS }),
          ({ column = -1, row = -1 }) =>
            column >= x && column < x + BLOCK_CELLS && row >= y && row < y + BLOCK_CELLS,
        );
    for (const { key, bounds } of objectSolids(map)) add(key, bounds, (solid) => solid.key === key);
    for (const [key, part] of old) if (!this.parts.has(key)) this.replacePieces(part, []);
  }

  /** Keeps the pieces that have not changed, and so the contacts of what rests on them. */
  private replacePieces(part: Part, wanted: ReturnType<MapBody['wantedPieces']>): void {
    const old = part.pieces;
    part.pieces = new Map();
    for (const { geometry, material: shapeKey, isFilling } of wanted) {
      const shape = this.shapesByKey.get(shapeKey)!;
      const key = JSON.stringify([shapeKey, geometry]);
      if (shape.isRemoved || part.pieces.has(key)) continue;
      part.pieces.set(
        key,
        old.get(key) ?? new Piece(shape, geometry, isFilling ? { filterMaskBits: 0 } : {}),
      );
    }
    for (const [key, piece] of old) {
      if (part.pieces.has(key)) continue;
      piece.remove();
      piece.shape.pieces.delete(piece);
    }
  }

  /** Edges do the colliding. The filling collides with nothing, but lets a query find the inside of a wall. */
  private wantedPieces(part: Part): { geometry: Geometry; material: string; isFilling?: boolean }[] {
    const solids = solidsIn(this.map, part.area);
    const isOwn = ({ material }: { material: string }) => material !== NEIGHBOUR;
    const [walls, platforms, sensors] = SOLID_KINDS.map((kind) =>
      mergeRectangles(
        solids
          .filter((solid) => solid.kind === kind)
          .map((solid) => ({
            points: solid.points,
            isClosed: solid.isClosed,
            material: part.owns(solid) ? this.shapeKeyOf(solid) : NEIGHBOUR,
          })),
        // Of two equal sides the later is kept, and that must not be left to the other part.
      ).sort((a, b) => Number(isOwn(a)) - Number(isOwn(b))),
    );
    const closed = (outlines: typeof walls) => outlines.filter(({ isClosed }) => isClosed);
    const lines = (outlines: typeof walls) => sidesOfAll(outlines.filter(({ isClosed }) => !isClosed));
    const areas = (outlines: typeof walls, isFilling: boolean) =>
      closed(outlines.filter(isOwn)).flatMap(({ points, material }) =>
        convexPieces(points).map((geometry) => ({ geometry, material, isFilling })),
      );
    const tops = sidesOfAll(closed(platforms)).filter(({ from, to }) => to.x > from.x);
    return [
      ...linkSides([...exposedSides(sidesOfAll(closed(walls))), ...lines(walls)]),
      ...linkSides([...tops, ...lines(platforms)]),
      ...linkSides(lines(sensors)),
      ...areas(sensors, false),
      ...areas([...walls, ...platforms], true),
    ].filter(isOwn);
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
