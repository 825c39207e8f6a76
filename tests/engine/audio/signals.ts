// Makes sound files, and measures what the engine recorded.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runScript } from '../../support/engine';

export const RATE = 44_100;
export const FRAME = RATE / 60;

export const fixtures = Object.fromEntries(
  readdirSync(join(__dirname, 'fixtures')).map((name) => [
    name,
    readFileSync(join(__dirname, 'fixtures', name)),
  ]),
);

export function sine(hertz, seconds, rate = RATE) {
  return Array.from(
    { length: Math.round(seconds * rate) },
    (_, at) => Math.sin((2 * Math.PI * hertz * at) / rate) / 2,
  );
}

export function chunk(name, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([
    Buffer.from(name),
    littleEndian([body.length, 4]),
    body,
    Buffer.alloc(body.length % 2),
  ]);
}

/** From pairs of a number and its width in bytes. */
function littleEndian(...fields) {
  return Buffer.from(
    fields.flatMap(([value, width]) => Array.from({ length: width }, (_, at) => (value >> (8 * at)) & 255)),
  );
}

export function wav(channels, { rate = RATE, bits = 16, float = false, extensible = false } = {}) {
  const width = bits / 8;
  const block = width * channels.length;
  const data = Buffer.alloc(channels[0].length * block);
  for (let at = 0; at < data.length / width; at++) {
    const sample = channels[at % channels.length][Math.floor(at / channels.length)];
    if (float) data[bits === 32 ? 'writeFloatLE' : 'writeDoubleLE'](sample, at * width);
    else if (bits === 8) data[at] = 128 + Math.round(sample * 128);
    else data.writeIntLE(Math.round(sample * 2 ** (bits - 1)), at * width, width);
  }
  const tag = float ? 3 : 1;
  const format = littleEndian(
    [extensible ? 0xfffe : tag, 2],
    [channels.length, 2],
    [rate, 4],
    [rate * block, 4],
    [block, 2],
    [bits, 2],
  );
  const extension = extensible
    ? Buffer.concat([littleEndian([22, 2], [bits, 2], [0, 4], [tag, 2]), Buffer.alloc(14)])
    : '';
  return chunk('RIFF', 'WAVE', chunk('fmt ', format, extension), chunk('data', data));
}

export const MOD_ROW_SECONDS = 0.12;
/** An Amiga's rate for period 428, over the 32 samples of one wave. */
export const MOD_HERTZ = 3_546_895 / 428 / 32;

/** Two patterns of four rows: a note, then the note an octave up. With `restart` it loops to the second. */
export function mod({ signature = 'M.K.', restart = 0 } = {}) {
  const header = Buffer.alloc(1084);
  header.writeUInt16BE(16, 42);
  header[45] = 64;
  header.writeUInt16BE(16, 48);
  header.set([2, restart, 0, 1], 950);
  header.write(signature, 1080);
  const patterns = [428, 214].map((period) => {
    const pattern = Buffer.alloc(1024);
    pattern.set([period >> 8, period & 255, 0x10]);
    pattern.set(period === 214 && restart ? [0x0b, restart] : [0x0d, 0], 3 * 16 + 2);
    return pattern;
  });
  return Buffer.concat([
    header,
    ...patterns,
    Buffer.from(sine(1, 1, 32).map((sample) => Math.round(sample * 250))),
  ]);
}

export function readRecording(path) {
  const bytes = readFileSync(path);
  assert.deepEqual(bytes.subarray(8, 40), wav([[], []]).subarray(8, 40));
  assert.deepEqual([bytes.readUInt32LE(4), bytes.readUInt32LE(40)], [bytes.length - 8, bytes.length - 44]);
  const side = (offset) =>
    Float32Array.from(
      { length: (bytes.length - 44) / 4 },
      (_, at) => bytes.readInt16LE(44 + at * 4 + offset) / 32_768,
    );
  return { left: side(0), right: side(2) };
}

/** Runs pieces of Lua one after another, each for the same time, and gives the sound of each by its name. */
export async function recordScenes(scenes, files, seconds = 1) {
  const reset =
    'Music.stop() Mp3.unload() SoundSystem.reverb(0) SoundSystem.SFXVolume(128) SoundSystem.panoramicSeparation(128) Music.volume(128)';
  const source = Object.values(scenes).map(
    (scene) => `do left = ${seconds * 60} ${reset} ${scene} wait(left) if voice then voice:stop() end end`,
  );
  const wait = 'function wait(n) left = left - n screen.waitVblankStart(n) end';
  const run = await runScript([wait, ...source].join('\n'), { files, flags: ['--audio-out', 'out.wav'] });
  assert.deepEqual([run.code, run.stderr], [0, '']);
  const { left, right } = readRecording(join(run.folder, 'out.wav'));
  assert.equal(left.length, source.length * seconds * RATE);
  const cut = (side, index) => part(side, index * seconds, (index + 1) * seconds);
  return Object.fromEntries(
    Object.keys(scenes).map((name, index) => [name, { left: cut(left, index), right: cut(right, index) }]),
  );
}

export const part = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));

/** The height of a sine wave with the same power. */
export const level = (samples) =>
  Math.sqrt((2 * samples.reduce((sum, sample) => sum + sample * sample, 0)) / samples.length);

/** The height of the sine wave of this frequency that the samples hold. */
export function strength(samples, hertz) {
  const sum = (wave) =>
    samples.reduce((total, sample, at) => total + sample * wave((2 * Math.PI * hertz * at) / RATE), 0);
  return (2 * Math.hypot(sum(Math.sin), sum(Math.cos))) / samples.length;
}

/** Seconds up to the last sample that can be heard. */
export const length = (samples) => (samples.findLastIndex((sample) => Math.abs(sample) > 0.01) + 1) / RATE;

/** Counts the rises from clearly below zero to clearly above it, so that noise adds none. */
export function pitch(samples) {
  const margin = level(samples) / 2;
  const rises = [];
  let isLow = false;
  samples.forEach((sample, at) => {
    if (isLow && sample > margin) rises.push(at);
    if (Math.abs(sample) > margin) isLow = sample < 0;
  });
  return ((rises.length - 1) * RATE) / (rises.at(-1) - rises[0]);
}

export function near(got, wanted, slack) {
  assert.ok(Math.abs(got - wanted) <= slack, `got ${got}, wanted ${wanted} within ${slack}`);
}
