import type { LoadedSound } from '../../../runtime/sound/game-sound';
import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import { playingFunctions } from '../../psp/sound/sound';
import type { Needs } from '../../../runtime/services';

export const mmlType = objectType<LoadedSound>('Mml');

export function mmlTable(services: Needs<'sound' | 'hints'>): TableDeclaration {
  const { sound } = services;
  return {
    name: 'Mml',
    doc: "Music and effects written as text, in BooBoo's Music Macro Language.",
    instances: mmlType,
    functions: [
      fn('new', {
        doc: 'Makes a piece from its text. With `loop` it plays until it is stopped.',
        params: [t.bytes('text'), t.boolean('loop').or(false)],
        results: [mmlType('mml')],
        call: (text, loop) => sound.newMml(text, loop),
      }),
      fn('load', {
        doc: 'Loads a piece and its samples. With `loop` it plays until it is stopped.',
        params: [t.text('path'), t.boolean('loop').or(false)],
        results: [mmlType('mml')],
        call: (path, loop) => sound.loadMml(path, loop),
      }),
      fn('tracks', {
        doc: 'The number of its last track, where A is 1.',
        params: [mmlType('self')],
        results: [t.integer('count')],
        call: ({ clip }) => clip.mml!.tracks,
      }),
      ...playingFunctions(services, mmlType, 'Mml'),
    ],
  };
}
