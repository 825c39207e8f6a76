// string.pack and its kin. fengari's stop at signed 32 bits.
import { fromHex, toByteString, toBytes, toHex, viewOf } from '../../base/bytes';
import { reserveMemory } from '../../base/memory';
import { fn, type TableDeclaration } from '../binding/declare';
import { describeMismatch, MISMATCH, type Conversion } from '../binding/slot';
import * as t from '../binding/types';
import { ArgumentError, LuaError } from '../values/errors';
import type { Value } from '../values/value';

type Kind = 'signed' | 'unsigned' | 'float' | 'fixed' | 'counted' | 'terminated' | 'padding' | 'align';

interface Field {
  kind: Kind;
  size: number;
  littleEndian: boolean;
  alignment: number;
}

const OPTIONS: Partial<Record<string, [Kind, number]>> = {
  b: ['signed', 1], B: ['unsigned', 1], h: ['signed', 2], H: ['unsigned', 2], i: ['signed', 4], I: ['unsigned', 4],
  l: ['signed', 8], L: ['unsigned', 8], j: ['signed', 8], J: ['unsigned', 8], T: ['unsigned', 8],
  f: ['float', 4], d: ['float', 8], n: ['float', 8],
  c: ['fixed', NaN], s: ['counted', 8], z: ['terminated', 0], x: ['padding', 1],
}; // prettier-ignore

function parse(format: string): Field[] {
  const fields: Field[] = [];
  let littleEndian = true;
  let maxAlignment = 1;
  for (const [, alignOnly, letter, digits] of format.matchAll(/(X?)([^ ])((?<=[iIsc!])\d+)?/g)) {
    if (letter !== 'c' && (Number(digits) < 1 || Number(digits) > 16)) {
      throw new LuaError(`integral size (${digits}) out of limits [1,16]`);
    }
    if ('<>='.includes(letter)) littleEndian = letter !== '>';
    else if (letter === '!') maxAlignment = Number(digits ?? 8);
    else {
      const option = OPTIONS[letter];
      if (!option) throw new LuaError(`invalid format option '${letter}'`);
      const size = Number(digits ?? option[1]);
      if (Number.isNaN(size)) throw new LuaError("missing size for format option 'c'");
      const alignment = letter === 'c' ? 1 : Math.max(Math.min(size, maxAlignment), 1);
      if (alignment & (alignment - 1)) throw new ArgumentError(1, 'format asks for alignment not power of 2');
      fields.push({
        kind: alignOnly ? 'align' : option[0],
        size: alignOnly ? 0 : size,
        littleEndian,
        alignment,
      });
    }
  }
  return fields;
}

const paddingBefore = ({ alignment }: Field, offset: number): number =>
  (alignment - (offset % alignment)) % alignment;

function packNumber({ kind, size, littleEndian }: Field, number: number, position: number): string {
  const bytes = new Uint8Array(size);
  if (kind === 'float') viewOf(bytes)[size === 4 ? 'setFloat32' : 'setFloat64'](0, number);
  else {
    const [min, beyond] =
      kind === 'signed'
        ? [-(2 ** (size * 8 - 1)), 2 ** (size * 8 - 1)]
        : [size < 8 ? 0 : -(2 ** 63), 2 ** (size * 8)];
    if (!(number > min - 1 && number < beyond) && number !== min)
      throw new ArgumentError(position, 'integer overflow');
    bytes.set(
      fromHex(
        BigInt.asUintN(size * 8, BigInt(Math.trunc(number)))
          .toString(16)
          .padStart(size * 2, '0'),
      ),
    );
  }
  return toByteString(littleEndian ? bytes.reverse() : bytes);
}

function unpackNumber({ kind, size, littleEndian }: Field, data: string): number {
  const bytes = littleEndian ? toBytes(data).reverse() : toBytes(data);
  if (kind === 'float') return viewOf(bytes)[size === 4 ? 'getFloat32' : 'getFloat64'](0);
  const bits = BigInt(`0x${toHex(bytes)}`);
  return Number(kind === 'signed' ? BigInt.asIntN(size * 8, bits) : bits);
}

function packField(field: Field, value: Value, position: number): string {
  const read = <T>(type: Conversion<T>): T => {
    const content = type.read(value);
    if (content === MISMATCH) throw new ArgumentError(position, describeMismatch(type, value));
    return content;
  };
  if (field.kind === 'signed' || field.kind === 'unsigned' || field.kind === 'float') {
    return packNumber(field, read(t.number), position);
  }
  const text = read(t.string);
  if (field.kind === 'counted') return packNumber(field, text.length, position) + text;
  if (field.kind === 'terminated') {
    if (text.includes('\0')) throw new ArgumentError(position, 'string contains zeros');
    return `${text}\0`;
  }
  if (text.length > field.size) throw new ArgumentError(position, 'string longer than given size');
  reserveMemory(field.size);
  return text.padEnd(field.size, '\0');
}

export function pack(format: string, values: Value[]): string {
  let packed = '';
  let used = 0;
  for (const field of parse(format)) {
    packed += '\0'.repeat(paddingBefore(field, packed.length));
    if (field.kind === 'padding') packed += '\0';
    else if (field.kind !== 'align') packed += packField(field, values[used], ++used + 1);
  }
  return packed;
}

export function unpack(format: string, data: string, init: number): Value[] {
  let at = init < 0 ? data.length + init : init - 1;
  if (at < 0 || at > data.length) throw new ArgumentError(3, 'initial position out of string');
  const take = (count: number): string => {
    if (count < 0 || at + count > data.length) throw new ArgumentError(2, 'data string too short');
    return data.slice(at, (at += count));
  };
  const values: Value[] = [];
  for (const field of parse(format)) {
    take(paddingBefore(field, at));
    const head = take(field.size);
    if (field.kind === 'fixed') values.push(head);
    else if (field.kind === 'counted') values.push(take(unpackNumber(field, head)));
    else if (field.kind === 'terminated')
      values.push(take(data.indexOf('\0', at) + 1 - at || -1).slice(0, -1));
    else if (field.kind !== 'padding' && field.kind !== 'align') values.push(unpackNumber(field, head));
  }
  return [...values, at + 1];
}

export function packedSize(format: string): number {
  return parse(format).reduce((offset, field) => {
    if (field.kind === 'counted' || field.kind === 'terminated')
      throw new ArgumentError(1, 'variable-length format');
    return offset + paddingBefore(field, offset) + field.size;
  }, 0);
}

export const stringPackLibrary: TableDeclaration = {
  name: 'string',
  doc: 'Binary data.',
  functions: [
    fn('pack', {
      doc: 'Lays values out as bytes.',
      params: [t.string('format'), t.value('values').rest()],
      results: [t.string('data')],
      call: pack,
    }),
    fn('unpack', {
      doc: 'Reads values from bytes, and returns them and the position after them.',
      params: [t.string('format'), t.string('data'), t.integer('init').or(1)],
      results: [t.value('values').rest()],
      call: unpack,
    }),
    fn('packsize', {
      doc: 'The number of bytes that a format takes.',
      params: [t.string('format')],
      results: [t.integer('size')],
      call: packedSize,
    }),
  ],
};
