import { asBytes } from '../../../base/bytes';
import { reserveMemory } from '../../../base/memory';
import { clamp } from '../../../base/numbers';
import { MIX_RATE } from '../../../engine/audio/audio-clip';
import { toSixteenBits } from '../../../engine/audio/wav-writer';
import { fn, type FunctionDeclaration, type LuaType, t, type TableDeclaration } from '../../../lua';
import type { GameSound, LoadedSound } from '../../../runtime/sound/game-sound';
import { type Data, dataType } from '../data/data';
import { loveModule, loveType } from '../declare';
import { type FileData, fileSource } from '../filesystem/file-data';
import type { LoveNeeds } from '../services';
import { exactNumber } from '../values';

const DEFAULT_BUFFER_SIZE = 16_384;
/** Eight-bit samples have no sign, and are silent at this. */
const MIDDLE = 128;

type Samples = Int16Array | Uint8Array;

export interface Layout {
  readonly rate: number;
  readonly bits: number;
  readonly channels: number;
}

export function checkedLayout(rate: number, bits: number, channels: number): Layout {
  if (bits !== 8 && bits !== 16) throw new Error(`Invalid bit depth: ${bits}`);
  if (rate < 1) throw new Error(`Invalid sample rate: ${rate}`);
  if (channels < 1) throw new Error(`Invalid channel count: ${channels}`);
  return { rate, bits, channels };
}

const toRatio = (samples: Samples, at: number): number =>
  samples instanceof Int16Array ? samples[at] / 32_767 : (samples[at] - MIDDLE) / 127;

export const toRatios = (samples: Samples): Float32Array =>
  Float32Array.from({ length: samples.length }, (_, at) => toRatio(samples, at));

/** A sound file. Most are only played, so the samples are decoded when they are first asked for. */
export class SoundFile {
  readonly layout: Layout;
  private decoded: Int16Array | undefined = undefined;

  constructor(
    private readonly sound: GameSound,
    readonly loaded: LoadedSound,
  ) {
    this.layout = { rate: loaded.clip.rate, bits: 16, channels: loaded.clip.channels };
  }

  static of(sound: GameSound, source: string | FileData): SoundFile {
    const loaded =
      typeof source === 'string' ? sound.loadSound(source, false) : sound.soundOf(source.bytes, source.name);
    return new SoundFile(sound, loaded);
  }

  get frames(): number {
    return Math.round(this.sound.secondsOf(this.loaded.clip) * this.layout.rate);
  }

  get samples(): Int16Array {
    return (this.decoded ??= Int16Array.from(this.sound.samplesOf(this.loaded.clip), toSixteenBits));
  }
}

export class SoundData implements Data {
  constructor(
    readonly layout: Layout,
    /** A file, for as long as the samples are known to be its own. */
    public content: Samples | SoundFile,
  ) {}

  get samples(): Samples {
    if (this.content instanceof SoundFile) this.content = this.content.samples.slice();
    return this.content;
  }

  get bytes(): Uint8Array {
    return asBytes(this.samples);
  }

  get frames(): number {
    const { content } = this;
    return content instanceof SoundFile ? content.frames : content.length / this.layout.channels;
  }

  clone(): SoundData {
    return new SoundData(
      this.layout,
      this.content instanceof SoundFile ? this.content : this.content.slice(),
    );
  }

  /** `channel` counts from 1. Without one the channels take turns. */
  indexOf(position: number, channel: number | undefined): number {
    const { channels } = this.layout;
    const index = channel === undefined ? position : position * channels + channel - 1;
    if (index >= 0 && index < this.samples.length && (channel ?? 1) >= 1 && (channel ?? 1) <= channels)
      return index;
    throw new Error('the sample is out of range');
  }

  set(index: number, value: number): void {
    const ratio = clamp(value, -1, 1);
    this.samples[index] = this.layout.bits === 16 ? ratio * 32_767 : ratio * 127 + MIDDLE;
  }
}

export class Decoder {
  /** In samples, with the channels taking turns. */
  position = 0;

  constructor(
    readonly file: SoundFile,
    readonly bufferSize: number,
  ) {}

  get layout(): Layout {
    return this.file.layout;
  }

  get frames(): number {
    return this.file.frames;
  }

  take(count: number): SoundData {
    const samples = this.file.samples.slice(
      this.position,
      this.position + count - (count % this.layout.channels),
    );
    this.position += samples.length;
    return new SoundData(this.layout, samples);
  }
}

export const soundDataType = loveType<SoundData>('SoundData', {
  parent: dataType,
  is: (content) => content instanceof SoundData,
});
export const decoderType = loveType<Decoder>('Decoder');

