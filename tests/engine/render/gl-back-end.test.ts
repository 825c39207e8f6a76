import assert from 'node:assert/strict';
import { test } from 'node:test';
import { clear } from '../../../src/engine/images/shapes';
import { Surface } from '../../../src/engine/images/surface';
import { Batch } from '../../../src/engine/render/batch';
import { GL_BUDGET } from '../../../src/engine/render/gl/resources';
import { Renderer } from '../../../src/engine/render/renderer';
import { drawState } from '../../../src/engine/render/state';
import { DOWNLOADED, recordingBackEnd } from '../../support/recording-gl';

function recorded() {
  const { backEnd, taken } = recordingBackEnd();
  const batch = new Batch();
  batch.begin('points');
  batch.add(0, 0, 0, 0, 0, 0);
  const renderer = new Renderer(backEnd);
  const draw = (target, texture) => renderer.draw(target, batch, drawState({ texture }));
  return { backEnd, draw, taken };
}

test('pixels cross only when the other side needs them, and like draws are merged', () => {
  const { backEnd, draw, taken } = recorded();
  const [target, texture] = [new Surface(8, 8), new Surface(8, 8)];
  draw(target, texture);
  draw(target, texture);
  texture.read();
  assert.deepEqual(taken(), []);
  assert.ok(backEnd.show(target));
  assert.deepEqual(taken(), ['CreatePicture', 'Upload', 'CreatePicture', 'Upload', 'Fill', 'Show']);

  assert.equal(target.read()[63], DOWNLOADED);
  target.read();
  assert.deepEqual(taken(), ['Download']);

  texture.write();
  draw(target, texture);
  backEnd.show(target);
  clear(target, 0);
  assert.ok(!backEnd.show(target));
  assert.deepEqual(taken(), ['Upload', 'Fill', 'Show']);
});

test('textures stay within the budget, and what was drawn on one outlives it', () => {
  const { backEnd, draw, taken } = recorded();
  const [drawnOn, target] = [new Surface(8, 8), new Surface(8, 8)];
  draw(drawnOn);
  const fitting = GL_BUDGET / (4 * 1024 * 1024);
  for (let count = 0; count < fitting * 2; count++) draw(target, new Surface(1024, 1024));
  draw(target, new Surface(1024, 2048));
  backEnd.show(target);
  const commands = taken();
  const count = (name) => commands.filter((command) => command === name).length;
  assert.ok(count('CreatePicture') - count('Free') <= fitting);
  assert.equal(count('Download'), 1);
  assert.equal(drawnOn.read()[0], DOWNLOADED);
  assert.deepEqual(taken(), []);
});

test('an image too large for the driver is refused', () => {
  assert.throws(() => recorded().draw(new Surface(2049, 1)), /at most 2048 pixels.*--renderer software/);
});
