import { toByteString } from '../../../base/bytes';
import { fn, t, type TableDeclaration } from '../../../lua';
import { loveType } from '../declare';

/** What every type that extends Data has. */
export interface Data {
  /** The object's own memory, not a copy. */
  readonly bytes: Uint8Array;
  clone(): Data;
}

/** A type that extends it needs `is`, so that a clone gets the right type. */
export const dataType = loveType<Data>('Data');

/** A parameter that is a string or any Data. */
export const bytesOf = (source: Uint8Array | Data): Uint8Array =>
  source instanceof Uint8Array ? source : source.bytes;
export const stringOrData = t.either(t.bytes, dataType);

export const container = t.oneOf('string', 'data');

export function dataMethods(): TableDeclaration {
  const self = dataType('self');
  return dataType.methods([
    fn('getString', {
      doc: 'The bytes, as a string.',
      params: [self],
      results: [t.string('bytes')],
      call: ({ bytes }) => toByteString(bytes),
    }),
    fn('getSize', {
      doc: 'The count of bytes.',
      params: [self],
      results: [t.integer('size')],
      call: ({ bytes }) => bytes.length,
    }),
    fn('getFFIPointer', {
      doc: 'Nil, as wherever there is no FFI.',
      params: [self],
      results: [t.value('nothing')],
      call: () => undefined,
    }),
    fn('clone', {
      doc: 'A copy of the same type.',
      params: [self],
      results: [dataType('copy')],
      call: (data) => data.clone(),
    }),
  ]);
}
