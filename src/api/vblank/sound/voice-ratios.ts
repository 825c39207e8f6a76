// What the engine adds to Lua Player's voices, sounds and music.
import { within } from '../../../base/numbers';
import { MIX_RATE } from '../../../engine/audio/audio-clip';
import { trackOf } from '../../../engine/audio/mml/steering';
import { QueueVoice } from '../../../engine/audio/queue-voice';
import type { Voice } from '../../../engine/audio/voice';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { soundType } from '../../psp/sound/sound';
import { MAX_FADE, voiceType } from '../../psp/sound/voice';
import { mmlType } from './mml';
import { playOptions, setPan, setPitch, startVoice, volumeRatio } from './playing';

const self = voiceType('self');

function asQueue(voice: Voice): QueueVoice {
  if (voice instanceof QueueVoice) return voice;
  throw new Error('only a voice from Sound.newQueue has a queue');
}

export function voiceRatiosTable({ sound, hints }: Needs<'sound' | 'hints'>): TableDeclaration {
  return {
    name: 'Voice',
    doc: 'Volume and pitch as ratios, looping and queues.',
    functions: [
      fn('setVolume', {
        doc: 'Sets the volume, where 1 is as recorded. That ends a fade.',
        params: [self, t.number('ratio')],
        call: (voice, volume) => voice.fade(volumeRatio(hints, volume), 0),
      }),
      fn('getVolume', {
        doc: 'The volume, which a fade moves.',
        params: [self],
        results: [t.number('ratio')],
        call: (voice) => voice.current().volume,
      }),
      fn('fadeTo', {
        doc: 'Moves the volume evenly to a ratio.',
        params: [self, t.number('ratio'), t.number('seconds')],
        call: (voice, volume, seconds) =>
          voice.fade(volumeRatio(hints, volume), within(seconds, 0, MAX_FADE)),
      }),
      fn('setPitch', {
        doc: 'Sets pitch and speed, where 1 is as recorded and 2 an octave up.',
        params: [self, t.number('ratio')],
        call: (voice, pitch) => setPitch(hints, voice, pitch),
      }),
      fn('getPitch', {
        doc: 'The pitch.',
        params: [self],
        results: [t.number('ratio')],
        // A number that was set comes back the same.
        call: (voice) => Number((voice.current().rate / voice.clip.rate).toPrecision(15)),
      }),
      fn('setPan', {
        doc: 'Places the voice from -1, the left, to 1, the right.',
        params: [self, t.number('pan')],
        call: setPan,
      }),
      fn('getPan', {
        doc: 'The pan, from -1 to 1.',
        params: [self],
        results: [t.number('pan')],
        call: (voice) => voice.current().pan,
      }),
      fn('setTrackVolume', {
        doc: 'For an Mml: sets the volume of a track, where A is track 1.',
        params: [self, t.integer('track'), t.number('ratio')],
        call: (voice, track, volume) => void trackOf(voice, track, { volume: volumeRatio(hints, volume) }),
      }),
      fn('getTrackVolume', {
        doc: 'For an Mml: the volume of a track.',
        params: [self, t.integer('track')],
        results: [t.number('ratio')],
        call: (voice, track) => trackOf(voice, track).volume ?? 1,
      }),
      fn('setTrackPan', {
        doc: "For an Mml: replaces a track's written pan with one from -1 to 1.",
        params: [self, t.integer('track'), t.number('pan')],
        call: (voice, track, pan) => void trackOf(voice, track, { pan: within(pan || 0, -1, 1) }),
      }),
      fn('getTrackPan', {
        doc: 'For an Mml: the pan that was set for a track, or 0.',
        params: [self, t.integer('track')],
        results: [t.number('pan')],
        call: (voice, track) => trackOf(voice, track).pan ?? 0,
      }),
      fn('setLooping', {
        doc: 'Says whether it starts again at its end. The sound goes on without a break.',
        params: [self, t.boolean('loop')],
        call: (voice, loop) => voice.setLoop(loop),
      }),
      fn('isLooping', {
        doc: 'Whether it starts again at its end.',
        params: [self],
        results: [t.boolean('loop')],
        call: (voice) => voice.loop,
      }),
      fn('queue', {
        doc: 'For a voice from `Sound.newQueue`: adds samples between -1 and 1, to play after the earlier ones.',
        params: [self, t.list(t.number)('samples')],
        call: (voice, samples) => sound.queue(asQueue(voice), samples),
      }),
      fn('queued', {
        doc: 'For a voice from `Sound.newQueue`: the seconds of sound that it has yet to play.',
        params: [self],
        results: [t.number('seconds')],
        call: (voice) => asQueue(voice).waiting().seconds,
      }),
    ],
  };
}

export function soundSamplesTable(services: Needs<'sound' | 'hints'>): TableDeclaration {
  const { sound } = services;
  return {
    name: 'Sound',
    doc: 'Samples.',
    functions: [
      fn('newQueue', {
        doc: 'Gives a voice that plays whatever `voice:queue` gives it. The options are those of `play`.',
        params: [t.integer('rate').or(MIX_RATE), t.integer('channels').or(1), playOptions],
        results: [voiceType('voice')],
        call: (rate, channels, options) => startVoice(services, sound.newQueue(rate, channels), options),
      }),
      fn('samples', {
        doc: 'Decodes the sound, and returns what `Sound.new` takes.',
        params: [soundType('self')],
        results: [t.list(t.number)('samples'), t.integer('rate'), t.integer('channels')],
        call({ clip }) {
          if (clip.mml) throw new Error('MML has no samples, since it is synthesised as it plays');
          return [Array.from(sound.samplesOf(clip)), clip.rate, clip.channels];
        },
      }),
    ],
  };
}

export function musicRatiosTable({ sound, hints }: Needs<'sound' | 'hints'>): TableDeclaration {
  return {
    name: 'Music',
    doc: 'Music from a sound, and its volume as a ratio.',
    functions: [
      fn('play', {
        doc: 'Plays a Sound or an Mml in place of the music so far. It loops unless `loop` is false.',
        params: [t.either(soundType, mmlType)('sound'), t.boolean('loop').or(true)],
        results: [voiceType('voice')],
        call(loaded, loop) {
          sound.playMusic(loaded, loop);
          return sound.music.voice!;
        },
      }),
      fn('setVolume', {
        doc: 'Sets the volume of the group "music", which starts at 1.',
        params: [t.number('ratio')],
        call: (volume) => sound.group('music').setVolume(volumeRatio(hints, volume)),
      }),
      fn('getVolume', {
        doc: 'The volume of the group "music".',
        results: [t.number('ratio')],
        call: () => sound.group('music').volume,
      }),
    ],
  };
}
