import type { Point } from '../../../base/geometry';
import type { Field } from '../../documents/field';
import { reserveMemory } from '../../../base/memory';
import { clamp } from '../../../base/numbers';
import {
  FLIP_X,
  FLIP_Y,
  type MapObject,
  type Placement,
  plainObject,
  type TextStyle,
  type Tile,
  TILE_BITS,
} from '../model';
import { outlineOf, placeShapes, placeTile, rotate } from '../placement';
import { readClass, readColor, readProperties } from './properties';
import { BLACK } from '../../images/color';

function readStyle(text: Field): TextStyle {
  const [wrap, bold, italic, underline, strikeout] = ['wrap', 'bold', 'italic', 'underline', 'strikeout'].map(
    (key) => text.get(key).flag(false),
  );
  return {
    ...{ wrap, bold, italic, underline, strikeout },
    font: text.get('fontfamily').text('sans-serif'),
    size: text.get('pixelsize').number(16),
    color: readColor(text.get('color')) ?? BLACK,
    alignX: text.get('halign').text('left'),
    alignY: text.get('valign').text('top'),
  };
}

/** An object as Tiled stores it. What it leaves out comes from its template's object, `base`. */
export function readObject(object: Field, base = plainObject()): MapObject {
  const gid = object.get('gid').integer(0, 2 ** 32 - 1, 0);
  const outline = (['polygon', 'polyline'] as const).find((shape) => object.get(shape).exists);
  // The Lua export names the shape, and keeps a text's style in the object itself.
  const named = object.get('shape').text('');
  const marked = (['ellipse', 'capsule', 'point'] as const).find((shape) =>
    object.get(shape).flag(shape === named),
  );
  const text = named === 'text' ? object : object.get('text');
  const rotation = object.get('rotation');
  const points = outline
    ? object
        .get(outline)
        .items()
        .map((point) => ({ x: point.get('x').number(), y: point.get('y').number() }))
    : base.points;
  reserveMemory(512 + 64 * (points?.length ?? 0));
  return {
    ...base,
    id: object.get('id').number(0),
    name: object.get('name').text(base.name),
    class: readClass(object, base.class),
    shape: gid ? 'tile' : (outline ?? marked ?? (text.exists ? 'text' : base.shape)),
    x: object.get('x').number(0),
    y: object.get('y').number(0),
    width: object.get('width').number(base.width),
    height: object.get('height').number(base.height),
    angle: rotation.exists ? (rotation.number() * Math.PI) / 180 : base.angle,
    visible: object.get('visible').flag(base.visible),
    opacity: clamp(object.get('opacity').number(base.opacity), 0, 1),
    tile: gid ? gid & TILE_BITS : base.tile,
    flipX: gid ? (gid & FLIP_X) !== 0 : base.flipX,
    flipY: gid ? (gid & FLIP_Y) !== 0 : base.flipY,
    text: text.exists ? text.get('text').text('') : base.text,
    style: text.exists ? readStyle(text) : base.style,
    points,
    properties: { ...base.properties, ...readProperties(object) },
  };
}

/** Takes an object from the axes of a grid to pixels. On a slanted grid, any shape with an area gets `points`. */
export function project(
  object: MapObject,
  isSlanted: boolean,
  toPixels: (x: number, y: number) => Point,
): MapObject {
  const { x, y } = object;
  const points = (isSlanted ? outlineOf(object) : object.points)?.map((point) =>
    toPixels(x + point.x, y + point.y),
  );
  reserveMemory(64 * (points?.length ?? 0));
  return { ...object, ...toPixels(x, y), points };
}

/** Gives a tile object what it inherits, moves its x, y to its foot, and says where its tile lies. */
export function adoptTile(object: MapObject, tile: Tile, isIsometric: boolean): Placement {
  const foot = { x: isIsometric ? 0.5 : 0, y: 1 };
  const { anchor = foot } = tile;
  const [width, height] = [object.width || tile.width, object.height || tile.height];
  const { x, y, angle } = object;
  const fromAnchor = (across: number, down: number): Point => {
    const offset = rotate(across, down, angle);
    return { x: x + offset.x, y: y + offset.y };
  };
  const flags = (object.flipX ? FLIP_X : 0) | (object.flipY ? FLIP_Y : 0);
  const upright = placeTile(tile, { width, height }, -anchor.x * width, (1 - anchor.y) * height, flags);
  const placement = { ...upright, ...fromAnchor(upright.x, upright.y), angle };
  reserveMemory(tile.shapes.reduce((sum, { points }) => sum + 512 + 64 * (points?.length ?? 0), 0));
  Object.assign(object, fromAnchor((foot.x - anchor.x) * width, (foot.y - anchor.y) * height), {
    width,
    height,
    class: object.class || tile.class,
    properties: { ...tile.properties, ...object.properties },
    shapes: placeShapes(tile, placement, object.layer),
  });
  return placement;
}
