import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Canvas } from '../../../../src/engine/canvas/canvas';
import { blit } from '../../../../src/engine/images/blit';
import { clear, drawLine, fillRect, setPixel } from '../../../../src/engine/images/shapes';
import { Surface } from '../../../../src/engine/images/surface';
import { printText } from '../../../../src/engine/fonts/print';
import { Renderer } from '../../../../src/engine/render/renderer';
import { recordingBackEnd } from '../../../support/recording-gl';

test("GL draws many sprites in one call, and Lua Player's calls among them fetch nothing", () => {
  const { backEnd, taken } = recordingBackEnd();
  const canvas = new Canvas(() => new Renderer(backEnd));
  const [target, sprite] = [new Surface(64, 64, true), new Surface(8, 8)];
  const frame = () => {
    clear(target, 0);
    for (let n = 0; n < 500; n++) canvas.drawRegion(target, sprite, 0, 0, 8, 8, 30, 30, n, 1, 1, 4, 4, n);
    blit(target, 0, 0, sprite, 0, 0, 8, 8, true);
    printText(target, 0, 0, 'score', 1);
    fillRect(target, 0, 0, 5, 5, 2);
    drawLine(target, 0, 0, 9, 5, 3);
    setPixel(target, 1, 1, 4);
    assert.ok(backEnd.show(target));
    return taken();
  };
  assert.ok(!frame().includes('Download'));
  assert.deepEqual(frame(), ['Clear', 'Fill', 'Fill', 'Show']);
});

test('the visible bounds are the clip rectangle as the transform sees it', () => {
  const [canvas, target] = [new Canvas(), new Surface(64, 32)];
  canvas.settingsOf(target).transform.translate(-10, 4);
  canvas.settingsOf(target).transform.scale(2, -2);
  assert.deepEqual(canvas.visibleBounds(target), { left: 5, top: -14, right: 37, bottom: 2 });
  canvas.reset(target);
  assert.deepEqual(canvas.visibleBounds(target), { left: 0, top: 0, right: 64, bottom: 32 });
});
