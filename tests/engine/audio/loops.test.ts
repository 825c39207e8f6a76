import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SHORT_CLIP } from '../../../src/engine/audio/audio-clip';
import { probe } from '../../../src/engine/audio/formats';
import { loopPointsOf } from '../../../src/engine/audio/formats/loop-tags';
import { fromMemory, looping } from '../../../src/engine/audio/looping';
import { taking } from '../../../src/engine/audio/source';
import { runScript } from '../../support/engine';
import { chunk, fixtures, near, part, pitch, RATE, recordScenes, sine, wav } from './signals';

/** A tenth of a second each of 440, 880 and 1320 Hz. The fixtures named loop are the same, and repeat the second. */
const steps = wav([[440, 880, 1320].flatMap((hertz) => sine(hertz, 0.1))]);

function withSampler(file, start, last, type = 0) {
  const fields = Uint32Array.of(0, 0, 0, 60, 0, 0, 0, 1, 0, 0, type, start, last, 0, 0);
  return chunk('RIFF', file.subarray(8), chunk('smpl', Buffer.from(fields.buffer)));
}

test('loop tags are read in their usual spellings', () => {
  const read = (tags) => {
    const warnings = [];
    const points = loopPointsOf(Object.entries(tags), { rate: 100, frames: 9000 }, warnings);
    return points ? [points.start, points.end] : warnings.join();
  };
  assert.deepEqual(read({ LOOPSTART: '10', LOOPLENGTH: '20' }), [10, 30]);
  assert.deepEqual(read({ Loop_End: ' 40 ', 'loop-start': '10' }), [10, 40]);
  assert.deepEqual(read({ LOOPSTART: '0.5', LOOPEND: '1:02.5' }), [50, 6250]);
  assert.deepEqual(read({ LOOPSTART: '10', LOOPLENGTH: '0' }), [10, 9000]);
  assert.deepEqual(read({ LOOPSTART: '10', LOOPEND: '99999' }), [10, 9000]);
  assert.equal(read({ TITLE: '5' }), '');
  assert.match(read({ LOOPSTART: 'soon' }), /^LOOPSTART is no number/);
  assert.match(read({ LOOPSTART: '50', LOOPEND: '40' }), /^LOOPSTART is 50, which is not before/);
});

test("a WAV's smpl chunk names the last sample of its loop", () => {
  assert.deepEqual(probe(withSampler(steps, 10, 19)).info.loopPoints, { start: 10, end: 20 });
});

test('a loop repeats exactly its own samples, whether it is kept or decoded again', async () => {
  const left = Float32Array.from({ length: SHORT_CLIP + 20_000 }, (_, at) => at);
  for (const [start, end] of [
    [5000, 5003],
    [9000, SHORT_CLIP + 15_000],
    [100, Infinity],
    [30_000, Infinity],
  ]) {
    let wanted = 0;
    let count = 0;
    for await (const block of taking(
      looping(() => fromMemory({ left, right: left }), { start, end }),
      900_000,
    )) {
      for (const sample of block.left) {
        if (sample !== wanted) assert.fail(`${sample} in place of ${wanted}`);
        if (++wanted === Math.min(end, left.length)) wanted = start;
        count++;
      }
    }
    assert.equal(count, 900_000);
  }
});

test('every format is heard, and told, to go back to its loop point', async () => {
  const files = {
    ...Object.fromEntries(Object.entries(fixtures).filter(([name]) => name.startsWith('loop'))),
    'loop.wav': withSampler(steps, RATE / 10, RATE / 5 - 1),
  };
  const scene = (name) => `voice = Sound.load("${name}", true):play() local ends = 0
    voice:onEnd(function() ends = ends + 1 end) wait(27)
    assert(math.abs(voice:position() - 0.15) < 0.001 and ends == 3, voice:position() .. " " .. ends)`;
  const scenes = Object.fromEntries(Object.keys(files).map((name) => [name, scene(name)]));
  const { once, ...looped } = await recordScenes({ ...scenes, once: 'Music.playFile("loop.ogg")' }, files);
  assert.equal(Object.keys(looped).length, 5);
  near(pitch(part(once.left, 0.21, 0.29)), 1320, 5);
  for (const { left } of Object.values(looped)) {
    near(pitch(part(left, 0.01, 0.09)), 440, 5);
    near(pitch(part(left, 0.11, 0.99)), 880, 2);
  }
});

test('a loop that cannot be followed gets one warning', async () => {
  const files = { 'a.wav': withSampler(steps, 10, 19, 1) };
  const { stderr } = await runScript('Sound.load("a.wav") Music.playFile("a.wav")', { files });
  assert.match(stderr, /^engine: a\.wav: of its smpl chunk only the first loop is played, forwards[^\n]*\n$/);
});
