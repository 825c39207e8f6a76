// LÖVE's settings of filters and effects, as the mixer's.
import { clamp } from '../../../base/numbers';
import type { Band } from '../../../engine/audio/effects/biquad';
import type { Route, SendEffect, Waveform } from '../../../engine/audio/effects/sends';
import { LuaTable, t } from '../../../lua';

const [BASS, TREBLE] = [250, 5000];
const WAVEFORMS: readonly Waveform[] = ['sine', 'triangle', 'sawtooth', 'square'];

const ratio = (name: string) => t.number(name).optional();

export const filterType = t.record({
  type: t.oneOf('lowpass', 'highpass', 'bandpass'),
  volume: ratio('volume'),
  lowgain: ratio('lowgain'),
  highgain: ratio('highgain'),
});
export type Filter = Parameters<typeof filterType.write>[0];

export function routeOf(filter: Filter | undefined, effect?: number): Route {
  const unit = (value = 1): number => clamp(value, 0, 1) || 0;
  const bands: Band[] = [
    { shape: 'lowShelf', frequency: BASS, gain: filter?.type === 'lowpass' ? 1 : unit(filter?.lowgain) },
    { shape: 'highShelf', frequency: TREBLE, gain: filter?.type === 'highpass' ? 1 : unit(filter?.highgain) },
  ];
  return { effect, volume: unit(filter?.volume), bands };
}

export const copyOf = (settings: LuaTable): LuaTable =>
  LuaTable.fromRecord(Object.fromEntries([...settings.entries()] as [string, string][]));

/** The defaults and ranges are OpenAL's. */
export function effectOf(settings: LuaTable): SendEffect {
  function number(name: string, fallback: number, min: number, max: number): number {
    const value = settings.getField(name) ?? fallback;
    if (typeof value !== 'number' || Number.isNaN(value))
      throw new Error(`the effect's '${name}' must be a number`);
    return clamp(value, min, max);
  }
  const waveform = (fallback: Waveform) =>
    WAVEFORMS.find((name) => name === settings.getField('waveform')) ?? fallback;
  const band = (shape: Band['shape'], name: string, frequencyName: string, frequency: number): Band => ({
    shape,
    frequency: number(frequencyName, frequency, 50, 16_000),
    gain: Math.sqrt(number(`${name}gain`, 1, 0.126, 7.943)),
    octaves: number(`${name}bandwidth`, 1, 0.01, 1),
  });
  const [type, volume] = [settings.getField('type'), number('volume', 1, 0, 1)];
  switch (type) {
    case 'reverb':
      return {
        kind: 'reverb',
        volume: volume * number('gain', 0.32, 0, 1) * number('lategain', 1.26, 0, 10),
        decay: number('decaytime', 1.49, 0.1, 20),
        delay: number('earlydelay', 0.007, 0, 0.3) + number('latedelay', 0.011, 0, 0.1),
        damping: 1 - number('highgain', 0.89, 0.1, 1) * number('decayhighratio', 0.83, 0.1, 1),
      };
    case 'echo':
      return {
        kind: 'echo',
        volume,
        delay: number('delay', 0.1, 0, 0.207),
        secondDelay: number('tapdelay', 0.1, 0, 0.404),
        feedback: number('feedback', 0.5, 0, 1),
        damping: number('damping', 0.5, 0, 0.99),
      };
    case 'chorus':
    case 'flanger': {
      const usual = type === 'chorus' ? [0.016, 0.1, 0.25, 1.1, 90] : [0.002, 1, -0.5, 0.27, 0];
      return {
        kind: 'chorus',
        volume,
        delay: number('delay', usual[0], 0, 0.016),
        depth: number('depth', usual[1], 0, 1),
        feedback: number('feedback', usual[2], -1, 1),
        rate: number('rate', usual[3], 0, 10),
        phase: number('phase', usual[4], -180, 180) / 360,
        waveform: waveform('triangle'),
      };
    }
    case 'ringmodulator':
      return {
        kind: 'ringModulator',
        volume,
        rate: number('frequency', 440, 0, 8000),
        waveform: waveform('sine'),
      };
    case 'distortion': {
      const edge = Math.min(Math.sin((Math.PI / 2) * number('edge', 0.2, 0, 1)), 0.99);
      return {
        kind: 'distortion',
        volume: volume * number('gain', 0.05, 0.01, 1),
        drive: (1 + (2 * edge) / (1 - edge)) ** 3 - 1,
      };
    }
    case 'compressor':
      return settings.getField('enable') === false
        ? { kind: 'equalizer', volume, bands: [] }
        : { kind: 'compressor', volume };
    case 'equalizer':
      return {
        kind: 'equalizer',
        volume,
        bands: [
          band('lowShelf', 'low', 'lowcut', 200),
          band('peak', 'lowmid', 'lowmidfrequency', 500),
          band('peak', 'highmid', 'highmidfrequency', 3000),
          band('highShelf', 'high', 'highcut', 6000),
        ],
      };
    default:
      throw new Error(
        "an effect's type is chorus, compressor, distortion, echo, equalizer, flanger, reverb or ringmodulator",
      );
  }
}
