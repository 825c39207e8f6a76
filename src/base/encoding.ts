import { isUtf8 } from 'node:buffer';
import { asBuffer } from './bytes';

// A "byte string" is a JavaScript string whose code units are all bytes. Lua's strings are these.

const NON_ASCII = /[\x80-\uffff]/;

export function toByteString(bytes: Uint8Array): string {
  if (bytes.length > 12) return asBuffer(bytes).toString('latin1');
  // A native call costs more than this loop for names and other short strings.
  let result = '';
  for (const byte of bytes) result += String.fromCharCode(byte);
  return result;
}

export function toBytes(byteString: string): Buffer {
  return Buffer.from(byteString, 'latin1');
}

/** Reads bytes as UTF-8 where they are valid, else as Latin-1. */
export function decodeText(byteString: string): string {
  if (!NON_ASCII.test(byteString)) return byteString;
  const bytes = toBytes(byteString);
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return byteString.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g,
    (run) => (isUtf8(toBytes(run)) ? toBytes(run).toString('utf8') : run),
  );
}

/** Gives the text's UTF-8 bytes. */
export function encodeText(text: string): string {
  return NON_ASCII.test(text) ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

/** A text file's content as a byte string: no byte-order mark, and UTF-16 or UTF-32 turned into UTF-8. */
export function textFileBytes(bytes: Uint8Array): string {
  const wide = decodeWide(Buffer.from(bytes));
  const content = wide === undefined ? toByteString(bytes) : encodeText(wide);
  return content.replace(/^(?:\xef\xbb\xbf)+/, '');
}

/** A text file's content, whatever its encoding, with "\n" line ends. */
export function decodeTextFile(bytes: Uint8Array): string {
  return decodeText(textFileBytes(bytes)).replace(/\r+\n|\r/g, '\n');
}

/** Without a mark, wide text shows by the zero bytes in its first character, which is ASCII in code and data. */
function decodeWide(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (bytes.length % 4 === 0) {
    if (/^(fffe|(?!00)..00)0000/.test(start)) return decodeUtf32(bytes);
    if (/^0000(feff|00(?!00)..)/.test(start)) return decodeUtf32(bytes.swap32());
  }
  const units = bytes.subarray(0, bytes.length & ~1);
  if (/^(fffe|(?!00)..00)/.test(start)) return units.toString('utf16le');
  if (/^(feff|00(?!00)..)/.test(start)) return units.swap16().toString('utf16le');
  return undefined;
}

function decodeUtf32(bytes: Buffer): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const code = bytes.readUInt32LE(at);
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}
