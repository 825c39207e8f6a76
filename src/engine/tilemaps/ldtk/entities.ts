import { reserveMemory } from '../../../base/memory';
import type { Field } from '../../documents/field';
import {
  type Layer,
  type MapObject,
  type Placement,
  plainObject,
  type Properties,
  type Tile,
} from '../model';

export function readPair(field: Field, fallback?: number): [number, number] {
  const items = field.items();
  if (items.length === 0 && fallback !== undefined) return [fallback, fallback];
  return items.length === 2
    ? [items[0].number(), items[1].number()]
    : field.fail(`"${field.key}" must be two numbers`);
}

/** A field without a value is left out, so that it is nil. */
export const readFields = (owner: Field): Properties =>
  Object.fromEntries(
    owner
      .get('fieldInstances')
      .items()
      .filter((field) => field.get('__value').exists)
      .map((field) => [field.get('__identifier').text(), field.get('__value').value!]),
  );

/** A rectangle, whose x, y is its top left corner wherever its pivot is. */
export function readEntity(entity: Field, definition: Field | undefined, layer: Layer): MapObject {
  reserveMemory(512);
  const name = entity.get('__identifier').text();
  const [width, height] = ['width', 'height'].map((key) =>
    entity.get(key).number(definition?.get(key).number(0) ?? 0),
  );
  const [[x, y], [shareX, shareY]] = [readPair(entity.get('px')), readPair(entity.get('__pivot'), 0)];
  return {
    ...plainObject(),
    ...{ name, class: name, layer: layer.name, width, height },
    x: x - shareX * width + layer.offsetX,
    y: y - shareY * height + layer.offsetY,
    pivotX: shareX * width,
    pivotY: shareY * height,
    iid: entity.get('iid').text(''),
    tags: entity
      .get('__tags')
      .items()
      .map((tag) => tag.text()),
    properties: readFields(entity),
  };
}

/** Where an entity's tile lies in its layer. A mode that repeats or crops the tile is fitted inside instead. */
export function placeEntityTile(
  object: MapObject,
  tile: Tile,
  mode: string,
  layer: Layer,
  ignored: Set<string>,
): Placement {
  const { width, height, pivotX = 0, pivotY = 0 } = object;
  let [scaleX, scaleY] = [width / tile.width, height / tile.height];
  const isWhole =
    mode === 'FullSizeUncropped' || (mode === 'FullSizeCropped' && Math.min(scaleX, scaleY) >= 1);
  if (!isWhole && !['Stretch', 'FitInside'].includes(mode) && (scaleX !== 1 || scaleY !== 1))
    ignored.add(`"tileRenderMode" ${mode}`);
  if (mode !== 'Stretch') scaleX = scaleY = isWhole ? 1 : Math.min(scaleX, scaleY);
  return {
    x: object.x - layer.offsetX + pivotX + (0.5 - pivotX / width) * tile.width * scaleX,
    y: object.y - layer.offsetY + pivotY + (0.5 - pivotY / height) * tile.height * scaleY,
    angle: 0,
    scaleX,
    scaleY,
  };
}
