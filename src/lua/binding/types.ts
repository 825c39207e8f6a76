import { toBytes, toByteString } from '../../base/bytes';
import { decodeText, encodeText } from '../../base/encoding';
import { didYouMean, nearest } from '../../base/spelling';
import { running } from '../state';
import { formatNumber, toNumber, truncate } from '../values/numbers';
import { LuaTable } from '../values/table';
import { isFunction, isTruthy, type LuaFunction, type Value } from '../values/value';
import { type Conversion, describeMismatch, luaType, type LuaType, MISMATCH, type Slot } from './slot';

/** A value's type, for a message. */
export { describeType as nameOf } from './slot';

const MAX_CHECKED_KEYS = 32;

const same = <T extends Value>(value: T): T => value;

function readString(value: Value): string | typeof MISMATCH {
  if (typeof value === 'string') return value;
  return typeof value === 'number' ? formatNumber(value) : MISMATCH;
}

function stringType<T>(decode: (bytes: string) => T, encode: (content: T) => string): LuaType<T> {
  const read = (value: Value): T | typeof MISMATCH => {
    const bytes = readString(value);
    return bytes === MISMATCH ? MISMATCH : decode(bytes);
  };
  return luaType({ notation: 'string', read, write: encode });
}

/** Any value, nil included, but one must be given. */
export const value = luaType<Value>({ notation: 'any', expected: 'value', read: same, write: same });

/** Lua's truth of any value. */
export const boolean = luaType<boolean>({ notation: 'boolean', read: isTruthy, write: same });

export const number = luaType<number>({
  notation: 'number',
  read: (value) => (typeof value === 'number' ? value : (toNumber(value) ?? MISMATCH)),
  write: same,
});

/** A number truncated toward zero. NaN becomes 0, but it may be huge or infinite. */
export const integer = luaType<number>({
  notation: 'integer',
  expected: 'number',
  read(value) {
    const number = typeof value === 'number' ? value : toNumber(value);
    return number === undefined ? MISMATCH : truncate(number);
  },
  write: same,
});

/** The string as Lua holds it, one byte in each code unit. */
export const string = luaType<string>({ notation: 'string', read: readString, write: same });

/** Unicode text: read as UTF-8 where valid and else as Latin-1, written as UTF-8. */
export const text = stringType(decodeText, encodeText);

export const bytes = stringType<Uint8Array>(toBytes, toByteString);

export const table = luaType<LuaTable>({
  notation: 'table',
  read: (value) => (value instanceof LuaTable ? value : MISMATCH),
  write: same,
});

export const callback = luaType<LuaFunction>({
  notation: 'function',
  read: (value) => (isFunction(value) ? value : MISMATCH),
  write: same,
});

/** One of a few ASCII words. */
export function oneOf<const T extends string>(...words: readonly T[]): LuaType<T> {
  return luaType<T>({
    notation: words.map((word) => `"${word}"`).join('|'),
    expected: 'string',
    read: (value) => (words.includes(value as T) ? (value as T) : MISMATCH),
    write: same,
    explain: (value) =>
      typeof value === 'string'
        ? `invalid option '${value}': use ${words.join(', ')}${didYouMean(nearest(value, words), ';')}`
        : undefined,
  });
}

/** Either type, as a parameter only. The first that fits is taken. */
export function either<A, B>(first: Conversion<A>, second: Conversion<B>): LuaType<A | B> {
  return luaType<A | B>({
    notation: `${first.notation}|${second.notation}`,
    expected: `${first.expected ?? first.notation} or ${second.expected ?? second.notation}`,
    read(value) {
      const content = first.read(value);
      return content === MISMATCH ? second.read(value) : content;
    },
    write() {
      throw new Error('a result must have one type');
    },
  });
}

/** A Lua list, copied to or from an array. */
export function list<T>(item: Conversion<T>): LuaType<T[]> {
  return luaType<T[]>({
    notation: item.notation.includes('|') ? `(${item.notation})[]` : `${item.notation}[]`,
    expected: 'table',
    read(value) {
      if (!(value instanceof LuaTable)) return MISMATCH;
      const items = value.toList().map((entry) => item.read(entry));
      return items.includes(MISMATCH) ? MISMATCH : (items as T[]);
    },
    write: (items) => LuaTable.fromList(items.map((content) => item.write(content))),
    explain(value) {
      if (!(value instanceof LuaTable)) return undefined;
      const wrong = value.toList().findIndex((entry) => item.read(entry) === MISMATCH) + 1;
      return `item ${wrong}: ${describeMismatch(item, value.get(wrong))}`;
    },
  });
}

type Fields = Record<string, Slot | LuaType<never> | Conversion<unknown>>;
type FieldContents<F extends Fields> = {
  [Name in keyof F]: F[Name] extends Slot<infer T> ? T : F[Name] extends Conversion<infer T> ? T : never;
};

/** A table with named fields, copied to or from an object. A field that may be nil is a slot, as `text('name').optional()`. */
export function record<F extends Fields>(definition: F): LuaType<FieldContents<F>> {
  const fields = Object.entries(definition).map(([name, field]) =>
    'presence' in field
      ? { name, type: field.type, required: field.presence === 'required', fallback: field.fallback }
      : { name, type: field, required: true, fallback: undefined },
  );
  const readField = (table: LuaTable, field: (typeof fields)[number]): unknown => {
    const entry = table.getField(field.name);
    return entry === undefined && !field.required ? field.fallback : field.type.read(entry);
  };
  const names = fields.map(({ name }) => name);
  let checkedShape = 0;
  // Other fields are allowed, since the table may be an object of the game's.
  const warnOfMisspelling = (table: LuaTable): void => {
    checkedShape = table.shape.id;
    const absent = names.filter((name) => table.getField(name) === undefined);
    for (const key of absent.length > 0 ? table.shape.keys.slice(0, MAX_CHECKED_KEYS) : []) {
      const meant = typeof key === 'string' && !names.includes(key) ? nearest(key, absent) : undefined;
      if (meant) running.hints?.warn(`the field '${key as string}' is ignored${didYouMean(meant)}`);
    }
  };
  return luaType<FieldContents<F>>({
    notation: `{ ${fields.map(({ name, type, required }) => `${name}${required ? '' : '?'}: ${type.notation}`).join(', ')} }`,
    expected: 'table',
    read(value) {
      if (!(value instanceof LuaTable)) return MISMATCH;
      if (value.shape.id !== checkedShape) warnOfMisspelling(value);
      const contents: Record<string, unknown> = {};
      for (const field of fields)
        if ((contents[field.name] = readField(value, field)) === MISMATCH) return MISMATCH;
      return contents as FieldContents<F>;
    },
    write(contents) {
      const table = new LuaTable();
      for (const { name, type } of fields) {
        if (contents[name] !== undefined) table.setField(name, type.write(contents[name]));
      }
      return table;
    },
    explain(value) {
      if (!(value instanceof LuaTable)) return undefined;
      const wrong = fields.find((field) => readField(value, field) === MISMATCH)!;
      return `field '${wrong.name}': ${describeMismatch(wrong.type, value.getField(wrong.name))}`;
    },
  });
}
