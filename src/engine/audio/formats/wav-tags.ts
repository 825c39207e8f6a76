// A WAV file's loop and tags, which mostly follow its sound.
import { readUint32LE, textAt } from '../../../base/bytes';
import type { RandomAccess } from '../../files/volume';
import type { Headers } from './format';
import { readId3 } from './id3';

const MAX_CHUNKS = 100;
const MAX_TAG_BYTES = 2 ** 20;
/** Places in the smpl chunk, up to the end of its first loop. */
const SMPL = { loops: 28, type: 40, start: 44, last: 48, plays: 56, size: 60 };

export function readWavTags(file: RandomAccess): Pick<Headers, 'comments' | 'warnings'> {
  let comments: [string, string][] = [];
  const warnings: string[] = [];
  for (let at = 12, count = 0; at + 8 <= file.size && count < MAX_CHUNKS; count++) {
    const header = file.read(at, 8);
    const [name, size] = [textAt(header, 0, 4).toLowerCase(), readUint32LE(header, 4)];
    const start = at + 8;
    const content = () => file.read(start, Math.min(size, file.size - start, MAX_TAG_BYTES));
    if (name === 'smpl') comments = comments.concat(readSamplerLoop(content(), warnings));
    else if (name === 'id3 ') comments = comments.concat([...readId3(content())]);
    at = start + size;
    // Some writers leave out the zero that pads an odd size.
    if (size % 2 === 1 && at < file.size && file.read(at, 1)[0] === 0) at++;
  }
  return { comments, warnings };
}

/** As the tags that mean the same. */
function readSamplerLoop(chunk: Uint8Array, warnings: string[]): [string, string][] {
  const field = (name: keyof typeof SMPL) => readUint32LE(chunk, SMPL[name]);
  if (chunk.length < SMPL.size || field('loops') === 0) return [];
  if (field('loops') > 1 || field('type') !== 0 || field('plays') !== 0)
    warnings.push('of its smpl chunk only the first loop is played, forwards and without a count');
  return [
    ['LOOPSTART', `${field('start')}`],
    ['LOOPEND', `${field('last') && field('last') + 1}`],
  ];
}
