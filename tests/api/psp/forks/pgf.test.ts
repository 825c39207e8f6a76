import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pgfFace } from '../../../../src/api/psp/forks/intra-font/faces';
import { Pgf } from '../../../../src/api/psp/forks/intra-font/pgf';
import '../../../support/system';
import { mutate, seededRandom } from '../../../trust/mutate';

// A is stored in rows with a shadow, B in columns with an advance of its own, and C is made of both.
const file = readFileSync(join(__dirname, 'fixtures', 'tiny.pgf'));
const plain = ({ advance, left, top, width, coverage }) => [advance, left, top, width, [...coverage]];

test("a PGF font's glyphs are read in each of their forms", () => {
  const font = new Pgf(file);
  assert.deepEqual(plain(font.glyph(65)), [4, 1, 2, 2, [255, 255, 255, 255]]);
  assert.deepEqual(plain(font.glyph(66)), [6.25, -1, 3, 2, [255, 170, 0, 170, 85, 170]]);
  assert.deepEqual(plain(font.glyph(67)), [
    4,
    -1,
    3,
    4,
    [255, 170, 0, 0, 0, 170, 255, 255, 85, 170, 255, 255],
  ]);
  assert.deepEqual(
    [font.glyph(68), font.shadow(66).width, font.shadowScale, font.lineHeight],
    [undefined, 3, 2, 8],
  );
});

test('a PGF font past its limits is refused', () => {
  const huge = Buffer.from(file);
  huge.writeUInt32LE(2 ** 31, 20);
  assert.throws(() => new Pgf(huge), /at most 65535 glyphs/);
  assert.throws(() => pgfFace(new Pgf(file)).letter(65, 1e9), /at most 4096 pixels/);
});

test('a damaged PGF font draws, or is refused in plain words', () => {
  let drawn = 0;
  for (let seed = 0; seed < 1000; seed++) {
    try {
      const face = pgfFace(new Pgf(mutate(file, seededRandom(seed))));
      for (const code of [65, 66, 67]) face.letter(code, 0.8);
      drawn++;
    } catch (error) {
      assert.match(error.message, /PGF/, `seed ${seed}`);
    }
  }
  assert.ok(drawn > 100 && drawn < 1000);
});
