// Reading and writing binary data. Node's Buffer does all this, but a browser has none.

const CHARACTERS_AT_ONCE = 8192;

/** The same memory, not a copy. */
export function asBytes(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A "byte string" is a JavaScript string whose code units are all bytes. Lua's strings are these. */
export function toByteString(bytes: Uint8Array): string {
  if (bytes.length > CHARACTERS_AT_ONCE) {
    // Long text is mostly ASCII, which native code converts far sooner.
    const decoded = new TextDecoder().decode(bytes);
    if (decoded.length === bytes.length && !decoded.includes('\ufffd')) return decoded;
  }
  let text = '';
  // A native call costs more than this loop for names and other short strings.
  if (bytes.length <= 12) for (let at = 0; at < bytes.length; at++) text += String.fromCharCode(bytes[at]);
  else
    for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE)
      text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHARACTERS_AT_ONCE));
  return text;
}

export function toBytes(byteString: string): Uint8Array {
  const bytes = new Uint8Array(byteString.length);
  // As above. Any other character would take two bytes, and leave no room for the last.
  if (
    bytes.length > CHARACTERS_AT_ONCE &&
    new TextEncoder().encodeInto(byteString, bytes).read === bytes.length
  )
    return bytes;
  for (let at = 0; at < bytes.length; at++) bytes[at] = byteString.charCodeAt(at);
  return bytes;
}

export const textAt = (bytes: Uint8Array, start: number, end?: number): string =>
  toByteString(bytes.subarray(start, end));

export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  for (let at = 0; at < text.length; at++) if (bytes[offset + at] !== text.charCodeAt(at)) return false;
  return true;
}

/** Where a byte string first stands from `from` on, or -1. */
export function findText(bytes: Uint8Array, text: string, from = 0): number {
  let at = bytes.indexOf(text.charCodeAt(0), from);
  while (at >= 0 && !hasText(bytes, at, text)) at = bytes.indexOf(text.charCodeAt(0), at + 1);
  return at;
}

/** Where a byte string last starts at or before `from`, or -1. */
export function findLastText(bytes: Uint8Array, text: string, from = bytes.length): number {
  let at = from;
  while (at >= 0 && !hasText(bytes, at, text)) at--;
  return Math.max(at, -1);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** `length` cuts the result short, or pads it with zeros. */
export function joinBytes(
  parts: readonly Uint8Array[],
  length = parts.reduce((sum, part) => sum + part.length, 0),
): Uint8Array {
  const joined = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    joined.set(part.subarray(0, length - at), at);
    at = Math.min(at + part.length, length);
  }
  return joined;
}

function checkRange(bytes: Uint8Array, at: number, size: number): void {
  if (!(at >= 0 && at + size <= bytes.length)) throw new RangeError('the data is cut short');
}

/** Exact up to 2^53. Like every reader here, it throws for a number that lies beyond the end. */
export function readUintLE(bytes: Uint8Array, at: number, size: number): number {
  checkRange(bytes, at, size);
  let value = 0;
  while (size-- > 0) value = value * 256 + bytes[at + size];
  return value;
}

export function readUintBE(bytes: Uint8Array, at: number, size: number): number {
  checkRange(bytes, at, size);
  let value = 0;
  for (let index = 0; index < size; index++) value = value * 256 + bytes[at + index];
  return value;
}

/** Of up to four bytes. */
export const readIntLE = (bytes: Uint8Array, at: number, size: number): number =>
  (readUintLE(bytes, at, size) << (32 - 8 * size)) >> (32 - 8 * size);

export const readUint16LE = (bytes: Uint8Array, at: number): number => readUintLE(bytes, at, 2);
export const readUint32LE = (bytes: Uint8Array, at: number): number => readUintLE(bytes, at, 4);
export const readUint16BE = (bytes: Uint8Array, at: number): number => readUintBE(bytes, at, 2);
export const readUint32BE = (bytes: Uint8Array, at: number): number => readUintBE(bytes, at, 4);
export const readInt16LE = (bytes: Uint8Array, at: number): number => readIntLE(bytes, at, 2);
export const readInt32LE = (bytes: Uint8Array, at: number): number => readIntLE(bytes, at, 4);

export const toHex = (bytes: Uint8Array): string =>
  bytes.reduce((text, byte) => text + byte.toString(16).padStart(2, '0'), '');

export const fromHex = (digits: string): Uint8Array =>
  new Uint8Array(digits.length >> 1).map((_, at) => parseInt(digits.slice(2 * at, 2 * at + 2), 16));

export const toBase64 = (bytes: Uint8Array): string => btoa(toByteString(bytes));

/** Forgiving: it takes the URL alphabet too, skips what is no digit, and stops at the padding. */
export function fromBase64(text: string): Uint8Array {
  try {
    return toBytes(atob(text));
  } catch {
    const standard = text.split('=', 1)[0].replaceAll('-', '+').replaceAll('_', '/');
    const digits = standard.replace(/[^A-Za-z\d+/]/g, '');
    return toBytes(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits));
  }
}
