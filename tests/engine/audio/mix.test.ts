import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { FRAME, length, level, near, part, pitch, RATE, recordScenes, sine, wav } from './signals';

const ramp = (count) => Array.from({ length: count }, (_, at) => (at + 1) / 32_768);
const FILES = {
  'tone.wav': wav([sine(440, 0.5, 22_050)], { rate: 22_050 }),
  'ramp.wav': wav([ramp(22_050)]),
  'short.wav': wav([ramp(7)]),
  'click.wav': wav([[0.5]]),
};
const tone = 'voice = Sound.load("tone.wav"):play()';
const SCENES = {
  plain: tone,
  late: 'wait(7) voice = Sound.load("ramp.wav"):play() voice:pan(0)',
  quiet: `${tone} voice:volume(51)`,
  master: `SoundSystem.SFXVolume(32) Music.volume(0) ${tone}`,
  left: `${tone} voice:pan(0)`,
  right: `${tone} voice:pan(999)`,
  halfRight: `${tone} voice:pan(204)`,
  mono: `SoundSystem.panoramicSeparation(0) ${tone} voice:pan(0)`,
  narrow: `SoundSystem.panoramicSeparation(64) ${tone} voice:pan(0)`,
  high: `${tone} voice:frequency(44100)`,
  loop: 'voice = Sound.load("ramp.wav", true):play() voice:pan(0)',
  shortLoop: 'voice = Sound.load("short.wav", true):play() voice:pan(0)',
  resumed: 'voice = Sound.load("ramp.wav"):play() voice:pan(0) wait(6) voice:stop() wait(6) voice:resume()',
  paused: 'Music.playFile("ramp.wav") wait(6) Music.pause() wait(6) Music.resume()',
  channelPaused:
    'Mp3.load("ramp.wav", 0) Mp3.play(false, 0) wait(6) Mp3.pause(0) Mp3.play(false, 0) wait(6) Mp3.pause(0)',
  music: 'SoundSystem.SFXVolume(0) Music.volume(64) Music.playFile("tone.wav")',
  channel: 'Music.volume(0) Mp3.load("tone.wav", 0) Mp3.volume(0.5, 0) Mp3.speed(2, 0) Mp3.play(false, 0)',
  smallRoom: 'SoundSystem.reverb(1) voice = Sound.load("click.wav"):play() voice:pan(0)',
  largeRoom: 'SoundSystem.reverb(15) voice = Sound.load("click.wav"):play() voice:pan(0)',
  crowd: 'for i = 1, 500 do voice = Sound.load("ramp.wav"):play() voice:pan(0) end',
};

let heard;
before(async () => (heard = await recordScenes(SCENES, FILES)));
const levels = (name) =>
  ['left', 'right'].map((side) => Number(level(part(heard[name][side], 0, 0.25)).toFixed(2)));
const steps = (name) => Array.from(heard[name].left, (sample) => sample * 32_768);
const counting = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const silence = (count) => Array(count).fill(0);

test('a sound comes out sample for sample, from the start of its frame', () => {
  assert.deepEqual(levels('plain'), [0.25, 0.25]);
  assert.deepEqual(steps('late'), [...silence(7 * FRAME), ...counting(1, 22_050), ...silence(23 * FRAME)]);
});

test('each volume scales what it governs', () => {
  assert.deepEqual(levels('quiet'), [0.05, 0.05]);
  near(levels('master')[0], 0.0625, 0.006);
  assert.deepEqual(levels('music'), [0.25, 0.25]);
  assert.deepEqual(levels('channel'), [0.25, 0.25]);
});

test('pan shares a voice between the sides', () => {
  assert.deepEqual(['left', 'right', 'halfRight'].map(levels), [
    [0.5, 0],
    [0, 0.5],
    [0.1, 0.4],
  ]);
});

test('separation brings the sides together', () => {
  assert.deepEqual(levels('mono'), [0.25, 0.25]);
  near(levels('narrow')[0], 0.375, 0.006);
  near(levels('narrow')[1], 0.125, 0.006);
});

test('frequency and speed change pitch and length', () => {
  for (const name of ['high', 'channel']) {
    near(pitch(part(heard[name].left, 0, 0.2)), 880, 1);
    near(length(heard[name].left), 0.25, 0.001);
  }
});

test('a loop neither drops nor repeats a sample', () => {
  assert.deepEqual(steps('loop'), [...counting(1, 22_050), ...counting(1, 22_050)]);
  assert.deepEqual(
    steps('shortLoop'),
    counting(0, RATE - 1).map((at) => 1 + (at % 7)),
  );
});

test('what was stopped or paused goes on from the same sample', () => {
  const wanted = [
    ...counting(1, 6 * FRAME),
    ...silence(6 * FRAME),
    ...counting(6 * FRAME + 1, 22_050),
    ...silence(24 * FRAME),
  ];
  for (const name of ['resumed', 'paused', 'channelPaused'])
    assert.ok(
      steps(name).every((step, at) => step === wanted[at]),
      name,
    );
});

test('reverb adds echoes, which last longer the more there is', () => {
  const [small, large] = [heard.smallRoom.left, heard.largeRoom.left];
  assert.equal(small[0], 0.5);
  near(small.findIndex((sample, at) => at > 0 && sample !== 0) / RATE, 0.045, 0.001);
  assert.ok(level(part(large, 0.4, 0.6)) > 10 * level(part(small, 0.4, 0.6)));
});

test('of hundreds of voices 32 sound, and their sum is clipped', () => {
  assert.equal(steps('crowd')[9], 320);
  assert.equal(steps('crowd')[20_000], 32_767);
});
