import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { probe } from '../../../src/engine/audio/formats';
import { readTag } from '../../../src/engine/audio/formats/tags';
import { runScript } from '../../support/engine';
import {
  chunk,
  fixtures,
  length,
  level,
  mod,
  MOD_HERTZ,
  MOD_ROW_SECONDS,
  near,
  part,
  pitch,
  recordScenes,
  sine,
  wav,
} from './signals';

const tone = (options) => wav([sine(440, 0.5, options.rate), sine(660, 0.5, options.rate)], options);
const patched = (bytes, offset, values) => {
  const copy = Buffer.from(bytes);
  copy.set(values, offset);
  return copy;
};
const mp3 = fixtures['tone.mp3'];
const ID3 = Buffer.from('ID3\x03\0\0\0\0\0\x11TIT2\0\0\0\x07\0\0\x01\xff\xfeO\0\xe9\0', 'latin1');
const APE = patched(Buffer.from('APETAGEX'.padEnd(32, '\0')), 12, [32]);

// Each is half a second of 440 Hz on the left and 660 Hz on the right, at half of full scale.
const TONES = {
  '8-bit': tone({ bits: 8, rate: 11_025 }),
  '16-bit': tone({}),
  '24-bit': tone({ bits: 24, rate: 96_000, extensible: true }),
  '32-bit': tone({ bits: 32, rate: 48_000 }),
  float: tone({ bits: 32, float: true, rate: 12_345 }),
  double: tone({ bits: 64, float: true }),
  'WAV with a size past its end': patched(tone({}), 40, [255, 255, 255, 255]),
  RF64: patched(patched(tone({}), 40, [255, 255, 255, 255]), 0, Buffer.from('RF64')),
  'WAV with no sizes': patched(patched(tone({}), 40, [0, 0, 0, 0]), 4, [0, 0, 0, 0]),
  ...Object.fromEntries(Object.entries(fixtures).filter(([name]) => name.startsWith('tone'))),
  'FLAC with no length': patched(fixtures['tone.flac'], 22, [0, 0, 0, 0]),
  'tagged mp3': Buffer.concat([ID3, Buffer.alloc(300), mp3, Buffer.from('TAG'.padEnd(128))]),
  'Ogg after ID3': Buffer.concat([ID3, fixtures['tone.ogg']]),
  'Opus after junk': Buffer.concat([Buffer.from('\r\n<b>Notice</b>'), fixtures['tone.opus']]),
  'WAV after APE and ID3': Buffer.concat([APE, APE, ID3, Buffer.alloc(9), tone({})]),
  'FLAC between tags': Buffer.concat([ID3, fixtures['tone.flac'], APE, Buffer.from('TAG'.padEnd(128))]),
  'mp3 after a tag that claims too much': Buffer.concat([patched(ID3, 6, [1]), mp3]),
  'mp3 inside a WAV': chunk(
    'RIFF',
    'WAVE',
    chunk('fmt ', patched(Buffer.alloc(30), 0, [0x55])),
    chunk('data', mp3),
  ),
};

test('every format is recognised by content, and plays at its pitch, level and length', async (context) => {
  const names = Object.keys(TONES);
  const files = Object.fromEntries(names.map((name, index) => [`${index}.dat`, TONES[name]]));
  const scenes = names.map((name, index) => [name, `voice = Sound.load("${index}.dat"):play()`]);
  const heard = await recordScenes(Object.fromEntries(scenes), files);
  for (const name of names) {
    await context.test(name, () => {
      const { left, right } = heard[name];
      near(pitch(part(left, 0.1, 0.4)), 440, 1);
      near(pitch(part(right, 0.1, 0.4)), 660, 1);
      near(level(part(left, 0.1, 0.4)), 0.25, 0.015);
      // An MP3 encoder puts silence in front.
      near(length(left), 0.5, name.includes('mp3') ? 0.06 : 0.001);
    });
  }
});

test("an MP3's length is counted from its packets, also across damage", () => {
  assert.equal(probe(mp3).info.frames, 22 * 576);
  assert.equal(probe(Buffer.concat([mp3, Buffer.alloc(100, 0xff), mp3])).info.frames, 44 * 576);
});

test('long files play as they are decoded, to their end and round again', async () => {
  const large = wav([sine(440, 7, 192_000)], { rate: 192_000, bits: 64, float: true });
  const scenes = {
    once: 'Music.playFile("long.ogg")',
    ogg: 'Music.playFile("long.ogg", true)',
    large: 'Music.playFile("large.wav", true)',
  };
  const { once, ...looped } = await recordScenes(scenes, { ...fixtures, 'large.wav': large }, 8);
  near(length(once.left), 7, 0.001);
  for (const { left } of Object.values(looped)) {
    near(pitch(part(left, 6.5, 7.5)), 440, 0.5);
    assert.deepEqual(part(left, 7, 8), part(left, 0, 1));
  }
});

