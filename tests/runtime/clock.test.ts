import assert from 'node:assert/strict';
import { test } from 'node:test';
import { complete } from '../../src/base/task';
import { Clock, FRAME_TIME } from '../../src/runtime/clock';

test('late wake-ups and slow frames do not make the clock drift or miss a vblank', () => {
  let now = 0;
  const sleep = (milliseconds) => void (now += milliseconds + 3);
  const clock = new Clock(
    { isVirtual: false, epoch: 0, now: () => now, approach: (time) => time - now },
    sleep,
  );
  const seen = [];
  clock.onVblank((frame) => seen.push(frame));
  for (let frame = 0; frame < 600; frame++) complete(clock.waitVblanks(1), sleep);
  assert.ok(Math.abs(now - 10_003) < 0.001);
  now += 2.5 * FRAME_TIME;
  complete(clock.waitVblanks(1), sleep);
  assert.deepEqual(
    seen,
    Array.from({ length: 603 }, (_, index) => index + 1),
  );
});
