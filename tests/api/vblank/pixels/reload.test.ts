import assert from 'node:assert/strict';
import { test } from 'node:test';
import { convert, replaceImage } from '../../../../src/engine/images/pixel-formats/convert';
import { Palette } from '../../../../src/engine/images/pixel-formats/palette';
import { Surface } from '../../../../src/engine/images/surface';

const [RED, GREEN, BLUE] = [0xff0000ff, 0xff00ff00, 0xffff0000];

function row(format, ...colors) {
  const image = new Surface(colors.length, 1);
  image.write().set(colors);
  return convert(image, format);
}

for (const format of ['8888', '4444', '4bit']) {
  test(`a ${format} image is renewed in place, at another size`, () => {
    const kept = row(format, RED);
    const palette = kept.storage?.palette;
    replaceImage(kept, row(format, GREEN, BLUE), palette);
    assert.deepEqual([...kept.read()], [GREEN, BLUE]);
    assert.equal(kept.storage?.palette, palette);
  });
}

test('a palette that the game gave an image outlasts the renewal', () => {
  const kept = row('8bit', RED);
  const filePalette = kept.storage.palette;
  kept.storage.usePalette(new Palette([BLUE, RED]));
  replaceImage(kept, row('8bit', GREEN, BLUE), filePalette);
  assert.deepEqual([...kept.read()], [BLUE, RED]);
  assert.deepEqual([...filePalette.colors], [GREEN, BLUE]);
});
