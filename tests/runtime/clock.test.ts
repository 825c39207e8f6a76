import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Clock, FRAME_TIME } from '../../src/runtime/clock';

test('late wake-ups and slow frames do not make the clock drift or miss a vblank', () => {
  let now = 0;
  const clock = new Clock({
    isVirtual: false,
    epoch: 0,
    now: () => now,
    waitUntil: (time) => (now = time + 3),
  });
  const seen = [];
  clock.onVblank((frame) => seen.push(frame));
  for (let frame = 0; frame < 600; frame++) clock.waitVblanks(1);
  assert.ok(Math.abs(now - 10_003) < 0.001);
  now += 2.5 * FRAME_TIME;
  clock.waitVblanks(1);
  assert.deepEqual(
    seen,
    Array.from({ length: 603 }, (_, index) => index + 1),
  );
});
