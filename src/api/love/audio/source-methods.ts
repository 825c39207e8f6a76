import { clamp } from '../../../base/numbers';
import type { Point } from '../../../engine/audio/positional';
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { loveType } from '../declare';
import { filterType } from './effects';
import { soundDataType, toRatios } from './sound-data';
import type { Scene, Source } from './source';
import type { Placement } from './space';

export const MAX_SOURCE_EFFECTS = 2;

export const sourceType = loveType<Source>('Source');

const self = sourceType('self');
const unit = t.oneOf('seconds', 'samples')('unit').or('seconds');
const succeeded = [t.boolean('succeeded')] as const;

const perSecond = ({ voice }: Source, name: 'seconds' | 'samples'): number =>
  name === 'seconds' ? 1 : voice.clip.rate;

function placementOf({ voice, placement }: Source): Placement {
  if (voice.clip.channels === 1) return placement;
  throw new Error('only a mono Source has a place: make the sound file mono');
}

/** A pair of methods for some numbers of a source. `change` is given those that Lua gave. */
function numbers(
  name: string,
  doc: string,
  read: (source: Source) => readonly number[],
  change: (source: Source, first: number, second?: number, third?: number, fourth?: number) => unknown,
): FunctionDeclaration[] {
  const [second, third, fourth] = ['second', 'third', 'fourth'].map((each) => t.number(each).optional());
  return [
    fn(`set${name}`, {
      doc,
      params: [self, t.number('first'), second, third, fourth],
      call(source, ...values) {
        change(source, ...values);
        source.refresh();
      },
    }),
    fn(`get${name}`, {
      doc: `What \`set${name}\` was given.`,
      params: [self],
      results: [t.number('values').rest()],
      call: (source) => read(source).map(Math.fround),
    }),
  ];
}

const vector = (name: string, doc: string, key: 'position' | 'velocity' | 'direction') =>
  numbers(
    name,
    doc,
    (source) => placementOf(source)[key],
    (source, x, y = 0, z = 0) => (placementOf(source)[key] = [x, y, z] as Point),
  );

const amount = (name: string, doc: string, key: 'rolloff' | 'airAbsorption') =>
  numbers(
    name,
    doc,
    (source) => [placementOf(source)[key]],
    (source, value) => (placementOf(source)[key] = Math.max(value, 0)),
  );

const asking = (name: string, doc: string, call: (source: Source) => boolean) =>
  fn(name, { doc, params: [self], results: [t.boolean('answer')], call });

const counting = (name: string, doc: string, call: (source: Source) => number) =>
  fn(name, { doc, params: [self], results: [t.integer('count')], call });