test('a module plays its notes, ends, and loops to the place that it names', async () => {
  const files = {
    'a.mod': mod(),
    'restart.mod': mod({ restart: 1 }),
    'rare.mod': mod({ signature: 'N.T.' }),
  };
  const scenes = {
    once: 'Music.playFile("a.mod") wait(56) assert(Music.playing()) wait(3) assert(not Music.playing())',
    rare: 'Music.playFile("rare.mod")',
    looped: 'Music.playFile("a.mod", true)',
    restart: 'Music.playFile("restart.mod", true)',
  };
  const heard = await recordScenes(scenes, files, 2);
  const pattern = 4 * MOD_ROW_SECONDS;
  const octaves = ({ left }, count) =>
    Array.from({ length: count }, (_, index) =>
      pitch(part(left, index * pattern + 0.05, (index + 1) * pattern - 0.05)),
    ).map((hertz) => Number((hertz / MOD_HERTZ).toFixed(1)));
  assert.deepEqual(octaves(heard.once, 2), [1, 2]);
  assert.deepEqual(octaves(heard.rare, 2), [1, 2]);
  near(length(heard.once.left), 2 * pattern, 0.11);
  assert.deepEqual(octaves(heard.looped, 4), [1, 2, 1, 2]);
  assert.deepEqual(octaves(heard.restart, 4), [1, 2, 2, 2]);
});

test('a broken file raises at the call, with its name and the cause', async () => {
  const ogg = fixtures['tone.ogg'];
  const broken = {
    'the file is empty': '',
    'it is text, not a WAV, Ogg Vorbis, Ogg Opus, MP3, FLAC or module file': 'Hello. '.repeat(400),
    'it is a zip archive, not a WAV': Buffer.concat([Buffer.from('PK\x03\x04'), tone({})]),
    'it is an AAC sound, not a WAV': Buffer.concat([ID3, Buffer.from([0xff, 0xf1, 0x50, 0x80, 0, 0])]),
    'damaged WAV: no data chunk': tone({}).subarray(0, 38),
    'damaged WAV: 0 channels at 44100 Hz': patched(tone({}), 22, [0]),
    'unsupported WAV encoding 0x31 with 16 bits': patched(tone({}), 20, [0x31]),
    "Sony's ATRAC3 cannot be decoded": patched(tone({}), 20, [0x70, 2]),
    'damaged Ogg: it is cut short': ogg.subarray(0, 1000),
    'damaged Ogg: its headers are corrupt': patched(ogg, 1000, [1, 2, 3]),
    'it is an Ogg Speex sound, not a WAV': patched(ogg, 28, Buffer.from('Speex')),
    'damaged FLAC: it is cut short': fixtures['tone.flac'].subarray(0, 50),
    'damaged MP3: it holds no sound': Buffer.concat([ID3, Buffer.alloc(999)]),
    'damaged module': `Extended Module: ${'x'.repeat(999)}`,
    'MIDI cannot be played': 'MThd\0\0\0\x06',
  };
  const files = Object.fromEntries(Object.values(broken).map((content, index) => [`${index}.snd`, content]));
  const source = Object.keys(files).map((name) => `print(select(2, pcall(Music.playFile, "${name}")))`);
  const lines = (await runScript(source.join('\n'), { files })).stdout.split('\n');
  Object.keys(broken).forEach((cause, index) =>
    assert.ok(lines[index].includes(`${index}.snd: ${cause}`), lines[index]),
  );
});

test("no damage makes the headers fail in JavaScript's words", () => {
  const files = fc.constantFrom(...Object.values(TONES), mod());
  fc.assert(
    fc.property(files, fc.nat(2000), fc.nat(100), fc.nat(255), (file, size, offset, byte) => {
      try {
        const { rate, frames = 0 } = probe(patched(file, offset, [byte]).subarray(0, size)).info;
        assert.ok(rate > 0 && Number.isInteger(frames) && frames >= 0);
      } catch (error) {
        if (error.constructor !== Error) throw error;
      }
    }),
    { numRuns: 3000, seed: 1 },
  );
});

test('tags are read from ID3v2, ID3v1 and Vorbis comments', () => {
  assert.equal(readTag(TONES['tagged mp3'], 'title'), 'Oé');
  assert.equal(
    readTag(Buffer.concat([mp3, Buffer.from(`${'TAG'.padEnd(33)}Band`.padEnd(128))]), 'artist'),
    'Band',
  );
  assert.equal(readTag(fixtures['tone.ogg'], 'title'), 'Two tones');
  assert.equal(readTag(mp3, 'album'), '');
});
