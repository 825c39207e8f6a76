import { fromBase64, fromHex, toBase64, toBytes, toByteString, toHex } from '../../../base/bytes';
import { reserveMemory } from '../../../base/memory';
import { DIGESTS, system } from '../../../base/system';
import { fn, pack, packedSize, t, type TableDeclaration, unpack, type Value } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { compress, decompress, type Format, FORMATS } from './compression';
import { bytesOf, container, type Data, dataMethods, dataType, stringOrData } from './data';
import { exactNumber } from '../values';

class ByteData implements Data {
  constructor(readonly bytes: Uint8Array) {}

  clone(): ByteData {
    return new ByteData(this.bytes.slice());
  }
}

/** A part of other Data, whose memory it shares. */
class DataPart implements Data {
  constructor(readonly bytes: Uint8Array) {}

  clone(): DataPart {
    return new DataPart(this.bytes);
  }
}

class CompressedData implements Data {
  constructor(
    readonly bytes: Uint8Array,
    readonly format: Format,
  ) {}

  clone(): CompressedData {
    return new CompressedData(this.bytes.slice(), this.format);
  }
}

const dataOf = <T extends Data>(name: string, made: new (...args: never[]) => T) =>
  loveType<T>(name, { parent: dataType, is: (content) => content instanceof made });

const byteDataType = dataOf('ByteData', ByteData);
const viewType = dataOf('DataView', DataPart);
const compressedType = dataOf('CompressedData', CompressedData);
const [format, encoding] = [t.oneOf(...FORMATS), t.oneOf('base64', 'hex')];

const held = (kind: 'string' | 'data', data: Data): Value =>
  kind === 'string' ? toByteString(data.bytes) : dataType.write(data);

function partOf({ bytes }: Data, offset: number, size = bytes.length - offset): Uint8Array {
  if (offset < 0 || size <= 0 || offset + size > bytes.length)
    throw new Error('the offset and size must lie within the Data, and the size be more than 0');
  return bytes.subarray(offset, offset + size);
}

function newByteData(source: Data | Uint8Array | number, offset: number, size: number | undefined): ByteData {
  if (typeof source !== 'number')
    return new ByteData(source instanceof Uint8Array ? source : partOf(source, offset, size).slice());
  if (!(source >= 1)) throw new Error('Data size must be a positive number.');
  reserveMemory(source);
  return new ByteData(new Uint8Array(Math.trunc(source)));
}

function encode(kind: 'base64' | 'hex', bytes: Uint8Array, lineLength: number): string {
  reserveMemory(bytes.length * 4);
  if (kind === 'hex') return toHex(bytes);
  const text = toBase64(bytes);
  return lineLength < 4 ? text : text.replace(new RegExp(`.{${lineLength - (lineLength % 4)}}`, 'g'), '$&\n');
}

export function dataTables(): TableDeclaration[] {
  const [kind, source, level] = [container('container'), stringOrData('source'), t.integer('level').or(-1)];
  const results = [t.value('stringOrData')] as const;
  return [
    dataMethods(),
    compressedType.methods([
      fn('getFormat', {
        doc: 'How it is compressed.',
        params: [compressedType('self')],
        results: [format('format')],
        call: (data) => data.format,
      }),
    ]),
    loveModule('data', [
      fn('newByteData', {
        doc: 'A copy of a string or of a part of Data, or a count of zeros.',
        params: [
          t.either(exactNumber, stringOrData)('source'),
          t.integer('offset').or(0),
          t.integer('size').optional(),
        ],
        results: [byteDataType('data')],
        call: newByteData,
      }),
      fn('newDataView', {
        doc: 'A part of Data, which shares its memory.',
        params: [dataType('data'), t.integer('offset'), t.integer('size')],
        results: [viewType('view')],
        call: (data, offset, size) => new DataPart(partOf(data, offset, size)),
      }),
      fn('compress', {
        doc: 'Compresses bytes.',
        params: [kind, format('format'), source, level],
        results,
        call: (kind, format, source, level) =>
          held(kind, new CompressedData(compress(format, bytesOf(source), level), format)),
      }),
      fn('decompress', {
        doc: 'Undoes `compress`.',
        params: [kind, compressedType('data')],
        results,
        call: (kind, { format, bytes }) => held(kind, new ByteData(decompress(format, bytes))),
      }),
      fn('decompress', {
        doc: 'Undoes `compress`.',
        params: [kind, format('format'), source],
        results,
        call: (kind, format, source) => held(kind, new ByteData(decompress(format, bytesOf(source)))),
      }),
      fn('encode', {
        doc: 'Bytes as text.',
        params: [kind, encoding('encoding'), source, t.integer('lineLength').or(0)],
        results,
        call: (kind, encoding, source, lineLength) =>
          held(kind, new ByteData(toBytes(encode(encoding, bytesOf(source), lineLength)))),
      }),
      fn('decode', {
        doc: 'Undoes `encode`.',
        params: [kind, encoding('encoding'), source],
        results,
        call(kind, encoding, source) {
          const text = toByteString(bytesOf(source));
          return held(
            kind,
            new ByteData(encoding === 'hex' ? fromHex(text.replace(/^0x/i, '')) : fromBase64(text)),
          );
        },
      }),
      fn('hash', {
        doc: 'The raw digest of bytes.',
        params: [t.oneOf(...DIGESTS)('algorithm'), source],
        results: [t.bytes('digest')],
        call: (algorithm, source) => fromHex(system.hexDigest(algorithm, bytesOf(source))),
      }),
      fn('pack', {
        doc: "As Lua 5.3's `string.pack`.",
        params: [kind, t.string('format'), t.value('values').rest()],
        results,
        call: (kind, format, values) => held(kind, new ByteData(toBytes(pack(format, values)))),
      }),
      fn('unpack', {
        doc: "As Lua 5.3's `string.unpack`.",
        params: [t.string('format'), t.either(t.string, dataType)('source'), t.integer('position').or(1)],
        results: [t.value('values').rest()],
        call: (format, source, position) =>
          unpack(format, typeof source === 'string' ? source : toByteString(source.bytes), position),
      }),
      fn('getPackedSize', {
        doc: "As Lua 5.3's `string.packsize`.",
        params: [t.string('format')],
        results: [t.integer('size')],
        call: packedSize,
      }),
    ]),
    // LÖVE 11 still has these from 0.10.
    loveModule('math', [
      fn('compress', {
        doc: 'As `love.data.compress`.',
        params: [source, format('format').or('lz4'), level],
        results: [compressedType('data')],
        call: (source, format, level) => new CompressedData(compress(format, bytesOf(source), level), format),
      }),
      fn('decompress', {
        doc: 'As `love.data.decompress`.',
        params: [source, format('format').or('lz4')],
        results: [t.bytes('bytes')],
        call: (source, format) =>
          decompress(source instanceof CompressedData ? source.format : format, bytesOf(source)),
      }),
    ]),
  ];
}
