// In the fixtures a missing letter, A, V, T and o are 100, 200, 300, 400 and 500 units wide, in an em of 1000.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { measureText } from '../../../src/engine/fonts/layout';
import { readFont } from '../../../src/engine/fonts/load';

const folder = join(__dirname, 'fixtures');
const fixture = (name) => readFileSync(join(folder, name));

function load(bytes, pixels = 100) {
  const warnings = [];
  const font = readFont('a.ttf', { read: () => bytes, warn: (text) => warnings.push(text) });
  font.setPixelSizes(0, pixels);
  return { font, warnings, widths: (...texts) => texts.map((text) => measureText(font, text)[0]) };
}

for (const name of ['gpos.ttf', 'gpos.woff', 'gpos.woff2', 'two.ttc']) {
  test(`${name} has its letters, line height and GPOS kerning`, () => {
    const { font, warnings, widths } = load(fixture(name));
    assert.deepEqual(widths('A', 'x', '😀'), [20, 10, 50]);
    assert.equal(font.lineHeight, 80);
    // Two lookups that add up, a move of the second letter, classes, and an exception to them.
    assert.deepEqual(widths('AV', 'TA', 'To', 'Vo'), [25, 57, 80, 80]);
    assert.deepEqual(widths('AT', '\u0410\u0422'), [60, 53]);
    assert.equal(font.measure('AV').width, 50, 'fontPrint does not kern');
    assert.deepEqual(
      warnings,
      name === 'two.ttc' ? ['a.ttf: it is a collection of 2 fonts, of which the first is used'] : [],
    );
  });
}

test("a symbol font has its letters at both places, and its kern table's parts add up", () => {
  assert.deepEqual(load(fixture('symbol.ttf')).widths('A', '\uf056', 'AV', 'VA'), [20, 30, 25, 49]);
});

test("a Mac Roman font has its letters, and the classes of Apple's kern table", () => {
  assert.deepEqual(load(fixture('mac.ttf')).widths('é', 'Ž', 'AV', 'VA'), [50, 10, 25, 50]);
});

test('only the kern table is weakened at small sizes', () => {
  assert.deepEqual(
    ['gpos.ttf', 'mac.ttf'].map((name) => load(fixture(name), 20).widths('AV')[0]),
    [5, 6],
  );
});

test('a table that is left out is named', () => {
  const coloured = fixture('gpos.ttf');
  coloured.write('COLR', coloured.indexOf('GPOS'));
  assert.deepEqual(load(coloured).warnings, ['a.ttf: its COLR table of coloured letters is not used']);
});

test('a web font that is cut short or too large is refused, and other files are named', () => {
  assert.throws(() => load(fixture('gpos.woff2').subarray(0, 99)), /a.ttf: the font file is cut short/);
  assert.throws(() => load(fixture('gpos.woff').fill(0x7f, 56, 57)), /unpacks to at most 64 MB/);
  assert.throws(() => load(Buffer.from('PK\x03\x04')), /it is a zip archive, not a TrueType/);
  assert.throws(() => load(Buffer.from('<?xml version="1.0"?><svg></svg>')), /it is an SVG drawing, not/);
});

test('a font with a wrong byte measures text or is refused in plain words', () => {
  const survives = (name, at, byte) => {
    const file = fixture(name);
    file[at % file.length] = byte;
    try {
      return load(file).widths('AVTo é😀')[0] < Infinity;
    } catch (error) {
      return /^a\.ttf: .*font/.test(error.message);
    }
  };
  const names = fc.constantFrom(...readdirSync(folder));
  fc.assert(fc.property(names, fc.nat(), fc.nat(255), survives), { seed: 1, numRuns: 150 });
});
