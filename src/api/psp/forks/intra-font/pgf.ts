// Reads Sony's PGF bitmap fonts as the intraFont library does. No npm package reads them.
import { hasText, readUint16LE, readUint32LE } from '../../../../base/bytes';
import type { Glyph } from '../../../../base/system';

/** Offsets in the header. */
const AT = {
  headerSize: 2,
  revision: 8,
  charMapLength: 16,
  glyphCount: 20,
  charMapBits: 24,
  pointerBits: 28,
  firstCode: 182,
  cellWidth: 236,
  cellHeight: 240,
  metricCounts: 258,
  shadowCount: 364,
  shadowBits: 368,
  shadowScale: 376,
};
const HEADER_BYTES = 384;
const MAX_GLYPHS = 65_535;
const MAX_SHADOWS = 511;
const RANGES_IN_REVISION_3 = 7;
/** A glyph's flags: how its pixels are stored, and which of its metrics are indices into the header's tables. */
const [ROWS, COLUMNS, COMPOSITE] = [1, 2, 3];
const [INDEXED_METRICS, INDEXED_ADVANCE] = [[0x04, 0x08, 0x10], 0x20];

export const NO_GLYPH: Glyph = {
  advance: 0,
  left: 0,
  top: 0,
  width: 0,
  height: 0,
  coverage: new Uint8Array(0),
};

export const isPgf = (file: Uint8Array): boolean => hasText(file, 4, 'PGF0');

/** Lengths are stored in 1/64 pixel, and intraFont keeps quarters. */
const toPixels = (length: number): number => Math.trunc(length / 16) / 4;

/** Reads from the lowest bit up. Past the file's end there are zeros. */
class Bits {
  constructor(
    private readonly file: Uint8Array,
    public at: number,
  ) {}

  read(count: number): number {
    let value = 0;
    for (let bit = 0; bit < count; bit++, this.at++)
      value += ((this.file[Math.floor(this.at / 8)] >> (this.at % 8)) & 1) * 2 ** bit;
    return value;
  }

  signed(count: number): number {
    return (this.read(count) << (32 - count)) >> (32 - count);
  }
}

function readBox(bits: Bits): Omit<Glyph, 'advance' | 'coverage'> & { flags: number } {
  return {
    width: bits.read(7),
    height: bits.read(7),
    left: bits.signed(7),
    top: bits.signed(7),
    flags: bits.read(6),
  };
}

/** Runs of 4-bit values: a count below 8 repeats one value, and a higher one is followed by several. */
function readCoverage(bits: Bits, { width, height, flags }: ReturnType<typeof readBox>): Uint8Array {
  const coverage = new Uint8Array(width * height);
  const order = flags & COMPOSITE;
  for (let done = 0; done < coverage.length && (order === ROWS || order === COLUMNS);) {
    const code = bits.read(4);
    const repeated = code < 8 ? bits.read(4) : undefined;
    for (let left = code < 8 ? code + 1 : 16 - code; left > 0 && done < coverage.length; left--, done++) {
      const at = order === ROWS ? done : (done % height) * width + Math.floor(done / height);
      coverage[at] = (repeated ?? bits.read(4)) * 17;
    }
  }
  return coverage;
}

/** A letter that is made of others, such as a base and an accent. */
function compose(parts: Glyph[], advance: number): Glyph {
  if (parts.length === 0) return { ...NO_GLYPH, advance };
  const left = Math.min(...parts.map((part) => part.left));
  const top = Math.max(...parts.map((part) => part.top));
  const width = Math.max(...parts.map((part) => part.left + part.width)) - left;
  const height = top - Math.min(...parts.map((part) => part.top - part.height));
  const coverage = new Uint8Array(width * height);
  for (const part of parts) {
    part.coverage.forEach((value, index) => {
      const at =
        (top - part.top + Math.floor(index / part.width)) * width + part.left - left + (index % part.width);
      coverage[at] = Math.max(coverage[at], value);
    });
  }
  return { advance, left, top, width, height, coverage };
}

export class Pgf {
  /** In pixels. */
  readonly lineHeight: number;
  readonly pitch: number;
  /** Shadows are stored smaller than their letters, by this factor. */
  readonly shadowScale: number;
  private readonly advances: number[];
  private readonly shadowCodes: number[];
  private readonly ranges: [first: number, count: number][];
  private readonly charMap: number[];
  /** The bit at which each glyph begins. */
  private readonly starts: number[];

