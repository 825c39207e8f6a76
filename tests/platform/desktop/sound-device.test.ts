import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Device, loadingProblem } from '../../../src/platform/desktop/sound/device';

/** A sound that never ends. */
const PLAY = {
  kind: 'play',
  voice: 1,
  settings: { volume: 1, rate: 1 },
  sound: { perform: () => ({ holds: () => true, addTo() {}, readAhead() {}, close() {} }) },
};

function fakeContext() {
  const context = {
    sampleRate: 44100,
    currentTime: 0,
    pieces: 0,
    isClosed: false,
    close: async () => void (context.isClosed = true),
    createBuffer: () => ({ copyToChannel() {} }),
    createBufferSource: () => ({ connect() {}, start: () => context.pieces++ }),
  };
  return context;
}

test('when the sound device is lost, what is playing goes on in the next one', (context) => {
  context.mock.timers.enable({ apis: ['setInterval', 'Date'] });
  const [first, second] = [fakeContext(), fakeContext()];
  const available = [first];
  new Device(() => available.shift() ?? assert.fail('no device')).obey(PLAY);
  const pass = (seconds, running) => {
    for (let step = 0; step < seconds * 100; step++) {
      if (running) running.currentTime += 0.01;
      context.mock.timers.tick(10);
    }
  };
  available.push(second);
  pass(3, first);
  assert.equal(second.pieces, 0);
  available.pop();
  pass(3);
  available.push(second);
  pass(1.1);
  pass(1, second);
  assert.ok(first.isClosed && second.pieces > 44100 / 512);
});

test('a held device mixes nothing, and goes on when it is let go', (context) => {
  context.mock.timers.enable({ apis: ['setInterval', 'Date'] });
  const output = fakeContext();
  const device = new Device(() => output);
  device.obey(PLAY);
  const piecesInTwoSeconds = (isHeld) => {
    device.hold(isHeld);
    output.pieces = 0;
    for (let step = 0; step < 200; step++) {
      output.currentTime += 0.01;
      context.mock.timers.tick(10);
    }
    return Math.round(output.pieces / 20) * 20;
  };
  assert.deepEqual([false, true, false].map(piecesInTwoSeconds), [180, 0, 180]);
});

test('on Windows a missing C++ runtime is named', () => {
  const message = 'The specified module could not be found.\nat a line';
  assert.match(
    loadingProblem(message, 'win32', () => false),
    /VCRUNTIME140\.dll.*Redistributable/,
  );
  assert.equal(
    loadingProblem(message, 'win32', () => true),
    'The specified module could not be found.',
  );
});
