import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SharedFrame } from '../../../src/platform/desktop/shared-frame';

test('the frame that the host holds is never written over, and the next it takes is the latest', () => {
  const game = new SharedFrame(1, 1);
  const host = new SharedFrame(1, 1, game.memory);
  let published = 0;
  for (const burst of [1, 2, 3, 0, 5, 1]) {
    const held = host.take();
    const before = published;
    for (let count = 0; count < burst; count++) game.publish(Uint32Array.of(++published));
    assert.deepEqual([held.pixels[0], host.take().pixels[0]], [before, published]);
  }
});
