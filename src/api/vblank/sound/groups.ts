import { within } from '../../../base/numbers';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { MAX_FADE, voiceType } from '../../psp/sound/voice';
import { bounded } from '../bounded';
import { groupType, volumeRatio } from './playing';

const MAX_LIMIT = 64;
const self = groupType('self');

export function groupTables({ sound, hints }: Needs<'sound' | 'hints'>): TableDeclaration[] {
  const system = [
    fn('setVolume', {
      doc: 'Sets the volume of all sound and music, which starts at 1.',
      params: [t.number('ratio')],
      call: (volume) => sound.setMix('master', volumeRatio(hints, volume)),
    }),
    fn('getVolume', {
      doc: 'The volume of all sound and music.',
      results: [t.number('ratio')],
      call: () => sound.mix.master,
    }),
    fn('group', {
      doc: 'The group of this name, which is made at first use. Sounds play in "effects" unless told otherwise, and `Music` in "music".',
      params: [t.text('name')],
      results: [groupType('group')],
      call: (name) => sound.group(name),
    }),
  ];
  const functions = [
    fn('setVolume', {
      doc: "Sets a volume by which each voice's own is multiplied. It starts at 1.",
      params: [self, t.number('ratio')],
      call: (group, volume) => group.setVolume(volumeRatio(hints, volume)),
    }),
    fn('getVolume', {
      doc: "The group's volume.",
      params: [self],
      results: [t.number('ratio')],
      call: (group) => group.volume,
    }),
    fn('setLimit', {
      doc: `Sets how many voices play at once, up to ${MAX_LIMIT}. It starts at 32. One more stops the oldest.`,
      params: [self, bounded(1, MAX_LIMIT, t.integer)('count')],
      call: (group, count) => group.setLimit(count),
    }),
    fn('voices', {
      doc: 'Lists the voices that are playing or paused, from the oldest.',
      params: [self],
      results: [t.list(voiceType)('voices')],
      call: (group) => group.active(),
    }),
    fn('pause', {
      doc: 'Pauses the voices that are playing. Later ones play as usual.',
      params: [self],
      call: (group) => group.active().forEach((voice) => voice.change('paused', true)),
    }),
    fn('resume', {
      doc: 'Plays on after a pause.',
      params: [self],
      call: (group) => group.active().forEach((voice) => voice.change('paused', false)),
    }),
    fn('stop', {
      doc: 'Stops every voice.',
      params: [self],
      call: (group) => group.active().forEach((voice) => voice.stop()),
    }),
    fn('fadeOut', {
      doc: 'Fades every voice to silence, and then stops it.',
      params: [self, t.number('seconds')],
      call: (group, seconds) =>
        group.active().forEach((voice) => voice.fadeOut(within(seconds, 0, MAX_FADE))),
    }),
  ];
  return [
    { name: 'SoundSystem', doc: 'The volume of everything, and groups.', functions: system },
    {
      name: 'SoundGroup',
      doc: 'Voices that are steered together.',
      instances: groupType,
      hidden: true,
      functions,
    },
  ];
}
