// Copies between Lua's values and the plain data that files hold.
import { BYTES_PER_VALUE, describePlace, type Plain, type PlainKey } from '../../engine/documents/plain';
import { reserveMemory } from '../../base/memory';
import { LuaTable } from '../values/table';
import { Userdata, type Value } from '../values/value';
import { describeType } from './slot';

/** Stands for null, as nil cannot in a table. */
export const NULL = new Userdata(undefined, null, LuaTable.fromRecord({ __name: 'Json.null' }));

/** Tells an empty object from an empty list when it is written again. */
const readAsObject = new WeakSet<LuaTable>();

export function fromPlain(plain: Plain): Value {
  if (plain === null) return NULL;
  if (typeof plain !== 'object') return plain;
  const table = new LuaTable();
  if (Array.isArray(plain)) for (const item of plain) table.append(fromPlain(item));
  else {
    readAsObject.add(table);
    for (const [key, item] of plain) table.set(key, fromPlain(item));
  }
  return table;
}

/** Reads tables raw. One with the keys 1 to n and no others is a list. */
export function toPlain(root: Value, maxDepth: number): Plain {
  const place: PlainKey[] = [];
  const open = new Set<LuaTable>();
  const refusal = (problem: string) => new Error(`${describePlace(place)} ${problem}`);

  function copy(value: Value): Plain {
    reserveMemory(BYTES_PER_VALUE);
    if (value === undefined || value === NULL) return null;
    if (typeof value !== 'object') return value;
    if (!(value instanceof LuaTable)) throw refusal(`is a ${describeType(value)}, which cannot be stored`);
    if (open.has(value)) throw refusal('is a table that contains itself');
    if (open.size === maxDepth) throw refusal(`is nested more than ${maxDepth} deep`);
    open.add(value);
    const members = new Map<PlainKey, Plain>();
    let isList = true;
    for (const [key, item] of value.entries()) {
      if (key === undefined || typeof key === 'object')
        throw refusal(`has a ${describeType(key)} as a key, which cannot be stored`);
      place.push(key);
      members.set(key, copy(item));
      place.pop();
      isList &&= key === members.size;
    }
    open.delete(value);
    return isList && (members.size > 0 || !readAsObject.has(value)) ? [...members.values()] : members;
  }

  return copy(root);
}
