import { tempoOf, trackOf } from '../../../engine/audio/mml/steering';
import type { Voice } from '../../../engine/audio/voice';
import { callLua, fn, objectType, t, type TableDeclaration } from '../../../lua';
import { within } from '../../../base/numbers';
import { fractionOf, fromPan, panOf, volumeOf } from './sound-ranges';
import { hasLiteral } from '../../../runtime/hints';
import type { Needs } from '../../../runtime/services';

export const voiceType = objectType<Voice>('Voice', { identity: true });
const self = voiceType('self');
const MAX_FREQUENCY = 100_000;
export const MAX_PITCH = 16;
export const MAX_FADE = 86_400;

export function voiceTable({ sound, hints }: Needs<'sound' | 'hints'>): TableDeclaration {
  return {
    name: 'Voice',
    doc: 'One playing of a Sound or an Mml.',
    instances: voiceType,
    functions: [
      fn('stop', { doc: 'Stops the voice.', params: [self], call: (voice) => voice.stop() }),
      fn('resume', {
        doc: 'Plays on from where the voice was stopped.',
        params: [self],
        call(voice) {
          if (voice !== sound.music.voice) voice.change('paused', false);
          sound.resume(voice);
        },
      }),
      fn('volume', {
        doc: 'Returns the volume, which a fade moves.',
        params: [self],
        results: [t.integer('volume')],
        call: (voice) => Math.round(voice.current().volume * 255),
      }),
      fn('volume', {
        doc: 'Sets the volume, from 0 to 255, at which it starts. That ends a fade.',
        params: [self, t.number('volume')],
        call: (voice, volume) => voice.fade(volumeOf(hints, volume, 255, 'voice:setVolume'), 0),
      }),
      fn('pan', {
        doc: 'Returns the pan.',
        params: [self],
        results: [t.integer('pan')],
        call: (voice) => fromPan(voice.current().pan),
      }),
      fn('pan', {
        doc: 'Places the voice from 0, the left, through 127 to 255, the right.',
        params: [self, t.number('pan')],
        call(voice, pan) {
          if (pan !== 0 && Math.abs(pan) <= 1)
            hints.warn(
              'this pan runs from 0 to 255: voice:setPan takes -1 to 1',
              ({ source }) => pan < 1 && hasLiteral(source, Math.abs(pan)),
            );
          voice.change('pan', panOf(Math.trunc(pan)));
        },
      }),
      fn('frequency', {
        doc: "Returns how many of the sound's samples play in a second.",
        params: [self],
        results: [t.integer('hertz')],
        call: (voice) => Math.round(voice.current().rate),
      }),
      fn('frequency', {
        doc: "Sets how many of the sound's samples play in a second, from 1 to 100,000: its pitch and speed.",
        params: [self, t.number('hertz')],
        call(voice, hertz) {
          if (hertz > MAX_FREQUENCY || (hertz > 0 && hertz <= MAX_PITCH))
            hints.warnIfNew(
              'a frequency is in samples a second, up to 100,000: voice:setPitch takes a ratio',
            );
          voice.change('rate', within(Math.trunc(hertz), 1, MAX_FREQUENCY));
        },
      }),
      fn('playing', {
        doc: 'Whether the voice has neither ended nor been stopped.',
        params: [self],
        results: [t.boolean('playing')],
        call: (voice) => voice.isPlaying(),
      }),
      fn('position', {
        doc: 'How far into its sound the voice is, in seconds.',
        params: [self],
        results: [t.number('seconds')],
        call: (voice) => voice.seconds(),
      }),
      fn('length', {
        doc: 'The length of its sound, in seconds.',
        params: [self],
        results: [t.number('seconds')],
        call: (voice) => sound.secondsOf(voice.clip),
      }),
      fn('seek', {
        doc: 'Moves to a position in seconds. A voice that has ended plays again; a stopped one stays stopped.',
        params: [self, t.number('seconds')],
        call: (voice, seconds) => sound.seek(voice, within(seconds, 0, sound.secondsOf(voice.clip))),
      }),
      fn('fade', {
        doc: 'Moves the volume evenly to one from 0 to 255.',
        params: [self, t.number('volume'), t.number('seconds')],
        call: (voice, volume, seconds) =>
          voice.fade(volumeOf(hints, volume, 255, 'voice:fadeTo'), within(seconds, 0, MAX_FADE)),
      }),
      fn('fadeOut', {
        doc: 'Fades to silence, then stops the voice and calls its `onEnd` function.',
        params: [self, t.number('seconds')],
        call: (voice, seconds) => voice.fadeOut(within(seconds, 0, MAX_FADE)),
      }),
      fn('onEnd', {
        doc: 'Calls a function with the voice at the vblank after it ends, or after each round of a loop. Nil removes it.',
        params: [self, t.callback('callback').optional()],
        call: (voice, callback) =>
          voice.onEnd(callback && (() => void callLua(callback, voiceType.write(voice)))),
      }),
      fn('tempo', {
        doc: 'For an Mml: sets the beats a minute if they are given, without changing pitch, and returns them.',
        params: [self, t.number('bpm').optional()],
        results: [t.number('bpm')],
        call: (voice, bpm) => tempoOf(voice, bpm),
      }),
      fn('trackVolume', {
        doc: 'For an Mml: sets the volume of a track if one is given, from 0 to 255, and returns it. A is track 1.',
        params: [self, t.integer('track'), t.integer('volume').optional()],
        results: [t.integer('volume')],
        call(voice, track, volume) {
          const change = volume === undefined ? undefined : { volume: fractionOf(volume, 255) };
          return Math.round((trackOf(voice, track, change).volume ?? 1) * 255);
        },
      }),
      fn('trackPan', {
        doc: 'For an Mml: replaces the written pan of a track if one is given, from 0 to 255, and returns it.',
        params: [self, t.integer('track'), t.integer('pan').optional()],
        results: [t.integer('pan')],
        call: (voice, track, pan) =>
          fromPan(trackOf(voice, track, pan === undefined ? undefined : { pan: panOf(pan) }).pan ?? 0),
      }),
      fn('__tostring', {
        doc: "The word Voice and the voice's number.",
        params: [self],
        results: [t.text('text')],
        call: (voice) => `Voice (${voice.id})`,
      }),
    ],
  };
}
