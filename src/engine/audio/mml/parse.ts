import { messageOf } from '../../../base/errors';
import { decodeTextFile } from '../../../base/encoding';
import { Definitions } from './definitions';
import type { Note, Score } from './score';
import { Track } from './track';
import { quoted } from './values';

const MAX_BYTES = 2 ** 20;
const MAX_NOTES = 50_000;

/** Puts the text's name and the line before any error. */
export function atLine<T>(name: string, line: number, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Error(`${name}:${line}: ${messageOf(error)}`, { cause: error });
  }
}

export function parseMml(bytes: Uint8Array, name: string): Score {
  if (bytes.length > MAX_BYTES) throw new Error(`${name}: more than 1 MB of MML`);
  const lines = decodeTextFile(bytes)
    .split('\n')
    .map((line) => line.split(/[;\x1a]/, 1)[0].trim()); // eslint-disable-line no-control-regex -- DOS's end mark

  const definitions = new Definitions();
  lines.forEach((text, index) => {
    if (text.startsWith('@')) atLine(name, index + 1, () => definitions.read(text, index + 1));
  });

  const notes: Note[] = [];
  const tracks: (Track | undefined)[] = [];
  const add = (note: Note): void => {
    if (notes.push(note) > MAX_NOTES) throw new Error(`more than ${MAX_NOTES} notes`);
  };
  const readTrack = (text: string): void => {
    if (!/^[A-Z]/.test(text))
      throw new Error(`a line starts with a track, A to Z, or @, not ${quoted(text)}`);
    const index = text.charCodeAt(0) - 'A'.charCodeAt(0);
    (tracks[index] ??= new Track(index, definitions, add)).read(text.slice(1));
  };
  lines.forEach((text, index) => {
    if (text !== '' && !text.startsWith('@')) atLine(name, index + 1, () => readTrack(text));
  });

  const tempo = tracks.find((track) => track?.firstTempo)?.firstTempo;
  if (tempo === undefined) throw new Error(`${name}: there are no notes or rests`);
  return {
    notes: notes.sort((a, b) => a.start - b.start),
    seconds: tracks.reduce((longest, track) => Math.max(longest, track?.time ?? 0), 0),
    tracks: tracks.length,
    tempo,
    samples: definitions.samples,
  };
}
