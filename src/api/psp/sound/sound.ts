import { MIX_RATE } from '../../../engine/audio/audio-clip';
import type { LoadedSound } from '../../../runtime/sound/game-sound';
import {
  addressOf,
  fn,
  type FunctionDeclaration,
  objectType,
  type ObjectType,
  t,
  type TableDeclaration,
} from '../../../lua';
import { playOptions, startVoice } from '../../vblank/sound/playing';
import { voiceType } from './voice';
import type { Needs } from '../../../runtime/services';
import { namesOf } from '../../../base/file-format';
import type { AudioClip } from '../../../engine/audio/audio-clip';
import { SOUND_FORMATS } from '../../../engine/audio/formats';

export const soundType = objectType<LoadedSound>('Sound');

/** What a Sound and an Mml have in common. */
export function playingFunctions(
  services: Needs<'sound' | 'hints'>,
  type: ObjectType<LoadedSound>,
  name: string,
): FunctionDeclaration[] {
  const self = type('self');
  const { sound } = services;
  return [
    fn('play', {
      doc: 'Plays it on a new voice. Of more than 32 voices in a group, the oldest stops.',
      params: [self, playOptions],
      results: [voiceType('voice')],
      call: (loaded, options) => startVoice(services, sound.newVoice(loaded), options),
    }),
    fn('length', {
      doc: 'How long it plays, once through, in seconds.',
      params: [self],
      results: [t.number('seconds')],
      call: ({ clip }) => sound.secondsOf(clip),
    }),
    fn('__tostring', {
      doc: `The word ${name} and an address.`,
      params: [self],
      results: [t.text('text')],
      call: (loaded) => `${name} (${addressOf(loaded)})`,
    }),
  ];
}

export function warnOfClip({ terminal }: Needs<'terminal'>, { name, warnings = [] }: AudioClip): void {
  for (const warning of warnings) terminal.warnOnce(`${name}: ${warning}`);
}

export function soundTable(services: Needs<'sound' | 'terminal' | 'hints'>): TableDeclaration {
  const { sound, terminal } = services;
  return {
    name: 'Sound',
    doc: 'Sound effects.',
    instances: soundType,
    functions: [
      fn('load', {
        doc: `Loads a ${namesOf(SOUND_FORMATS)} file. With \`loop\` it plays until it is stopped.`,
        params: [t.text('path'), t.boolean('loop').or(false)],
        results: [soundType('sound')],
        call(path, loop) {
          const loaded = sound.loadSound(path, loop);
          warnOfClip({ terminal }, loaded.clip);
          return loaded;
        },
      }),
      fn('new', {
        doc: 'Makes a sound from samples between -1 and 1. With two channels, left and right take turns.',
        params: [
          t.list(t.number)('samples'),
          t.integer('rate').or(MIX_RATE),
          t.integer('channels').or(1),
          t.boolean('loop').or(false),
        ],
        results: [soundType('sound')],
        call: (samples, rate, channels, loop) => sound.newSound(samples, rate, channels, loop),
      }),
      ...playingFunctions(services, soundType, 'Sound'),
    ],
  };
}
