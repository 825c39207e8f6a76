import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { encodeGif } from '../../../src/platform/desktop/screen-recorder/gif';
import { FrameHistory } from '../../../src/platform/desktop/screen-recorder/history';
import { eventually } from '../../support/engine';
import { windowTest } from '../../support/window';

/** Each frame's delay in hundredths of a second, from its graphic control block. */
const delaysOf = (gif) =>
  [
    ...Buffer.from(gif)
      .toString('hex')
      .matchAll(/21f9040[45](....)..002c/g),
  ].map(([, delay]) => Buffer.from(delay, 'hex').readUInt16LE());

test('a clip has the last five seconds at their true length, and begins with a whole frame', () => {
  const history = new FrameHistory(4, 12);
  const pixels = new Uint32Array(48).fill(0xff0000ff);
  for (let frame = 0; frame < 150; frame++) history.add(pixels.fill(frame % 2 ? 0 : -1, 0, 4), frame * 66.7);
  const clip = history.clip(150 * 66.7);
  assert.equal(clip.changes[0].bands[1][0], 0x1f);
  assert.equal(clip.changes[1].bands[1], undefined);
  const delays = delaysOf(encodeGif(clip));
  assert.equal(delays.length, 75);
  assert.equal(
    delays.reduce((sum, delay) => sum + delay),
    500,
  );
});

test('the frames kept have a bounded size', () => {
  const history = new FrameHistory(640, 480);
  const pixels = new Uint32Array(640 * 480);
  for (let frame = 0; frame < 70; frame++) history.add(pixels.fill(frame), frame * 50);
  assert.equal(history.clip(3500).changes.length, 54);
});

windowTest('F8 saves frames that GL drew, and F9 opens the panel over them', async (desktop) => {
  const { window, folder, output, finished } = await desktop.play(
    'function Engine.draw() screen:fillRectangle(0, 0, 480, 272, Color.new(255, 0, 0)) end',
    { flags: ['--renderer', 'gl', '--scale', '1'] },
  );
  await window.shows([0, 0, [255, 0, 0]]);
  desktop.xdotool('key', 'F9');
  await window.shows([0, 0, [77, 16, 28]], [0, 271, [255, 0, 0]]);
  desktop.xdotool('key', 'F8', 'F12');
  await eventually('the clip', () => /saved .*clip-1\.gif/.test(output.stderr));
  assert.equal((await finished).code, 0);
  const gif = readFileSync(join(folder, 'clip-1.gif'));
  assert.deepEqual(
    [gif.toString('latin1', 0, 6), gif.readUInt16LE(6), gif.readUInt16LE(8)],
    ['GIF89a', 480, 272],
  );
  assert.ok(gif.includes(Buffer.from([255, 0, 0])));
});
