import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { decodeImage, encodeImage } from '../../../src/engine/images/formats';
import { PNG } from 'pngjs';
import { writeChunks } from '../../../src/engine/images/formats/png-chunks';
import { unpackColor } from '../../../src/engine/images/color';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name));
/** The decoded pixels as RRGGBBAA. */
const pixelsOf = (file) =>
  Buffer.from(decodeImage(file).pixels.buffer).toString('hex').match(/.{8}/g).join(' ');

function png({ width = 2, height = 1, depth = 8, type, interlace = 0, rows, ...chunks }) {
  const IHDR = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, type, 0, 0, interlace]);
  IHDR.writeUInt32BE(width, 0);
  IHDR.writeUInt32BE(height, 4);
  const others = Object.fromEntries(Object.entries(chunks).map(([name, content]) => [name, hex(content)]));
  return Buffer.from(
    writeChunks({ IHDR, ...others, IDAT: deflateSync(typeof rows === 'string' ? hex(rows) : rows) }),
  );
}

const plain = { type: 2, rows: '00 102030 405060' };
const PLAIN_PIXELS = '102030ff 405060ff';

for (const [name, description, wanted] of [
  ['RGBA', { type: 6, rows: '00 10203000 40506070' }, '10203000 40506070'],
  ['a colour key', { ...plain, tRNS: '0040 0050 0060' }, '102030ff 40506000'],
  ['gAMA', { ...plain, gAMA: '000186a0' }, PLAIN_PIXELS],
  ['spare data', { ...plain, rows: `${plain.rows} 0000` }, PLAIN_PIXELS],
  ['1-bit grey', { type: 0, depth: 1, rows: '00 80' }, 'ffffffff 000000ff'],
  ['4-bit grey with a key', { type: 0, depth: 4, rows: '00 3a', tRNS: '000a' }, '333333ff aaaaaa00'],
  ['grey and alpha', { type: 4, rows: '00 1020 3040' }, '10101020 30303040'],
  ['16 bits', { type: 6, depth: 16, width: 1, rows: '00 10ff 2000 3080 ffff' }, '102030ff'],
  ['a 16-bit key', { type: 0, depth: 16, rows: '00 1001 1002', tRNS: '1002' }, '101010ff 10101000'],
  ['a palette', { type: 3, depth: 2, rows: '00 40', PLTE: '102030 405060', tRNS: '7f' }, '405060ff 1020307f'],
  ['a short palette', { type: 3, rows: '00 00 05', PLTE: '102030', tRNS: 'ffff' }, '102030ff 000000ff'],
  [
    'interlacing',
    { type: 0, width: 3, height: 2, interlace: 1, rows: '00 01  00 03  00 02  00 040506' },
    '010101ff 020202ff 030303ff 040404ff 050505ff 060606ff',
  ],
]) {
  test(`PNG with ${name}`, () => assert.equal(pixelsOf(png(description)), wanted));
}

test("each of PNG's filters, as pngjs writes it, with and without alpha", () => {
  const [width, height] = [23, 9];
  const noise = Buffer.from(Uint8Array.from({ length: 4 * width * height }, (_, at) => (at * at) % 251));
  for (const colorType of [2, 6]) {
    const data = noise.map((byte, at) => (colorType === 2 && at % 4 === 3 ? 255 : byte));
    for (const filterType of [0, 1, 2, 3, 4]) {
      const file = PNG.sync.write({ width, height, data }, { colorType, filterType });
      assert.deepEqual(
        Buffer.from(decodeImage(file).pixels.slice().buffer),
        data,
        `${colorType} ${filterType}`,
      );
    }
  }
});

test('PNG with bytes after its end and a wrong ancillary checksum', () => {
  const file = png({ ...plain, gAMA: '000186a0' });
  file[file.indexOf('gAMA') + 8] ^= 1;
  assert.equal(pixelsOf(Buffer.concat([file, hex('0000ff')])), PLAIN_PIXELS);
});

