import type { Field } from '../../documents/field';
import { packColor } from '../../images/color';
import { isJsonObject, type Json } from '../../documents/json';
import type { Properties } from '../model';
import { fromHex } from '../../../base/bytes';

function readValue(property: Field): Json {
  const type = property.get('type').text('string');
  const value = property.get('value');
  if (type === 'bool') return value.flag(false);
  if (type === 'int' || type === 'float' || type === 'object') return value.number(0);
  return type === 'class' && !isJsonObject(value.value) ? readProperties(property) : (value.value ?? '');
}

export function readProperties(owner: Field): Properties {
  const list = owner.get('properties');
  // Before version 1.2, Tiled wrote them as an object.
  if (isJsonObject(list.value)) return list.value;
  return Object.fromEntries(
    list.items().map((property) => [property.get('name').text(), readValue(property)]),
  );
}

/** Tiled has called it "type", then "class", then "type" again. */
export const readClass = (owner: Field, fallback = ''): string =>
  owner.get('class').text('') || owner.get('type').text('') || fallback;

/** #RRGGBB or #AARRGGBB. */
export function readColor(field: Field): number | undefined {
  if (!field.exists) return undefined;
  const digits =
    /^#?((?:[\da-f]{2}){3,4})$/i.exec(field.text())?.[1] ?? field.fail(`"${field.text()}" is no colour`);
  const [a, r, g, b] = fromHex(digits.padStart(8, 'f'));
  return packColor(r, g, b, a);
}
