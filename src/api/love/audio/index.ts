import { clamp } from '../../../base/numbers';
import { ArgumentError, fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import { type FileData, fileSource } from '../filesystem/file-data';
import type { LoveNeeds } from '../services';
import { constant, setting } from '../setting';
import { copyOf, effectOf } from './effects';
import {
  checkedLayout,
  Decoder,
  decoderType,
  SoundData,
  soundDataType,
  SoundFile,
  soundTables,
  toRatios,
} from './sound-data';
import { Scene, Source } from './source';
import { MAX_SOURCE_EFFECTS, sourceMethods, sourceType } from './source-methods';
import { DISTANCE_MODELS } from './space';

const MAX_SCENE_EFFECTS = 64;
const [DEFAULT_BUFFERS, MAX_BUFFERS] = [8, 64];

export function audioTables(services: LoveNeeds<'sound'>): TableDeclaration[] {
  const { sound } = services;
  const scene = new Scene(services);
  const { listener, effects } = scene;
  const refresh = () => scene.refresh();
  const sources = t.either(sourceType, t.list(sourceType))('sources').rest();
  let effectCount = 0;

  function newSource(
    from: string | FileData | Decoder | SoundData,
    type: 'static' | 'stream' | undefined,
  ): Source {
    if (from instanceof Decoder)
      return new Source(scene, { type: type ?? 'stream', loaded: from.file.loaded });
    if (from instanceof SoundData) {
      const { content, layout } = from;
      const loaded =
        content instanceof SoundFile
          ? content.loaded
          : sound.newSound(toRatios(content), layout.rate, layout.channels, false);
      return new Source(scene, { type: 'static', loaded });
    }
    if (!type) throw new ArgumentError(2, '"static" or "stream" expected');
    return new Source(scene, { type, loaded: SoundFile.of(sound, from).loaded });
  }

  const listening = (
    name: string,
    doc: string,
    key: 'position' | 'velocity' | 'orientation',
  ): FunctionDeclaration[] => [
    fn(`set${name}`, {
      doc,
      params: [t.number('x'), t.number('y'), t.number('z').or(0), t.number('up').rest()],
      call(x, y, z, up) {
        if (key === 'orientation' && up.length < 3) throw new Error('an orientation is six numbers');
        if (key === 'orientation') listener[key] = [x, y, z, ...up.slice(0, 3)];
        else listener[key] = [x, y, z];
        refresh();
      },
    }),
    fn(`get${name}`, {
      doc: `What \`set${name}\` was given.`,
      results: [t.number('values').rest()],
      call: () => [...listener[key]],
    }),
  ];

  return [
    ...soundTables(services),
    sourceMethods(scene),
    loveModule('audio', [
      fn('newSource', {
        doc: 'Something to play. A file needs a type, though the engine decides by itself what to decode ahead.',
        params: [
          t.either(t.either(soundDataType, decoderType), fileSource)('sound'),
          t.oneOf('static', 'stream')('type').optional(),
        ],
        results: [sourceType('source')],
        call: newSource,
      }),
      fn('newQueueableSource', {
        doc: 'A source that plays the samples that it is given.',
        params: [t.integer('rate'), t.integer('bits'), t.integer('channels'), t.integer('buffers').or(0)],
        results: [sourceType('source')],
        call: (rate, bits, channels, buffers) =>
          new Source(scene, {
            type: 'queue',
            layout: checkedLayout(rate, bits, channels),
            buffers: buffers < 1 ? DEFAULT_BUFFERS : clamp(buffers, 1, MAX_BUFFERS),
          }),
      }),
      fn('play', {
        doc: 'Plays sources.',
        params: [sources],
        results: [t.boolean('succeeded')],
        call: (given) => given.flat().reduce((all, source) => source.play() && all, true),
      }),
      fn('stop', {
        doc: 'Stops sources, or with none given all.',
        params: [sources],
        call: (given) =>
          (given.length > 0 ? given.flat() : scene.active()).forEach((source) => source.stop()),
      }),
      fn('pause', {
        doc: 'Pauses sources. With none given it pauses all, and lists those that were playing.',
        params: [sources],
        results: [t.list(sourceType)('paused').optional()],
        call(given) {
          const paused =
            given.length > 0 ? given.flat() : scene.active().filter((source) => source.isPlaying);
          for (const source of paused) source.pause();
          return given.length > 0 ? undefined : paused;
        },
      }),
      ...['getActiveSourceCount', 'getSourceCount'].map((name) =>
        fn(name, {
          doc: 'How many sources are playing or paused.',
          results: [t.integer('count')],
          call: () => scene.active().length,
        }),
      ),
      ...setting('setVolume', 'getVolume', 'Sets the volume of all.', t.number, scene, 'volume', refresh),
      ...setting(
        'setDopplerScale',
        'getDopplerScale',
        'Scales the Doppler effect.',
        t.number,
        listener,
        'dopplerScale',
        refresh,
      ),
      ...setting(
        'setDistanceModel',
        'getDistanceModel',
        'Sets how sources fade.',
        t.oneOf(...DISTANCE_MODELS),
        listener,
        'model',
        refresh,
      ),
      ...listening('Position', 'Places the listener.', 'position'),
      ...listening('Velocity', 'Sets how the listener moves, for the Doppler effect.', 'velocity'),
      ...listening('Orientation', 'Sets where the listener faces, and where up is.', 'orientation'),
      fn('setEffect', {
        doc: 'Names an effect that sources can be sent through. False removes it.',
        params: [t.string('name'), t.either(t.table, t.boolean)('settings')],
        results: [t.boolean('succeeded')],
        call(name, settings) {
          const known = effects.get(name);
          if (typeof settings === 'boolean' ? !known : !known && effects.size === MAX_SCENE_EFFECTS)
            return false;
          if (settings === true) return true;
          const number = known?.number ?? ++effectCount;
          sound.setMix('sends', { ...sound.mix.sends, [number]: settings ? effectOf(settings) : undefined });
          if (settings) effects.set(name, { number, settings: copyOf(settings) });
          else effects.delete(name);
          refresh();
          return true;
        },
      }),
      fn('getEffect', {
        doc: 'What `setEffect` was given.',
        params: [t.string('name')],
        results: [t.table('settings').optional()],
        call: (name) => (effects.has(name) ? copyOf(effects.get(name)!.settings) : undefined),
      }),
      fn('getActiveEffects', {
        doc: 'The names of the effects.',
        results: [t.list(t.string)('names')],
        call: () => [...effects.keys()].sort(),
      }),
      fn('getRecordingDevices', {
        doc: 'None: a game cannot reach a microphone.',
        results: [t.list(t.value)('devices')],
        call: () => [],
      }),
      constant('isEffectsSupported', 'True.', true),
      constant('getMaxSceneEffects', 'How many effects there can be.', MAX_SCENE_EFFECTS),
      constant('getMaxSourceEffects', 'How many of them a source can have.', MAX_SOURCE_EFFECTS),
      constant('setMixWithSystem', 'False, as in LÖVE on a desktop.', false),
    ]),
  ];
}
