import type { AudioClip } from '../../engine/audio/audio-clip';
import { type Probe, probe, probeStart } from '../../engine/audio/formats';
import { encodeWav } from '../../engine/audio/wav-writer';
import { decodeTextFile } from '../../base/encoding';
import { namingFile } from '../../base/errors';
import type { GameFiles } from '../../engine/files/game-files';
import { MEGABYTE, reserveMemory } from '../../base/memory';
import { describeMml } from './mml-loader';
import { sameBytes } from '../../base/bytes';
import type { StoredFile } from '../../engine/files/volume';

/** Reading more than this would take much of a frame. */
const LARGE_FILE = 8 * MEGABYTE;
const MAX_RATE = 192_000;
const MML_NAME = /\.mml$/i;

export function checkLayout(rate: number, channels: number, sampleCount = 0): void {
  if (channels !== 1 && channels !== 2) throw new Error(`a sound has 1 or 2 channels, not ${channels}`);
  if (rate < 1 || rate > MAX_RATE) throw new Error(`the rate must be from 1 to ${MAX_RATE}, not ${rate}`);
  if (sampleCount % channels !== 0) throw new Error('two channels need an even number of samples');
}

/** Reads sound files. A file that has not changed gives the same clip again, for as long as that is in use. */
export class ClipLoader {
  private readonly known = new Map<string, WeakRef<AudioClip>>();
  private count = 0;

  constructor(
    private readonly files: GameFiles,
    private readonly measure: (clip: AudioClip) => number,
  ) {}

  load(name: string): AudioClip {
    const file = this.files.stat(name);
    const found = file && file.size > LARGE_FILE && probeStored(file);
    if (found) {
      this.files.noteUse(name);
      const key = `${file.location}:${file.size}:${file.modified}`;
      return this.known.get(key)?.deref() ?? this.add(key, found, { name, content: file.location });
    }

    const content = this.files.read(name);
    // MML has no signature, but every other format has zeros.
    if (MML_NAME.test(name) && !decodeTextFile(content).includes('\0')) return this.fromMml(content, name);
    const earlier = this.known.get(name)?.deref();
    if (typeof earlier?.content === 'object' && sameBytes(content, earlier.content)) return earlier;
    return namingFile(name, () => {
      const path = content.length > MEGABYTE ? file?.location : undefined;
      return this.add(name, probe(content), { name, content, path });
    });
  }

  /** `path` is that of the text's file, if it has one. */
  fromMml(text: Uint8Array, path?: string): AudioClip {
    const loadSample = (name: string): AudioClip => {
      if (MML_NAME.test(name)) throw new Error(`${name}: a sample cannot be MML`);
      const clip = this.load(name);
      return { ...clip, frames: this.measure(clip) };
    };
    return { ...describeMml(this.files, text, path, loadSample), id: ++this.count };
  }

  fromBytes(content: Uint8Array, name: string): AudioClip {
    return namingFile(name, () => this.add(name, probe(content), { name, content }));
  }

  fromSamples(samples: ArrayLike<number>, rate: number, channels: number): AudioClip {
    checkLayout(rate, channels, samples.length);
    if (samples.length === 0) throw new Error('there are no samples');
    reserveMemory(samples.length * 4);
    const [content, frames] = [encodeWav(samples, rate, channels), samples.length / channels];
    return { format: 'wav', name: 'a list of samples', content, rate, channels, frames, id: ++this.count };
  }

  private add(
    key: string,
    { info, doubt }: Probe,
    file: Pick<AudioClip, 'name' | 'content' | 'path'>,
  ): AudioClip {
    const clip = { ...info, ...file, id: ++this.count };
    if (doubt !== undefined && this.measure(clip) === 0) throw new Error(doubt);
    this.known.set(key, new WeakRef(clip));
    return clip;
  }
}

/** Gives undefined where the whole file is needed, if only to say what is wrong with it. */
function probeStored(file: StoredFile): Probe | undefined {
  try {
    return probeStart(file.read(0, MEGABYTE), file);
  } catch {
    return undefined;
  }
}
