import type { Field } from '../../documents/field';
import { reserveMemory } from '../../../base/memory';
import { FLIP_X, FLIP_Y, type MapObject, TILE_BITS } from '../model';
import { readClass, readProperties } from './properties';

/** An object as Tiled stores it. What it leaves out comes from its template's object, `base`. */
export function readObject(object: Field, base?: MapObject): MapObject {
  const gid = object.get('gid').integer(0, 2 ** 32 - 1, 0);
  const outline = (['polygon', 'polyline'] as const).find((shape) => object.get(shape).exists);
  const marked = (['ellipse', 'point'] as const).find((shape) => object.get(shape).flag(false));
  const text = object.get('text').exists ? object.get('text').get('text').text('') : undefined;
  const rotation = object.get('rotation');
  const points = outline
    ? object
        .get(outline)
        .items()
        .map((point) => ({ x: point.get('x').number(), y: point.get('y').number() }))
    : base?.points;
  reserveMemory(512 + 64 * (points?.length ?? 0));
  return {
    id: object.get('id').number(0),
    name: object.get('name').text(base?.name ?? ''),
    class: readClass(object, base?.class),
    layer: '',
    shape: gid ? 'tile' : (outline ?? marked ?? (text === undefined ? (base?.shape ?? 'rectangle') : 'text')),
    x: object.get('x').number(0),
    y: object.get('y').number(0),
    width: object.get('width').number(base?.width ?? 0),
    height: object.get('height').number(base?.height ?? 0),
    angle: rotation.exists ? (rotation.number() * Math.PI) / 180 : (base?.angle ?? 0),
    visible: object.get('visible').flag(base?.visible ?? true),
    tile: gid ? gid & TILE_BITS : base?.tile,
    flipX: gid ? (gid & FLIP_X) !== 0 : (base?.flipX ?? false),
    flipY: gid ? (gid & FLIP_Y) !== 0 : (base?.flipY ?? false),
    text: text ?? base?.text,
    points,
    properties: { ...base?.properties, ...readProperties(object) },
  };
}
