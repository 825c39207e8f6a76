import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { parseMml } from '../../../src/engine/audio/mml/parse';
import {
  fixtures,
  length,
  level,
  near,
  part,
  pitch,
  RATE,
  recordScenes,
  sine,
  strength,
  wav,
} from './signals';

const FILES = {
  'audio/samples/tone.wav': wav([sine(1000, 0.25, 22_050)], { rate: 22_050 }),
  'audio/samples/gate.wav': wav([[...Array(500).fill(0.5), ...Array(500).fill(0)]]),
  'audio/mml/music/song.mml': '@S0 = { tone.wav }\r\nA @S0 r4 c16\r\n',
  'coded.flac': Object.entries(fixtures).find(([name]) => name.endsWith('.flac'))[1],
};
const play = (text, then = '') => `voice = Mml.new([[${text}]]):play() ${then}`;
const SINE = 'A @TYPE3';
const SCENES = {
  notes: play(`${SINE} l8 a <a >>a o4 b-`),
  ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((type) => [`type${type}`, play(`A @TYPE${type} a2`)])),
  duty: play('@D0 = { 0 }\nA y64 a4 y128 @D0 a8 a8 @D0'),
  levels: play(`${SINE} l8 v51 a v255 m102 a m255 v1020 a`),
  perNote: play(`@VAS0 = { 0 }\n${SINE} @VAS0 a4 a4`),
  overNotes: play(`@VAM0 = { 0 }\n${SINE} @VAM0 a4 a4 @VAM0`),
  offset: play(`@VO0 = { -204 -204 }\n${SINE} @VO0 a4 @VO0 a4`),
  ...Object.fromEntries(
    [0, 1, 2, 3, 4].map((curve) => [`curve${curve}`, play(`@VAS0 = { 0 }\n${SINE} @CV${curve} @VAS0 o6 a2`)]),
  ),
  slides: play(
    `@PO0 { 100 100 }\n@PA0 = { 700 700 }\n@PN1 = { a5 a5 }\n${SINE} l8 @PO0 a @PO0 @PA0 a @PA0 @PN1 a @PN1`,
  ),
  standstill: play('@PO0 = { 0 -880 }\nA @PO0 a2'),
  restart: play(`@PO0 = { 0 0 0 }\n${SINE} @RT1 @PO0 o0 a2`),
  reverb: play(`@R0 = { 2 0 900 102 0 }\n${SINE} @R0 a16 @R0 a16`),
  buzz: play(`${SINE} v128 @BTYPE3 @BF7 @BV64 a2`),
  unfaded: play('A @F0 a4 @F1 a4'),
  pans: play(`@L0 = { 0 }\n${SINE} L0 a4 L255 @L0 a4`),
  sample: 'voice = Mml.load("audio/mml/music/song.mml"):play()',
  stretched: play('@S0 = { tone.wav }\nA @S0 s1 c4 @S0 @TYPE3 a4'),
  bent: play('@S0 = { tone.wav }\n@PO0 = { 440 440 }\nA @S0 @PO0 a4'),
  coded: play('@S0 = { coded.flac }\nA @S0 c2'),
  modulated: play(`@S0 = { gate.wav }\n${SINE} @H0 a2 @H0`),
  loop: `voice = Mml.new("${SINE} a16 r16", true):play()`,
  tempo: play(`${SINE} a2`, 'wait(12) voice:tempo(240)'),
  frequency: play(`${SINE} a2`, 'voice:frequency(88200)'),
  seek: play(`${SINE} a1 <a2`, 'voice:seek(1.5)'),
  tracks: play(
    `${SINE} a2\nB @TYPE3 <a2`,
    'voice:trackPan(1, 0) voice:trackPan(2, 255) voice:trackVolume(2, 51)',
  ),
  steered: play(`${SINE} a2`, 'voice:pan(0) voice:volume(51)'),
  dense: `voice = Mml.new("@R0 = { 32 0 100 255 255 }\\n" .. ("ABCDEFGHIJKLMNOPQRSTUVWXYZ"):gsub(".", "%0 t1000 @R0 c256\\n"), true):play() voice:tempo(1e9) wait(6) voice:stop()`,
};

let heard;
before(async () => (heard = await recordScenes(SCENES, FILES)));
const at = (name, from, seconds = 0.1, side = 'left') => part(heard[name][side], from, from + seconds);
/** A lone track at full volume gives each side half. */
const volumeAt = (...where) => 2 * level(at(...where));
const allNear = (got, wanted, slack) => wanted.forEach((value, index) => near(got[index], value, slack));
const shareAbove = (samples) => samples.filter((sample) => sample > 0).length / samples.length;

test('notes have their pitches and lengths, and < goes up', () => {
  allNear(
    [0, 0.25, 0.5, 0.75].map((from) => pitch(at('notes', from, 0.2))),
    [440, 880, 220, 466.2],
    0.5,
  );
});

