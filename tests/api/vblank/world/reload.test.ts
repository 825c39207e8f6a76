import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Surface } from '../../../../src/engine/images/surface';
import { sheetMap } from '../../../../src/engine/tilemaps/model';
import { Tilemap } from '../../../../src/engine/tilemaps/tilemap';
import { LOOP, Sheet } from '../../../../src/engine/sprites/sheet';
import { Sprite } from '../../../../src/engine/sprites/sprite';
import { windowTest } from '../../../support/window';

const grid = { width: 4, height: 4, margin: 0, spacing: 0 };

test('a reloaded sprite keeps its animation and time, while the animation exists', () => {
  const sprite = new Sprite(Sheet.ofGrid(new Surface(12, 4), grid, 1));
  sprite.sheet.add('back', [3, 2], { ...LOOP, duration: undefined });
  sprite.play('back');
  sprite.update(1.5);
  const image = new Surface(16, 4);
  sprite.sheet.replaceWith(Sheet.ofGrid(image, grid, 1));
  assert.deepEqual(
    [sprite.name, sprite.time, sprite.frame.x, sprite.frame.image === image],
    ['back', 1.5, 4, true],
  );
  sprite.sheet.replaceWith(Sheet.ofGrid(new Surface(4, 4), grid, 1));
  assert.deepEqual([sprite.name, sprite.frame.x], ['default', 0]);
});

test('a reloaded map keeps its time and the tile animations of the script', () => {
  const map = new Tilemap(sheetMap(1, 1, 1, new Surface(8, 4), grid));
  map.animateTile(1, [1, 2], 1);
  map.update(1);
  map.adopt(sheetMap(3, 3, 1, new Surface(8, 4), grid));
  assert.deepEqual([map.shown(map.tile(1)).x, map.isSolid(2, 2)], [4, false]);
});

windowTest(
  'F5 renews a sprite and a map from their files',
  async (desktop) => {
    const sprite = (x) =>
      JSON.stringify({ frames: [{ frame: { x, y: 0, w: 16, h: 16 } }], meta: { image: 'a.png' } });
    const map = (tile) => `<map orientation="orthogonal" width="1" height="1" tilewidth="16" tileheight="16">
      <tileset firstgid="1" tilewidth="16" tileheight="16"><image source="a.png"/></tileset>
      <layer><data encoding="csv">${tile}</data></layer></map>`;
    const { window, folder } = await desktop.play(
      `function Engine.init()
        local image = Image.createEmpty(32, 16)
        image:clear(Color.new(255, 0, 0))
        image:fillRect(16, 0, 16, 16, Color.new(0, 0, 255))
        image:save("a.png")
        sprite, map = Sprite.load("a.json"):clone(), Tilemap.load("a.tmx")
        collectgarbage()
      end
      function Engine.draw() sprite:draw(screen, 0, 0) map:draw(screen, 16, 0) end`,
      { flags: ['--scale', '1', '--renderer', 'software'], files: { 'a.json': sprite(0), 'a.tmx': map(2) } },
    );
    await window.shows([8, 8, [255, 0, 0]], [24, 8, [0, 0, 255]]);
    writeFileSync(join(folder, 'a.json'), sprite(16));
    writeFileSync(join(folder, 'a.tmx'), map(' 1'));
    desktop.xdotool('key', 'F5');
    await window.shows([8, 8, [0, 0, 255]], [24, 8, [255, 0, 0]]);
  },
  { gl: false },
);
