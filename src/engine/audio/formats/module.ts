import type { OpenMpt } from 'chiptune3/libopenmpt.worklet.js';
import { MIX_RATE } from '../audio-clip';
import type { Source } from '../source';
import { system } from '../../../base/system';
import type { SoundFormat } from './format';
import { judgeModule } from './module-headers';

const FRAMES_AT_ONCE = 1024;
const FOR_EVER = -1;
let library: Promise<OpenMpt> | undefined;

async function openSong(bytes: Uint8Array): Promise<[OpenMpt, number]> {
  const mpt = await (library ??= system.packages
    .import<typeof import('chiptune3/libopenmpt.worklet.js')>('chiptune3/libopenmpt.worklet.js')
    .then((start) => start.default({})));
  const data = mpt._malloc(bytes.length);
  if (data === 0) throw new Error('too large for a module');
  mpt.HEAPU8.set(bytes, data);
  const song = mpt._openmpt_module_create_from_memory(data, bytes.length, 0, 0, 0);
  mpt._free(data);
  if (song === 0) throw new Error('damaged module');
  return [mpt, song];
}

async function measureModule(bytes: Uint8Array): Promise<number> {
  const [mpt, song] = await openSong(bytes);
  const seconds = mpt._openmpt_module_get_duration_seconds(song);
  mpt._openmpt_module_destroy(song);
  return Math.round(seconds * MIX_RATE);
}

/** A module loops to the place that it names itself. */
async function* decodeModule(bytes: Uint8Array, loop: boolean): Source {
  const [mpt, song] = await openSong(bytes);
  const left = mpt._malloc(FRAMES_AT_ONCE * 8);
  const right = left + FRAMES_AT_ONCE * 4;
  try {
    mpt._openmpt_module_set_repeat_count(song, loop ? FOR_EVER : 0);
    for (;;) {
      const frames = mpt._openmpt_module_read_float_stereo(song, MIX_RATE, FRAMES_AT_ONCE, left, right);
      if (frames === 0) return;
      const copy = (pointer: number) => mpt.HEAPF32.slice(pointer / 4, pointer / 4 + frames);
      yield { left: copy(left), right: copy(right) };
    }
  } finally {
    mpt._free(left);
    mpt._openmpt_module_destroy(song);
  }
}

export const MODULE_INFO = { rate: MIX_RATE, channels: 2, frames: undefined };

export const trackerModule: SoundFormat = {
  id: 'module',
  name: 'module',
  extensions: ['mod', 's3m', 'xm', 'it'],
  notes: 'These, and the other tracker formats that libopenmpt plays',
  knownBy: 'whole file',
  probe(bytes) {
    const verdict = judgeModule(bytes);
    return verdict && (verdict === 'whole' ? MODULE_INFO : { ...MODULE_INFO, doubt: 'damaged module' });
  },
  decode: (bytes) => decodeModule(bytes, false),
  decodeLooping: (bytes) => decodeModule(bytes, true),
  measure: measureModule,
};