test('a damaged PNG is refused with the cause', () => {
  const flipped = png(plain);
  flipped[flipped.indexOf('IDAT') + 6] ^= 1;
  assert.throws(() => decodeImage(flipped), /wrong checksum in its IDAT/);
  assert.throws(() => decodeImage(png({ ...plain, height: 2 })), /too little data/);
  assert.throws(() => decodeImage(png({ ...plain, depth: 4 })), /colour type 2 with 4 bits/);
  assert.throws(() => decodeImage(png({ ...plain, rows: '09 102030 405060' })), /damaged.*filter/);
  assert.throws(() => decodeImage(png({ type: 3, rows: '00 0000' })), /no palette/);
  assert.throws(
    () => decodeImage(png({ ...plain, interlace: 1, rows: Buffer.alloc(1 << 22) })),
    /far more data/,
  );
});

test('the size is checked, then reserved, before anything is decoded', () => {
  const refuse = (bytes) => assert.fail(`asked for ${bytes}`);
  assert.throws(() => decodeImage(png({ ...plain, width: 8193 }), refuse), /invalid size 8193x1/);
  assert.throws(() => decodeImage(png({ ...plain, width: 100, height: 10 }), refuse), /asked for 4000/);
  const jpeg = fixture('baseline.jpg');
  const sizeAt = jpeg.indexOf(hex('ffc0')) + 5;
  assert.throws(() => decodeImage(jpeg.fill(0xee, sizeAt, sizeAt + 4), refuse), /invalid size 61166x61166/);
  assert.throws(() => decodeImage(jpeg.fill(0x1f, sizeAt, sizeAt + 4)), /too little data/);
});

// Each fixture is 32x16: its left half #c86432, its right half #1450a0.
const HALVES = [200, 100, 50, 20, 80, 160];
for (const [name, wanted] of [
  ['baseline.jpg', HALVES],
  ['progressive.jpg', HALVES],
  ['cmyk.jpg', HALVES],
  ['arithmetic.jpg', HALVES],
  ['lossless.jpg', HALVES],
  ['restarts.jpg', HALVES],
  ['sampled-3x1.jpg', HALVES],
  ['lossy.webp', HALVES],
  ['lossless.webp', HALVES],
  ['grey.jpg', [124, 124, 124, 71, 71, 71]],
]) {
  test(name, () => {
    const { width, height, pixels } = decodeImage(Buffer.concat([fixture(name), hex('00ff')]));
    assert.deepEqual([width, height, pixels[0] >>> 24], [32, 16, 255]);
    const got = [pixels[0], pixels.at(-1)].map(unpackColor).flatMap(({ r, g, b }) => [r, g, b]);
    assert.ok(
      got.every((value, at) => Math.abs(value - wanted[at]) <= 3),
      `${got}`,
    );
  });
}

test('a PNG or WebP that is cut anywhere is refused', () => {
  for (const file of [png(plain), fixture('lossy.webp')]) {
    for (let length = 12; length < file.length; length++) {
      assert.throws(() => decodeImage(file.subarray(0, length)), /cut short/);
    }
  }
});

test('a JPEG that is cut short shows what it has, once its picture has begun', () => {
  for (const file of ['baseline.jpg', 'progressive.jpg', 'arithmetic.jpg'].map(fixture)) {
    const scan = file.indexOf(hex('ffda'));
    for (let length = 8; length < file.length; length += 13) {
      const decode = () => decodeImage(file.subarray(0, length));
      if (length < scan + 14) assert.throws(decode, /cut short/);
      else assert.equal(decode().width, 32);
    }
    assert.ok(unpackColor(decodeImage(file.subarray(0, -4)).pixels[0]).r > 190);
  }
});

