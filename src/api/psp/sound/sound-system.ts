import { MAX_DELAY } from '../../../engine/audio/effects/delay';
import { MAX_GRAIN_PITCH, MAX_GRAIN } from '../../../engine/audio/effects/granulator';
import { fn, t, type TableDeclaration } from '../../../lua';
import { within } from '../../../base/numbers';
import { fractionOf, volumeOf } from './sound-ranges';
import type { Needs } from '../../../runtime/services';

const share = (value: number): number => within(value, 0, 1);

export function soundSystemTable({ sound, hints }: Needs<'sound' | 'hints'>): TableDeclaration {
  return {
    name: 'SoundSystem',
    doc: 'Settings of the whole mix.',
    functions: [
      fn('SFXVolume', {
        doc: 'Sets the volume of all voices, from 0 to 128, at which it starts.',
        params: [t.number('volume')],
        call: (volume) => sound.setMix('effects', volumeOf(hints, volume, 128, 'SoundSystem.setVolume')),
      }),
      fn('reverb', {
        doc: 'Sets the reverberation, from 0, none, to 15.',
        params: [t.integer('amount')],
        call: (amount) => sound.setMix('reverb', within(amount, 0, 15)),
      }),
      fn('panoramicSeparation', {
        doc: 'Sets how far apart left and right are, from 0, mono, to 128, at which it starts.',
        params: [t.integer('separation')],
        call: (separation) => sound.setMix('separation', fractionOf(separation, 128)),
      }),
      fn('delay', {
        doc: 'Repeats the mix after up to 2 seconds. `feedback` and `mix` are from 0 to 1. No arguments turn it off.',
        params: [t.number('seconds').optional(), t.number('feedback').or(0.5), t.number('mix').or(0.5)],
        call: (seconds, feedback, mix) =>
          sound.setMix(
            'delay',
            seconds === undefined
              ? undefined
              : { seconds: within(seconds, 0, MAX_DELAY), feedback: share(feedback), mix: share(mix) },
          ),
      }),
      fn('distortion', {
        doc: 'Overdrives the mix with a gain from 1 to 1000; 32 is heavy. No argument turns it off.',
        params: [t.number('gain').optional()],
        call: (gain) => sound.setMix('distortion', gain === undefined ? undefined : within(gain, 1, 1000)),
      }),
      fn('granulator', {
        doc: 'Replays the mix as overlapping grains of up to 2 seconds, at a pitch where 1 is unchanged. No arguments turn it off.',
        params: [
          t.number('density').optional(),
          t.number('seconds').or(0.1),
          t.number('pitch').or(1),
          t.number('feedback').or(0),
          t.number('mix').or(1),
          t.number('level').or(1),
        ],
        call: (density, seconds, pitch, feedback, mix, level) =>
          sound.setMix(
            'granulator',
            density === undefined
              ? undefined
              : {
                  density: share(density),
                  seconds: within(seconds, 0, MAX_GRAIN),
                  pitch: within(pitch, 1 / 16, MAX_GRAIN_PITCH),
                  feedback: share(feedback),
                  mix: share(mix),
                  level: within(level, 0, 16),
                },
          ),
      }),
    ],
  };
}