function layoutMethods(type: LuaType<SoundData> | LuaType<Decoder>): FunctionDeclaration[] {
  const giving = (name: string, doc: string, call: (sound: SoundData | Decoder) => number) =>
    fn(name, {
      doc,
      params: [(type as LuaType<SoundData | Decoder>)('self')],
      results: [t.number('value')],
      call,
    });
  return [
    giving('getBitDepth', 'The bits of a sample: 8 or 16.', ({ layout }) => layout.bits),
    giving('getSampleRate', 'The samples in a second.', ({ layout }) => layout.rate),
    giving('getChannelCount', '1 for mono, and 2 for stereo.', ({ layout }) => layout.channels),
    giving('getChannels', 'An older name of `getChannelCount`.', ({ layout }) => layout.channels),
    giving('getDuration', 'The length in seconds.', ({ frames, layout }) =>
      Math.fround(frames / layout.rate),
    ),
  ];
}

export function soundTables({ sound }: LoveNeeds<'sound'>): TableDeclaration[] {
  const [data, decoder] = [soundDataType('self'), decoderType('self')];
  const [position, value] = [t.integer('position'), t.number('value')];

  function newSoundData(
    source: number | string | FileData | Decoder,
    ...layout: [number, number, number]
  ): SoundData {
    if (source instanceof Decoder)
      return source.position === 0 ? new SoundData(source.layout, source.file) : source.take(2 ** 40);
    if (typeof source !== 'number')
      return newSoundData(new Decoder(SoundFile.of(sound, source), 0), ...layout);
    const { bits, channels } = checkedLayout(...layout);
    if (!(source >= 1)) throw new Error(`Invalid sample count: ${source}`);
    const length = Math.trunc(source) * channels;
    reserveMemory((length * bits) / 8);
    return new SoundData(
      checkedLayout(...layout),
      bits === 16 ? new Int16Array(length) : new Uint8Array(length).fill(MIDDLE),
    );
  }

  return [
    loveModule('sound', [
      fn('newDecoder', {
        doc: 'Gives the samples of a file a piece at a time.',
        params: [fileSource('file'), t.integer('bufferSize').or(DEFAULT_BUFFER_SIZE)],
        results: [decoderType('decoder')],
        call: (source, bufferSize) => new Decoder(SoundFile.of(sound, source), bufferSize),
      }),
      fn('newSoundData', {
        doc: 'The samples of a file, or a count of silent ones.',
        params: [
          t.either(t.either(exactNumber, decoderType), fileSource)('source'),
          t.integer('rate').or(MIX_RATE),
          t.integer('bits').or(16),
          t.integer('channels').or(2),
        ],
        results: [soundDataType('data')],
        call: newSoundData,
      }),
    ]),
    soundDataType.methods([
      ...layoutMethods(soundDataType),
      fn('getSampleCount', {
        doc: 'The samples of each channel.',
        params: [data],
        results: [t.integer('count')],
        call: ({ frames }) => frames,
      }),
      fn('getSample', {
        doc: 'A sample, from -1 to 1. Positions count from 0.',
        params: [data, position, t.integer('channel').optional()],
        results: [value],
        call: (data, position, channel) => toRatio(data.samples, data.indexOf(position, channel)),
      }),
      fn('setSample', {
        doc: 'Sets a sample. A channel may come before the value.',
        params: [data, position, t.number('channel'), value.optional()],
        call: (data, position, first, second) =>
          data.set(
            data.indexOf(position, second === undefined ? undefined : Math.trunc(first)),
            second ?? first,
          ),
      }),
    ]),
    decoderType.methods([
      ...layoutMethods(decoderType),
      fn('clone', {
        doc: 'Another decoder of the same file, at its start.',
        params: [decoder],
        results: [decoderType('copy')],
        call: ({ file, bufferSize }) => new Decoder(file, bufferSize),
      }),
      fn('decode', {
        doc: 'The next piece, or nil at the end.',
        params: [decoder],
        results: [soundDataType('piece').optional()],
        call(decoder) {
          const piece = decoder.take(Math.max(decoder.bufferSize >> 1, 0));
          return piece.frames > 0 ? piece : undefined;
        },
      }),
      fn('seek', {
        doc: 'Goes to a time.',
        params: [decoder, t.number('seconds')],
        call(decoder, seconds) {
          if (!(seconds >= 0)) throw new Error("can't seek to a negative position");
          decoder.position = Math.floor(seconds * decoder.layout.rate) * decoder.layout.channels;
        },
      }),
    ]),
  ];
}
