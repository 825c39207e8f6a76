import { joinPath, folderOf } from '../../base/paths';
import { type AudioClip, type MmlInfo, MIX_RATE } from '../../engine/audio/audio-clip';
import { atLine, parseMml } from '../../engine/audio/mml/parse';
import type { GameFiles } from '../../engine/files/game-files';

/** A piece's samples are all held decoded. */
const MAX_SAMPLE_FRAMES = 2 ** 22;
const MAX_SEARCH_DEPTH = 4;

/** Beside the MML, in a `samples` folder there or above as BooBoo has it, or else where the name alone leads. */
function findSample(files: GameFiles, name: string, folder: string): string {
  const places = [folder];
  for (let up = 0; up <= MAX_SEARCH_DEPTH; up++) places.push(joinPath(folder, '../'.repeat(up), 'samples'));
  places.push('audio/samples', 'data/audio/samples');
  return places.map((place) => joinPath(place, name)).find((path) => files.kind(path) === 'file') ?? name;
}

/** Checks a piece of MML and finds its samples. `loadSample` gives a clip whose length is known. */
export function describeMml(
  files: GameFiles,
  content: Uint8Array,
  path: string | undefined,
  loadSample: (path: string) => AudioClip,
): Omit<AudioClip, 'id'> {
  const name = path ?? 'text';
  const { seconds, tempo, tracks, samples } = parseMml(content, name);
  const folder = folderOf(path?.replaceAll('\\', '/') ?? '');
  const mml: MmlInfo = { tempo, tracks, samples: new Map() };
  let frames = 0;
  for (const [slot, sample] of samples)
    atLine(name, sample.line, () => {
      const clip = loadSample(findSample(files, sample.name, folder));
      if ((frames += clip.frames!) > MAX_SAMPLE_FRAMES)
        throw new Error(`${sample.name}: the samples together are longer than ${MAX_SAMPLE_FRAMES} frames`);
      mml.samples.set(slot, clip);
    });
  return { format: 'mml', name, content, rate: MIX_RATE, channels: 2, frames: seconds * MIX_RATE, mml };
}
