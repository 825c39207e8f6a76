// How a voice begins, and the ranges of the ratios that steer it.
import { within } from '../../../base/numbers';
import type { Voice } from '../../../engine/audio/voice';
import type { VoiceGroup } from '../../../engine/audio/voice-group';
import { LuaTable, luaType, type MISMATCH, objectType, t } from '../../../lua';
import type { Hints } from '../../../runtime/hints';
import type { Needs } from '../../../runtime/services';
import { MAX_PITCH } from '../../psp/sound/voice';
import { bounded } from '../bounded';

const MAX_VOLUME = 4;
const MIN_PITCH = 1 / 256;

export const groupType = objectType<VoiceGroup>('SoundGroup', { identity: true });
export const coordinate = bounded(-1e12, 1e12);

export function volumeRatio(hints: Hints, volume: number): number {
  if (volume > MAX_VOLUME)
    hints.warn(`this volume is a ratio, where 1 is unchanged, and counts as at most ${MAX_VOLUME}`);
  return within(volume, 0, MAX_VOLUME);
}

export function setPitch(hints: Hints, voice: Voice, pitch: number): void {
  if (pitch > MAX_PITCH)
    hints.warn(`this pitch is a ratio, where 2 is an octave up, and counts as at most ${MAX_PITCH}`);
  voice.change('rate', voice.clip.rate * within(pitch, MIN_PITCH, MAX_PITCH));
}

export const setPan = (voice: Voice, pan: number): void => voice.change('pan', within(pan || 0, -1, 1));

const options = t.record({
  volume: t.number('volume').optional(),
  pitch: t.number('pitch').optional(),
  pan: t.number('pan').optional(),
  loop: t.boolean('loop').optional(),
  group: groupType('group').optional(),
  x: coordinate('x').optional(),
  y: coordinate('y').optional(),
  z: coordinate('z').optional(),
});
type PlayOptions = Partial<Exclude<ReturnType<typeof options.read>, typeof MISMATCH>>;

/** Old games pass `play` all kinds of things, which mean nothing. */
export const playOptions = luaType<PlayOptions | 'ignored'>({
  ...options,
  read: (value) => (value instanceof LuaTable ? options.read(value) : 'ignored'),
  write: () => undefined,
})('options').optional();

export function startVoice(
  { sound, hints }: Needs<'sound' | 'hints'>,
  voice: Voice,
  given: PlayOptions | 'ignored' | undefined,
): Voice {
  if (given === 'ignored')
    hints.warnIfNew('play takes its options in a table, as in sound:play { volume = 0.5, loop = true }');
  else if (given) {
    const { volume = 1, pitch = 1, pan = 0, loop = voice.loop, group = voice.group, x, y, z } = given;
    voice.fade(volumeRatio(hints, volume), 0);
    setPitch(hints, voice, pitch);
    setPan(voice, pan);
    voice.setLoop(loop);
    voice.group = group;
    if ((x ?? y ?? z) !== undefined) {
      const [hereX, hereY, hereZ] = sound.listener.location;
      sound.place(voice, { location: [x ?? hereX, y ?? hereY, z ?? hereZ] });
    }
  }
  sound.resume(voice);
  return voice;
}