test('each generator has its harmonics', () => {
  const harmonics = (type) => [440, 880, 1320].map((hertz) => 2 * strength(at(`type${type}`, 0, 0.5), hertz));
  allNear(harmonics(0), [1.273, 0, 0.424], 0.01);
  allNear(harmonics(2), [0.637, 0.318, 0.212], 0.01);
  allNear(harmonics(3), [1, 0, 0], 0.01);
  allNear(harmonics(4), [0.811, 0, 0.09], 0.01);
  const changes = (name) => at(name, 0, 0.5).filter((sample, index, all) => sample !== all[index - 1]).length;
  near(changes('type1'), 220, 2);
  near(changes('type5'), 594, 80);
  for (const name of ['type1', 'type5']) near(volumeAt(name, 0, 0.5), 0.82, 0.08);
});

test('the duty cycle is set, and slides over its notes', () => {
  allNear(
    [0.1, 0.575, 0.825].map((from) => shareAbove(at('duty', from))),
    [0.25, 0.375, 0.125],
    0.01,
  );
});

test('volume and mix scale a note, and too much volume clips it', () => {
  allNear([volumeAt('levels', 0), volumeAt('levels', 0.25), volumeAt('levels', 0.5)], [0.2, 0.4, 1.33], 0.02);
});

test('volume envelopes shape each note, or a run of them', () => {
  const quarters = (name) => [0.25, 0.75].map((middle) => volumeAt(name, middle - 0.0125, 0.025));
  allNear(quarters('perNote'), [0.5, 0.5], 0.01);
  allNear(quarters('overNotes'), [0.75, 0.25], 0.01);
  allNear([volumeAt('offset', 0.3), volumeAt('offset', 0.6)], [0.2, 1], 0.01);
});

test('each curve takes its own way', () => {
  allNear(
    [0, 1, 2, 3, 4].map((curve) => volumeAt(`curve${curve}`, 0.245, 0.01)),
    [0.75, 0.797, 0.9375, 0.924, 1],
    0.01,
  );
});

test('pitch envelopes reach their offsets, frequencies and notes', () => {
  allNear(
    [0.13, 0.38, 0.63].map((from) => pitch(at('slides', from))),
    [540, 700, 880],
    1,
  );
  allNear(at('restart', 0.501, 0.005), at('restart', 0.001, 0.005), 0.01);
});

test('a wave that slides to a standstill falls silent', () =>
  near(length(heard.standstill.left), 0.5, 0.002));

test('reverb repeats only the notes for which it is on, past the end', () => {
  allNear(
    [0.3, 0.45, 0.6, 0.75].map((from) => volumeAt('reverb', from)),
    [0.4, 0, 0.2, 0],
    0.01,
  );
});

test('buzz rides on the wave', () => near(2 * strength(at('buzz', 0, 0.5), 7 * 440), 0.23, 0.02));

test('a note ends in a short fade, unless that is turned off', () => {
  assert.equal(Math.abs(heard.unfaded.left[RATE / 2 - 2]), 0.5);
  assert.ok(Math.abs(heard.unfaded.left[RATE - 2]) < 0.01);
});

test('a track is panned, and slides across', () => {
  allNear(
    [volumeAt('pans', 0.1), volumeAt('pans', 0.1, 0.1, 'right'), volumeAt('pans', 0.7)],
    [2, 0, 1],
    0.02,
  );
});

test('samples play whole, stretched, bent, or multiplied with a wave', () => {
  allNear(
    [volumeAt('sample', 0, 0.5), volumeAt('sample', 0.5), length(heard.sample.left)],
    [0, 0.5, 0.75],
    0.01,
  );
  allNear(
    [at('sample', 0.5), at('stretched', 0.3), at('stretched', 0.6), at('bent', 0)].map(pitch),
    [1000, 500, 440, 2000],
    1,
  );
  assert.ok(volumeAt('coded', 0) > 0.1);
  allNear([volumeAt('modulated', 0.2), volumeAt('modulated', 0.7)], [0.5, 0], 0.01);
});

test('a loop keeps time', () => allNear(at('loop', 0.75, 0.2), at('loop', 0, 0.2), 0.04));

test('tempo changes speed at once but not pitch, and frequency changes both', () => {
  allNear([length(heard.tempo.left), length(heard.frequency.left)], [0.6, 0.5], 0.002);
  allNear([pitch(at('tempo', 0.3)), pitch(at('frequency', 0.3))], [440, 880], 1);
});

test('a seek lands inside a note', () => allNear([at('seek', 0), at('seek', 0.6)].map(pitch), [440, 880], 1));

test('the voice and each track have a volume and a pan', () => {
  allNear([volumeAt('steered', 0), volumeAt('steered', 0, 0.1, 'right')], [0.4, 0], 0.01);
  allNear([volumeAt('tracks', 0), volumeAt('tracks', 0, 0.1, 'right')], [1, 0.2], 0.01);
  allNear([at('tracks', 0), at('tracks', 0, 0.1, 'right')].map(pitch), [440, 880], 1);
});

test('the densest score still plays', () => assert.ok(heard.dense.left.some((sample) => sample !== 0)));

test('encodings and line ends change nothing', () => {
  const text = '@VAS0 = { 9 0 } ; é\nA @VAS0 c4.\nB d\n';
  const wanted = parseMml(Buffer.from(text), 'x');
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const wide = Buffer.from(windows, 'utf16le');
  for (const bytes of [Buffer.from(windows), wide, Buffer.from(wide).swap16(), Buffer.from(text, 'latin1')])
    assert.deepEqual(parseMml(bytes, 'x'), wanted);
});
