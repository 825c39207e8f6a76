// Between text and bytes, or the byte strings that Lua has.

import { sameBytes, toBytes, toByteString, toHex, readUintLE, readUintBE } from './bytes';
import { decodeCodePage, DEFAULT_CODE_PAGE } from './code-pages';

const NON_ASCII = /[\x80-\uffff]/;
const SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);

/** Undefined unless the bytes are valid UTF-8. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  // A fatal decoder would throw, which is too slow for text that is drawn in every frame.
  const text = decoder.decode(bytes);
  return !text.includes('\ufffd') || sameBytes(toUtf8(text), bytes) ? text : undefined;
}

let codePage = DEFAULT_CODE_PAGE;

/** Sets how this thread reads text that is not UTF-8. The name is one that `codePageNamed` gave. */
export function setCodePage(name = DEFAULT_CODE_PAGE): void {
  codePage = name;
}

/** Reads bytes as UTF-8 where they are valid, else in the game's code page. */
export function decodeText(byteString: string): string {
  if (!NON_ASCII.test(byteString)) return byteString;
  const text = fromUtf8(toBytes(byteString));
  if (text !== undefined) return text;
  // In other alphabets two letters often look like one UTF-8 sequence, so only Western text may be mixed.
  if (codePage !== DEFAULT_CODE_PAGE) return decodeCodePage(byteString, codePage);
  return byteString.replace(
    SEQUENCE_OR_BYTE,
    (run) => fromUtf8(toBytes(run)) ?? decodeCodePage(run, codePage),
  );
}

/** Gives the text's UTF-8 bytes. */
export function encodeText(text: string): string {
  return NON_ASCII.test(text) ? toByteString(toUtf8(text)) : text;
}

/** A text file's content as a byte string: no byte-order mark, and UTF-16 or UTF-32 turned into UTF-8. */
export function textFileBytes(bytes: Uint8Array): string {
  const wide = decodeWide(bytes);
  const content = wide === undefined ? toByteString(bytes) : encodeText(wide);
  return content.replace(/^(?:\xef\xbb\xbf)+/, '');
}

/** A text file's content, whatever its encoding, with "\n" line ends. */
export function decodeTextFile(bytes: Uint8Array): string {
  return decodeText(textFileBytes(bytes)).replace(/\r+\n|\r/g, '\n');
}

/** Without a mark, wide text shows by the zero bytes in its first character, which is ASCII in code and data. */
function decodeWide(bytes: Uint8Array): string | undefined {
  const start = toHex(bytes.subarray(0, 4));
  if (bytes.length % 4 === 0) {
    if (/^(fffe|(?!00)..00)0000/.test(start)) return decodeUnits(bytes, 4, readUintLE);
    if (/^0000(feff|00(?!00)..)/.test(start)) return decodeUnits(bytes, 4, readUintBE);
  }
  if (/^(fffe|(?!00)..00)/.test(start)) return decodeUnits(bytes, 2, readUintLE);
  if (/^(feff|00(?!00)..)/.test(start)) return decodeUnits(bytes, 2, readUintBE);
  return undefined;
}

function decodeUnits(bytes: Uint8Array, size: number, read: typeof readUintLE): string {
  const pieces = [];
  for (let at = 0; at + size <= bytes.length;) {
    const codes = [];
    for (; at + size <= bytes.length && codes.length < 4096; at += size) codes.push(read(bytes, at, size));
    pieces.push(String.fromCodePoint(...codes.map((code) => (code <= 0x10ffff ? code : 0xfffd))));
  }
  return pieces.join('');
}
