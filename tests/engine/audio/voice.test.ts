import assert from 'node:assert/strict';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { runScript } from '../../support/engine';
import {
  FRAME,
  level,
  near,
  part,
  pitch,
  RATE,
  readRecording,
  recordScenes,
  sine,
  strength,
  wav,
} from './signals';

const FILES = {
  'tone.wav': wav([sine(440, 1)]),
  'ramp.wav': wav([Array.from({ length: 22_050 }, (_, at) => at / 32_768)]),
};
const left = (sound) => `voice = ${sound}:play() voice:pan(0)`;
const steady = left('Sound.new({ 0.5 }, 44100, 1, true)');
const click = left('Sound.new({ 0.5 })');
const tone = left('Sound.load("tone.wav")');
const SCENES = {
  stereo: 'voice = Sound.new({ 0.5, -0.25, 9, 0 }, 22050, 2):play()',
  seek: `${left('Sound.load("ramp.wav")')} wait(6) voice:seek(0.4) wait(24) voice:seek(0.1)`,
  musicSeek: 'Music.playFile("ramp.wav") Music.voice():seek(0.2)',
  fade: `${steady} voice:volume(0) voice:fade(255, 0.5) wait(15) voice:frequency(9000) wait(21) voice:fadeOut(0.2)`,
  interrupted: `${steady} voice:fade(0, 1) wait(15) voice:stop() wait(15) voice:resume() wait(15) voice:volume(255)`,
  chained: `voice = Mml.new("A r4"):play() voice:onEnd(function() ${click} end)`,
  delay: `SoundSystem.delay(0.25, 0.5, 0.25) ${click} wait(40) SoundSystem.delay()`,
  distortion: `SoundSystem.distortion(32) ${tone} wait(30) SoundSystem.distortion()`,
  grains: `SoundSystem.granulator(0.25, 0.1, 2) ${tone} wait(45) SoundSystem.granulator()`,
  quietGrains: `SoundSystem.granulator(0.25, 0.1, 2, 0, 1, 0.5) ${tone} wait(45) SoundSystem.granulator()`,
  noGrains: `SoundSystem.granulator(0, 0.1, 2, 0, 0.5) ${tone} wait(45) SoundSystem.granulator()`,
  fedGrains: `SoundSystem.granulator(1, 0.1, 1, 1) ${tone} wait(6) voice:stop() wait(48) SoundSystem.granulator()`,
};

let heard;
before(async () => (heard = await recordScenes(SCENES, FILES)));
const sampleAt = (name, seconds) => heard[name].left[Math.round(seconds * RATE)];
const levelOf = (name, from, to) => level(part(heard[name].left, from, to));

test('a sound made from samples plays them at its rate, clipped to full scale', () => {
  assert.deepEqual([...heard.stereo.left.subarray(0, 5)], [0.25, 0.375, 0.5, 0.25, 0]);
  assert.equal(heard.stereo.right[0], -0.125);
});

test('a seek lands on its sample, also after the end and in the music', () => {
  assert.deepEqual(
    [sampleAt('seek', 0.1), sampleAt('seek', 0.3), sampleAt('seek', 0.5), sampleAt('musicSeek', 0)],
    [17_640, 0, 4410, 8820].map((step) => step / 32_768),
  );
});

test('a fade is a straight line, which other changes do not disturb', () => {
  for (const [seconds, wanted] of [
    [0.1, 0.1],
    [0.4, 0.4],
    [0.55, 0.5],
    [0.7, 0.25],
    [0.81, 0],
  ])
    near(sampleAt('fade', seconds), wanted, 0.0001);
});

test('a fade waits while its voice is stopped, and a volume ends it', () => {
  near(sampleAt('interrupted', 0.5), 0.375, 0.0001);
  assert.equal(sampleAt('interrupted', 0.9), 0.5);
});

test('what an end callback plays starts with the vblank of the end', () => {
  assert.equal(heard.chained.left.findIndex(Boolean), 30 * FRAME);
});

test('delay repeats with feedback until it is turned off', () => {
  assert.deepEqual(
    [0, 0.25, 0.5, 0.75].map((seconds) => sampleAt('delay', seconds)),
    [0.375, 0.125, 0.0625, 0],
  );
});

test('distortion squares a sine wave until it is turned off', () => {
  near(levelOf('distortion', 0, 0.5), Math.SQRT2, 0.04);
  near(levelOf('distortion', 0.5, 1), 0.5, 0.01);
});

test('the granulator shifts pitch, and has a level, a mix and feedback', () => {
  for (const from of [0.3, 0.4, 0.5, 0.6]) {
    const grain = part(heard.grains.left, from, from + 0.025);
    assert.ok(strength(grain, 880) > 10 * strength(grain, 440));
  }
  near(pitch(part(heard.grains.left, 0.8, 1)), 440, 1);
  near(levelOf('grains', 0.3, 0.7), 0.45, 0.15);
  near(levelOf('quietGrains', 0.3, 0.7) / levelOf('grains', 0.3, 0.7), 0.5, 0.01);
  near(levelOf('noGrains', 0.3, 0.7), 0.25, 0.01);
  assert.ok(levelOf('fedGrains', 0.6, 0.9) > 0.02);
});

test('a reload puts changed files into what is loaded and what is playing', async () => {
  const source = `
    local state = Engine.keep("state", { frame = 0 })
    function Engine.init()
      Mml.load("song.mml", true):play():pan(0)
      Music.playFile("tone.wav")
      Music.voice():pan(255)
      state.sound = Sound.load("tone.wav")
    end
    function Engine.update()
      state.frame = state.frame + 1
      if state.frame == 50 then print(state.sound:length(), Music.voice():position() > 0.8) end
      if state.frame ~= 20 then return end
      collectgarbage()
      for name, content in pairs({ ["song.mml"] = "A @TYPE3 <a1", ["tone.wav"] = io.open("high.wav", "rb"):read("*a") }) do
        local file = io.open(name, "wb")
        file:write(content)
        file:close()
      end
      Engine.reload()
    end`;
  const files = {
    ...FILES,
    'song.mml': 'A @TYPE3 a1',
    'high.wav': wav([sine(660, 2, 22_050)], { rate: 22_050 }),
  };
  const run = await runScript(source, { files, flags: ['--frames', '60', '--audio-out', 'out.wav'] });
  assert.deepEqual([run.stdout, run.stderr], ['2\ttrue\n', '']);
  const { left, right } = readRecording(join(run.folder, 'out.wav'));
  const pitches = (side) => [0.1, 0.6].map((from) => Math.round(pitch(part(side, from, from + 0.2))));
  assert.deepEqual([...pitches(left), ...pitches(right)], [440, 880, 440, 660]);
});
