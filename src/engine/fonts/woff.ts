// Web fonts, which are TrueType or OpenType files with their tables compressed.
import { asBytes, hasText, toByteString, viewOf } from '../../base/bytes';
import { MEGABYTE, reserveMemory } from '../../base/memory';
import { system } from '../../base/system';
import { DIRECTORY_BYTES, ENTRY_BYTES, fontCutShort, Table } from './sfnt';

const MAX_MEGABYTES = 64;
const [WOFF_HEADER, WOFF_ENTRY, WOFF2_HEADER] = [44, 20, 48];
/** WOFF2's numbers for tables. */
const [GLYF, LOCA, NAMED] = [10, 11, 63];

const damaged = (cause?: unknown) => new Error('the WOFF font is damaged', { cause });
const padded = (size: number): number => Math.ceil(size / 4) * 4;

function reserve(size: number): void {
  if (size > MAX_MEGABYTES * MEGABYTE) throw new Error(`a WOFF font unpacks to at most ${MAX_MEGABYTES} MB`);
  reserveMemory(2 * size);
}

function unpackWoff(file: Table): Uint8Array {
  const entries = file.records(WOFF_HEADER, file.uint16(12), WOFF_ENTRY);
  let end = DIRECTORY_BYTES + entries.length * ENTRY_BYTES;
  const total = entries.reduce((sum, entry) => sum + padded(file.uint32(entry + 12)), end);
  reserve(total);
  const font = new Uint8Array(total);
  const view = viewOf(font);
  view.setUint32(0, file.uint32(4));
  view.setUint16(4, entries.length);
  entries.forEach((entry, index) => {
    const [tag, start, packedSize, size, checksum] = [0, 4, 8, 12, 16].map((at) => file.uint32(entry + at));
    [tag, checksum, end, size].forEach((value, field) =>
      view.setUint32(DIRECTORY_BYTES + index * ENTRY_BYTES + field * 4, value),
    );
    const packed = file.bytes.subarray(start, start + Math.min(packedSize, size));
    try {
      font.set(packedSize < size ? system.compression.inflate(packed, 'zlib', size) : packed, end);
    } catch (cause) {
      throw damaged(cause);
    }
    end += padded(size);
  });
  return font;
}

/** How much the tables take once they are decompressed, and in the finished font. */
function woff2Sizes(file: Table): { stream: number; font: number } {
  let at = WOFF2_HEADER;
  const readNumber = () => {
    let number = 0;
    do number = number * 128 + (file.bytes[at] & 127);
    while (file.bytes[at++] > 127);
    return number;
  };
  const sizes = { stream: 0, font: 0 };
  for (let count = file.uint16(12); count > 0; count--) {
    const flags = file.bytes[at++];
    const name = (flags & NAMED) === NAMED ? file.tag((at += 4) - 4) : flags & NAMED;
    const isTransformed = [GLYF, LOCA, 'glyf', 'loca'].includes(name) === (flags >> 6 === 0);
    const size = readNumber();
    sizes.font += size;
    sizes.stream += isTransformed ? readNumber() : size;
  }
  return sizes;
}

function unpackWoff2(file: Table): Uint8Array {
  const sizes = woff2Sizes(file);
  reserve(Math.max(sizes.stream, sizes.font));
  const { brotliDecode } = system.packages.load<{
    brotliDecode: (bytes: Uint8Array, size: number) => Uint8Array;
  }>('brotli-lib/decode');
  // The library answers with a promise, and this realm settles its own after each evaluation.
  const realm = system.packages.createRealm();
  const source = toByteString(system.packages.readFile('woff-lib/woff2/decode'));
  const start = realm.evaluate(`(exports, require, file, done) => {${source}
    exports.woff2Decode(new Uint8Array(file)).then((font) => done(font), () => {}) }`) as (
    ...values: unknown[]
  ) => void;
  let font: Uint8Array | undefined;
  const brotli = { brotliDecode: (bytes: Uint8Array) => brotliDecode(asBytes(bytes), sizes.stream) };
  start(
    {},
    () => brotli,
    file.bytes,
    (result: Uint8Array) => (font = asBytes(result)),
  );
  realm.evaluate('0');
  if (!font) throw damaged();
  return font;
}

/** Any other file is given back as it is. */
export function unpackWebFont(bytes: Uint8Array): Uint8Array {
  const unpack = hasText(bytes, 0, 'wOFF') ? unpackWoff : hasText(bytes, 0, 'wOF2') ? unpackWoff2 : undefined;
  if (!unpack) return bytes;
  const length = new Table(bytes).uint32(8);
  if (Math.max(length, WOFF2_HEADER) > bytes.length) throw fontCutShort();
  return unpack(new Table(bytes.subarray(0, length)));
}
