// Where a tile lies when it is put in a cell or shown by an object. Its picture and its shapes both follow this.
import type { Size, Point } from '../../base/geometry';
import { cornersOf } from '../../base/polygons';
import * as trigonometry from '../../base/trigonometry';
import {
  FLIP_DIAGONAL,
  FLIP_X,
  FLIP_Y,
  type Layout,
  type MapObject,
  type Placement,
  type Tile,
  ROTATE_120,
} from './model';

export function rotate(x: number, y: number, angle: number): Point {
  // Quarter turns come out exact.
  const [cos, sin] = [trigonometry.cos(angle), trigonometry.sin(angle)].map((share) =>
    Math.abs(share) < 1e-15 ? 0 : share,
  );
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}

/** Fills a box whose bottom left corner is at `left`, `bottom`, as Tiled does. `flags` are a cell's. */
export function placeTile(
  tile: Tile,
  box: Size,
  left: number,
  bottom: number,
  flags: number,
  isHexagon = false,
): Placement {
  let scaleX = box.width / tile.width;
  let scaleY = box.height / tile.height;
  if (tile.keepsAspect) scaleX = scaleY = Math.min(scaleX, scaleY);
  // Swapping the axes is a quarter turn of the picture upside down.
  const swaps = !isHexagon && (flags & FLIP_DIAGONAL) !== 0;
  const sixths = isHexagon ? (flags & FLIP_DIAGONAL ? 1 : 0) + (flags & ROTATE_120 ? 2 : 0) : 0;
  const signX = flags & FLIP_X ? -1 : 1;
  const signY = flags & FLIP_Y ? -1 : 1;
  return {
    x: left + (swaps ? box.height : box.width) / 2 + tile.offsetX * scaleX,
    y: bottom - (swaps ? box.width : box.height) / 2 + tile.offsetY * scaleY,
    angle: swaps ? Math.PI / 2 : (sixths * Math.PI) / 3,
    scaleX: scaleX * (swaps ? signY : signX),
    scaleY: scaleY * (swaps ? -signX : signY),
  };
}

export const placeInCell = (
  grid: Layout,
  tile: Tile,
  left: number,
  bottom: number,
  flags: number,
): Placement => placeTile(tile, tile.box ?? tile, left, bottom, flags, grid.orientation === 'hexagonal');

const ELLIPSE_CORNERS = 24;

/** The corners of a shape before its angle, counted from its x, y. A curve is cut into short sides. */
export function outlineOf(
  object: Pick<MapObject, 'shape' | 'width' | 'height' | 'points'>,
): Point[] | undefined {
  const { shape, width, height, points } = object;
  if (shape === 'rectangle') return cornersOf({ x: 0, y: 0, width, height });
  if (shape !== 'ellipse' && shape !== 'capsule') return points;
  const [radiusX, radiusY] = [width, height].map(
    (side) => (shape === 'capsule' ? Math.min(width, height) : side) / 2,
  );
  return Array.from({ length: ELLIPSE_CORNERS }, (_, corner) => {
    const { x, y } = rotate(1, 0, ((corner + 0.5) * 2 * Math.PI) / ELLIPSE_CORNERS);
    return {
      x: (x > 0 ? width - radiusX : radiusX) + x * radiusX,
      y: (y > 0 ? height - radiusY : radiusY) + y * radiusY,
    };
  });
}

/** A tile's collision shapes in the map's pixels. One with `points` has no angle left to apply. */
export function placeShapes(tile: Tile, placement: Placement, layer: string): MapObject[] {
  const { scaleX, scaleY } = placement;
  const mirrors = scaleX * scaleY < 0;
  return tile.shapes.map((shape) => {
    const place = ({ x, y }: Point): Point => {
      const inTile = rotate(x, y, shape.angle);
      const [across, down] = [shape.x + inTile.x - tile.width / 2, shape.y + inTile.y - tile.height / 2];
      const rotated = rotate(across * scaleX, down * scaleY, placement.angle);
      return { x: placement.x + rotated.x, y: placement.y + rotated.y };
    };
    // Stretching what is tilted skews it, and only an outline can say so.
    const skews = Math.abs(scaleX) !== Math.abs(scaleY) && Math.abs(Math.sin(2 * shape.angle)) > 1e-9;
    const points = (skews ? outlineOf(shape) : shape.points)?.map(place);
    if (points) {
      const kind = shape.shape === 'polyline' ? 'polyline' : 'polygon';
      return { ...shape, ...place({ x: 0, y: 0 }), layer, shape: kind, points, angle: 0 };
    }
    const { width, height } = shape;
    const corners = cornersOf({ x: 0, y: 0, width, height }).map(place);
    return { ...shape, ...boxOf(mirrors ? corners.reverse() : corners), layer };
  });
}

/** Of the four ways to describe a rectangle with these clockwise corners, the one with the least angle. */
function boxOf(corners: Point[]): Point & Size & { angle: number } {
  const boxes = corners.map((from, at) => {
    const [to, before] = [corners[(at + 1) % 4], corners[(at + 3) % 4]];
    const [width, height] = [to, before].map(({ x, y }) => Math.hypot(x - from.x, y - from.y));
    const angle =
      width > 0 ? Math.atan2(to.y - from.y, to.x - from.x) : Math.atan2(from.x - before.x, before.y - from.y);
    return { ...from, width, height, angle };
  });
  return boxes.reduce((best, box) => (Math.abs(box.angle) < Math.abs(best.angle) ? box : best));
}
