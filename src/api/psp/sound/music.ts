import { namesOf } from '../../../base/file-format';
import { SOUND_FORMATS } from '../../../engine/audio/formats';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { warnOfClip } from './sound';
import { volumeOf } from './sound-ranges';
import { voiceType } from './voice';

const FULL_VOLUME = 128;

export function musicTable({
  sound,
  terminal,
  hints,
}: Needs<'sound' | 'terminal' | 'hints'>): TableDeclaration {
  return {
    name: 'Music',
    doc: 'One piece of music at a time.',
    functions: [
      fn('playFile', {
        doc: `Plays a ${namesOf(SOUND_FORMATS)} file, or MML, in place of the music so far.`,
        params: [t.text('path'), t.boolean('loop').or(false)],
        call(path, loop) {
          sound.playMusic(sound.loadSound(path, loop), loop);
          warnOfClip({ terminal }, sound.music.clip!);
        },
      }),
      fn('pause', { doc: 'Pauses the music.', call: () => sound.music.pause(true) }),
      fn('resume', { doc: 'Plays on after a pause.', call: () => sound.music.pause(false) }),
      fn('stop', { doc: 'Ends the music.', call: () => sound.music.load(undefined) }),
      fn('playing', {
        doc: 'Whether there is music that has not ended and is not paused.',
        results: [t.boolean('playing')],
        call: () => sound.music.isPlaying(),
      }),
      fn('voice', {
        doc: 'The voice that plays the music, to seek, fade or await it. Nil when there is no music.',
        results: [voiceType('voice').optional()],
        call: () => sound.music.voice,
      }),
      fn('volume', {
        doc: 'Sets the volume if one is given, from 0 to 128, and returns it. It starts at 96.',
        params: [t.number('volume').optional()],
        results: [t.integer('volume')],
        call(volume) {
          if (volume !== undefined)
            sound.setMix('music', volumeOf(hints, volume, FULL_VOLUME, 'Music.setVolume'));
          return sound.mix.music * FULL_VOLUME;
        },
      }),
    ],
  };
}