test('a JPEG is turned upright by each of the eight EXIF orientations', () => {
  const file = encodeImage(
    { width: 3, height: 2, pixels: Uint32Array.of(0, 1, 2, 3, 4, 5).map((at) => at * 0x282828) },
    'a.jpg',
  );
  const wanted = ['012345', '210543', '543210', '345012', '031425', '304152', '524130', '251403'];
  wanted.forEach((order, at) => {
    const tiff =
      at % 2
        ? `4d4d002a 00000008 0001 0112 0003 00000001 000${at + 1}0000`
        : `49492a00 08000000 0100 1201 0300 01000000 0${at + 1}000000`;
    const { width, pixels } = decodeImage(
      Buffer.concat([hex(`ffd8 ffe1 001e 457869660000 ${tiff}`), file.subarray(2)]),
    );
    const got = Array.from(pixels, (pixel) => Math.round(unpackColor(pixel).r / 40)).join('');
    assert.deepEqual([width, got], [at < 4 ? 3 : 2, order]);
  });
});

test("WebP keeps its alpha, and an animation's first frame its place", () => {
  const [still, first] = ['alpha.webp', 'animated.webp'].map((name) => decodeImage(fixture(name)));
  assert.equal(still.pixels[0] >>> 24, 102);
  assert.deepEqual([first.width, first.height], [36, 18]);
  assert.deepEqual([...first.pixels.subarray(2 * 36 + 3, 2 * 36 + 5)], [0, still.pixels[0]]);
});

test('a file of another kind is named', () => {
  assert.throws(() => decodeImage(Buffer.from('8BPS\0\x01')), /it is a Photoshop file, not a PNG, /);
  assert.throws(() => decodeImage(Buffer.from('<!DOCTYPE html>')), /it is an HTML page, not a PNG, /);
});

test('saving writes the format that the name promises, or refuses', () => {
  const frame = { width: 3, height: 1, pixels: Uint32Array.of(0xff102030, 0, 0xffffffff) };
  const starts = { 'a.BMP': 'BM', 'a.gif': 'GIF8', 'a.webp': 'RIFF', shot: '\x89PNG', 'a.sav': '\x89PNG' };
  for (const [name, start] of Object.entries(starts)) {
    const file = encodeImage(frame, name);
    assert.ok(Buffer.from(file).toString('latin1').startsWith(start), name);
    assert.deepEqual(decodeImage(file).pixels, frame.pixels, name);
    assert.equal(decodeImage(encodeImage(frame, name, { opaque: true })).pixels[1], 0xff000000, name);
  }
  assert.equal(Buffer.from(encodeImage(frame, 'a.pgm')).toString('latin1'), 'P5\n3 1\n255\n\x23\0\xff');
  assert.throws(() => encodeImage(frame, 'a.tiff'), /a.tiff: an image can be saved only as PNG, /);
});

test('a JPEG with a wrong byte decodes or is refused in plain words', () => {
  const change = fc.tuple(fc.constantFrom('baseline.jpg', 'progressive.jpg'), fc.nat(), fc.nat(255));
  const survives = ([name, at, byte]) => {
    const file = fixture(name);
    file[at % file.length] = byte;
    try {
      return decodeImage(file).width > 0;
    } catch (error) {
      return /JPEG|invalid size/.test(error.message);
    }
  };
  fc.assert(fc.property(change, survives), { seed: 20, numRuns: 300 });
});

test('PNG keeps every pixel, and when opaque every colour', () => {
  const keeps = (pixels) => {
    const frame = { width: 4, height: 3, pixels };
    const opaque = pixels.map((pixel) => pixel | 0xff000000);
    assert.deepEqual(decodeImage(encodeImage(frame, 'a.png')).pixels, pixels);
    assert.deepEqual(decodeImage(encodeImage(frame, 'a.png', { opaque: true })).pixels, opaque);
  };
  fc.assert(fc.property(fc.uint32Array({ minLength: 12, maxLength: 12 }), keeps), { seed: 20 });
});