  constructor(private readonly file: Uint8Array) {
    const cutShort = () => new Error('the PGF font is cut short');
    if (file.length < HEADER_BYTES) throw cutShort();
    const field = (offset: number, what: string, max: number): number => {
      const value = readUint32LE(file, offset);
      if (value > max) throw new Error(`a PGF font has at most ${max} ${what}, not ${value}`);
      return value;
    };
    const revision = readUint32LE(file, AT.revision);
    if (revision !== 2 && revision !== 3)
      throw new Error(`PGF fonts of revision 2 and 3 are read, not ${revision}`);
    this.lineHeight = toPixels(field(AT.cellHeight, '64ths of a pixel in a line', 256 * 64));
    this.pitch = Math.trunc(toPixels(readUint32LE(file, AT.cellWidth)) / 2);
    this.shadowScale = 64 / Math.max(file[AT.shadowScale] || 64, 8);

    const [sizes, leftBearings, topBearings, advanceCount] = file.subarray(AT.metricCounts);
    let at = readUint16LE(file, AT.headerSize) + (sizes + leftBearings + topBearings) * 8;
    const table = (length: number, bitsEach: number): number[] => {
      const bits = new Bits(file, at * 8);
      at += Math.ceil((length * bitsEach) / 32) * 4;
      if (at > file.length) throw cutShort();
      return Array.from({ length }, () => bits.read(bitsEach));
    };
    const width = (offset: number) => field(offset, 'bits in an entry', 32);
    // Each is a pair, for level and for upright text.
    this.advances = table(advanceCount * 2, 32).flatMap((value, index) => (index % 2 ? [] : [value | 0]));
    this.shadowCodes = table(field(AT.shadowCount, 'shadows', MAX_SHADOWS), width(AT.shadowBits));
    const charMapLength = field(AT.charMapLength, 'characters', MAX_GLYPHS);
    this.ranges =
      revision === 3
        ? table(RANGES_IN_REVISION_3, 32).map((range) => [range & 0xffff, range >>> 16])
        : [[readUint16LE(file, AT.firstCode), charMapLength]];
    this.charMap = table(charMapLength, width(AT.charMapBits));
    const pointers = table(field(AT.glyphCount, 'glyphs', MAX_GLYPHS), width(AT.pointerBits));
    this.starts = pointers.map((words) => (at + words * 4) * 8);
    if (this.starts.some((start) => start >= file.length * 8)) throw cutShort();
  }

  /** Undefined for a character that the font lacks. */
  glyph(code: number, isPart = false): Glyph | undefined {
    const header = this.header(code);
    if (!header) return undefined;
    const { bits, box, advance } = header;
    if ((box.flags & COMPOSITE) !== COMPOSITE || isPart)
      return { ...box, advance, coverage: readCoverage(bits, box) };
    const parts = [bits.read(16), bits.read(16), bits.read(16)].filter((part) => part !== 0);
    return compose(
      parts.flatMap((part) => this.glyph(part, true) ?? []),
      advance,
    );
  }

  /** Letters share shadows, each of which is stored after one letter. */
  shadow(code: number): Glyph {
    const index = this.header(code)?.shadowIndex ?? Infinity;
    const start = index < this.shadowCodes.length ? this.startOf(this.shadowCodes[index]) : undefined;
    if (start === undefined) return NO_GLYPH;
    const bits = new Bits(this.file, start + new Bits(this.file, start).read(14) * 8 + 14);
    const box = readBox(bits);
    return { ...box, advance: 0, coverage: readCoverage(bits, box) };
  }

  private header(code: number) {
    const start = this.startOf(code);
    if (start === undefined) return undefined;
    const bits = new Bits(this.file, start + 14);
    const box = readBox(bits);
    bits.at += 7;
    const shadowIndex = bits.read(9);
    for (const flag of INDEXED_METRICS) bits.at += box.flags & flag ? 8 : 64;
    const isIndexed = (box.flags & INDEXED_ADVANCE) !== 0;
    const advance = toPixels(isIndexed ? (this.advances[bits.read(8)] ?? 0) : bits.signed(32));
    if (!isIndexed) bits.at += 32;
    return { bits, box, shadowIndex, advance };
  }

  private startOf(code: number): number | undefined {
    let before = 0;
    for (const [first, count] of this.ranges) {
      if (code >= first && code < first + count) return this.starts[this.charMap[before + code - first]];
      before += count;
    }
    return undefined;
  }
}
