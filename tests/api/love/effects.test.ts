import assert from 'node:assert/strict';
import { test } from 'node:test';
import { effectOf, routeOf } from '../../../src/api/love/audio/effects';
import { INITIAL_MIX } from '../../../src/engine/audio/commands';
import type { Route } from '../../../src/engine/audio/effects/sends';
import { Mixer } from '../../../src/engine/audio/mixer';
import { LuaTable } from '../../../src/lua';

const RATE = 44_100;
const tone = (hertz: number) =>
  Float32Array.from({ length: RATE / 2 }, (_, at) => 0.25 * Math.sin((2 * Math.PI * hertz * at) / RATE));
const click = Float32Array.from({ length: 8 }, (_, at) => (at === 0 ? 0.5 : 0));

function mixed(samples: Float32Array, routes: Route[], effect = undefined) {
  const mixer = new Mixer(RATE);
  mixer.obey({
    kind: 'mix',
    settings: { ...INITIAL_MIX, sends: { 1: effect && effectOf(LuaTable.fromRecord(effect)) } },
  });
  const settings = { volume: 1, gain: 1, pan: 0, rate: RATE, paused: false, tempo: 1, routes };
  mixer.obey({ kind: 'append', voice: 1, settings, block: { left: samples, right: samples } });
  return Float32Array.from(Array.from({ length: 100 }, () => [...mixer.render(441).left]).flat());
}

const wet = (samples: Float32Array, effect) => mixed(samples, [routeOf(undefined, 1)], effect);

/** The share of `tone`'s amplitude that a frequency has, in the third to fifth tenth of a second. */
function level(samples: Float32Array, hertz: number): number {
  const part = samples.subarray(RATE / 5, (2 * RATE) / 5);
  const along = (wave) =>
    part.reduce((sum, sample, at) => sum + sample * wave((2 * Math.PI * hertz * at) / RATE), 0);
  return Math.hypot(along(Math.sin), along(Math.cos)) / (part.length / 8);
}

const near = (got: number, wanted: number, slack: number) =>
  assert.ok(Math.abs(got - wanted) <= slack, `${got} is not ${wanted}`);
const loudness = (samples: Float32Array, from: number) =>
  Math.hypot(...samples.subarray(from * RATE, (from + 0.2) * RATE));

test("filters take away what LÖVE's do", () => {
  // Measured in LÖVE 11.4, as ratios to the unfiltered sound.
  const through = (hertz, filter) => level(mixed(tone(hertz), [routeOf(filter)]), hertz);
  near(through(10_000, { type: 'lowpass', highgain: 0.1 }), 0.022, 0.002);
  near(through(440, { type: 'lowpass', highgain: 0.1, volume: 0.5 }), 0.499, 0.003);
  near(through(60, { type: 'highpass', lowgain: 0.1 }), 0.012, 0.002);
});

test('an echo repeats after its delays, and a reverb dies away in its time', () => {
  const echoes = wet(click, { type: 'echo', delay: 0.1, tapdelay: 0.2, feedback: 0.5, damping: 0 });
  [0.1, 0.4, 0.7].forEach((seconds, at) => near(echoes[Math.round(seconds * RATE)], 0.5 / 2 ** at, 1e-3));
  const tail = wet(click, { type: 'reverb', decaytime: 1, highgain: 1, decayhighratio: 1 });
  near(Math.log10(loudness(tail, 0.6) / loudness(tail, 0.1)), -1.5, 0.35);
});

test('the other effects change a tone as their names say', () => {
  const ring = wet(tone(1000), { type: 'ringmodulator', frequency: 200 });
  [800, 1000, 1200].forEach((hertz) => near(level(ring, hertz), hertz === 1000 ? 0 : 0.5, 0.01));
  near(level(wet(tone(500), { type: 'equalizer', lowmidgain: 2 }), 500), 2, 0.02);
  near(level(wet(tone(500), { type: 'compressor', volume: 0.5 }), 500), 1, 0.02);
  assert.ok(level(wet(tone(500), { type: 'distortion', edge: 0.8, gain: 0.25 }), 1500) > 0.3);
  const wobbling = wet(tone(5000), { type: 'chorus', feedback: 0 });
  assert.ok(level(wobbling, 5000) < 0.5 && loudness(wobbling, 0.2) > 0.8 * loudness(tone(5000), 0.2));
});