export function sourceMethods(scene: Scene): TableDeclaration {
  return sourceType.methods([
    fn('clone', {
      doc: 'A stopped source with the same sound and settings.',
      params: [self],
      results: [sourceType('copy')],
      call: (source) => source.clone(),
    }),
    asking('play', 'Starts it, or goes on after a pause. False if 64 are playing.', (source) =>
      source.play(),
    ),
    fn('pause', { doc: 'Halts it where it is.', params: [self], call: (source) => source.pause() }),
    fn('stop', { doc: 'Halts and rewinds it.', params: [self], call: (source) => source.stop() }),
    asking('isPlaying', 'Whether it is playing.', (source) => source.isPlaying),
    fn('seek', {
      doc: 'Goes to a position.',
      params: [self, t.number('position'), unit],
      call(source, position, unit) {
        if (!(position >= 0)) throw new Error("can't seek to a negative position");
        source.seek(position / perSecond(source, unit));
      },
    }),
    ...(['tell', 'getDuration'] as const).map((name) =>
      fn(name, {
        doc: name === 'tell' ? 'The position.' : 'The length.',
        params: [self, unit],
        results: [t.number('amount')],
        call(source, unit) {
          const seconds = name === 'tell' ? source.seconds : source.duration;
          return unit === 'seconds' ? seconds : Math.round(seconds * perSecond(source, unit));
        },
      }),
    ),
    fn('setLooping', {
      doc: 'Says whether it starts again at its end.',
      params: [self, t.boolean('loops')],
      call: ({ voice }, loops) => voice.setLoop(loops),
    }),
    asking('isLooping', 'Whether it starts again at its end.', ({ voice }) => voice.loop),
    fn('getType', {
      doc: '"static", "stream" or "queue".',
      params: [self],
      results: [t.string('type')],
      call: ({ content }) => content.type,
    }),
    counting('getChannelCount', '1 for mono, and 2 for stereo.', ({ voice }) => voice.clip.channels),
    counting('getChannels', 'An older name of `getChannelCount`.', ({ voice }) => voice.clip.channels),
    counting('getFreeBufferCount', 'How many more pieces can be queued.', (source) => source.freeBuffers),
    fn('queue', {
      doc: 'Adds samples to a queueable source: all of them, or a length, or an offset and a length, in bytes.',
      params: [self, soundDataType('data'), t.integer('first').optional(), t.integer('second').optional()],
      results: succeeded,
      call(source, data, first, second) {
        const { content } = source;
        if (content.type !== 'queue')
          throw new Error('Only queueable Sources can be queued with sound data.');
        if (JSON.stringify(data.layout) !== JSON.stringify(content.layout))
          throw new Error("the sound data's rate, bit depth and channels must be the source's");
        const [offset, length] =
          second === undefined ? [0, first ?? data.bytes.length] : [first ?? 0, second];
        if (offset < 0 || length < 0 || offset + length > data.bytes.length)
          throw new Error('Data region out of bounds.');
        const size = data.layout.bits / 8;
        return source.queue(toRatios(data.samples.subarray(offset / size, (offset + length) / size)));
      },
    }),
    ...numbers(
      'Volume',
      'Sets the volume, from 0 to 1.',
      ({ volume }) => [volume],
      (source, volume) => (source.volume = volume),
    ),
    ...numbers(
      'VolumeLimits',
      'Keeps the volume between two bounds, wherever the source is.',
      ({ limits }) => limits,
      (source, ...[min, max = 1]) => {
        if (clamp(min, 0, 1) !== min || clamp(max, 0, 1) !== max)
          throw new Error('volume limits must be from 0 to 1');
        source.limits = [min, max];
      },
    ),
    ...numbers(
      'Pitch',
      'Sets pitch and speed, where 2 is an octave up.',
      ({ pitch }) => [pitch],
      (source, pitch) => {
        if (!(pitch > 0 && pitch < Infinity)) throw new Error('the pitch must be a finite number above 0');
        source.pitch = pitch;
      },
    ),
    ...vector('Position', 'Places it.', 'position'),
    ...vector('Velocity', 'Sets how it moves, for the Doppler effect.', 'velocity'),
    ...vector('Direction', 'Points its cone.', 'direction'),
    ...amount('Rolloff', 'Sets how fast it fades with distance.', 'rolloff'),
    ...amount('AirAbsorption', 'Only remembered.', 'airAbsorption'),
    ...numbers(
      'AttenuationDistances',
      'Sets where it starts and stops fading.',
      (source) => placementOf(source).distances,
      (source, near, far = near) => (placementOf(source).distances = [near, far]),
    ),
    ...numbers(
      'Cone',
      'Sets the angle of full volume, the angle where it has faded, and the volume outside.',
      (source) => placementOf(source).cone,
      (source, inner, outer = inner, volume = 0, treble = 1) =>
        (placementOf(source).cone = [inner, outer, volume, treble]),
    ),
    fn('setRelative', {
      doc: 'Says whether its place counts from the listener.',
      params: [self, t.boolean('isRelative')],
      call(source, isRelative) {
        placementOf(source).isRelative = isRelative;
        source.refresh();
      },
    }),
    asking(
      'isRelative',
      'Whether its place counts from the listener.',
      (source) => placementOf(source).isRelative,
    ),
    fn('setFilter', {
      doc: 'Takes treble or bass away. Nil removes the filter.',
      params: [self, filterType('filter').optional()],
      results: succeeded,
      call(source, filter) {
        source.filter = filter;
        source.refresh();
        return true;
      },
    }),
    fn('getFilter', {
      doc: 'What `setFilter` was given.',
      params: [self],
      results: [filterType('filter').optional()],
      call: ({ filter }) => filter,
    }),
    fn('setEffect', {
      doc: 'Sends it through an effect of `love.audio.setEffect`, maybe by way of a filter. False takes it away.',
      params: [self, t.string('name'), t.either(filterType, t.boolean)('filter').or(true)],
      results: succeeded,
      call(source, name, filter) {
        const { effects } = source;
        const fits = scene.effects.has(name) && (effects.has(name) || effects.size < MAX_SOURCE_EFFECTS);
        const isDone = filter === false ? effects.delete(name) : fits;
        if (filter && fits) effects.set(name, filter === true ? undefined : filter);
        source.refresh();
        return isDone;
      },
    }),
    fn('getEffect', {
      doc: 'Whether it is sent through an effect, and by way of which filter.',
      params: [self, t.string('name')],
      results: [t.boolean('isSent'), filterType('filter').optional()],
      call: ({ effects }, name) => (effects.get(name) ? [true, effects.get(name)] : [effects.has(name)]),
    }),
    fn('getActiveEffects', {
      doc: 'The names of its effects.',
      params: [self],
      results: [t.list(t.string)('names')],
      call: ({ effects }) => [...effects.keys()].sort(),
    }),
  ]);
}
