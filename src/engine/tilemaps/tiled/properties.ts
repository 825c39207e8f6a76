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
  if (type === 'list') return value.value === '' ? [] : value.items().map(readValue);
  return type === 'class' && !isJsonObject(value.value) ? readProperties(property) : (value.value ?? '');
}

export function readProperties(owner: Field): Properties {
  const list = owner.get('properties');
  // The Lua export has them as an object, as JSON had before version 1.2. A reference to an object is { id = 7 }.
  if (isJsonObject(list.value))
    return Object.fromEntries(
      Object.entries(list.value).map(([name, value]) => [
        name,
        isJsonObject(value) && Object.keys(value).join() === 'id' ? value.id : value,
      ]),
    );
  return Object.fromEntries(
    list.items().map((property) => [property.get('name').text(), readValue(property)]),
  );
}

/** Tiled has called it "type", then "class", then "type" again. */
export const readClass = (owner: Field, fallback = ''): string =>
  owner.get('class').text('') || owner.get('type').text('') || fallback;

/** #RRGGBB, #AARRGGBB, or Lua's list of red, green, blue and perhaps alpha. */
export function readColor(field: Field): number | undefined {
  if (!field.exists) return undefined;
  if (Array.isArray(field.value)) {
    const [r = 0, g = 0, b = 0, a] = field.items().map((level) => level.integer(0, 255));
    return packColor(r, g, b, a);
  }
  const digits =
    /^#?((?:[\da-f]{2}){3,4})$/i.exec(field.text())?.[1] ?? field.fail(`"${field.text()}" is no colour`);
  const [a, r, g, b] = fromHex(digits.padStart(8, 'f'));
  return packColor(r, g, b, a);
}
