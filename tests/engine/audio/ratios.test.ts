import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { fixtures, FRAME, length, level, near, part, pitch, RATE, recordScenes, sine, wav } from './signals';

const ramp = (count) => Array.from({ length: count }, (_, at) => ((at % 30_000) + 1) / 32_768);
const FILES = {
  'tone.wav': wav([sine(440, 1)]),
  'ramp.wav': wav([ramp(22_050)]),
  'long.wav': wav([ramp(300_000)]),
  'tune.mml': 'A t120 @TYPE2 a1',
  'tone.ogg': fixtures['tone.ogg'],
};
const tone = (options) => `voice = Sound.load("tone.wav"):play { ${options} }`;
const counted = (file, options = '') => `voice = Sound.load("${file}"):play { pan = -1, ${options} }`;
const steps = (from, to) =>
  `local list = {} for i = ${from}, ${to} do list[#list + 1] = i / 32768 end voice:queue(list)`;
const SCENES = {
  options: tone('volume = 0.5, pitch = 1.5, pan = -1'),
  setters: `${tone('')} voice:setVolume(0.5) voice:setPitch(1.5) voice:setPan(-1)`,
  master: `SoundSystem.setVolume(0.5) ${tone('')} wait(30) SoundSystem.setVolume(1)`,
  group: `local group = SoundSystem.group("g") group:setVolume(0.5) ${tone('group = group, volume = 0.5')}
    wait(15) group:setVolume(2) wait(15) group:pause() wait(15) group:resume()`,
  mmlMusic: 'Music.playFile("tune.mml") wait(30) Music.setVolume(0.5) wait(30) Music.setVolume(1)',
  passing: `${tone('x = 240, y = 136')} wait(15) voice:setLocation(480, 136) wait(15) SoundSystem.setListener(960, 136)
    wait(15) SoundSystem.setListenerDirection(0, 0, 1)`,
  inverse: `SoundSystem.setListener(0, 0) SoundSystem.setListenerDirection(0, 0, -1) ${tone('x = 0, y = 0, z = -8')}
    voice:setRange(2, 100, "inverse") wait(30) voice:setLocation()`,
  looped: `${counted('ramp.wav')} wait(6) voice:setLooping(true)`,
  loopedLate: `${counted('ramp.wav')} wait(29) voice:setLooping(true)`,
  unlooped: `${counted('ramp.wav', 'loop = true, pitch = 1')} wait(6) voice:setLooping(false)`,
  wavering: `${counted('ramp.wav')} for i = 1, 9 do wait(5) voice:setLooping(i % 2 == 1) end voice:setLooping(false)`,
  streamed: `${counted('long.wav')} voice:seek(277950 / 44100) wait(3) voice:setLooping(true)`,
  queue: `voice = Sound.newQueue(44100, 1, { pan = -1 }) for frame = 0, 9 do ${steps(`frame * ${FRAME} + 1`, `(frame + 1) * ${FRAME}`)} wait(1) end
    wait(5) ${steps(1, 2 * FRAME)} wait(1) voice:stop() wait(4) voice:resume()`,
  decoded: 'voice = Sound.load("tone.ogg"):play()',
  copied: 'voice = Sound.new(Sound.load("tone.ogg"):samples()):play()',
};

let heard;
before(async () => (heard = await recordScenes(SCENES, FILES)));
const levels = (name, from, to) =>
  ['left', 'right'].map((side) => Number(level(part(heard[name][side], from, to)).toFixed(2)));
const samples = (name) => Array.from(heard[name].left, (sample) => sample * 32_768);
const counting = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const padded = (list) => [...list, ...Array(RATE - list.length).fill(0)];

test('volume and pitch are ratios, and pan runs from -1 to 1', () => {
  assert.deepEqual(levels('options', 0, 0.5), [0.25, 0]);
  near(pitch(part(heard.options.left, 0, 0.5)), 660, 1);
  assert.deepEqual(heard.setters, heard.options);
  near(levels('master', 0, 0.5)[0], 0.125, 0.006);
});

test("a group's volume multiplies its voices', and it pauses them", () => {
  const quarters = [0, 0.25, 0.5, 0.75].map((from) => levels('group', from, from + 0.25)[0]);
  assert.deepEqual(quarters, [0.06, 0.25, 0, 0.25]);
});

test('music may be MML', () => {
  const { left } = heard.mmlMusic;
  near(pitch(left), 440, 2);
  near(level(part(left, 0.6, 0.9)) / level(part(left, 0.1, 0.4)), 0.5, 0.02);
});

test('a voice in the world is panned and faded by where the listener is', () => {
  const quarters = [0, 0.25, 0.5, 0.75].map((from) => levels('passing', from, from + 0.25));
  assert.deepEqual(quarters.flat(), [0.25, 0.25, 0, 0.5, 0.25, 0, 0, 0.25]);
  assert.deepEqual([...levels('inverse', 0, 0.5), ...levels('inverse', 0.5, 1)], [0.06, 0.06, 0.25, 0.25]);
});

test('looping changes while a voice plays, and no sample is lost', () => {
  const round = counting(1, 22_050);
  for (const name of ['looped', 'loopedLate', 'wavering'])
    assert.deepEqual(samples(name), [...round, ...round], name);
  assert.deepEqual(samples('unlooped'), padded(round));
  assert.deepEqual(samples('streamed'), [...counting(7951, 30_000), ...round]);
});

test('a queue plays what it is given without gaps, and goes on after running dry', () => {
  const gap = (frames) => Array(frames * FRAME).fill(0);
  const later = [...counting(1, FRAME), ...gap(4), ...counting(FRAME + 1, 2 * FRAME)];
  assert.deepEqual(samples('queue'), padded([...counting(1, 10 * FRAME), ...gap(5), ...later]));
});

test("a sound's samples make the same sound again", () => {
  assert.ok(length(heard.decoded.left) > 0.1);
  for (const side of ['left', 'right'])
    assert.ok(heard.copied[side].every((sample, at) => Math.abs(sample - heard.decoded[side][at]) < 1e-4));
});
